using System.Buffers;
using System.Text;
using Rankmax.Formats.Json;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Service.Tests;

/// <summary>Walks every property of every change along every path, so that a new one cannot be forgotten on any.</summary>
public sealed class EveryShapeTests(Server server) : ApiTests(server)
{
    public static TheoryData<string> Properties => [.. Specimens.All.Select(one => one.Name)];

    [Fact]
    public void Every_kind_of_change_has_a_specimen() => Assert.Equal(
        JsonContract.Operations.Values.Select(kind => kind.Name).Order(), Specimens.Changes.Select(one => one.GetType().Name).Order());

    [Fact]
    public void Every_property_of_a_document_is_set_by_some_change()
    {
        var documents = Specimens.All.SelectMany(one => new[] { one.Plain, one.Varied })
            .Select(change => Specimens.After(change).GetDocument()).ToList();

        Assert.All(Specimens.PropertiesOf(typeof(MarketDocument)), property =>
            Assert.True(documents.DistinctBy(document => Wire.Json(property.GetValue(document))).Count() > 1, property.Name));
    }

    [Theory]
    [MemberData(nameof(Properties))]
    public async Task A_property_passes_through_json_codec_market_snapshot_difference_and_history(string name)
    {
        var (_, plain, change) = Specimens.All.Single(one => one.Name == name);
        var (market, other) = (Specimens.After(change), Specimens.After(plain));
        var document = market.GetDocument();
        Assert.NotEqual(plain, change);
        Assert.NotEqual(other.GetDocument(), document);

        Assert.Equal(change, MarketJson.ReadChange(Encoding.UTF8.GetBytes(Wire.Json(change))));
        Assert.Equal(document, MarketJson.ReadDocument(Encoding.UTF8.GetBytes(Wire.Json(document))));
        Assert.Equal(change, Codec.Decode<Change>(Codec.Encode(change)));
        Assert.Equal(document, Codec.Decode<MarketDocument>(Codec.Encode(document)));
        Assert.Equal(document, new Market(document).GetDocument());

        var snapshot = new ArrayBufferWriter<byte>();
        market.Save(snapshot);
        Assert.Equal(document, Rankmax.Market.Load(snapshot.WrittenSpan).GetDocument());

        other.Apply(other.ChangesTo(document with { Protect = market.Protect, Promised = market.GetPromises() }).AsSpan());
        Assert.Equal(document, other.GetDocument());

        var served = (await Server.Admin.NewTenant()).Market("walked");
        (await served.Put("", Wire.Json(Specimens.Market))).Expect(201);
        await served.Apply(change);
        Assert.Equal(document, await served.Document());
        await served.Apply(new PutPost(new("later")));
        Assert.Equal([change.WithoutDetails()], (await served.ListAll("/history"))[1]["changes"].As<Change[]>());
        Assert.Equal(document.WithoutDetails(), (await served.Get("/document?version=2")).Expect(200).As<MarketDocument>().WithoutDetails());
    }
}

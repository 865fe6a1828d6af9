using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Service.Tests;

/// <summary>How the binary form grows without a new format.</summary>
public sealed class CodecTests
{
    [Fact]
    public void A_new_term_has_the_bytes_of_format_2()
    {
        // The format; put-post by its number; id, capacity, minimum, no group; a mark, "Closed", true; the post's end;
        // no rankers; the change's end.
        var bytes = Codec.Encode<Change>(new PutPost(new("p", 4) { Closed = true }));

        Assert.Equal("02 02 000170 04 00 00 01 0006436C6F736564 01 00 00 00".Replace(" ", ""), Convert.ToHexString(bytes[..^4]));
    }

    [Fact]
    public void A_new_kind_of_change_is_known_by_its_name() => Assert.Equal(
        "02 00 000850757452756C6573 01 0008556E72616E6B6564 01 00".Replace(" ", ""),
        Convert.ToHexString(Codec.Encode<Change>(new PutRules(Unranked.Last))[..^4]));

    [Fact]
    public void A_new_field_of_a_view_follows_the_value_in_format_1()
    {
        var plain = new Allocation(3, Objective.Greedy, [1], [new("a", "p", 1)], [], []);
        var (first, both) = (Codec.Encode(plain)[..^4], Codec.Encode(plain with { GroupShortfalls = [new("g", 2)] }));

        Assert.Equal(1, first[0]);
        Assert.Equal(first, both[..first.Length]);
        Assert.Equal([new GroupShortfall("g", 2)], Codec.Decode<Allocation>(both).GroupShortfalls.ToArray());
    }

    [Fact]
    public void A_later_release_gives_a_missing_field_its_default() =>
        Assert.Equal(new Later("x"), Codec.Decode<Later>(Codec.Encode(new Earlier("x"))));

    [Fact]
    public void An_earlier_release_skips_a_dispensable_field_and_the_texts_that_it_brought() =>
        Assert.Equal(new Earlier("x", "new"), Codec.Decode<Earlier>(Codec.Encode(new Later("x", Note: "new", Last: "new"))));

    [Fact]
    public void An_earlier_release_refuses_any_other_field_that_is_in_use() => Assert.Contains(
        "Seats", Assert.Throws<NotSupportedException>(() => Codec.Decode<Earlier>(Codec.Encode(new Later("x", Seats: 0)))).Message);

    [Fact]
    public void A_list_that_is_empty_differs_from_none()
    {
        var decoded = Codec.Decode<ImmutableArray<MarketDocument>>(
            Codec.Encode<ImmutableArray<MarketDocument>>([new() { Promised = [], Groups = [new("g") { Details = Details.Empty }] }, new()]));

        Assert.Equal([true, false], decoded.Select(document => document.Promised is []));
        Assert.Equal(Details.Empty, decoded[0].Groups[0].Details);
    }

    public sealed record Earlier(string Id, string? Last = null);

    public sealed record Later(string Id, [property: Dispensable] string? Note = null, int Seats = 5, string? Last = null);
}

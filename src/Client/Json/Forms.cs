using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Rankmax.Client;

/// <summary>The values whose JSON is not that of their record.</summary>
internal static class Forms
{
    public static JsonConverter Details => new Converter<Details, OrderedDictionary<string, string>>(
        entries => new(entries), details => new(details));

    /// <summary>A stage's JSON leaves out the ranks of its edges.</summary>
    public static JsonConverter Stage => new Converter<Stage, StageForm>(
        form => new(form.Stage, [.. form.Applicants], [.. form.Posts], [.. form.Edges.Select(edge => new Pair(edge[0], edge[1], null))]),
        stage => new(
            stage.Number, new(stage.Applicants), new(stage.Posts), [.. stage.Edges.Select(edge => new[] { edge.Applicant, edge.Post })]));

    public static JsonConverter Certificate => new Converter<Certificate, CertificateForm>(
        form => new(form.Objective, form.Pairs, Lists(form.Prices.Applicants), Lists(form.Prices.Posts), Lists(form.Prices.Groups)),
        proof => new(proof.Objective, proof.Pairs, new(Table(proof.Applicants), Table(proof.Posts), Table(proof.Groups))));

    /// <summary>An object that gives each id its rank. An id that is listed twice is an <see cref="ArgumentException"/>.</summary>
    public static JsonConverter Ranks<T>(Func<string, int, T> make, Func<T, (string Id, int Rank)> split) =>
        new Converter<ImmutableArray<T>, OrderedDictionary<string, int>>(
            ranks => [.. ranks.Select(entry => make(entry.Key, entry.Value))],
            entries => new(entries.Select(split).Select(entry => KeyValuePair.Create(entry.Id, entry.Rank))));

    /// <summary>An item's own properties, and its pairs beside them.</summary>
    public static JsonConverter WithPairs<T>() => new Converter<WithPairs<T>, JsonObject>(
        json => new(json.Deserialize<T>(ClientJson.Options)!, json["pairs"].Deserialize<ImmutableArray<Pair>>(ClientJson.Options)),
        held => new(ObjectOf(held.Item).Concat(ObjectOf(new { held.Pairs }))
            .Select(property => KeyValuePair.Create(property.Key, property.Value?.DeepClone()))));

    public static JsonObject ObjectOf(object? value) => JsonSerializer.SerializeToNode(value, ClientJson.Options)!.AsObject();

    private static ImmutableArray<PriceList> Lists(OrderedDictionary<string, long[][]> table) =>
        [.. table.Select(row => new PriceList(row.Key, [.. row.Value.Select(price => new Price((int)price[0], price[1]))]))];

    private static OrderedDictionary<string, long[][]> Table(ImmutableArray<PriceList> lists) => new(lists.Select(
        list => KeyValuePair.Create(list.Id, list.Prices.Select(price => new[] { price.Level, price.Value }).ToArray())));

    private sealed record StageForm(
        int Stage, OrderedDictionary<string, Label> Applicants, OrderedDictionary<string, Label> Posts, string[][] Edges);

    private sealed record CertificateForm(Objective Objective, ImmutableArray<Pair> Pairs, PricesForm Prices);

    private sealed record PricesForm(
        OrderedDictionary<string, long[][]> Applicants,
        OrderedDictionary<string, long[][]> Posts,
        OrderedDictionary<string, long[][]> Groups);
}

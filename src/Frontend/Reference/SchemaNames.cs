using System.Collections.Immutable;
using Rankmax.Formats.Json;

namespace Rankmax.Frontend;

/// <summary>What the API's schemas are called. Generated clients name their types so, and so a name never changes.</summary>
internal static class SchemaNames
{
    private static readonly Dictionary<Type, string> Renamed = new()
    {
        [typeof(MarketDocument)] = "Document",
        [typeof(MarketSummary)] = "Market",
        [typeof(WriteOutcome)] = "Outcome",
        [typeof(BatchBody)] = "Batch",
        [typeof(RankBody)] = "PutRank",
        [typeof(DrawBody)] = "Draw",
        [typeof(IdBody)] = "NewTenant",
        [typeof(TenantView)] = "Tenant",
        [typeof(Health)] = "Status",
        [typeof(ApiKey)] = "Key",
        [typeof(Listing<HistoryEntry>)] = "History",
    };

    /// <summary>The schema of a record or an enum.</summary>
    public static string Of(Type type) => Renamed.GetValueOrDefault(type) ?? type switch
    {
        _ when ArgumentOf(type, typeof(Listing<>)) is { } item => $"{Of(ArgumentOf(item, typeof(WithPairs<>)) ?? item)}List",
        _ when ArgumentOf(type, typeof(MergePatch<>)) is { } item => $"{Of(item)}Patch",
        _ => string.Concat(type.GenericTypeArguments.Select(Of)) + type.Name.Split('`')[0],
    };

    /// <summary>The written schema that gives a property its range and its meaning, wherever that property occurs.</summary>
    public static string? Term(Type type, string? property) => property switch
    {
        _ when type == typeof(ImmutableArray<Choice>) => "Ranks",
        _ when type == typeof(ImmutableArray<Ranker>) => "RankedBy",
        _ when type == typeof(Details) => "Details",
        "id" or "applicant" or "post" or "group" when type == typeof(string) => "Id",
        "rank" when type == typeof(int) => "Rank",
        "capacity" when type == typeof(int) => "Capacity",
        "minimum" when type == typeof(int) => "Minimum",
        "version" when type == typeof(long) => "Version",
        "seed" when type == typeof(long) => "Seed",
        "signature" when type == typeof(ImmutableArray<int>) => "Signature",
        "pinned" when type == typeof(ImmutableArray<string>) => "Pins",
        _ => null,
    };

    public static Type? ArgumentOf(Type type, Type generic) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == generic ? type.GenericTypeArguments[0] : null;
}

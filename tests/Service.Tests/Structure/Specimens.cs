using System.Collections.Immutable;
using System.Reflection;

namespace Rankmax.Service.Tests;

/// <summary>A change, and the same change with one property different.</summary>
internal sealed record Specimen(string Name, Change Plain, Change Varied);

/// <summary>Finds every property of every change by reflection, and gives it a value that a market accepts.</summary>
internal static class Specimens
{
    private static readonly object[] Values =
    [
        "b", "q", "h", 2, 3, true, Details.Of(("name", "Zoë \"Z\""), ("Class", "9b")), ImmutableArray.Create("r"),
        ImmutableArray.Create<Choice>(("r", 4)), ImmutableArray.Create<Ranker>(("b", 5)), ImmutableArray.Create(new Promise("b", "q")),
    ];

    public static MarketDocument Market { get; } = new()
    {
        Groups = [new("g", 9), new("h", 9)],
        Posts = [new("p", 5) { Group = "g" }, new("q", 5), new("r", 5)],
        Applicants = [new("a", [("p", 1), ("q", 2)]) { Capacity = 2 }, new("b", [("q", 1), ("p", 2)])],
    };

    /// <summary>One of each kind, which <see cref="Market"/> accepts.</summary>
    public static ImmutableArray<Change> Changes { get; } =
    [
        new PutApplicant(new("c", [("p", 1)]) { Capacity = 4 }),
        new PutPost(new("s", 4)),
        new PutGroup(new("i", 4)),
        new PutRank("a", "r", 7),
        new DeleteRank("a", "p"),
        new DeleteApplicant("a"),
        new DeletePost("p"),
        new DeleteGroup("g"),
        new PutObjective(Objective.MinCost),
        new PutRules(Unranked.Last, Balance.Groups),
        new PutPromises(Protect.NoWorse, [new("a", "p")]),
    ];

    public static ImmutableArray<Specimen> All { get; } =
    [
        .. Changes.SelectMany(change => Variants(change, change.GetType().Name), (change, one) => new Specimen(
            one.Name,
            change,
            one.Records.Cast<Change>().FirstOrDefault(IsAccepted)
                ?? throw new InvalidOperationException($"Add a value for {one.Name} to {nameof(Specimens)}."))),
    ];

    public static Market After(Change change)
    {
        var market = new Market(Market);
        market.Apply(change);
        return market;
    }

    public static IEnumerable<PropertyInfo> PropertiesOf(Type type) => type.GetProperties().Where(property => property.CanWrite);

    private static IEnumerable<(string Name, IEnumerable<object> Records)> Variants(object record, string name) =>
        PropertiesOf(record.GetType()).SelectMany(property =>
        {
            var (type, value) = (Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType, property.GetValue(record));
            var others = (type.IsEnum ? Enum.GetValues(type).Cast<object>() : Values.Where(type.IsInstanceOfType)).Except([value!]);
            var path = $"{name}.{property.Name}";
            return (value is not null && CloneOf(type) is not null ? Variants(value, path) : [(path, others)])
                .Select(inner => (inner.Name, inner.Records.Select(other => With(record, property, other))));
        });

    private static MethodInfo? CloneOf(Type record) => record.GetMethod("<Clone>$");

    private static object With(object record, PropertyInfo property, object value)
    {
        var copy = CloneOf(record.GetType())!.Invoke(record, null)!;
        property.SetValue(copy, value);
        return copy;
    }

    private static bool IsAccepted(Change change) => Record.Exception(() => After(change)) is not MarketException;
}

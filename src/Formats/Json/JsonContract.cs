using System.Collections;
using System.Text.Json.Serialization.Metadata;

namespace Rankmax.Formats.Json;

/// <summary>How the JSON of a record differs from the serializer's own. Reading, writing and the API's schemas all follow it.</summary>
public static class JsonContract
{
    /// <summary>The property that says what kind a change is.</summary>
    public const string Op = "op";

    // The first release writes these even at their defaults, and programs rely on it.
    private static readonly HashSet<(Type, string)> AlwaysWritten =
    [
        (typeof(Applicant), "capacity"), (typeof(Applicant), "pinned"), (typeof(Post), "minimum"),
        (typeof(MarketDocument), "objective"), (typeof(MarketDocument), "groups"), (typeof(MarketDocument), "applicants"),
    ];

    /// <summary>Every kind of change, by its <see cref="Op"/>: <c>PutRank</c> is <c>put-rank</c>.</summary>
    public static IReadOnlyDictionary<string, Type> Operations => Kinds.ByOp;

    /// <summary>The names of the properties that JSON must state for a record.</summary>
    public static IEnumerable<string> RequiredOf(Type record) =>
        ObjectShape.Of(record).Members.Where(member => member.IsRequired).Select(member => member.Name);

    /// <summary>Writes the properties of a record's first property in its place, as if they were the record's own.</summary>
    public static void SpreadFirst(JsonTypeInfo record)
    {
        var outer = record.Properties[0];
        record.Properties.RemoveAt(0);
        foreach (var (index, inner) in record.Options.GetTypeInfo(outer.PropertyType).Properties.Index())
        {
            var property = record.CreateJsonPropertyInfo(inner.PropertyType, inner.Name);
            property.Get = owner => inner.Get!(outer.Get!(owner)!);
            property.ShouldSerialize = inner.ShouldSerialize;
            property.AttributeProvider = inner.AttributeProvider;
            property.IsGetNullable = inner.IsGetNullable;
            record.Properties.Insert(index, property);
        }
    }

    /// <summary>A put holds its item's properties beside its own.</summary>
    internal static bool IsSpread(Type owner, Type first) =>
        owner.IsSubclassOf(typeof(Change)) && first.IsClass && first != typeof(string);

    internal static bool IsList(Type type) => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ImmutableArray<>);

    internal static void Apply(JsonTypeInfo record)
    {
        if (record.Type.Assembly == typeof(Market).Assembly && record.Kind == JsonTypeInfoKind.Object)
        {
            ApplyToLibrary(record);
        }

        // An empty list is a list's default.
        foreach (var list in record.Properties.Where(one => one.ShouldSerialize is not null && IsList(one.PropertyType)))
        {
            var isSet = list.ShouldSerialize!;
            list.ShouldSerialize = (owner, value) => isSet(owner, value) && ((ICollection)value!).Count > 0;
        }
    }

    /// <summary>The library's records carry no attributes. What their constructors do not take is left out at its default.</summary>
    private static void ApplyToLibrary(JsonTypeInfo record)
    {
        var taken = record.Type.GetConstructors().SelectMany(one => one.GetParameters(), (_, one) => one.Name)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var property in record.Properties.ToList())
        {
            var type = property.PropertyType;
            if (type == typeof(ChoiceReason) || (property.Set is null && record.Type.IsSubclassOf(typeof(Change))))
            {
                record.Properties.Remove(property);
            }
            else if (type == typeof(ImmutableArray<Ranker>?)
                || !(taken.Contains(property.Name) || AlwaysWritten.Contains((record.Type, property.Name))))
            {
                var blank = type.IsValueType ? Activator.CreateInstance(type) : null;
                property.ShouldSerialize = (_, value) => !Equals(value, blank);
            }
        }

        if (record.Type == typeof(Applicant))
        {
            // The short terms come before the long list.
            var ranks = record.Properties.Single(property => property.Name == "ranks");
            record.Properties.Remove(ranks);
            record.Properties.Insert(2, ranks);
        }

        if (!record.Type.IsSubclassOf(typeof(Change)))
        {
            return;
        }

        if (IsSpread(record.Type, record.Properties[0].PropertyType))
        {
            SpreadFirst(record);
        }

        var (op, name) = (record.CreateJsonPropertyInfo(typeof(string), Op), WireNames.Of(record.Type.Name));
        (op.Get, op.IsGetNullable) = (_ => name, false);
        record.Properties.Insert(0, op);
    }

    /// <summary>Apart, so that reading a document never searches the assembly.</summary>
    private static class Kinds
    {
        public static readonly OrderedDictionary<string, Type> ByOp = new(typeof(Change).Assembly.GetExportedTypes()
            .Where(type => type.IsSubclassOf(typeof(Change)))
            .Select(type => KeyValuePair.Create(WireNames.Of(type.Name), type)));
    }
}

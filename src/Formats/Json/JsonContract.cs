using System.Collections;
using System.Collections.Immutable;
using System.Text.Json.Serialization.Metadata;

namespace Rankmax.Formats.Json;

/// <summary>How the JSON of a record differs from the serializer's own. Reading, writing and the API's schemas all follow it.</summary>
public static class JsonContract
{
    /// <summary>The property that says what kind a change is.</summary>
    public const string Op = "op";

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
        // An empty list is a list's default.
        foreach (var list in record.Properties.Where(one => one.ShouldSerialize is not null && IsList(one.PropertyType)))
        {
            var isSet = list.ShouldSerialize!;
            list.ShouldSerialize = (owner, value) => isSet(owner, value) && ((ICollection)value!).Count > 0;
        }

        if (!record.Type.IsSubclassOf(typeof(Change)))
        {
            return;
        }

        record.Properties.Where(property => property.Set is null).ToList().ForEach(derived => record.Properties.Remove(derived));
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

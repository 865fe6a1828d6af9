using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Rankmax.Formats.Json;

/// <summary>Reads a record in one strict pass. It checks shapes and sizes; a market checks the values.</summary>
internal ref struct MarketJsonReader(ReadOnlySpan<byte> json, Statements? statements)
{
    private const int MostItems = 10_000_000;

    // Garbage is dear while a large document is young, since each collection copies all that was read.
    private static readonly object[] SmallNumbers = [.. Enumerable.Range(0, 64).Cast<object>()];

    private readonly NameTable _names = new();
    private readonly List<Choice> _choices = [];
    private JsonCursor _cursor = new(json.StartsWith("\uFEFF"u8) ? json[3..] : json);
    private int _lists;
    private int _entries;

    public delegate T Part<out T>(ref MarketJsonReader reader);

    /// <summary>Reads one value that must fill the whole input.</summary>
    public static T Read<T>(ReadOnlySpan<byte> json, Part<T> part, Statements? statements = null)
    {
        var reader = new MarketJsonReader(json, statements);
        try
        {
            reader._cursor.Next();
            var value = part(ref reader);
            reader._cursor.End();
            return value;
        }
        catch (JsonException fault)
        {
            throw reader._cursor.Malformed(fault);
        }
    }

    /// <summary>An applicant's id comes once, so it is not worth a place among the names.</summary>
    public static Part<object> PartFor(PropertyInfo property) =>
        property.DeclaringType == typeof(Applicant) && property.Name == nameof(Applicant.Id)
            ? (ref r) => r._cursor.StringValue().ToString()
            : PartFor(property.PropertyType);

    public static Part<object> PartFor(Type type) => type switch
    {
        _ when Nullable.GetUnderlyingType(type) is { } inner => PartFor(inner),
        _ when type == typeof(string) => (ref r) => r.ReadName(),
        _ when type == typeof(int) => (ref r) => Box(r._cursor.Int32Value()),
        _ when type == typeof(long) => (ref r) => r._cursor.Int64Value(),
        _ when type == typeof(bool) => (ref r) => r._cursor.BooleanValue(),
        _ when type == typeof(DateTimeOffset) => (ref r) => r._cursor.TimeValue(),
        _ when type == typeof(Details) => (ref r) => r.ReadDetails(),
        _ when type == typeof(Change) => (ref r) => r.ReadChange(),
        _ when type == typeof(ImmutableArray<Choice>) => (ref r) => r.ReadRanks(),
        _ when type == typeof(ImmutableArray<Ranker>) =>
            (ref r) => ImmutableArray.CreateRange(r.ReadRanks(), entry => new Ranker(entry.Post, entry.Rank)),
        _ when type == typeof(ImmutableArray<PriceList>) => (ref r) => r.ReadPriceLists(),
        _ when JsonContract.IsList(type) => (Part<object>)typeof(Parts).GetMethod(nameof(Parts.OfList))!
            .MakeGenericMethod(type.GenericTypeArguments).Invoke(null, null)!,
        { IsEnum: true } => Parts.OfEnum(type),
        _ => Parts.OfRecord(ObjectShape.Of(type)),
    };

    /// <summary>Reads an object. If its id is already known, it may repeat it or leave it out.</summary>
    public object ReadObject(ObjectShape shape, string? id = null, bool hasOp = false)
    {
        var within = _cursor.Property;
        _cursor.Expect(JsonTokenType.StartObject, "an object");
        var outer = within is null ? default : _cursor.Enter(null);
        var room = default(Values);
        var values = room[..shape.Members.Length];
        var stated = 0UL;
        while (_cursor.Next() == JsonTokenType.PropertyName)
        {
            var name = _cursor.Text();
            var index = hasOp && name is JsonContract.Op ? values.Length : shape.IndexOf(name);
            if (index < 0)
            {
                throw Unknown(name.ToString(), shape, hasOp);
            }

            var member = index < values.Length ? shape.Members[index] : null;
            _cursor.Property = member?.Name ?? JsonContract.Op;
            stated |= (stated >> index & 1) == 0 ? 1UL << index : throw _cursor.Refuse("this property is given twice");
            if ((_cursor.Next() != JsonTokenType.Null || member?.TakesNull != true) && member is not null)
            {
                values[index] = member.Read(ref this);
            }

            _cursor.Property = null;
        }

        Complete(shape, values, stated, id);
        statements?.Add(shape, stated);
        if (within is not null)
        {
            _cursor.Leave(outer);
        }

        return shape.Make(values);
    }

    private static object Box(int number) => (uint)number < SmallNumbers.Length ? SmallNumbers[number] : number;

    private void Complete(ObjectShape shape, scoped Span<object?> values, ulong stated, string? id)
    {
        if (id is not null && (string)(values[0] ??= id) is var given && given != id)
        {
            _cursor.Property = shape.Members[0].Name;
            throw _cursor.Refuse($"{Ids.Quote(given)} differs from the id in the path, {Ids.Quote(id)}");
        }

        for (var index = 0; index < values.Length; index++)
        {
            if (values[index] is null && shape.Members[index].IsRequired && (stated >> index & 1) == 0)
            {
                _cursor.Property = shape.Members[index].Name;
                throw _cursor.Refuse("this property is missing");
            }
        }
    }

    private Change ReadChange()
    {
        _cursor.Expect(JsonTokenType.StartObject, "an object");

        // The kind may come last, so a copy of the cursor looks ahead for it.
        var ahead = _cursor;
        var op = ahead.Seek(JsonContract.Op) ? ahead.StringValue().ToString() : throw ahead.Refuse("this property is missing");
        return JsonContract.Operations.TryGetValue(op, out var kind)
            ? (Change)ReadObject(ObjectShape.Of(kind), hasOp: true)
            : throw ahead.Refuse($"{Ids.Quote(op)} is not one of {string.Join(", ", JsonContract.Operations.Keys)}");
    }

    private ImmutableArray<T> ReadList<T>(int limit, Part<object> item)
    {
        _cursor.Expect(JsonTokenType.StartArray, "a list");
        if (_cursor.Next() == JsonTokenType.EndArray)
        {
            return [];
        }

        var name = _cursor.Property;
        var outer = _cursor.Enter(0);
        var items = ImmutableArray.CreateBuilder<T>();
        do
        {
            _cursor.Index = items.Count;
            items.Add(items.Count < limit ? (T)item(ref this) : throw TooMany(limit, name));
        }
        while (_cursor.Next() != JsonTokenType.EndArray);

        _cursor.Leave(outer);
        return items.DrainToImmutable();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ImmutableArray<Choice> ReadRanks()
    {
        _cursor.Expect(JsonTokenType.StartObject, "an object that gives each name its rank");
        _choices.Clear();
        if (PlainRanks.Read(_cursor.Rest, _names, ++_lists, Limits.RankedPairs - _entries, _choices) is >= 0 and var length)
        {
            _cursor.Skip(length);
            _entries += _choices.Count;
        }
        else
        {
            _choices.Clear();
            _lists++;
        }

        while (NextKey() is { } name)
        {
            _entries += _entries < Limits.RankedPairs ? 1 : throw TooMany(Limits.RankedPairs, "ranked pairs");
            _choices.Add(new Choice(name, _cursor.Int32Value()));
        }

        return ImmutableArray.Create<Choice>(CollectionsMarshal.AsSpan(_choices));
    }

    private Details ReadDetails()
    {
        _cursor.Expect(JsonTokenType.StartObject, "an object that gives each detail its text");
        var details = new List<KeyValuePair<string, string>>();
        for (_lists++; NextKey() is { } name;)
        {
            details.Add(details.Count < Limits.Details
                ? new(name, _cursor.StringValue().ToString())
                : throw _cursor.Refuse(FormattableString.Invariant($"the limit is {Limits.Details} details on one item")));
        }

        return new Details(details);
    }

    private ImmutableArray<PriceList> ReadPriceLists()
    {
        _cursor.Expect(JsonTokenType.StartObject, "an object that gives each id its prices");
        var (lists, prices) = (new List<PriceList>(), new List<Price>());
        for (_lists++; NextKey() is { } id; prices.Clear())
        {
            _cursor.Expect(JsonTokenType.StartArray, "a list such as [[2, 1], [3, -1]]");
            while (_cursor.Next() != JsonTokenType.EndArray)
            {
                _cursor.Expect(JsonTokenType.StartArray, "[level, price]");
                prices.Add(new((int)NextOfPrice("level", 0, int.MaxValue), NextOfPrice("price", long.MinValue, long.MaxValue)));
                _cursor.Next();
                _cursor.Expect(JsonTokenType.EndArray, "the end of [level, price]");
            }

            lists.Add(new(id, [.. prices]));
        }

        return [.. lists];
    }

    private long NextOfPrice(string noun, long least, long most) => _cursor.Next() == JsonTokenType.EndArray
        ? throw _cursor.Refuse($"[level, price] has no {noun}")
        : _cursor.Int64Value(least, most, noun);

    /// <summary>Moves to the value of the next key of an object whose keys are names. Null at its end.</summary>
    private string? NextKey()
    {
        if (_cursor.Next() != JsonTokenType.PropertyName)
        {
            return _cursor.Key = null;
        }

        ref var entry = ref _cursor.Name(_names);
        _cursor.Key = entry.Name;
        entry.List = entry.List != _lists ? _lists : throw _cursor.Refuse("this key is given twice");
        _cursor.Next();
        return entry.Name;
    }

    private string ReadName()
    {
        _cursor.Expect(JsonTokenType.String, "a text in quotes");
        return _cursor.Name(_names).Name;
    }

    private readonly InputException Unknown(string name, ObjectShape shape, bool hasOp)
    {
        var known = shape.Members.Select(member => member.Name);
        return _cursor.Refuse($"unknown property {Ids.Quote(name)}; the properties here are "
            + string.Join(", ", hasOp ? known.Prepend(JsonContract.Op) : known));
    }

    private readonly InputException TooMany(int limit, string? what) =>
        _cursor.Refuse(string.Create(CultureInfo.InvariantCulture, $"the limit is {limit:N0} {what}"), InputError.TooLarge);

    /// <summary>Room on the stack for the values of one object.</summary>
    [InlineArray(32)]
    private struct Values
    {
        private object? _first;
    }

    /// <summary>Makes the readers that depend on a type. Reflection cannot call into a ref struct.</summary>
    private static class Parts
    {
        public static Part<object> OfRecord(ObjectShape shape) => (ref r) => r.ReadObject(shape);

        public static Part<object> OfList<T>()
        {
            var item = PartFor(typeof(T));
            var limit = typeof(T) == typeof(Applicant) ? Limits.Applicants
                : typeof(T) == typeof(Group) ? Limits.Groups
                : typeof(T) == typeof(Post) || typeof(T) == typeof(string) ? Limits.Posts
                : MostItems;
            object none = ImmutableArray<T>.Empty;
            return (ref r) => r.ReadList<T>(limit, item) is { IsEmpty: false } items ? items : none;
        }

        public static Part<object> OfEnum(Type type) => (ref r) =>
        {
            var (name, names) = (r._cursor.StringValue().ToString(), WireNames.All(type));
            return Array.IndexOf(names, name) is >= 0 and var index
                ? Enum.GetValues(type).GetValue(index)!
                : throw r._cursor.Refuse($"{Ids.Quote(name)} is not one of {string.Join(", ", names)}");
        };
    }
}

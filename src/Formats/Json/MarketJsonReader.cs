using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Rankmax.Formats.Json;

/// <summary>Reads documents and changes in one strict pass. It checks shapes and sizes; a market checks the values.</summary>
internal ref struct MarketJsonReader(ReadOnlySpan<byte> json)
{
    private const int MostChanges = 10_000_000;

    private static readonly Dictionary<string, (Field Required, Field Allowed, Func<Fields, Change> Make)> Operations = new()
    {
        ["put-applicant"] = (Field.Id, Field.OfApplicant, f => new PutApplicant(f.ToApplicant())),
        ["put-post"] = (Field.Id, Field.OfPost | Field.RankedBy, f => new PutPost(f.ToPost(), f.RankedBy)),
        ["put-group"] = (Field.Id, Field.OfGroup, f => new PutGroup(f.ToGroup())),
        ["put-rank"] = (Field.Applicant | Field.Post | Field.Rank, Field.None, f => new PutRank(f.Applicant, f.Post, f.Rank)),
        ["delete-rank"] = (Field.Applicant | Field.Post, Field.None, f => new DeleteRank(f.Applicant, f.Post)),
        ["delete-applicant"] = (Field.Id, Field.None, f => new DeleteApplicant(f.Id)),
        ["delete-post"] = (Field.Id, Field.None, f => new DeletePost(f.Id)),
        ["delete-group"] = (Field.Id, Field.None, f => new DeleteGroup(f.Id)),
        ["put-objective"] = (Field.Objective, Field.None, f => new PutObjective(f.Objective)),
    };

    private readonly NameTable _names = new();
    private readonly List<Choice> _choices = [];
    private JsonCursor _cursor = new(json.StartsWith("\uFEFF"u8) ? json[3..] : json);
    private int _lists;
    private int _entries;

    public delegate T Part<T>(ref MarketJsonReader reader);

    /// <summary>Reads one value that must fill the whole input.</summary>
    public static T Read<T>(ReadOnlySpan<byte> json, Part<T> part)
    {
        var reader = new MarketJsonReader(json);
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

    public Change ReadChange()
    {
        var fields = ReadObject(Field.OfChange, Field.Op);
        if (!Operations.TryGetValue(fields.Op, out var operation))
        {
            _cursor.Property = "op";
            throw _cursor.Refuse($"{Ids.Quote(fields.Op)} is not one of {string.Join(", ", Operations.Keys)}");
        }

        var allowed = Field.Op | operation.Required | operation.Allowed;
        if ((fields.Present & ~allowed) is not Field.None and var extra)
        {
            throw Unknown(Fields.NameOfFirst(extra), allowed);
        }

        Require(fields.Present, operation.Required);
        return operation.Make(fields);
    }

    /// <summary>Reads an object whose id is already known, and which may repeat it.</summary>
    public Fields ReadObjectOf(string id, Field allowed)
    {
        var fields = ReadObject(allowed);
        if (fields.Present.HasFlag(Field.Id) && fields.Id != id)
        {
            _cursor.Property = "id";
            throw _cursor.Refuse($"{Ids.Quote(fields.Id)} differs from the id in the path, {Ids.Quote(id)}");
        }

        return fields with { Id = id };
    }

    public Fields ReadObject(Field allowed, Field required = Field.None)
    {
        _cursor.Property = null;
        _cursor.Expect(JsonTokenType.StartObject, "an object");
        var fields = default(Fields);
        while (_cursor.Next() == JsonTokenType.PropertyName)
        {
            var field = Fields.Find(_cursor.Text()) & allowed;
            if (field == Field.None)
            {
                throw Unknown(_cursor.Text().ToString(), allowed);
            }

            _cursor.Property = Fields.NameOfFirst(field);
            if ((fields.Present & field) != 0)
            {
                throw _cursor.Refuse("this property is given twice");
            }

            fields.Present |= field;
            if (_cursor.Next() != JsonTokenType.Null || field is not (Field.Group or Field.Posts or Field.RankedBy))
            {
                ReadValue(field, ref fields);
            }

            _cursor.Property = null;
        }

        Require(fields.Present, required);
        return fields;
    }

    private void ReadValue(Field field, ref Fields fields)
    {
        switch (field)
        {
            case Field.Op: fields.Op = _cursor.StringValue().ToString(); break;
            case Field.Id when _cursor.List == "posts": fields.Id = ReadName(); break;
            case Field.Id: fields.Id = _cursor.StringValue().ToString(); break;
            case Field.Applicant: fields.Applicant = _cursor.StringValue().ToString(); break;
            case Field.Post: fields.Post = ReadName(); break;
            case Field.Group: fields.Group = ReadName(); break;
            case Field.Capacity: fields.Capacity = _cursor.Int32Value(); break;
            case Field.Minimum: fields.Minimum = _cursor.Int32Value(); break;
            case Field.Rank: fields.Rank = _cursor.Int32Value(); break;
            case Field.Seed: fields.Seed = _cursor.Int64Value(); break;
            case Field.Objective: fields.Objective = ReadObjective(); break;
            case Field.Ranks: fields.Ranks = ReadRanks(); break;
            case Field.RankedBy: fields.RankedBy = [.. ReadRanks().Select(entry => new Ranker(entry.Post, entry.Rank))]; break;
            case Field.Pinned: fields.Pinned = ReadPins(); break;
            case Field.Groups:
                fields.Groups = ReadList(Limits.Groups, (ref r) => r.ReadObject(Field.OfGroup, Field.Id).AsGroup());
                break;
            case Field.Posts:
                fields.Posts = ReadList(Limits.Posts, (ref r) => r.ReadObject(Field.OfPost, Field.Id).AsPost());
                break;
            case Field.Applicants:
                fields.Applicants =
                    ReadList(Limits.Applicants, (ref r) => r.ReadObject(Field.OfApplicant, Field.Id).AsApplicant());
                break;
            case Field.Changes: fields.Changes = ReadList(MostChanges, (ref r) => r.ReadChange()); break;
        }
    }

    private ImmutableArray<T> ReadList<T>(int limit, Part<T> item)
    {
        _cursor.Expect(JsonTokenType.StartArray, "a list");
        var name = _cursor.List = _cursor.Property;
        var items = ImmutableArray.CreateBuilder<T>();
        while (_cursor.Next() != JsonTokenType.EndArray)
        {
            _cursor.Index = items.Count;
            items.Add(items.Count < limit ? item(ref this) : throw TooMany(limit, name));
        }

        _cursor.List = null;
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

        while (_cursor.Next() == JsonTokenType.PropertyName)
        {
            ref var entry = ref _cursor.Name(_names);
            _cursor.Key = entry.Name;
            entry.List = entry.List != _lists ? _lists : throw _cursor.Refuse("this key is given twice");
            CountEntry();
            _cursor.Next();
            _choices.Add(new Choice(entry.Name, _cursor.Int32Value()));
        }

        _cursor.Key = null;
        return ImmutableArray.Create<Choice>(CollectionsMarshal.AsSpan(_choices));
    }

    private ImmutableArray<string> ReadPins()
    {
        _cursor.Expect(JsonTokenType.StartArray, "a list of posts");
        var pins = ImmutableArray.CreateBuilder<string>(0);
        while (_cursor.Next() != JsonTokenType.EndArray)
        {
            pins.Add(pins.Count < Limits.Capacity ? ReadName() : throw TooMany(Limits.Capacity, "pins"));
        }

        return pins.DrainToImmutable();
    }

    private Objective ReadObjective()
    {
        var name = _cursor.StringValue().ToString();
        return ObjectiveNames.Find(name)
            ?? throw _cursor.Refuse($"{Ids.Quote(name)} is not one of {string.Join(", ", ObjectiveNames.All)}");
    }

    private string ReadName()
    {
        _cursor.Expect(JsonTokenType.String, "a text in quotes");
        return _cursor.Name(_names).Name;
    }

    private void CountEntry()
    {
        if (++_entries > Limits.RankedPairs)
        {
            throw TooMany(Limits.RankedPairs, "ranked pairs");
        }
    }

    private void Require(Field present, Field required)
    {
        if ((required & ~present) is not Field.None and var missing)
        {
            _cursor.Property = Fields.NameOfFirst(missing);
            throw _cursor.Refuse("this property is missing");
        }
    }

    private readonly InputException Unknown(string name, Field allowed) =>
        _cursor.Refuse($"unknown property {Ids.Quote(name)}; the properties here are {Fields.NamesOf(allowed)}");

    private readonly InputException TooMany(int limit, string? what) =>
        _cursor.Refuse(FormattableString.Invariant($"the limit is {limit:N0} {what}"), InputError.TooLarge);
}

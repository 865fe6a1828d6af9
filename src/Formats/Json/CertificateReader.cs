using System.Collections.Immutable;
using System.Text.Json;

namespace Rankmax.Formats.Json;

/// <summary>Reads a certificate in one strict pass. Every property must be there, once, and no other may.</summary>
internal ref struct CertificateReader(ReadOnlySpan<byte> json)
{
    private static readonly string[] OfCertificate = ["objective", "pairs", "prices"];
    private static readonly string[] OfPair = ["applicant", "post", "rank"];
    private static readonly string[] OfPrices = ["applicants", "posts", "groups"];

    private JsonCursor _cursor = new(json.StartsWith("\uFEFF"u8) ? json[3..] : json);

    public static Certificate Read(ReadOnlySpan<byte> json)
    {
        var reader = new CertificateReader(json);
        try
        {
            reader._cursor.Next();
            var certificate = reader.ReadCertificate();
            reader._cursor.End();
            return certificate;
        }
        catch (JsonException fault)
        {
            throw reader._cursor.Malformed(fault);
        }
    }

    private Certificate ReadCertificate()
    {
        var certificate = new Certificate(default, [], [], [], []);
        for (var seen = 0; NextProperty(OfCertificate, ref seen) is { } name;)
        {
            certificate = name switch
            {
                "objective" => certificate with { Objective = ReadObjective() },
                "pairs" => certificate with { Pairs = ReadPairs() },
                _ => ReadPrices(certificate),
            };
        }

        return certificate;
    }

    private Objective ReadObjective()
    {
        var name = _cursor.StringValue().ToString();
        return ObjectiveNames.Find(name)
            ?? throw _cursor.Refuse($"{Ids.Quote(name)} is not one of {string.Join(", ", ObjectiveNames.All)}");
    }

    private ImmutableArray<Pair> ReadPairs()
    {
        _cursor.Expect(JsonTokenType.StartArray, "a list of pairs");
        _cursor.List = "pairs";
        var pairs = ImmutableArray.CreateBuilder<Pair>();
        while (_cursor.Next() != JsonTokenType.EndArray)
        {
            _cursor.Index = pairs.Count;
            var pair = default(Pair);
            for (var seen = 0; NextProperty(OfPair, ref seen) is { } name;)
            {
                pair = name switch
                {
                    "applicant" => pair with { Applicant = _cursor.StringValue().ToString() },
                    "post" => pair with { Post = _cursor.StringValue().ToString() },
                    _ => pair with { Rank = _cursor.Token == JsonTokenType.Null ? null : _cursor.Int32Value() },
                };
            }

            pairs.Add(pair);
        }

        _cursor.List = null;
        return pairs.DrainToImmutable();
    }

    private Certificate ReadPrices(Certificate certificate)
    {
        for (var seen = 0; NextProperty(OfPrices, ref seen, within: "prices") is { } name;)
        {
            certificate = name switch
            {
                "applicants" => certificate with { Applicants = ReadPriceLists() },
                "posts" => certificate with { Posts = ReadPriceLists() },
                _ => certificate with { Groups = ReadPriceLists() },
            };
        }

        return certificate;
    }

    private ImmutableArray<PriceList> ReadPriceLists()
    {
        _cursor.Expect(JsonTokenType.StartObject, "an object that gives each id its prices");
        var (lists, prices) = (ImmutableArray.CreateBuilder<PriceList>(), ImmutableArray.CreateBuilder<Price>());
        var ids = new HashSet<string>();
        while (_cursor.Next() == JsonTokenType.PropertyName)
        {
            var id = _cursor.Key = _cursor.Text().ToString();
            if (!ids.Add(id))
            {
                throw _cursor.Refuse("this key is given twice");
            }

            _cursor.Next();
            _cursor.Expect(JsonTokenType.StartArray, "a list such as [[2, 1], [3, -1]]");
            for (prices.Clear(); _cursor.Next() != JsonTokenType.EndArray;)
            {
                prices.Add(ReadPrice());
            }

            lists.Add(new PriceList(id, prices.ToImmutable()));
            _cursor.Key = null;
        }

        return lists.DrainToImmutable();
    }

    private Price ReadPrice()
    {
        _cursor.Expect(JsonTokenType.StartArray, "[level, price]");
        var price = new Price((int)NextNumber("level", 0, int.MaxValue), NextNumber("price", long.MinValue, long.MaxValue));
        _cursor.Next();
        _cursor.Expect(JsonTokenType.EndArray, "the end of [level, price]");
        return price;
    }

    private long NextNumber(string noun, long least, long most) =>
        _cursor.Next() == JsonTokenType.EndArray ? throw _cursor.Refuse($"[level, price] has no {noun}")
        : _cursor.Int64Value(least, most, noun);

    /// <summary>Steps to the value of an object's next property and gives its name, or gives null at the object's end.</summary>
    /// <param name="names">The object's properties.</param>
    /// <param name="seen">A bit for each that was read. While it is 0, the cursor stands at the object's start.</param>
    /// <param name="within">The object's own path, unless it is the whole certificate or an item of a list.</param>
    private string? NextProperty(string[] names, ref int seen, string? within = null)
    {
        _cursor.Property = within;
        if (seen == 0)
        {
            _cursor.Expect(JsonTokenType.StartObject, "an object");
        }

        var isEnd = _cursor.Next() == JsonTokenType.EndObject;
        for (var bit = 0; bit < names.Length; bit++)
        {
            var isSeen = (seen >> bit & 1) != 0;
            if (isEnd ? !isSeen : _cursor.Text().SequenceEqual(names[bit]))
            {
                _cursor.Property = within is null ? names[bit] : $"{within}.{names[bit]}";
                seen |= isEnd || isSeen
                    ? throw _cursor.Refuse($"this property is {(isEnd ? "missing" : "given twice")}")
                    : 1 << bit;
                _cursor.Next();
                return names[bit];
            }
        }

        return isEnd ? null : throw _cursor.Refuse(
            $"unknown property {Ids.Quote(_cursor.Text().ToString())}; the properties here are {string.Join(", ", names)}");
    }
}

using System.Runtime.InteropServices;
using System.Text.Json;
using Rankmax.Formats.Json;
using Rankmax.Formats.Sheets;

namespace Rankmax.Formats.Reading;

/// <summary>An earlier result that people were told: an allocation as JSON, as CSV or as a workbook.</summary>
public sealed class ToldFile
{
    private const string Wanted = "Give what rankmax solve wrote as csv, xlsx or json";

    private readonly Place _place;
    private readonly ImmutableArray<Pair> _pairs;

    /// <summary>Reads the file. The content decides the format.</summary>
    /// <exception cref="InputException">It is no allocation.</exception>
    public ToldFile(InputFile file)
    {
        _place = new Place(file.Name);
        if (Workbook.IsOne(file.Content.Span))
        {
            // The first sheet goes on in those that have its name and a number.
            var sheets = Workbook.Read(file);
            var own = sheets.FindAll(sheet => sheet.Name!.StartsWith("By applicant", StringComparison.Ordinal));
            _pairs = [.. (own is [] ? sheets.Take(1) : own).SelectMany(PairsOf)];
        }
        else
        {
            var text = TextDecoding.Decode(file, null, new Notes());
            _pairs = text.AsSpan().TrimStart() is ['{', ..] ? PairsOfJson(text) : [.. PairsOf(DelimitedText.Read(text, _place))];
        }
    }

    /// <summary>The pairs, with their ids spelt as in a market. Names match as they do in any table.</summary>
    /// <param name="market">The market as it is now, with its posts listed.</param>
    /// <param name="warn">Hears of applicants and posts that the market lacks.</param>
    /// <exception cref="InputException">The market has none of the applicants.</exception>
    public ImmutableArray<Pair> PairsIn(MarketDocument market, Action<Problem> warn)
    {
        var applicants = Match(_pairs.Select(pair => pair.Applicant), market.Applicants.Select(one => one.Id), "applicant", warn);
        var posts = Match(_pairs.Select(pair => pair.Post), (market.Posts ?? []).Select(one => one.Id), "post", warn);
        if (applicants.Count == 0 && !_pairs.IsEmpty)
        {
            throw _place.Refuse($"none of its applicants, such as {Ids.Quote(_pairs[0].Applicant)}, is in this market. "
                + "Are they identified by the same column as then?");
        }

        return
        [
            .. _pairs.Where(pair => applicants.ContainsKey(pair.Applicant))
                .Select(pair => pair with { Applicant = applicants[pair.Applicant], Post = posts.GetValueOrDefault(pair.Post, pair.Post) })
                .DistinctBy(pair => (pair.Applicant, pair.Post)),
        ];
    }

    private static IEnumerable<Pair> PairsOf(Sheet sheet)
    {
        var headings = sheet.Rows is [var first, ..] ? Array.ConvertAll(first.Cells, Spelling.Fold) : [];
        var (applicant, post, rank) = (headings.IndexOf("applicant"), headings.IndexOf("post"), headings.IndexOf("rank"));
        if (applicant < 0 || post < 0)
        {
            throw sheet.Place.Refuse($"the first row lacks the headings \"applicant\" and \"post\". {Wanted}.");
        }

        return sheet.Rows.Skip(1).Where(row => row[post].Length > 0).Select(row => new Pair(
            row[applicant] is { Length: > 0 } id
                ? id
                : throw (sheet.Place with { Row = row.Number }).Refuse($"{Ids.Quote(row[post])} has no applicant beside it"),
            row[post],
            rank >= 0 && int.TryParse(row[rank], NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null));
    }

    private ImmutableArray<Pair> PairsOfJson(string text)
    {
        try
        {
            using var json = JsonDocument.Parse(text);
            return json.RootElement.TryGetProperty("pairs", out var pairs)
                ? MarketJson.Read<ImmutableArray<Pair>>(JsonMarshal.GetRawUtf8Value(pairs))
                : throw new InputException(InputError.Invalid, new Problem($"this property is missing. {Wanted}."));
        }
        catch (JsonException fault)
        {
            throw (_place with { Line = (int)(fault.LineNumber ?? 0) + 1 }).Refuse("this is not valid JSON", InputError.Malformed);
        }
        catch (InputException refusal)
        {
            var problem = refusal.Problems[0];
            throw new InputException(refusal.Error, _place.Say(problem.Reason) with { Field = $"pairs{problem.Field}" });
        }
    }

    private Dictionary<string, string> Match(IEnumerable<string> names, IEnumerable<string> ids, string noun, Action<Problem> warn)
    {
        var exact = ids.ToHashSet();
        var alike = new Lazy<ILookup<string, string>>(() => exact.ToLookup(Spelling.Fold));
        var found = names.Distinct().ToDictionary(name => name, name => Find(name) ?? (name is ['\'', .. var bare] ? Find(bare) : null));
        if (found.Where(one => one.Value is null).Select(one => one.Key).ToList() is { Count: > 0 } gone
            && (gone.Count < found.Count || noun == "post"))
        {
            warn(_place.Say($"{Prose.Count(gone.Count, noun)} of this result {(gone.Count == 1 ? "is" : "are")} no longer in the market: "
                + Prose.Quoted(gone)));
        }

        return found.Where(one => one.Value is not null).ToDictionary(one => one.Key, one => one.Value!);

        // The CSV has an apostrophe before a name that looks like a formula, so a name is also tried without it.
        string? Find(string name) => exact.Contains(name) ? name : alike.Value[Spelling.Fold(name)].ToList() is [var only] ? only : null;
    }
}

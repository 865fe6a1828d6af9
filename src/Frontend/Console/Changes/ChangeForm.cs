using System.Collections.Immutable;
using System.Globalization;
using Rankmax.Formats;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// Reads the form of a change against the market as it stands. A form that was filled in from the market also sends what each
/// field held then. So only what was edited is written, and what a colleague changed meanwhile stays and is mentioned.
/// </summary>
internal sealed class ChangeForm(Visit visit)
{
    /// <summary>The field that marks a form as filled in from the market.</summary>
    public const string Opened = "opened";

    private readonly List<string> meanwhile = [];

    public Visit Visit => visit;

    public MarketClient Market => visit.Market;

    public Lookup Find { get; } = new(visit);

    public static string Was(string field) => $"was-{field}";

    public static RefusedException Invalid(string field, string reason) => new(RefusalKind.Invalid, reason, field);

    public static string Spell(int? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "";

    /// <summary>The text of a field if it was edited, and else the market's.</summary>
    public string Text(string field, string? now, string? what = null)
    {
        var typed = Tidy(visit.Text(field));
        if (!visit.Has(Was(field)))
        {
            return typed == "" ? now ?? "" : typed;
        }

        var was = Tidy(visit.Text(Was(field)));
        if (was != Tidy(now))
        {
            meanwhile.Add($"{what ?? $"the {field}"} went from {Shown(was)} to {Shown(now)}");
        }

        return typed == was ? now ?? "" : typed;
    }

    public int Count(string field, int now) => Optional(field, now) ?? now;

    /// <summary>A number that can be cleared.</summary>
    public int? Optional(string field, int? now) =>
        Text(field, Spell(now)) is not "" and var text ? Visit.Whole(text, $"the {field}", field) : null;

    public T Option<T>(string field, T now, string what)
        where T : struct, Enum
    {
        var name = Text(field, WireNames.Of(now), what);
        return Enum.GetValues<T>().Where(value => WireNames.Of(value) == name).Cast<T?>().FirstOrDefault()
            ?? throw Invalid(field, $"{Ids.Quote(name)} is not one of the choices for {what}");
    }

    public async Task<ImmutableArray<Choice>> List(ImmutableArray<Choice> now)
    {
        var typed = new List<Choice>();
        foreach (var (row, (rank, name)) in visit.All("rank").Zip(visit.All("choice")).Index())
        {
            if (!string.IsNullOrWhiteSpace(name))
            {
                var post = (await Find.Post(name, $"choice-{row}")).Id;
                typed.Add(typed.Exists(choice => choice.Post == post)
                    ? throw Invalid($"choice-{row}", $"{Ids.Quote(post)} is in the list twice")
                    : new(post, Visit.Whole(rank, $"the rank of {Ids.Quote(post)}", $"rank-{row}")));
            }
        }

        var was = visit.All(Was("rank")).Zip(visit.All(Was("choice")))
            .Select(row => new Choice(row.Second ?? "", Visit.Whole(row.First, "a rank", "rank")));
        return Merge(typed, [.. was], now, choice => choice.Post, $"the list became {ChangeWords.Whole(now)}");
    }

    public async Task<ImmutableArray<string>> Exclusions(ImmutableArray<string> now)
    {
        var typed = new List<string>();
        foreach (var (row, name) in visit.All("excluded").Index().Where(row => !string.IsNullOrWhiteSpace(row.Item)))
        {
            typed.Add((await Find.Post(name!, $"excluded-{row}")).Id);
        }

        var became = $"the exclusions became {Shown(string.Join(", ", now))}";
        return Merge([.. typed.Distinct()], [.. visit.All(Was("excluded")).OfType<string>()], now, post => post, became);
    }

    /// <summary>Proposes edits in the words that the history will use for them.</summary>
    public Proposal Propose(params ImmutableArray<Edit> edits)
    {
        var real = edits.Where(edit => edit.After != edit.Before).ToList();
        var words = new ChangeWords(visit.People, isPast: false);
        return Propose(string.Join(' ', real.Select(words.Describe)), [.. real.Select(ChangeOf)]);
    }

    public Proposal Propose(string sentence, ImmutableArray<Change> changes) => changes.IsEmpty
        ? throw Invalid("", "the market is like that already, so there is nothing to change")
        : new(sentence, terms => Market.Apply(changes, terms))
        {
            Cautions = meanwhile.Count == 0 ? [] :
            [
                $"Somebody changed this since you opened the form: {string.Join("; ", meanwhile)}. Only your edits are applied."
            ],
        };

    private static Change ChangeOf(Edit edit) => edit.After ?? edit.Subject switch
    {
        { Kind: ItemKind.Applicant, Id: var id } => new DeleteApplicant(id),
        { Kind: ItemKind.Group, Id: var id } => new DeleteGroup(id),
        _ => throw new ArgumentException("No form deletes this.", nameof(edit)),
    };

    private static string Tidy(string? text) => (text ?? "").ReplaceLineEndings("\n").Trim();

    private static string Shown(string? text) => string.IsNullOrEmpty(text) ? "none" : text;

    /// <summary>Takes from the market's entries those that were removed or altered in the form, and adds those that are new.</summary>
    private ImmutableArray<T> Merge<T>(List<T> typed, HashSet<T> was, ImmutableArray<T> now, Func<T, string> postOf, string became)
    {
        if (!visit.Has(Opened))
        {
            return typed.Count == 0 ? now : [.. typed];
        }

        if (!was.SetEquals(now))
        {
            meanwhile.Add(became);
        }

        var added = typed.Except(was).ToList();
        var touched = was.Except(typed).Concat(added).Select(postOf).ToHashSet();
        return [.. now.Where(entry => !touched.Contains(postOf(entry))), .. added];
    }
}

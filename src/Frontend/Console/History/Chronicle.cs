using System.Collections.Immutable;

namespace Rankmax.Frontend.WebConsole;

/// <summary>Reads writes together with the names in them, and tells each in a few sentences.</summary>
internal sealed class Chronicle(Visit visit)
{
    private const int MostTold = 3;

    private static readonly string OwnAuthor = HistoryEntry.AuthorOf("");

    public static string Moved(Brief brief) => brief.Moved == 0
        ? "Nobody moved."
        : $"{Words.Count(brief.Moved, "applicant")} {(brief.Entry.Created ? "got a post" : "moved")}.";

    /// <summary>Going back restores neither details nor erased people, and a publish cannot be unsaid.</summary>
    public static bool CanUndo(Brief brief) =>
        brief is { Entry: { Created: false, Published: null, Report.Kind: not WriteKind.Erasure } }
        && (brief.Moved > 0 || brief.Edits?.Items.All(edit => edit.Before == edit.After) != true);

    /// <summary>What a write was, unless it was only a batch of edits.</summary>
    public static string? Headline(HistoryEntry entry) => entry switch
    {
        { Created: true } => "The market was made.",
        { Published: { } terms } => $"The result was published. {Publication.Promise(terms.Protect)}",
        { Reverted: { } version } => $"The market went back to version {version}.",
        { Seed: { } seed } => $"Lots were drawn with the seed {seed}.",
        { Report.Kind: WriteKind.Import or WriteKind.MergedImport } => "A newer export was imported.",
        { Report.Kind: WriteKind.Erasure } => "A person was erased.",
        { Report: { Kind: WriteKind.RunOrClose, Closed: var closed } } =>
            $"Run or close closed {(closed.IsEmpty ? "no post" : Words.List(closed.Take(10), closed.Length))}.",
        _ => null,
    };

    /// <summary>Writes up to a version, newest first: all, or those about one applicant.</summary>
    public Task<ImmutableArray<Brief>> Read(long last, int limit, string? applicant = null) =>
        WithNames(visit.Market.History.GetBriefs(last, limit, applicant, withEdits: true));

    /// <summary>The same for a passing notice, which is not worth a copy of a large market to learn what each write replaced.</summary>
    public async Task<ImmutableArray<Brief>> Glance(long last, int limit) =>
        await WithNames(visit.Market.History.GetBriefs(last, limit, withEdits: !await visit.Market.IsLarge()));

    public string Author(HistoryEntry entry) => OwnId(entry) is { } id ? visit.People.Full(id) : entry.Author;

    public string Tell(Brief brief)
    {
        var (words, edits) = (new ChangeWords(visit.People, isPast: true), brief.Edits);
        var (sentences, count) = edits is null
            ? (brief.Entry.Changes.Select(words.Mention), brief.ChangeCount)
            : (edits.Items.Select(words.Describe), edits.Added + edits.Removed + edits.Changed);
        var told = string.Join(' ', sentences.Take(MostTold))
            + (count > MostTold ? $" And {Words.Count(count - MostTold, "more change")}." : "");
        return (Headline(brief.Entry), brief.Entry.Report.Kind) switch
        {
            ({ } headline, WriteKind.Import or WriteKind.MergedImport) when edits is not null =>
                $"{headline} {(count > 1 ? Tally(edits) : told)}".TrimEnd(),
            ({ } headline, _) => headline,
            _ => count == 0 ? "Nothing changed." : told,
        };
    }

    private static string? OwnId(HistoryEntry entry) =>
        entry.Author.StartsWith(OwnAuthor, StringComparison.Ordinal) ? entry.Author[OwnAuthor.Length..] : null;

    private static string Tally(EditList edits) =>
        $"It added {Words.Number(edits.Added)}, removed {Words.Number(edits.Removed)} and changed {Words.Number(edits.Changed)}.";

    private async Task<ImmutableArray<Brief>> WithNames(Task<ImmutableArray<Brief>> read)
    {
        var briefs = await read;
        var subjects = briefs.SelectMany(brief =>
            brief.Edits?.Items.Select(edit => edit.Subject) ?? brief.Entry.Changes.Select(change => change.Subject));
        await visit.People.Learn(People.Among(subjects).Concat(briefs.Select(brief => OwnId(brief.Entry)).OfType<string>()));
        return briefs;
    }
}

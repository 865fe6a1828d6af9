using Rankmax.Formats;

namespace Rankmax.Frontend;

/// <summary>Words for where an import and the edits since the one before disagreed.</summary>
public static class ImportWarnings
{
    /// <summary>One for each edit that is undone, and one for each other kind of remark.</summary>
    public static IEnumerable<string> Of(WriteReport report)
    {
        if (report.IsFirstImport)
        {
            yield return "no earlier import is on record, so every row counts as new and nobody is deleted";
        }

        foreach (var remark in report.Remarks.Where(one => one.Kind is not (RemarkKind.DeletionKept or RemarkKind.Dropped)))
        {
            yield return Of(remark);
        }

        var others = report.Remarks.Where(one => one.Kind is RemarkKind.DeletionKept or RemarkKind.Dropped);
        foreach (var same in others.GroupBy(one => (Remark: one.Kind, one.Subject!.Value.Kind), one => one.Subject!.Value.Id))
        {
            var count = Prose.Count(same.Count(), WireNames.Of(same.Key.Kind));
            yield return same.Key.Remark == RemarkKind.Dropped
                ? $"the import deletes {count} that it no longer lists: {Prose.Quoted(same)}"
                : $"the import leaves out {count} that it lists, as deleted by hand: {Prose.Quoted(same)}";
        }

        if (report.ErasedRows > 0)
        {
            var verb = report.Kind == WriteKind.MergedImport ? "leaves out" : "brings back";
            yield return $"the import {verb} {Prose.Count(report.ErasedRows, "erased applicant")}";
        }
    }

    /// <summary>A minimum is a firm demand, and where unranked posts may be held it can be met with people who never asked.</summary>
    public static IEnumerable<string> OfMinimums(MarketDocument document, IEnumerable<Pair> added)
    {
        var unranked = added.Where(pair => pair.Rank is null).Select(pair => pair.Post).ToHashSet();
        var filled = (document.Posts ?? []).Where(post => post.Minimum > 0 && unranked.Contains(post.Id)).Select(post => post.Id).ToList();
        if (document.Unranked == Unranked.Last && filled.Count > 0)
        {
            yield return $"people who did not rank {Prose.Quoted(filled)} are put there, perhaps only to reach a minimum. "
                + "POST /run-or-close may close such a post instead.";
        }
    }

    private static string Of(Remark remark)
    {
        var item = remark.Subject is { } subject
            ? $"the {WireNames.Of(subject.Kind)} {Ids.Quote(subject.Id)}"
            : "the objective or the rules";
        return remark.Kind switch
        {
            RemarkKind.DeletionUndone => $"the import brings back {item}, which undoes a deletion by hand",
            RemarkKind.AdditionUndone => $"the import deletes {item}, which undoes an addition by hand",
            RemarkKind.PinUndone => $"the import undoes the pin of {item} to {Ids.Quote(remark.Post)}",
            _ => $"the import undoes an edit to {item}",
        };
    }
}

using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// Reconciles three documents: the import before, these files, and the market. What differs between the first two is the files'
/// change, and what differs between the first and the last was edited by hand. A merge applies only the files' change. Either
/// way, each edit that does not survive is remarked on.
/// </summary>
internal sealed class ImportMerge
{
    private const int MostRemarks = 10_000;

    private readonly ImportFiles import;
    private readonly ImportMemory? before;
    private readonly MarketView? view;
    private readonly MarketDocument was, files, live;
    private readonly ImportDetails details;
    private readonly List<Remark> remarks = [];
    private readonly int erasedRows;

    public ImportMerge(ImportFiles import, ImportMemory? before, MarketView? view, ErasedIds erased)
    {
        (this.import, this.before, this.view) = (import, before, view);
        live = view?.Market.GetDocument() ?? new();
        was = before?.Document ?? live with { Groups = [], Posts = [], Applicants = [] };
        files = import.KeepsLists ? WithListsOf(was, import.Document) : import.Document;
        var gone = files.Applicants.Select(one => one.Id)
            .Where(id => erased.Contains(id) && view?.Market.FindApplicant(id) is null).ToHashSet();
        erasedRows = gone.Count;
        if (import.Merge && erasedRows > 0)
        {
            files = files with { Applicants = files.Applicants.RemoveAll(one => gone.Contains(one.Id)) };
        }

        details = new(import, files, before, view);
        var result = view is null ? files : details.Onto(import.Merge ? Merged() : files);
        Result = import.KeepsLists ? WithListsOf(live, result) : result;
    }

    /// <summary>What the market is to become.</summary>
    public MarketDocument Result { get; }

    /// <inheritdoc cref="ImportDetails.Readdressed"/>
    public Dictionary<Subject, Details> Readdressed(IEnumerable<Subject> reused) => details.Readdressed(reused);

    /// <summary>That a detail differs from a guess tells something of it, so only those who may see it are told.</summary>
    public WriteReport Report(DetailAccess access) => new(import.Merge ? WriteKind.MergedImport : WriteKind.Import)
    {
        Remarks = view is null ? [] :
        [
            .. Undone()
                .Union(details.Undone.Where(one => DetailBook.Allows(access, one.Kind))
                    .Select(one => new Remark(RemarkKind.EditUndone, one)))
                .Concat(remarks)
                .Take(MostRemarks),
        ],
        ErasedRows = erasedRows,
        IsFirstImport = import.Merge && view is not null && before is null,
    };

    /// <summary>A post or group that no file ever named belongs to whoever added it, so a later file cannot take it away.</summary>
    public ImportMemory Remember(long version)
    {
        var (byHand, bare) = (import.Unnamed.IsEmpty ? [] : import.Unnamed.Except(SubjectsOf(was)).ToHashSet(), files.WithoutDetails());
        var document = bare with
        {
            Groups = bare.Groups.RemoveAll(one => byHand.Contains(new(ItemKind.Group, one.Id))),
            Posts = (bare.Posts ?? []).RemoveAll(one => byHand.Contains(new(ItemKind.Post, one.Id))),
            Protect = null,
            Promised = null,
        };
        return new(version, view is null ? null : document, details.Remember(SubjectsOf(document)));
    }

    private static IEnumerable<Subject> SubjectsOf(MarketDocument document) =>
        document.Groups.Select(one => new Subject(ItemKind.Group, one.Id))
            .Concat((document.Posts ?? []).Select(one => new Subject(ItemKind.Post, one.Id)))
            .Concat(document.Applicants.Select(one => new Subject(ItemKind.Applicant, one.Id)));

    private static MarketDocument WithListsOf(MarketDocument source, MarketDocument document)
    {
        var lists = source.Applicants.ToDictionary(one => one.Id, one => one.Ranks);
        var posts = (document.Posts ?? []).Select(one => one.Id).ToHashSet();
        return document with
        {
            Applicants =
            [
                .. document.Applicants.Select(one =>
                    one with { Ranks = lists.GetValueOrDefault(one.Id, []).RemoveAll(choice => !posts.Contains(choice.Post)) }),
            ],
        };
    }

    private MarketDocument Merged()
    {
        var bare = files.WithoutDetails();
        var groups = Merge(ItemKind.Group, one => one.Groups, bare, one => one.Id, Rebase.Onto);
        var groupIds = groups.Select(one => one.Id).ToHashSet();
        var posts = Merge(ItemKind.Post, one => one.Posts ?? [], bare, one => one.Id, Rebase.Onto);
        var postIds = posts.Select(one => one.Id).ToHashSet();
        var applicants = Merge(ItemKind.Applicant, one => one.Applicants, bare, one => one.Id, Rebase.Onto);
        var applicantIds = applicants.Select(one => one.Id).ToHashSet();

        // What one side deleted, the other may still refer to.
        return Rebase.Onto(was, bare, live) with
        {
            Protect = bare.Protect,
            Promised = bare.Promised?.RemoveAll(one => !applicantIds.Contains(one.Applicant) || !postIds.Contains(one.Post)),
            Groups = [.. groups],
            Posts = [.. posts.Select(one => one.Group is null || groupIds.Contains(one.Group) ? one : one with { Group = null })],
            Applicants =
            [
                .. applicants.Select(one => one with
                {
                    Ranks = one.Ranks.RemoveAll(choice => !postIds.Contains(choice.Post)),
                    Pinned = one.Pinned.RemoveAll(post => !postIds.Contains(post)),
                    Excluded = one.Excluded.RemoveAll(post => !postIds.Contains(post)),
                }),
            ],
        };
    }

    private List<T> Merge<T>(
        ItemKind kind, Func<MarketDocument, ImmutableArray<T>> itemsOf, MarketDocument bare, Func<T, string> idOf, Func<T, T, T, T> rebase)
        where T : class
    {
        var (earlier, present) = (itemsOf(was).ToDictionary(idOf), itemsOf(live).ToDictionary(idOf));
        var merged = new List<T>();
        foreach (var item in itemsOf(bare))
        {
            present.Remove(idOf(item), out var current);
            var isSame = earlier.TryGetValue(idOf(item), out var old) && old.Equals(item);
            if (isSame && current is null)
            {
                remarks.Add(new(RemarkKind.DeletionKept, new(kind, idOf(item))));
            }
            else
            {
                merged.Add(isSame ? current! : old is null || current is null ? item : rebase(old, item, current));
            }
        }

        remarks.AddRange(present.Keys.Where(earlier.ContainsKey).Select(id => new Remark(RemarkKind.Dropped, new(kind, id))));
        return [.. merged, .. itemsOf(live).Where(item => present.ContainsKey(idOf(item)) && !earlier.ContainsKey(idOf(item)))];
    }

    private IEnumerable<Remark> Undone()
    {
        var result = Result.WithoutDetails();
        var pins = result.Applicants.Where(one => !one.Pinned.IsEmpty).ToDictionary(one => one.Id, one => one.Pinned);
        var unpinned = live.Applicants.SelectMany(
            one => one.Pinned.Except(pins.GetValueOrDefault(one.Id, [])),
            (one, post) => new Remark(RemarkKind.PinUndone, new(ItemKind.Applicant, one.Id), post));
        return before is null ? unpinned.Where(_ => import.Merge) :
        [
            .. unpinned,
            .. Rebase.Onto(was, live, result) == result ? [] : (Remark[])[new(RemarkKind.EditUndone)],
            .. Undone(ItemKind.Applicant, one => one.Applicants, result, one => one.Id, (old, now, target) =>
                Rebase.Onto(old, now, target) with { Pinned = target.Pinned.RemoveRange(old.Pinned.Except(now.Pinned)) }),
            .. Undone(ItemKind.Post, one => one.Posts ?? [], result, one => one.Id, Rebase.Onto),
            .. Undone(ItemKind.Group, one => one.Groups, result, one => one.Id, Rebase.Onto),
        ];
    }

    /// <summary>An edit survives if making it again on the result would change nothing.</summary>
    private IEnumerable<Remark> Undone<T>(
        ItemKind kind,
        Func<MarketDocument, ImmutableArray<T>> itemsOf,
        MarketDocument result,
        Func<T, string> idOf,
        Func<T, T, T, T> rebase)
        where T : class
    {
        var (earlier, present, coming) =
            (itemsOf(was).ToDictionary(idOf), itemsOf(live).ToDictionary(idOf), itemsOf(result).ToDictionary(idOf));
        foreach (var id in present.Keys.Union(earlier.Keys))
        {
            RemarkKind? undone = (earlier.GetValueOrDefault(id), present.GetValueOrDefault(id), coming.GetValueOrDefault(id)) switch
            {
                (not null, null, not null) => RemarkKind.DeletionUndone,
                (null, not null, null) => RemarkKind.AdditionUndone,
                (null, { } now, { } next) when !now.Equals(next) => RemarkKind.EditUndone,
                ({ } old, { } now, var next) when !old.Equals(now) && (next is null || !rebase(old, now, next).Equals(next)) =>
                    RemarkKind.EditUndone,
                _ => null,
            };
            if (undone is { } remark)
            {
                yield return new(remark, new(kind, id));
            }
        }
    }
}

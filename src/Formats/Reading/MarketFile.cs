namespace Rankmax.Formats.Reading;

/// <summary>A market as files gave it, with what they stated and what they left open.</summary>
public sealed class MarketFile
{
    private readonly MarketDraft _draft;
    private readonly ImmutableArray<Problem> _warnings;

    internal MarketFile(
        MarketDraft draft, Understanding understanding, ImmutableArray<Problem> warnings, MarketDocument? live = null, bool warnOfLosses = true)
    {
        (_draft, _warnings) = (draft, warnings);
        var notes = new Notes();
        Document = live is null ? draft.Alone(notes) : new Merge(draft, live, notes, warnOfLosses).ToDocument();
        NewPosts = [.. (Document.Posts ?? []).Select(post => post.Id).Except((live?.Posts ?? []).Select(post => post.Id))];
        NewGroups = [.. Document.Groups.Select(group => group.Id).Except((live?.Groups ?? []).Select(group => group.Id))];
        Warnings = [.. warnings, .. notes.Finish()];
        Understanding = understanding with
        {
            Applicants = Document.Applicants.Length,
            Posts = Document.Posts?.Length ?? 0,
            Groups = Document.Groups.Length,
            RankedPairs = Document.Applicants.Sum(applicant => applicant.Ranks.Length),
        };
    }

    /// <summary>The market, with defaults for what the files left open. A <see cref="Market"/> has the last word on it.</summary>
    public MarketDocument Document { get; }

    /// <summary>What was read in a way that a person should check.</summary>
    public ImmutableArray<Problem> Warnings { get; }

    /// <summary>How the choices' file was read.</summary>
    public Understanding Understanding { get; }

    /// <summary>How the lists of posts and of groups were read.</summary>
    public Outline Outline { get; internal init; } = new();

    /// <summary>The terms that the files state, for at least one item. An import keeps all others.</summary>
    public Terms Stated => _draft.AllStated;

    /// <summary>The posts that the files add to a live market, or all of them.</summary>
    public ImmutableArray<string> NewPosts { get; }

    /// <summary>The groups that the files add to a live market, or all of them.</summary>
    public ImmutableArray<string> NewGroups { get; }

    /// <summary>The posts for which the files state no capacity.</summary>
    public IEnumerable<string> PostsWithoutCapacity =>
        _draft.Posts.Where(post => post.Stating(Terms.PostCapacity) is null).Select(post => post.Item.Id);

    /// <summary>
    /// The same files as an import into a live market: they replace its applicants and lists, and all that they do not state
    /// stays. Give the result's <see cref="Document"/> to <see cref="Market.ChangesTo"/>, and show its warnings.
    /// </summary>
    /// <exception cref="InputException">A name in the files matches several in the market.</exception>
    public MarketFile Into(MarketDocument live) => Into(live, warnOfLosses: true);

    /// <summary>The same, for a caller who may delete less than the files lack, and then says so itself.</summary>
    /// <exception cref="InputException">A name in the files matches several in the market.</exception>
    public MarketFile Into(MarketDocument live, bool warnOfLosses) =>
        new(_draft, Understanding, _warnings, live, warnOfLosses) { Outline = Outline };
}

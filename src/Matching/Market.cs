using System.Buffers;
using System.Collections.Immutable;

namespace Rankmax;

/// <summary>
/// A market and its best matching, kept up to date under change. Every write is all or nothing, and moves as few people as
/// a best matching allows. A market is not safe for use by two threads at once.
/// </summary>
public sealed class Market
{
    private readonly Network network = new();
    private readonly Names names;
    private readonly Editor editor;
    private readonly MarketReader reader;
    private Upkeep upkeep;
    private Objective committedObjective;

    /// <summary>Makes an empty market at version 1.</summary>
    public Market()
        : this(new MarketDocument())
    {
    }

    /// <summary>Checks a document and solves it.</summary>
    /// <param name="document">The market.</param>
    /// <param name="seed">With a seed, a <see cref="Draw"/> picks among the best matchings.</param>
    /// <param name="version">The market's first version.</param>
    /// <exception cref="MarketException">The document or the seed is not valid.</exception>
    public Market(MarketDocument document, long? seed = null, long version = 1)
    {
        (names, editor, reader) = Doors(network);
        Rules.CheckSeed(seed ?? 0);
        DocumentLoader.Load(document, network, names);
        (Objective, committedObjective, Version) = (document.Objective, document.Objective, version);
        upkeep = Upkeep.Start(network, Objective);
        if (seed is { } lot)
        {
            HoldDrawnPairs(lot);
        }
    }

    private Market(ReadOnlySpan<byte> snapshot)
    {
        (names, editor, reader) = Doors(network);
        (var engine, Version, Objective) = Snapshot.Load(snapshot, network, names);
        (upkeep, committedObjective) = (new Upkeep(engine), Objective);
    }

    /// <summary>Rises by 1 with each write, even one that changes nothing.</summary>
    public long Version { get; private set; }

    /// <summary>What "best" means.</summary>
    public Objective Objective { get; private set; }

    /// <summary>How many pairs have rank 1, rank 2, and so on, without trailing zeros.</summary>
    public ImmutableArray<int> Signature => network.Loads.Pairs.ToSignature();

    /// <summary>How many applicants there are.</summary>
    public int ApplicantCount => network.CountOf(Kind.Applicant);

    /// <summary>How many posts there are.</summary>
    public int PostCount => network.CountOf(Kind.Post);

    /// <summary>How many groups there are.</summary>
    public int GroupCount => network.CountOf(Kind.Group);

    /// <summary>The entries of all lists together. A pin on an unranked post counts as one.</summary>
    public int RankedPairCount => network.Edges.Total;

    /// <summary>How many pairs the matching has, pins included.</summary>
    public int PairCount => network.Loads.Pairs.Total;

    /// <summary>Whether an applicant may hold a post that they did not rank.</summary>
    public Unranked Unranked { get; private set; }

    /// <summary>Whose loads are made even.</summary>
    public Balance Balance { get; private set; }

    /// <summary>What a promise is worth.</summary>
    public Protect Protect { get; private set; }

    /// <summary>Whether each write ends by publishing.</summary>
    public bool IsLive { get; private set; }

    /// <summary>How many pairs are promised.</summary>
    public int PromiseCount { get; private set; }

    /// <summary>The work done since the market was made or loaded.</summary>
    public Work Work => network.Meter.Read();

    /// <summary>The paper's stage metadata.</summary>
    /// <exception cref="MarketException">The objective is not rank-maximal, or a post has a minimum.</exception>
    public Stages Stages => new(network, names, () => upkeep.Engine);

    /// <summary>For measurement: an update labels each stage from scratch, as the paper does.</summary>
    internal bool RelabelsEveryStage
    {
        get => upkeep.Engine is StageEngine { RelabelsEveryStage: true };
        set => ((StageEngine)upkeep.Engine).RelabelsEveryStage = value;
    }

    /// <summary>Checks a document without solving it, and returns it with its posts listed.</summary>
    /// <exception cref="MarketException">The document is not valid.</exception>
    public static MarketDocument Check(MarketDocument document)
    {
        var network = new Network();
        var (names, _, reader) = Doors(network);
        DocumentLoader.Load(document, network, names);
        return document with
        {
            Groups = document.Groups.IsDefault ? [] : document.Groups,
            Posts = reader.List(Kind.Post, reader.Post).Items,
            Applicants = document.Applicants.IsDefault ? [] : document.Applicants,
        };
    }

    /// <summary>Reads what <see cref="Save"/> wrote. It solves nothing.</summary>
    /// <exception cref="InvalidDataException">The snapshot is damaged.</exception>
    /// <exception cref="NotSupportedException">The snapshot comes from a newer release.</exception>
    public static Market Load(ReadOnlySpan<byte> snapshot) => new(snapshot);

    /// <summary>Applies a batch of changes in order, as one version.</summary>
    /// <exception cref="MarketException">A change is refused. The market is as it was.</exception>
    public Outcome Apply(params ReadOnlySpan<Change> changes)
    {
        using var write = new Write(this);
        Edit(changes, keepPairs: true);
        return write.Commit(reader.Outcome(Version + 1));
    }

    /// <summary>What <see cref="Apply"/> would return, with the current version. It costs an update and its rollback.</summary>
    /// <exception cref="MarketException">A change is refused.</exception>
    public Outcome Preview(params ReadOnlySpan<Change> changes) => Preview(changes, static outcome => outcome);

    /// <summary>Applies a batch, lets a function read the changed market, and rolls back. The function must not write.</summary>
    /// <exception cref="MarketException">A change is refused.</exception>
    public T Preview<T>(ReadOnlySpan<Change> changes, Func<Outcome, T> inspect)
    {
        ArgumentNullException.ThrowIfNull(inspect);
        using var write = new Write(this);
        Edit(changes, keepPairs: true);
        return inspect(reader.Outcome(Version));
    }

    /// <summary>
    /// Picks among the best matchings by lottery, whoever holds what. Within one release, the same market and seed give the same
    /// pairs in any order of rows, and applicants with the same list, capacity and pins have the same chances.
    /// </summary>
    /// <exception cref="MarketException">The seed is not from 0 to <see cref="Limits.Seed"/>.</exception>
    public Outcome Draw(long seed)
    {
        using var write = new Write(this);
        HoldDrawnPairs(seed);
        return write.Commit(reader.Outcome(Version + 1));
    }

    /// <summary>What <see cref="Draw"/> would return, with the current version.</summary>
    /// <exception cref="MarketException">The seed is not from 0 to <see cref="Limits.Seed"/>.</exception>
    public Outcome PreviewDraw(long seed)
    {
        using var write = new Write(this);
        HoldDrawnPairs(seed);
        return reader.Outcome(Version);
    }

    /// <summary>Repeats a recorded write: its changes (none for a draw), and then exactly its pairs and version.</summary>
    /// <exception cref="MarketException">A change is refused.</exception>
    /// <exception cref="InvalidDataException">The recorded pairs are not best. The market is as it was.</exception>
    public void Replay(ReadOnlySpan<Change> changes, Outcome recorded)
    {
        ArgumentNullException.ThrowIfNull(recorded);
        using var write = new Write(this);
        Edit(changes, keepPairs: false);
        RecordedPairs.Install(upkeep.Engine, names, recorded);
        write.Commit(recorded);
    }

    /// <summary>Not built yet.</summary>
    public Outcome Publish(Protect protect = Protect.NoWorse, bool live = false) =>
        throw new NotImplementedException($"{Version}");

    /// <summary>Not built yet.</summary>
    public Outcome PreviewPublish(Protect protect = Protect.NoWorse) =>
        throw new NotImplementedException($"{Version}");

    /// <summary>Not built yet.</summary>
    public void ReplayPublish(Protect protect, bool live, Outcome recorded) =>
        throw new NotImplementedException($"{Version}");

    /// <summary>Not built yet.</summary>
    public Outcome Revert(ReadOnlySpan<Change> changes, ImmutableArray<Pair> pairs) =>
        throw new NotImplementedException($"{Version}");

    /// <summary>Not built yet.</summary>
    public Outcome PreviewRevert(ReadOnlySpan<Change> changes, ImmutableArray<Pair> pairs) =>
        throw new NotImplementedException($"{Version}");

    /// <summary>Not built yet.</summary>
    public void ReplayRevert(ReadOnlySpan<Change> changes, Outcome recorded) =>
        throw new NotImplementedException($"{Version}");

    /// <summary>Not built yet.</summary>
    public ClosurePlan PlanClosures() =>
        throw new NotImplementedException($"{Version}");

    /// <summary>Not built yet.</summary>
    public ImmutableArray<PairStanding> GetStandings() =>
        throw new NotImplementedException($"{Version}");

    /// <summary>Not built yet.</summary>
    public ImmutableArray<PairStanding> StandingsOf(string applicant) =>
        throw new NotImplementedException($"{Version}");

    /// <summary>Not built yet.</summary>
    public void RenameApplicant(string id, string newId) =>
        throw new NotImplementedException($"{Version}");

    /// <summary>Not built yet.</summary>
    public static Market Nearest(MarketDocument document, ImmutableArray<Pair> pairs) =>
        throw new NotImplementedException();

    /// <summary>Not built yet.</summary>
    public ImmutableArray<Promise> GetPromises() => PromiseCount == 0 ? [] : default;

    /// <summary>Not built yet.</summary>
    public ImmutableArray<Promise> PromisesOf(string applicant) => PromiseCount == 0 ? [] : default;

    /// <summary>The batch that turns this market into a document.</summary>
    /// <exception cref="MarketException">The document is not valid.</exception>
    public ImmutableArray<Change> ChangesTo(MarketDocument document) => Difference.Between(this, Check(document));

    /// <summary>
    /// Writes a compact, versioned and checksummed snapshot of the market, its matching and its labels or prices.
    /// </summary>
    public void Save(IBufferWriter<byte> snapshot)
    {
        ArgumentNullException.ThrowIfNull(snapshot);
        Snapshot.Save(snapshot, upkeep.Engine, names, Version, Objective);
    }

    /// <summary>The market, without its matching.</summary>
    public MarketDocument GetDocument() => reader.Document(Objective);

    /// <summary>The whole matching.</summary>
    public Allocation GetAllocation() => reader.Allocation(Version, Objective);

    /// <summary>The applicant with this id, or null.</summary>
    public Applicant? FindApplicant(string id) => Find(Kind.Applicant, id, reader.Applicant);

    /// <summary>The post with this id, or null.</summary>
    public Post? FindPost(string id) => Find(Kind.Post, id, reader.Post);

    /// <summary>The group with this id, or null.</summary>
    public Group? FindGroup(string id) => Find(Kind.Group, id, reader.Group);

    /// <summary>
    /// Applicants from a position on. Positions start at 0 and survive changes and snapshots, so they serve as cursors.
    /// </summary>
    public Page<Applicant> ListApplicants(int position, int limit) =>
        reader.List(Kind.Applicant, reader.Applicant, position, limit);

    /// <summary>Posts from a position on, as for <see cref="ListApplicants"/>.</summary>
    public Page<Post> ListPosts(int position, int limit) => reader.List(Kind.Post, reader.Post, position, limit);

    /// <summary>Groups from a position on, as for <see cref="ListApplicants"/>.</summary>
    public Page<Group> ListGroups(int position, int limit) => reader.List(Kind.Group, reader.Group, position, limit);

    /// <summary>An applicant's pairs.</summary>
    /// <exception cref="MarketException">There is no such applicant.</exception>
    public ImmutableArray<Pair> PairsOfApplicant(string id) => reader.PairsOf(names.Get(Kind.Applicant, id));

    /// <summary>A post's pairs.</summary>
    /// <exception cref="MarketException">There is no such post.</exception>
    public ImmutableArray<Pair> PairsOfPost(string id) => reader.PairsOf(names.Get(Kind.Post, id));

    /// <summary>The pairs of a group's posts.</summary>
    /// <exception cref="MarketException">There is no such group.</exception>
    public ImmutableArray<Pair> PairsOfGroup(string id) => reader.PairsOf(names.Get(Kind.Group, id));

    /// <summary>Who ranks a post, best rank first.</summary>
    /// <exception cref="MarketException">There is no such post.</exception>
    public ImmutableArray<Ranker> RankersOf(string post) => reader.Rankers(names.Get(Kind.Post, post));

    /// <summary>Says where each of an applicant's choices stands, and why. It costs about one update for each choice.</summary>
    /// <exception cref="MarketException">There is no such applicant.</exception>
    public Explanation ExplainApplicant(string id) => new ChoiceExplainer(this, network, names).Explain(id);

    /// <summary>Says why a post is full, empty or below its minimum.</summary>
    /// <exception cref="MarketException">There is no such post.</exception>
    public PostExplanation ExplainPost(string id) => new PostExplainer(network, names).Explain(id);

    /// <summary>
    /// The posts and groups in which one more seat would make the matching better, best first and at most so many. At worst it
    /// costs one update for each post or group that is full.
    /// </summary>
    public ImmutableArray<ExtraSeat> FindExtraSeats(int limit) => new SeatFinder(this, upkeep.Engine, names).Find(limit);

    /// <summary>The matching with a proof that it is best, for <see cref="CertificateChecker"/>.</summary>
    public Certificate GetCertificate() => reader.Certificate(upkeep.Engine, Objective);

    /// <summary>For measurement: solves the loaded network from scratch.</summary>
    internal void SolveAgain()
    {
        network.ReleaseAll();
        upkeep = Upkeep.Start(network, Objective);
    }

    private static (Names, Editor, MarketReader) Doors(Network network)
    {
        var names = new Names(network);
        return (names, new Editor(network, names), new MarketReader(network, names));
    }

    private T? Find<T>(Kind kind, string id, Func<int, T> read)
        where T : class => names.Find(kind, id) is var vertex and not Names.Unknown ? read(vertex) : null;

    private void Edit(ReadOnlySpan<Change> changes, bool keepPairs)
    {
        Objective = editor.Apply(changes, Objective);
        upkeep.Mend(Objective, changes.Length, keepPairs);
    }

    // The proof holds for every best matching, so only the pairs change.
    private void HoldDrawnPairs(long seed)
    {
        Rules.CheckSeed(seed);
        var pairs = Lottery.Draw(GetDocument(), seed, names);
        network.Meter.Solves++;
        network.ReleaseAll();
        network.Hold(pairs);
        network.ResumePostLinks();
    }

    // Rolls back when it is disposed, unless it was committed.
    private readonly ref struct Write
    {
        private readonly Market market;

        public Write(Market market)
        {
            market.network.Begin();
            this.market = market;
        }

        public Outcome Commit(Outcome outcome)
        {
            market.network.Commit();
            market.upkeep.Commit();
            (market.Version, market.committedObjective) = (outcome.Version, market.Objective);
            return outcome;
        }

        public void Dispose()
        {
            if (market.network.Recording)
            {
                market.network.Rollback();
                market.upkeep.Rollback();
                market.Objective = market.committedObjective;
            }

            market.names.Sweep();
        }
    }
}

using System.Buffers;
using System.Collections.Immutable;

namespace Rankmax;

/// <summary>
/// A market and its best matching, kept up to date under change. Every write is all or nothing, and moves as few people as
/// a best matching allows. A market is not safe for use by two threads at once.
/// </summary>
public sealed class Market
{
    private readonly Writer writer;
    private readonly Network network;
    private readonly VertexIds ids;
    private readonly Describer reader;
    private SwitchingGraph? switching;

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
        : this(Writer.Of(document, seed), version)
    {
    }

    private Market(Writer writer, long version) =>
        (this.writer, network, ids, reader, Version) = (writer, writer.Network, writer.Ids, writer.Describer, version);

    /// <summary>Rises by 1 with each write, even one that changes nothing.</summary>
    public long Version { get; private set; }

    /// <summary>What "best" means.</summary>
    public Objective Objective => network.Policy.Objective;

    /// <summary>How many pairs have rank 1, rank 2, and so on, without trailing zeros.</summary>
    public ImmutableArray<int> Signature => network.Loads.Signature();

    /// <summary>How many applicants there are.</summary>
    public int ApplicantCount => network.CountOf(Kind.Applicant);

    /// <summary>How many posts there are.</summary>
    public int PostCount => network.CountOf(Kind.Post);

    /// <summary>How many groups there are.</summary>
    public int GroupCount => network.CountOf(Kind.Group);

    /// <summary>The entries of all lists together, counted as for <see cref="Limits.RankedPairs"/>.</summary>
    public int RankedPairCount => network.EdgeCount;

    /// <summary>How many pairs the matching has, pins included.</summary>
    public int PairCount => network.Loads.Pairs;

    /// <summary>Whether an applicant may hold a post that they did not rank.</summary>
    public Unranked Unranked => network.Policy.Unranked;

    /// <summary>Whose loads are made even.</summary>
    public Balance Balance => network.Policy.Balance;

    /// <summary>What a promise is worth.</summary>
    public Protect Protect => network.Policy.Protect;

    /// <summary>Whether each write ends by publishing.</summary>
    public bool IsLive => network.Policy.Live is not null;

    /// <summary>How many pairs are promised.</summary>
    public int PromiseCount => network.Promises.Count;

    /// <summary>The work done since the market was made or loaded.</summary>
    public Work Work => network.Meter.Read();

    /// <summary>The paper's stage metadata.</summary>
    /// <exception cref="MarketException">The market is not rank-maximal, or has minimums, priorities, balance or protection.</exception>
    public Stages Stages => new(network, ids, () => writer.Engine);

    /// <summary>For measurement: an update labels each stage from scratch, as the paper does.</summary>
    internal bool RelabelsEveryStage
    {
        get => writer.Engine is StageEngine { RelabelsEveryStage: true };
        set => ((StageEngine)writer.Engine).RelabelsEveryStage = value;
    }

    /// <summary>Checks a document without solving it, and returns it with its posts listed.</summary>
    /// <exception cref="MarketException">The document is not valid.</exception>
    public static MarketDocument Check(MarketDocument document)
    {
        var ids = DocumentLoader.Load(document);
        var reader = new Describer(ids.Network, ids);
        return document with { Posts = document.Posts ?? reader.List(Kind.Post, reader.Post).Items };
    }

    /// <summary>Solves a document, and of its best matchings takes one with the most of these pairs. It ignores any that cannot be.</summary>
    /// <exception cref="MarketException">The document is not valid.</exception>
    public static Market Nearest(MarketDocument document, ImmutableArray<Pair> pairs)
    {
        var market = new Market(document);
        using var write = market.writer.Begin();
        market.writer.Revert([], pairs);
        write.Commit();
        return market;
    }

    /// <summary>Reads what <see cref="Save"/> wrote. It solves nothing.</summary>
    /// <exception cref="InvalidDataException">The snapshot is damaged.</exception>
    /// <exception cref="NotSupportedException">The snapshot comes from a newer release.</exception>
    public static Market Load(ReadOnlySpan<byte> snapshot)
    {
        var ids = new VertexIds();
        var (engine, version) = Snapshot.Load(snapshot, ids.Network, ids);
        return new Market(new Writer(engine, ids), version);
    }

    /// <summary>Applies a batch of changes in order, as one version.</summary>
    /// <exception cref="MarketException">A change is refused. The market is as it was.</exception>
    public Outcome Apply(params ReadOnlySpan<Change> changes)
    {
        using var write = writer.Begin();
        writer.Change(changes);
        writer.PublishIfLive();
        return Commit(write, reader.Outcome(Version + 1));
    }

    /// <summary>What <see cref="Apply"/> would return, with the current version. It costs an update and its rollback.</summary>
    /// <exception cref="MarketException">A change is refused.</exception>
    public Outcome Preview(params ReadOnlySpan<Change> changes) => Preview(changes, static outcome => outcome);

    /// <summary>Applies a batch, lets a function read the changed market, and rolls back. The function must not write.</summary>
    /// <exception cref="MarketException">A change is refused.</exception>
    public T Preview<T>(ReadOnlySpan<Change> changes, Func<Outcome, T> inspect)
    {
        ArgumentNullException.ThrowIfNull(inspect);
        using var write = writer.Begin();
        writer.Change(changes);
        writer.PublishIfLive();
        return inspect(reader.Outcome(Version));
    }

    /// <summary>
    /// Picks among the best matchings by lottery, whoever holds what. Within one release, the same market and seed give the same
    /// pairs in any order of rows, and applicants with the same list, capacity and other terms have the same chances.
    /// </summary>
    /// <exception cref="MarketException">The seed is not from 0 to <see cref="Limits.Seed"/>.</exception>
    public Outcome Draw(long seed)
    {
        using var write = writer.Begin();
        writer.Draw(seed);
        writer.PublishIfLive();
        return Commit(write, reader.Outcome(Version + 1));
    }

    /// <summary>What <see cref="Draw"/> would return, with the current version.</summary>
    /// <exception cref="MarketException">The seed is not from 0 to <see cref="Limits.Seed"/>.</exception>
    public Outcome PreviewDraw(long seed)
    {
        using var write = writer.Begin();
        writer.Draw(seed);
        writer.PublishIfLive();
        return reader.Outcome(Version);
    }

    /// <summary>Repeats a recorded write: its changes (none for a draw), and then exactly its pairs and version.</summary>
    /// <exception cref="MarketException">A change is refused.</exception>
    /// <exception cref="InvalidDataException">The recorded pairs are not best. The market is as it was.</exception>
    public void Replay(ReadOnlySpan<Change> changes, Outcome recorded) => Replay(changes, recorded, network.Policy.Live, published: null);

    /// <summary>
    /// Tells people their result, as one version: it sets <see cref="Protect"/>, promises the pairs held, updates, and promises
    /// the result. So it moves people only where the old promises held them back.
    /// </summary>
    /// <param name="protect">What the promises are worth.</param>
    /// <param name="live">Whether each later write ends by doing the same, until a publish without it or a revert.</param>
    public Outcome Publish(Protect protect = Protect.NoWorse, bool live = false)
    {
        using var write = writer.Begin();
        writer.Publish(protect, live);
        return Commit(write, reader.Outcome(Version + 1));
    }

    /// <summary>What <see cref="Publish"/> would return, with the current version.</summary>
    public Outcome PreviewPublish(Protect protect = Protect.NoWorse)
    {
        using var write = writer.Begin();
        writer.Publish(protect, live: false);
        return reader.Outcome(Version);
    }

    /// <summary>Repeats a recorded <see cref="Publish"/>, with exactly its pairs and version.</summary>
    /// <exception cref="InvalidDataException">The recorded pairs are not best. The market is as it was.</exception>
    public void ReplayPublish(Protect protect, bool live, Outcome recorded) => Replay([], recorded, live ? protect : null, protect);

    /// <summary>
    /// Goes back to an earlier state, as a new version, and ends publishing live. Of the best matchings it takes one with the
    /// most of the earlier pairs, which is all of them if the changes restore the earlier document.
    /// </summary>
    /// <param name="changes">
    /// <see cref="ChangesTo"/> the earlier document, with its <see cref="MarketDocument.Protect"/> stated even if that was none.
    /// </param>
    /// <param name="pairs">The earlier matching.</param>
    /// <exception cref="MarketException">A change is refused. The market is as it was.</exception>
    public Outcome Revert(ReadOnlySpan<Change> changes, ImmutableArray<Pair> pairs)
    {
        using var write = writer.Begin();
        writer.Revert(changes, pairs);
        return Commit(write, reader.Outcome(Version + 1));
    }

    /// <summary>What <see cref="Revert"/> would return, with the current version.</summary>
    /// <exception cref="MarketException">A change is refused.</exception>
    public Outcome PreviewRevert(ReadOnlySpan<Change> changes, ImmutableArray<Pair> pairs)
    {
        using var write = writer.Begin();
        writer.Revert(changes, pairs);
        return reader.Outcome(Version);
    }

    /// <summary>Repeats a recorded <see cref="Revert"/>, with exactly its pairs and version.</summary>
    /// <exception cref="MarketException">A change is refused.</exception>
    /// <exception cref="InvalidDataException">The recorded pairs are not best. The market is as it was.</exception>
    public void ReplayRevert(ReadOnlySpan<Change> changes, Outcome recorded) => Replay(changes, recorded, live: null, published: null);

    /// <summary>
    /// Run or close: finds which posts with a minimum to close, so that the fewest seats are missing at posts, then the result
    /// is best, then the fewest close. It never closes a post with a pin or a promise, and changes nothing itself.
    /// </summary>
    public ClosurePlan PlanClosures() => new ClosureSearch(writer).Find();

    /// <summary>The most pairs that any matching has, whatever the ranks, priorities, minimums and promises. It changes nothing.</summary>
    public int CountMostPairs() => LargestMatching.Count(network);

    /// <summary>Gives an applicant another id, without a new version. It serves to erase a person from a stored snapshot.</summary>
    /// <exception cref="MarketException">There is no such applicant, or the new id is not valid or is taken.</exception>
    public void RenameApplicant(string id, string newId)
    {
        var vertex = ids.Get(Kind.Applicant, id);
        Checks.CheckId(newId);
        using var write = writer.Begin();
        ids.Rename(vertex, ids.Find(Kind.Applicant, newId) == VertexIds.Unknown
            ? newId
            : throw Checks.Invalid("id", $"an applicant is called {Ids.Quote(newId)} already"));
    }

    /// <summary>The pairs that people were told.</summary>
    public ImmutableArray<Promise> GetPromises() => reader.Promises();

    /// <summary>The pairs that an applicant was told.</summary>
    /// <exception cref="MarketException">There is no such applicant.</exception>
    public ImmutableArray<Promise> PromisesOf(string applicant) => reader.PromisesOf(ids.Get(Kind.Applicant, applicant));

    /// <summary>
    /// Says of each ranked pair whether it is in every best matching, in some or in none, in time linear in the market. An
    /// unranked pair is listed only if it is in some.
    /// </summary>
    public ImmutableArray<PairStanding> GetStandings()
    {
        var graph = Switching();
        return [.. reader.List(Kind.Applicant, vertex => reader.StandingsOf(vertex, graph)).Items.SelectMany(standings => standings)];
    }

    /// <summary>One applicant's part of <see cref="GetStandings"/>. Only the first call after a write reads the whole market.</summary>
    /// <exception cref="MarketException">There is no such applicant.</exception>
    public ImmutableArray<PairStanding> StandingsOf(string applicant) =>
        [.. reader.StandingsOf(ids.Get(Kind.Applicant, applicant), Switching())];

    /// <summary>The batch that turns this market into a document.</summary>
    /// <exception cref="MarketException">The document is not valid.</exception>
    public ImmutableArray<Change> ChangesTo(MarketDocument document) => Difference.Between(GetDocument(), Check(document));

    /// <summary>
    /// Writes a compact, versioned and checksummed snapshot of the market, its matching and its labels or prices.
    /// </summary>
    public void Save(IBufferWriter<byte> snapshot)
    {
        ArgumentNullException.ThrowIfNull(snapshot);
        Snapshot.Save(snapshot, writer.Engine, ids, Version);
    }

    /// <summary>The market, without its matching.</summary>
    public MarketDocument GetDocument() => reader.Document();

    /// <summary>The whole matching.</summary>
    public Allocation GetAllocation() => reader.Allocation(Version);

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
    public ImmutableArray<Pair> PairsOfApplicant(string id) => reader.PairsOf(ids.Get(Kind.Applicant, id));

    /// <summary>A post's pairs.</summary>
    /// <exception cref="MarketException">There is no such post.</exception>
    public ImmutableArray<Pair> PairsOfPost(string id) => reader.PairsOf(ids.Get(Kind.Post, id));

    /// <summary>The pairs of a group's posts.</summary>
    /// <exception cref="MarketException">There is no such group.</exception>
    public ImmutableArray<Pair> PairsOfGroup(string id) => reader.PairsOf(ids.Get(Kind.Group, id));

    /// <summary>Who ranks a post, best rank first.</summary>
    /// <exception cref="MarketException">There is no such post.</exception>
    public ImmutableArray<Ranker> RankersOf(string post) => reader.Rankers(ids.Get(Kind.Post, post));

    /// <summary>Says where each of an applicant's choices stands, and why. It costs an update for each choice, or one search.</summary>
    /// <exception cref="MarketException">There is no such applicant.</exception>
    public Explanation ExplainApplicant(string id) => new ChoiceExplainer(writer, ids.Get(Kind.Applicant, id)).Explain();

    /// <summary>Says why a post is full, empty or below its minimum.</summary>
    /// <exception cref="MarketException">There is no such post.</exception>
    public PostExplanation ExplainPost(string id) => new PostExplainer(network, ids).Explain(id);

    /// <summary>
    /// The posts and groups in which one more seat would make the matching better, best first and at most so many. At worst it
    /// costs one update for each post or group that is full.
    /// </summary>
    public ImmutableArray<ExtraSeat> FindExtraSeats(int limit) => new SeatFinder(writer).Find(limit);

    /// <summary>The matching with a proof that it is best, for <see cref="CertificateChecker"/>.</summary>
    public Certificate GetCertificate() => reader.Certificate(writer.Engine);

    /// <summary>For measurement: solves the loaded network from scratch.</summary>
    internal void SolveAgain() => writer.SolveAgain();

    private T? Find<T>(Kind kind, string id, Func<int, T> read)
        where T : class => ids.Find(kind, id) is var vertex and not VertexIds.Unknown ? read(vertex) : null;

    private SwitchingGraph Switching() => network.Log.Recording ? new(writer.Engine) : switching ??= new(writer.Engine);

    private void Replay(ReadOnlySpan<Change> changes, Outcome recorded, Protect? live, Protect? published)
    {
        ArgumentNullException.ThrowIfNull(recorded);
        using var write = writer.Begin();
        network.Policy = network.Policy with { Live = live };
        writer.Replay(changes, recorded, published);
        Commit(write, recorded);
    }

    private Outcome Commit(Writer.Transaction write, Outcome outcome)
    {
        Invariants.CheckIfAsked(writer.Engine);
        write.Commit();
        (Version, switching) = (outcome.Version, null);
        return outcome;
    }
}

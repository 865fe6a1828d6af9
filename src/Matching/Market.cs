#pragma warning disable
using System.Buffers;
using System.Collections.Immutable;

[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Rankmax.Bench")]

namespace Rankmax;

/// <summary>A market and its best matching, kept up to date under change. Not safe for use by two threads at once.</summary>
public sealed class Market
{
    /// <summary>Makes an empty market at version 1.</summary>
    public Market() => throw new NotImplementedException();

    /// <summary>Checks a document and solves it; with a seed, by a draw.</summary>
    public Market(MarketDocument document, long? seed = null, long version = 1) => throw new NotImplementedException();

    /// <summary>Checks a document without solving it, and returns it with its posts listed.</summary>
    public static MarketDocument Check(MarketDocument document) => throw new NotImplementedException();

    /// <summary>Reads a snapshot; solves nothing. Throws InvalidDataException if damaged, NotSupportedException if newer.</summary>
    public static Market Load(ReadOnlySpan<byte> snapshot) => throw new NotImplementedException();

    public long Version => throw new NotImplementedException();
    public Objective Objective => throw new NotImplementedException();
    public ImmutableArray<int> Signature => throw new NotImplementedException();
    public int ApplicantCount => throw new NotImplementedException();
    public int PostCount => throw new NotImplementedException();
    public int GroupCount => throw new NotImplementedException();
    public int RankedPairCount => throw new NotImplementedException();
    public int PairCount => throw new NotImplementedException();
    public Work Work => throw new NotImplementedException();

    /// <summary>Applies a batch, all or nothing, as one version. Throws MarketException.</summary>
    public Outcome Apply(params ReadOnlySpan<Change> changes) => throw new NotImplementedException();

    /// <summary>What Apply would return, with the current version; by update and rollback.</summary>
    public Outcome Preview(params ReadOnlySpan<Change> changes) => throw new NotImplementedException();

    /// <summary>Applies a batch, calls <paramref name="inspect"/> to read the changed market, and rolls back.</summary>
    public T Preview<T>(ReadOnlySpan<Change> changes, Func<Outcome, T> inspect) => throw new NotImplementedException();

    public Outcome Draw(long seed) => throw new NotImplementedException();
    public Outcome PreviewDraw(long seed) => throw new NotImplementedException();

    /// <summary>Applies recorded changes (none for a draw), then installs the recorded pairs and version.</summary>
    public void Replay(ReadOnlySpan<Change> changes, Outcome recorded) => throw new NotImplementedException();

    /// <summary>Checks a document, and returns the batch that turns this market into it.</summary>
    public ImmutableArray<Change> ChangesTo(MarketDocument document) => throw new NotImplementedException();

    /// <summary>Writes a compact, versioned, checksummed snapshot: market, matching and labels.</summary>
    public void Save(IBufferWriter<byte> snapshot) => throw new NotImplementedException();

    public MarketDocument GetDocument() => throw new NotImplementedException();
    public Allocation GetAllocation() => throw new NotImplementedException();
    public Applicant? FindApplicant(string id) => throw new NotImplementedException();
    public Post? FindPost(string id) => throw new NotImplementedException();
    public Group? FindGroup(string id) => throw new NotImplementedException();

    /// <summary>Positions are stable under change and across snapshots, so they serve as cursors.</summary>
    public Page<Applicant> ListApplicants(int position, int limit) => throw new NotImplementedException();
    public Page<Post> ListPosts(int position, int limit) => throw new NotImplementedException();
    public Page<Group> ListGroups(int position, int limit) => throw new NotImplementedException();

    /// <summary>These throw MarketException (Absent) for an unknown id.</summary>
    public ImmutableArray<Pair> PairsOfApplicant(string id) => throw new NotImplementedException();
    public ImmutableArray<Pair> PairsOfPost(string id) => throw new NotImplementedException();
    public ImmutableArray<Pair> PairsOfGroup(string id) => throw new NotImplementedException();
    public ImmutableArray<Ranker> RankersOf(string post) => throw new NotImplementedException();

    /// <summary>Throws MarketException (DoesNotApply) unless the market is rank-maximal without minimums.</summary>
    public Stages Stages => throw new NotImplementedException();

    /// <summary>For measurement: labels each stage from scratch in an update, as the paper does.</summary>
    internal bool RelabelsEveryStage { get; set; }

    /// <summary>For measurement: solves the loaded graph from scratch.</summary>
    internal void SolveAgain() => throw new NotImplementedException();
}

/// <summary>The paper's stage metadata. Stages count from 1; those past the last repeat it.</summary>
public sealed class Stages
{
    /// <summary>The worst rank in any list, and at least 1.</summary>
    public int Count => throw new NotImplementedException();
    public Stage Get(int stage) => throw new NotImplementedException();
    public Label LabelOfApplicant(string id, int stage) => throw new NotImplementedException();
    public Label LabelOfPost(string id, int stage) => throw new NotImplementedException();
    public Closing? ClosingOfApplicant(string id) => throw new NotImplementedException();
    public Closing? ClosingOfPost(string id) => throw new NotImplementedException();

    /// <summary>The stage at which Irving et al. delete the edge (it may come before the edge's rank), or null if never.</summary>
    public int? DeletionOf(string applicant, string post) => throw new NotImplementedException();
}

using System.Collections.Immutable;

namespace Rankmax.Client;

/// <summary>A market in a few numbers.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Version">Each write raises it by 1.</param>
/// <param name="Objective">What best means.</param>
/// <param name="Signature">How many pairs have each rank.</param>
/// <param name="ApplicantCount">How many applicants it has.</param>
/// <param name="PostCount">How many posts it has.</param>
/// <param name="GroupCount">How many groups it has.</param>
/// <param name="RankedPairCount">Its size, as quotas count it.</param>
/// <param name="PairCount">How many pairs its matching has.</param>
public sealed record MarketSummary(
    string Id,
    long Version,
    Objective Objective,
    ImmutableArray<int> Signature,
    int ApplicantCount,
    int PostCount,
    int GroupCount,
    int RankedPairCount,
    int PairCount)
{
    /// <summary>Whether applicants may hold a post that they did not rank.</summary>
    public Unranked Unranked { get; init; }

    /// <summary>Whose loads are made even.</summary>
    public Balance Balance { get; init; }

    /// <summary>What a promise is worth.</summary>
    public Protect Protect { get; init; }

    /// <summary>The version that people were told, if any was published.</summary>
    public long? Published { get; init; }

    /// <summary>Whether each write ends by publishing.</summary>
    public bool Live { get; init; }

    /// <summary>Whether applicants may give a post up.</summary>
    public bool Decline { get; init; }
}

/// <summary>How a result is published.</summary>
/// <param name="Protect">What a promise is worth.</param>
/// <param name="Live">Whether each later write ends by publishing too.</param>
/// <param name="Decline">Whether applicants may give a post up.</param>
public sealed record PublishTerms(Protect Protect = Protect.NoWorse, bool Live = false, bool Decline = false);

namespace Rankmax;

/// <summary>What a market as a whole has chosen. While it is live, each write ends by publishing with that protection.</summary>
internal readonly record struct Policy(
    Objective Objective, Unranked Unranked = default, Balance Balance = default, Protect Protect = default, Protect? Live = null)
{
    public bool Balances(Kind kind) => Balance == kind switch
    {
        Kind.Applicant => Balance.Applicants,
        Kind.Post => Balance.Posts,
        _ => Balance.Groups,
    };
}

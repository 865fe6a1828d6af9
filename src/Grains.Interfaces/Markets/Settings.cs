using System.Security.Cryptography;

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// What an import keeps of a market: the objective, posts, groups, and applicants' capacities and pins. An import is merged with
/// a copy of the market, and stays valid while these are unchanged, however many lists are edited meanwhile.
/// </summary>
public static class Settings
{
    /// <summary>The field of the refusal that says that they have changed.</summary>
    public const string Field = "settings";

    /// <summary>A hash of the settings, or nothing for a market that does not exist.</summary>
    public static byte[] Digest(MarketDocument? document) => document is null ? [] : SHA256.HashData(Codec.Encode(document with
    {
        Applicants =
        [
            .. document.Applicants.Where(one => one.Capacity != 1 || !one.Pinned.IsEmpty).Select(one => one with { Ranks = [] })
        ],
    }));
}

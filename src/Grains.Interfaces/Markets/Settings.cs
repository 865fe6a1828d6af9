using System.Security.Cryptography;

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// What an import keeps of a market: all but the lists, the promises and the details. Files are laid over a copy of the market,
/// and the result stays valid while these are unchanged, however many lists are edited meanwhile.
/// </summary>
public static class Settings
{
    /// <summary>The field of the refusal that says that they have changed.</summary>
    public const string Field = "settings";

    /// <summary>A hash of the settings, or nothing for a market that does not exist.</summary>
    public static byte[] Digest(MarketDocument? document) => document is null ? [] : SHA256.HashData(Codec.Encode(document with
    {
        Protect = null,
        Promised = null,
        Applicants = [.. document.Applicants.Select(one => one with { Ranks = [] }).Where(one => one != new Applicant(one.Id, []))],
    }));
}

/// <summary>What an import's files are laid over, so that they keep its spellings and every term that they do not state.</summary>
/// <param name="Document">The market without details. For a merge it is the import before, and whatever was added since.</param>
/// <param name="Settings">The market's <see cref="Interfaces.Settings.Digest"/>.</param>
/// <param name="LastImport">The version that the import before made, or 0.</param>
[Alias("rankmax.import-ground")]
public sealed record ImportGround(MarketDocument Document, byte[] Settings, long LastImport);

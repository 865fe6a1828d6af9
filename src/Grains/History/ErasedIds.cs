using System.Security.Cryptography;
using System.Text;

namespace Rankmax.Grains;

/// <summary>Recognises the ids that were erased from one market, by their hashes under a random key of that market.</summary>
internal sealed class ErasedIds(IReadOnlyList<ErasedRow> rows)
{
    private readonly HashSet<string> hashes = [.. rows.Select(row => row.Hash)];

    public byte[] Key { get; } = rows is [var first, ..] ? first.Key : RandomNumberGenerator.GetBytes(32);

    /// <summary>Tables match names whatever their letter case and composition, so this does too.</summary>
    public static string Hash(byte[] key, string id)
    {
        // An id may hold this one character that cannot be normalised.
        var folded = id.Trim().Replace('\uFFFE', '\uFFFD').Normalize().ToUpperInvariant();
        return Convert.ToHexStringLower(HMACSHA256.HashData(key, Encoding.UTF8.GetBytes(folded)));
    }

    /// <summary>
    /// A receipt's fingerprint is a plain hash of a request, which may name the applicant. Sealed, it still tells a retry from
    /// another request, so that a late retry does not add them again.
    /// </summary>
    public static byte[] Seal(byte[] key, byte[] fingerprint) =>
        IsSealed(fingerprint) ? fingerprint : HMACSHA384.HashData(key, fingerprint);

    public static bool IsSealed(byte[] fingerprint) => fingerprint.Length == HMACSHA384.HashSizeInBytes;

    public bool Contains(string id) => hashes.Count > 0 && Ids.FindProblem(id) is null && hashes.Contains(Hash(Key, id));
}

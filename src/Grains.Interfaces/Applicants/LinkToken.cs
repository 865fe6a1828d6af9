using System.Buffers;
using System.Security.Cryptography;

namespace Rankmax.Grains.Interfaces;

/// <summary>The secret in an applicant's link: 130 random bits, in letters that are hard to mistake when typed from paper.</summary>
public static class LinkToken
{
    /// <summary>What stands between the server's address and the token.</summary>
    public const string Path = "/me/";

    private const string Alphabet = "abcdefghijkmnpqrstuvwxyz23456789";
    private const int Length = 26;

    private static readonly SearchValues<char> Letters = SearchValues.Create(Alphabet);

    public static Refusal Unknown { get; } =
        new(RefusalKind.Unauthenticated, "the link is unknown, or has ended", "Authorization");

    public static string Make() => RandomNumberGenerator.GetString(Alphabet, Length);

    public static bool IsWellFormed(string token) => token.Length == Length && !token.AsSpan().ContainsAnyExcept(Letters);
}

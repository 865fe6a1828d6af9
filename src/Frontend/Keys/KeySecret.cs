using System.Security.Cryptography;
using System.Text;

namespace Rankmax.Frontend;

/// <summary>A key is 256 random bits, so a fast hash keeps it safe. Only the hash leaves the frontend.</summary>
public static class KeySecret
{
    public static string Make() => "rmx_" + RandomNumberGenerator.GetHexString(64, lowercase: true);

    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}

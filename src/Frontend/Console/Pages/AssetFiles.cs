using System.Collections.Frozen;
using System.Security.Cryptography;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// Styles, scripts and the icon. They are in the assembly, so they are wherever it is. Their address changes with them.
/// </summary>
internal static class AssetFiles
{
    private const string Prefix = "console/";

    private static readonly FrozenDictionary<string, byte[]> Files = typeof(AssetFiles).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToFrozenDictionary(name => name[Prefix.Length..], Read);

    private static readonly string Stamp =
        Convert.ToHexStringLower(
            SHA256.HashData([.. Files.Keys.Order(StringComparer.Ordinal).SelectMany(name => Files[name])]), 0, 6);

    public static string Link(string name) => $"/assets/{Stamp}/{name}";

    public static void MapAssets(this RouteGroupBuilder console) =>
        console.MapGet("/assets/{stamp}/{name}", (string stamp, string name, HttpResponse response) =>
        {
            if (!Files.TryGetValue(name, out var content))
            {
                return Results.NotFound();
            }

            // During an upgrade, a page from one release may ask a frontend of another.
            response.Headers.CacheControl = stamp == Stamp ? "public, max-age=31536000, immutable" : "no-store";
            return Results.Bytes(content, Path.GetExtension(name) switch
            {
                ".css" => "text/css; charset=utf-8",
                ".js" => "text/javascript; charset=utf-8",
                _ => "image/svg+xml",
            });
        });

    private static byte[] Read(string resource)
    {
        using var reader = new BinaryReader(typeof(AssetFiles).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadBytes((int)reader.BaseStream.Length);
    }
}

using System.Net;
using System.Text;
using System.Text.Unicode;
using Microsoft.AspNetCore.Http.Features;

namespace Rankmax.Frontend;

/// <summary>
/// The server's own decoding of a path confuses <c>%2F</c> with <c>%252F</c>, and resolves dot segments. So the API is routed
/// on the raw target: each segment is decoded once, and only its <c>%</c> and <c>/</c> are escaped again for the router.
/// </summary>
internal static class RawTarget
{
    public static bool IsForApi(this HttpRequest request) => request.Path.StartsWithSegments("/v1");

    public static Task Route(HttpContext context, RequestDelegate next, Func<PathString, bool> mayHoldIds)
    {
        var path = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.AsSpan();
        path = path.IndexOf('?') is >= 0 and var query ? path[..query] : path;
        if (path.ContainsAny('%', '.'))
        {
            // A request through a proxy may begin with a scheme and a host.
            var segments = path.ToString().Split('/').Skip(path[0] == '/' ? 1 : 3).Select(Decode).ToList();
            if (context.Request.IsForApi() || mayHoldIds(context.Request.Path))
            {
                context.Request.Path =
                    new(string.Concat(segments.Select(segment => "/" + segment.Replace("%", "%25").Replace("/", "%2F"))));
            }
        }

        return next(context);
    }

    public static string Id(HttpRequest request, string name) => Uri.UnescapeDataString((string)request.RouteValues[name]!);

    private static string Decode(string segment)
    {
        var escaped = Encoding.UTF8.GetBytes(segment.Replace("+", "%2B"));
        var bytes = WebUtility.UrlDecodeToBytes(escaped, 0, escaped.Length);
        if (escaped.Length - bytes.Length != 2 * escaped.AsSpan().Count((byte)'%') || !Utf8.IsValid(bytes))
        {
            throw new RefusedException(RefusalKind.Malformed, $"{Ids.Quote(segment)} is not percent-encoded UTF-8", "path");
        }

        return Encoding.UTF8.GetString(bytes) is not ("." or "..") and var decoded
            ? decoded
            : throw new RefusedException(
                RefusalKind.Malformed, $"{Ids.Quote(segment)} is a dot segment, and cannot be an id", "path");
    }
}

using System.Buffers;
using System.IO.Compression;
using Microsoft.AspNetCore.WebUtilities;

namespace Rankmax.Frontend;

/// <summary>Reads a body whole. A large one waits in a temporary file until its end is seen, so one past the limit costs no memory.</summary>
internal static class RequestBody
{
    public const int Limit = 256 << 20;

    private const int MostInMemory = 1 << 20;

    public static Refusal TooLarge(int limit) => new(RefusalKind.TooLarge, $"it is larger than the limit of {limit >> 20} MB", "body");

    public static async Task<byte[]> Read(HttpRequest request, int limit)
    {
        if (request is { ContentLength: <= MostInMemory and long length, Headers.ContentEncoding.Count: 0 })
        {
            var bytes = new byte[length];
            await request.Body.ReadExactlyAsync(bytes, request.HttpContext.RequestAborted);
            return bytes;
        }

        return await Read(Open(request, limit), limit, request.HttpContext.RequestAborted);
    }

    /// <summary>The body, unzipped if it is zipped.</summary>
    public static Stream Open(HttpRequest request, int limit) => request.ContentLength > limit
        ? throw new RefusedException(TooLarge(limit))
        : request.Headers.ContentEncoding.ToString().ToLowerInvariant() switch
        {
            "" or "identity" => request.Body,
            "gzip" => new GZipStream(request.Body, CompressionMode.Decompress, leaveOpen: true),
            var other => throw new RefusedException(RefusalKind.Malformed, $"{Ids.Quote(other)} is not gzip", "Content-Encoding"),
        };

    /// <summary>Reads a body, or one part of it for which only some room is left under the limit.</summary>
    public static async Task<byte[]> Read(Stream body, int limit, CancellationToken cancellation, int used = 0)
    {
        await using var spool = new FileBufferingWriteStream(MostInMemory);
        using var buffer = MemoryPool<byte>.Shared.Rent(1 << 16);
        try
        {
            while (await body.ReadAsync(buffer.Memory, cancellation) is > 0 and var count)
            {
                await spool.WriteAsync(
                    used + spool.Length + count <= limit ? buffer.Memory[..count] : throw new RefusedException(TooLarge(limit)), cancellation);
            }
        }
        catch (InvalidDataException)
        {
            throw new RefusedException(RefusalKind.Malformed, "it is not the gzip that Content-Encoding says", "body");
        }

        var bytes = new byte[spool.Length];
        await spool.DrainBufferAsync(new MemoryStream(bytes), cancellation);
        return bytes;
    }
}

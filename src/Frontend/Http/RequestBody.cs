using System.Buffers;
using System.IO.Compression;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace Rankmax.Frontend;

/// <summary>
/// Reads a body, whole or part by part, under one limit. A large one waits in a temporary file until its end is seen and its
/// tenant has room for it, so neither one past the limit nor many at once can fill the memory.
/// </summary>
internal sealed class RequestBody(HttpRequest request, int limit = RequestBody.Limit)
{
    public const int Limit = 256 << 20;

    private const int MostInMemory = 1 << 20;
    private const int Large = 16 << 20;

    private long used;

    private CancellationToken Aborted => request.HttpContext.RequestAborted;

    public static Refusal TooLarge(int limit) =>
        new(RefusalKind.TooLarge, $"it is larger than the limit of {limit >> 20} MB", "body");

    public async Task<byte[]> ReadAll()
    {
        if (request is not { ContentLength: <= MostInMemory and long length, Headers.ContentEncoding.Count: 0 })
        {
            return await ReadPart(Open());
        }

        var bytes = new byte[length];
        await request.Body.ReadExactlyAsync(bytes, Aborted);
        return bytes;
    }

    /// <summary>The body, unzipped if it is zipped.</summary>
    public Stream Open()
    {
        // Past its own limit the server hangs up, and a client that is still sending never sees the refusal.
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = 4L * Limit;
        var encoding = request.Headers.ContentEncoding.ToString();
        return request.ContentLength > limit ? throw new RefusedException(TooLarge(limit)) : encoding.ToUpperInvariant() switch
        {
            "" or "IDENTITY" => request.Body,
            "GZIP" => new GZipStream(request.Body, CompressionMode.Decompress, leaveOpen: true),
            _ => throw new RefusedException(RefusalKind.Malformed, $"{Ids.Quote(encoding)} is not gzip", "Content-Encoding"),
        };
    }

    public async Task<byte[]> ReadPart(Stream part)
    {
        await using var spool = new FileBufferingWriteStream(MostInMemory);
        using var buffer = MemoryPool<byte>.Shared.Rent(1 << 16);
        try
        {
            while (await part.ReadAsync(buffer.Memory, Aborted) is > 0 and var count)
            {
                await spool.WriteAsync(
                    used + spool.Length + count <= limit ? buffer.Memory[..count] : throw new RefusedException(TooLarge(limit)),
                    Aborted);
            }
        }
        catch (InvalidDataException)
        {
            throw new RefusedException(RefusalKind.Malformed, "it is not the whole gzip that Content-Encoding says", "body");
        }

        used += spool.Length;
        if (used > Large)
        {
            await request.HttpContext.HoldTurn();
        }

        var bytes = new byte[spool.Length];
        await spool.DrainBufferAsync(new MemoryStream(bytes), Aborted);
        return bytes;
    }
}

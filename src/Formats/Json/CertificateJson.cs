using System.Collections.Immutable;
using System.Text;
using System.Text.Json;
using Rankmax.Formats.Drafts;
using Rankmax.Formats.Reading;
using Rankmax.Formats.Sheets;

namespace Rankmax.Formats.Json;

/// <summary>A certificate as JSON: <c>{objective, pairs, prices: {applicants, posts, groups}}</c>.</summary>
public static class CertificateJson
{
    private const int FlushBytes = 32 * 1024;

    /// <summary>
    /// Reads a certificate's shape. Whether it proves anything is for <see cref="CertificateChecker"/> to judge.
    /// </summary>
    /// <exception cref="InputException">It is not a certificate. The problem has the line and the path.</exception>
    public static Certificate Read(ReadOnlySpan<byte> json) => CertificateReader.Read(json);

    /// <summary>Reads a file, which may be in UTF-16, as Windows PowerShell saves a command's output.</summary>
    /// <exception cref="InputException">It is not a certificate. The problem has the file, the line and the path.</exception>
    public static Certificate Read(InputFile file)
    {
        try
        {
            var bytes = file.Content.Span;
            return Read(bytes is [0xFE or 0xFF, ..] or [_, 0, ..] or [0, ..]
                ? Encoding.UTF8.GetBytes(TextDecoding.Decode(file, null, new Notes()))
                : bytes);
        }
        catch (InputException refusal)
        {
            throw refusal.In(file.Name);
        }
    }

    /// <summary>Streams a certificate, with asynchronous writes alone.</summary>
    public static async Task WriteAsync(Stream output, Certificate certificate, CancellationToken cancellation = default)
    {
        await using var json = new Utf8JsonWriter(output, new() { Encoder = MarketJson.Options.Encoder });
        json.WriteStartObject();
        foreach (var _ in json.WriteInSteps(certificate))
        {
            if (json.BytesPending > FlushBytes)
            {
                await json.FlushAsync(cancellation);
            }
        }

        json.WriteEndObject();
        await json.FlushAsync(cancellation);
    }

    /// <summary>Writes a certificate's properties, and yields after each pair and each list of prices.</summary>
    internal static IEnumerable<bool> WriteInSteps(this Utf8JsonWriter json, Certificate certificate)
    {
        json.WriteString("objective"u8, certificate.Objective.Name());
        json.WriteStartArray("pairs"u8);
        foreach (var pair in certificate.Pairs)
        {
            Write(json, pair);
            yield return true;
        }

        json.WriteEndArray();
        json.WriteStartObject("prices"u8);
        (string, ImmutableArray<PriceList>)[] kinds =
            [("applicants", certificate.Applicants), ("posts", certificate.Posts), ("groups", certificate.Groups)];
        foreach (var (kind, lists) in kinds)
        {
            json.WriteStartObject(kind);
            foreach (var list in lists)
            {
                Write(json, list);
                yield return true;
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, Pair pair)
    {
        json.WriteStartObject();
        json.WriteString("applicant"u8, pair.Applicant);
        json.WriteString("post"u8, pair.Post);
        if (pair.Rank is { } rank)
        {
            json.WriteNumber("rank"u8, rank);
        }
        else
        {
            json.WriteNull("rank"u8);
        }

        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, PriceList list)
    {
        json.WriteStartArray(list.Id);
        foreach (var (level, price) in list.Prices)
        {
            json.WriteStartArray();
            json.WriteNumberValue(level);
            json.WriteNumberValue(price);
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }
}

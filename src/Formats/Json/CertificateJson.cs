using System.Text.Json;
using System.Text.Json.Serialization;
using Rankmax.Formats.Sheets;

namespace Rankmax.Formats.Json;

/// <summary>A certificate as JSON: <c>{objective, pairs, prices: {applicants, posts, groups}}</c>.</summary>
public static class CertificateJson
{
    /// <summary>Reads a certificate's shape. Whether it proves anything is for <see cref="CertificateChecker"/> to judge.</summary>
    /// <exception cref="InputException">It is not a certificate. The problem has the line and the path.</exception>
    public static Certificate Read(ReadOnlySpan<byte> json)
    {
        var (objective, pairs, (applicants, posts, groups)) = MarketJson.Read<Form>(json);
        return new(objective, [.. pairs.Select(pair => new Pair(pair.Applicant, pair.Post, pair.Rank))], applicants, posts, groups);
    }

    /// <summary>Reads a file in any encoding of Unicode.</summary>
    /// <exception cref="InputException">It is not a certificate. The problem has the file, the line and the path.</exception>
    public static Certificate Read(InputFile file) => TextDecoding.ReadAsUtf8(file, Read);

    /// <summary>Streams a certificate, with asynchronous writes alone.</summary>
    public static Task WriteAsync(Stream output, Certificate certificate, CancellationToken cancellation = default) =>
        JsonSerializer.SerializeAsync(output, FormOf(certificate), MarketJson.Options, cancellation);

    internal static object FormOf(Certificate proof) => new Form(
        proof.Objective,
        [.. proof.Pairs.Select(pair => new PairForm(pair.Applicant, pair.Post, pair.Rank))],
        new(proof.Applicants, proof.Posts, proof.Groups));

    private sealed record Form(Objective Objective, ImmutableArray<PairForm> Pairs, PricesForm Prices);

    // A rank of null claims that the pair is unranked, so it must be written out.
    private sealed record PairForm(string Applicant, string Post, [property: JsonRequired] int? Rank);

    private sealed record PricesForm(
        ImmutableArray<PriceList> Applicants, ImmutableArray<PriceList> Posts, ImmutableArray<PriceList> Groups);
}

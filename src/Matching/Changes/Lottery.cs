using System.Buffers.Binary;
using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;

namespace Rankmax;

/// <summary>
/// Orders a market by lot. A solve depends on nothing but the order of the vertices, so after this it depends on nothing
/// but the seed, and applicants who differ only in their ids have the same chances.
/// </summary>
internal static class Lottery
{
    /// <summary>Solves a shuffled copy of a market, and returns its pairs by the market's own indexes.</summary>
    /// <param name="network">The market.</param>
    /// <param name="ids">Its ids.</param>
    /// <param name="seed">Decides the order.</param>
    /// <param name="unsolved">The market's engine, if that has no proof yet. It gets the copy's, which spares it a solve.</param>
    public static List<Edge> Draw(Network network, VertexIds ids, long seed, Engine? unsolved = null)
    {
        Checks.CheckSeed(seed);
        network.Meter.Solves++;
        var shuffledIds = DocumentLoader.Load(Shuffle(new Describer(network, ids).Document(), seed));
        var shuffled = shuffledIds.Network;
        var engine = Updater.NewEngine(shuffled);
        var pairs = engine.Solve().ConvertAll(pair => new Edge(
            ids.Find(Kind.Applicant, shuffledIds[pair.Applicant]),
            ids.Find(Kind.Post, shuffledIds[pair.Post]),
            network.Grading.GradeOf(shuffled.PriorityOf(pair.Applicant), shuffled.Grading.RankOf(pair.Grade))));
        network.Meter.TakeArcsOf(shuffled.Meter);
        unsolved?.TakeProof(engine, vertex => shuffledIds.Find(network[vertex].Kind, ids[vertex]));
        return pairs;
    }

    private static MarketDocument Shuffle(MarketDocument document, long seed) => document with
    {
        Groups = Order(document.Groups, group => group.Id, Kind.Group, seed),
        Posts = Order(document.Posts ?? [], post => post.Id, Kind.Post, seed),
        Applicants = Order(document.Applicants, applicant => applicant.Id, Kind.Applicant, seed),
    };

    private static ImmutableArray<T> Order<T>(ImmutableArray<T> items, Func<T, string> id, Kind kind, long seed) =>
        [.. items.OrderBy(item => Lot(seed, kind, id(item))).ThenBy(id, StringComparer.Ordinal)];

    // The first 128 bits of the SHA-256 of the seed (8 bytes, big-endian), the kind (1 byte) and the id (UTF-8).
    private static UInt128 Lot(long seed, Kind kind, string id)
    {
        Span<byte> text = stackalloc byte[sizeof(long) + 1 + (4 * Limits.IdLength)];
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        BinaryPrimitives.WriteInt64BigEndian(text, seed);
        text[sizeof(long)] = (byte)kind;
        var length = sizeof(long) + 1 + Encoding.UTF8.GetBytes(id, text[(sizeof(long) + 1)..]);
        SHA256.HashData(text[..length], hash);
        return BinaryPrimitives.ReadUInt128BigEndian(hash);
    }
}

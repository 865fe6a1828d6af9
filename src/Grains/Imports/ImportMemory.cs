using System.Buffers.Binary;
using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>What the files of a market's latest import stated, by which the next tells their changes from edits by hand.</summary>
/// <param name="Version">The version that the import made, or 0 after a revert to before any.</param>
/// <param name="Document">Without details. Null in storage if the import made the market, since the journal begins with it.</param>
/// <param name="Details">A short hash of each detail, since the text is stored only where an erasure finds it.</param>
internal sealed record ImportMemory(long Version, MarketDocument? Document, ImmutableArray<DetailHashes> Details)
{
    /// <summary>The memory with its document, or null if no import is on record.</summary>
    public static async Task<ImportMemory?> Read(MarketKey key, MarketHead head, MarketServices services)
    {
        if (await services.Store.ReadImport(key, head.Version) is not { Memory: var bytes } row || !head.Holds(row.Version))
        {
            return null;
        }

        var memory = await services.Workers.Run(bytes.Length, () => Codec.Decode<ImportMemory>(bytes));
        if (memory.Document is not null || memory.Version == 0)
        {
            return memory.Version == 0 ? null : memory;
        }

        var (entries, length) = await services.Journal.Read(key, memory.Version, memory.Version);
        var aliases = (await services.Store.ReadErasures(key)).Select(erased => erased.Alias).ToHashSet();
        var document = await services.Workers.Run(length, () => entries[0].Changes.ToDocument());
        return memory with { Document = document with { Applicants = document.Applicants.RemoveAll(one => aliases.Contains(one.Id)) } };
    }

    /// <summary>
    /// What a revert must store, so that the next import is compared with the one before the version gone back to, and gives
    /// back the details that the revert clears. Null if the latest memory serves.
    /// </summary>
    public static async Task<byte[]?> AsOf(long version, IReadOnlySet<Subject> cleared, MarketKey key, MarketHead head, MarketServices services)
    {
        if (await services.Store.ReadImport(key, head.Version) is not { } latest || (latest.Version <= version && cleared.Count == 0))
        {
            return null;
        }

        var bytes = (await services.Store.ReadImport(key, version))?.Memory ?? Codec.Encode(new ImportMemory(0, null, []));
        return cleared.Count == 0 ? bytes : await services.Workers.Run(bytes.Length, () =>
        {
            var memory = Codec.Decode<ImportMemory>(bytes);
            return Codec.Encode(memory with { Details = memory.Details.RemoveAll(one => cleared.Contains(one.Subject)) });
        });
    }

    public static int Hash(string detail) => BinaryPrimitives.ReadInt32LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(detail)));

    /// <summary>The import before, and whatever the market has gained since.</summary>
    public MarketDocument GroundWith(MarketDocument live) => Document! with
    {
        Groups = [.. Document.Groups.UnionBy(live.Groups, group => group.Id)],
        Posts = [.. (Document.Posts ?? []).UnionBy(live.Posts ?? [], post => post.Id)],
        Applicants = [.. Document.Applicants.UnionBy(live.Applicants, applicant => applicant.Id)],
    };

    public ImportMemory Without(string applicant) => this with
    {
        Document = Document is null ? null : Document with { Applicants = Document.Applicants.RemoveAll(one => one.Id == applicant) },
        Details = Details.RemoveAll(one => one.Subject == new Subject(ItemKind.Applicant, applicant)),
    };
}

internal sealed record DetailHashes(Subject Subject, ImmutableArray<KeyValuePair<string, int>> Hashes);

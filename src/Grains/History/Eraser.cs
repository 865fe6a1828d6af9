using System.Collections.Immutable;
using System.Security.Cryptography;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>
/// Rewrites a market's past without one applicant. All of that is worked out before the commit, which only swaps the rows, so
/// a crash leaves either the whole old past or the whole new one.
/// </summary>
internal sealed class Eraser
{
    /// <summary>Snapshots past this are dropped, oldest first. Reading an old version makes them again.</summary>
    private const long MostSnapshotBytes = 256 << 20;

    private readonly string id;
    private readonly string alias = $"erased-{RandomNumberGenerator.GetHexString(16, lowercase: true)}";
    private readonly string[] names;
    private readonly byte[] key;
    private readonly List<KeyValuePair<long, byte[]>> entries = [];
    private readonly List<MarketSnapshot> snapshots = [];
    private readonly List<ImportRow> imports = [];

    private Eraser(string id, Details? details, byte[] key)
    {
        (this.id, this.key) = (id, key);
        names = [.. new[] { id, details?.Name, details?.Email }.Select(name => name?.Trim() ?? "").Where(name => name != "")];
    }

    /// <exception cref="RefusedException">The market never had this applicant.</exception>
    public static async Task<Eraser> Prepare(MarketKey market, MarketHead head, string id, Details? details, MarketServices services)
    {
        var eraser = new Eraser(id, details, new ErasedIds(await services.Store.ReadErasures(market)).Key);
        var wasThere = false;
        await foreach (var page in services.Journal.Pages(market, head.FirstVersion, head.Version))
        {
            wasThere |= await services.Workers.Run(page.Bytes, () => eraser.Rewrite(page.Entries));
        }

        if (!wasThere)
        {
            throw new Subject(ItemKind.Applicant, id).Absent();
        }

        await eraser.RewriteSnapshots(market, head, services);
        for (var version = head.Version; await services.Store.ReadImport(market, version) is { } row; version = row.Version - 1)
        {
            eraser.imports.Add(await services.Workers.Run(row.Memory.Length, () =>
                row with { Memory = Codec.Encode(Codec.Decode<ImportMemory>(row.Memory).Without(id)) }));
        }

        return eraser;
    }

    /// <summary>The erasure's own entry keeps a note that does not name the person, such as the number of their request.</summary>
    public HistoryEntry Disguise(HistoryEntry entry) => entry with
    {
        Author = IsAuthor(entry) ? HistoryEntry.AuthorOf(alias) : entry.Author,
        Changes = ImmutableArray.CreateRange(entry.Changes, Disguise),
        Outcome = entry.Outcome with { Added = Disguise(entry.Outcome.Added), Removed = Disguise(entry.Outcome.Removed) },
        Note = IsInNote(entry) ? null : entry.Note,
        Report = entry.Report with
        {
            Remarks = [.. entry.Report.Remarks.Select(one => IsAbout(one) ? one with { Subject = new(ItemKind.Applicant, alias) } : one)],
        },
    };

    /// <summary>All that the commit is to change, given the market as it is without the applicant.</summary>
    public Erasure Finish(Market market) => new(
        id,
        new(market.Version, alias, key, ErasedIds.Hash(key, id)),
        entries,
        [market.ToSnapshot(), .. snapshots],
        imports,
        fingerprint => ErasedIds.Seal(key, fingerprint));

    /// <summary>A name counts unless it is part of a longer word or number. Scripts past Latin may not part their words.</summary>
    private static bool Mentions(string note, string name)
    {
        bool GoesOn(int index) => index >= 0 && index < note.Length && char.IsAsciiLetterOrDigit(note[index]);
        return name.Length > 1 && Enumerable.Range(0, note.Length).Any(start =>
            note.AsSpan(start).StartsWith(name, StringComparison.OrdinalIgnoreCase) && !GoesOn(start - 1) && !GoesOn(start + name.Length));
    }

    /// <summary>Whether any of the entries had the applicant.</summary>
    private bool Rewrite(HistoryEntry[] page)
    {
        var wasThere = false;
        foreach (var entry in page)
        {
            var isToThem = entry.Changes.Any(change => change.Concerns(id));
            if (entry.Concerns(id) || IsAuthor(entry) || IsInNote(entry) || entry.Report.Remarks.Any(IsAbout))
            {
                entries.Add(new(entry.Version, Codec.Encode(Disguise(isToThem ? entry with { Note = null } : entry))));
            }

            wasThere |= isToThem;
        }

        return wasThere;
    }

    private async Task RewriteSnapshots(MarketKey market, MarketHead head, MarketServices services)
    {
        for (long version = head.Version, bytes = 0; bytes < MostSnapshotBytes;)
        {
            if (await services.Store.ReadSnapshot(market, version) is not { } snapshot || !head.Holds(snapshot.Version))
            {
                return;
            }

            snapshots.AddRange(await services.Workers.Run(snapshot.Bytes.Length, () => Rewrite(snapshot)));
            (version, bytes) = (snapshot.Version - 1, bytes + snapshot.Bytes.Length);
        }
    }

    /// <summary>A damaged snapshot may hold anything, so it goes.</summary>
    private MarketSnapshot[] Rewrite(MarketSnapshot snapshot)
    {
        try
        {
            var market = Market.Load(snapshot.Bytes);
            if (market.FindApplicant(id) is not null)
            {
                market.RenameApplicant(id, alias);
            }

            return [market.ToSnapshot()];
        }
        catch (InvalidDataException)
        {
            return [];
        }
    }

    private bool IsAuthor(HistoryEntry entry) =>
        entry.Author == HistoryEntry.AuthorOf(id) || names.Contains(entry.Author, StringComparer.OrdinalIgnoreCase);

    private bool IsInNote(HistoryEntry entry) => entry.Note is { } note && names.Any(name => Mentions(note, name));

    private bool IsAbout(Remark remark) => remark.Subject == new Subject(ItemKind.Applicant, id);

    private string Disguise(string applicant) => applicant == id ? alias : applicant;

    private ImmutableArray<Pair> Disguise(ImmutableArray<Pair> pairs) =>
        ImmutableArray.CreateRange(pairs, pair => pair with { Applicant = Disguise(pair.Applicant) });

    private Change Disguise(Change change) => !change.Concerns(id) ? change : change switch
    {
        PutApplicant put => put with { Applicant = put.Applicant with { Id = alias } },
        DeleteApplicant delete => delete with { Id = alias },
        PutRank put => put with { Applicant = alias },
        DeleteRank delete => delete with { Applicant = alias },
        PutPost put => put with { RankedBy = [.. put.RankedBy!.Value.Select(one => one with { Applicant = Disguise(one.Applicant) })] },
        PutPromises put => put with { Promised = [.. put.Promised.Select(one => one with { Applicant = Disguise(one.Applicant) })] },
        _ => throw new NotSupportedException($"An applicant cannot be erased from a {change.GetType().Name}."),
    };
}

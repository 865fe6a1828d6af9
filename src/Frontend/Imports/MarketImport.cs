using System.Collections.Immutable;
using Rankmax.Formats.Reading;

namespace Rankmax.Frontend;

/// <summary>Files laid over a market, ready to be imported.</summary>
/// <param name="File">The files as they were laid over the market, with their warnings and what was understood.</param>
/// <param name="Merge">Whether to apply only what differs from the import before.</param>
/// <param name="Settings">The digest of what they keep of the market. The import is refused if that changes first.</param>
/// <param name="After">The version that the import before made.</param>
/// <param name="Unnamed">The posts and groups that come from the market alone.</param>
public sealed record ImportDraft(MarketFile File, bool Merge, byte[] Settings, long After, ImmutableArray<Subject> Unnamed)
{
    /// <summary>What the files state, which a person may correct. A merge applies only part of it.</summary>
    public MarketDocument Document { get; init; } = File.Document;

    /// <summary>If the import makes the market, a draw with this seed settles its ties.</summary>
    public long? Seed { get; init; }
}

/// <summary>What an import did, and the files as they were laid over the market.</summary>
public sealed record ImportResult(WriteResult Write, MarketFile File);

/// <summary>
/// Reads files into a market. The frontend lays them over a copy of it, so the market stays free for other writes meanwhile.
/// </summary>
public static class MarketImport
{
    private const int MostAttempts = 5;

    /// <summary>Keeps what the files do not state, and makes the market if it is absent.</summary>
    public static async Task<ImportResult> Import(this MarketClient market, MarketFile file, bool merge, WriteTerms terms)
    {
        market.CheckMayWrite(terms);
        Refusals.CheckId(market.Id, "market");
        if (terms.Idempotency is { } idempotency && await market.Recall(idempotency) is { } first)
        {
            var before = first.Created ? null : (await market.Ask(new GetDocument(), first.Outcome.Version - 1)).Value;
            return new(first, await market.Session.Workers.Run(() => Lay(file, before?.WithoutDetails(), merge)));
        }

        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            var draft = await market.DraftImport(file, merge);
            try
            {
                return new(await market.Import(draft, terms), draft.File);
            }
            catch (RefusedException refused) when (refused.Refusal is { Kind: RefusalKind.Stale, Field: Settings.Field })
            {
                // Somebody changed what this import keeps, so it is drafted again.
            }
        }

        throw new RefusedException(RefusalKind.Unavailable, "the market's posts, groups or pins kept changing during the import");
    }

    /// <summary>The first half of an import, after which a person can check what was read.</summary>
    public static async Task<ImportDraft> DraftImport(this MarketClient market, MarketFile file, bool merge)
    {
        var reply = await market.Grain.GetImportGround(merge);
        if (reply.Refusal?.Kind == RefusalKind.Absent)
        {
            return new(file, merge, [], 0, []);
        }

        var ground = await market.Session.Open(reply.OrThrow().Parcel);
        return await market.Session.Workers.Run(() =>
        {
            var laid = Lay(file, ground.Document, merge);
            return new ImportDraft(laid, merge, ground.Settings, ground.LastImport, [.. Unnamed(file.Document, laid.Document)]);
        });
    }

    /// <summary>The second half. As a dry run with a review, it says who would be added, removed or changed.</summary>
    public static Task<WriteResult> Import(this MarketClient market, ImportDraft draft, WriteTerms terms) => market.Write(
        new ImportFiles(draft.Document, draft.Merge, draft.After, draft.Unnamed, draft.Seed)
        {
            KeepsLists = !draft.File.Stated.HasFlag(Terms.Ranks),
            HasWholeDetails = draft.File.Understanding.Layout == Layout.Document,
        },
        terms with { IfSettings = draft.Settings });

    // A merge deletes less than the files lack, and says itself what it does delete.
    private static MarketFile Lay(MarketFile file, MarketDocument? ground, bool merge) =>
        ground is null ? file : file.Into(ground, warnOfLosses: !merge);

    private static IEnumerable<Subject> Unnamed(MarketDocument alone, MarketDocument laid)
    {
        return Of(ItemKind.Post, one => (one.Posts ?? []).Select(post => post.Id))
            .Concat(Of(ItemKind.Group, one => one.Groups.Select(group => group.Id)));

        IEnumerable<Subject> Of(ItemKind kind, Func<MarketDocument, IEnumerable<string>> ids)
        {
            var named = ids(alone).ToHashSet(StringComparer.OrdinalIgnoreCase);
            return ids(laid).Where(id => !named.Contains(id)).Select(id => new Subject(kind, id));
        }
    }
}

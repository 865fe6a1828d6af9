using System.Collections.Immutable;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

/// <summary>Works out what each kind of write would change. It reads the market and its past, and changes neither.</summary>
/// <param name="key">The market.</param>
/// <param name="head">Its versions.</param>
/// <param name="view">Its latest version, or null if it does not exist.</param>
/// <param name="services">Where its past is.</param>
/// <param name="run">Runs work that grows with the market on <see cref="Workers"/>.</param>
internal sealed class WritePlanner(
    MarketKey key, MarketHead head, MarketView? view, MarketServices services, Func<Func<WritePlan>, Task<WritePlan>> run)
{
    private MarketView View => view ?? throw new RefusedException(Refusal.Absent("market", key.Market));

    private Market Market => View.Market;

    public Task<WritePlan> Plan(MarketWrite write, DetailAccess access) => write switch
    {
        ReplaceDocument replace => run(() => Replace(replace.Document, replace.Seed)),
        ApplyChanges apply => run(() => Apply(apply.Changes)),
        ReplaceItem replace => run(() => IsAsRead(replace.Before, access)
            ? Apply([replace.After])
            : throw new RefusedException(RefusalKind.Stale, "it changed while it was being edited", ReplaceItem.Field)),
        DrawLots draw => Task.FromResult(new WritePlan(View, []) { Seed = draw.Seed }),
        Publish publish => Task.FromResult(new WritePlan(View, []) { Published = publish }),
        RunOrClose => run(Close),
        Revert revert => GoBack(revert.Version),
        ImportFiles import => Import(import, access),
        EraseApplicant erase => Erase(erase.Id),
        _ => throw new ArgumentException($"A {write.GetType().Name} makes no version.", nameof(write)),
    };

    private static void Check(Details details, string field, int? changeIndex = null)
    {
        if (details.FindProblem() is { } problem)
        {
            throw new RefusedException(new Refusal(RefusalKind.Invalid, problem, field, changeIndex));
        }
    }

    private bool IsAsRead(Change put, DetailAccess access) =>
        put.Subject is { } subject && Market.FindPut(subject) is { } present && View.Details.Onto(present, access) == put;

    private WritePlan Apply(ImmutableArray<Change> changes)
    {
        var (stated, deleted, statesAny) = (new Dictionary<Subject, Details>(), new HashSet<string>(), false);
        foreach (var (index, change) in changes.Index())
        {
            if (DetailBook.StatedBy(change) is { } details)
            {
                Check(details, "details", index);
                (stated[change.Subject!.Value], statesAny) = (details, true);
            }
            else if (change is DeleteApplicant delete && !deleted.Add(delete.Id))
            {
                // Somebody came and went within the batch, and must not leave their details to the one before.
                stated.Remove(change.Subject!.Value);
            }
        }

        return new(View, statesAny ? [.. changes.Select(change => change.WithoutDetails())] : changes)
        {
            Details = View.Details.ChangedBy(stated.Select(one => (one.Key, one.Value)), changes, Market),
        };
    }

    private WritePlan Replace(MarketDocument document, long? seed)
    {
        var stated = DetailBook.StatedBy(document).ToList();
        foreach (var (subject, index, details) in stated)
        {
            Check(details, $"{subject.Kind.ToString().ToLowerInvariant()}s[{index}].details");
        }

        var bare = stated.Count == 0 ? document : document.WithoutDetails();
        var plan = view is null ? Make(new Market(bare, seed, head.Version + 1), seed) : new(View, Market.ChangesTo(bare));
        return plan with
        {
            Details = plan.View.Details.ChangedBy(stated.Select(one => (one.Subject, one.Details)), plan.Changes, plan.View.Market),
        };
    }

    private WritePlan Make(Market market, long? seed) =>
        new(new(market, new(), Summaries.Blank(key.Market)), market.GetDocument().ToChanges()) { IsNew = true, Seed = seed };

    private WritePlan Close()
    {
        var plan = Market.PlanClosures();
        return new(View, plan.Changes) { Report = new(WriteKind.RunOrClose) { Closed = plan.Closed, Proved = plan.Proved } };
    }

    private async Task<WritePlan> GoBack(long version)
    {
        head.Demand(version, RefusalKind.Invalid);
        var erased = (await services.Store.ReadErasures(key)).Where(one => one.Version > version).Select(one => one.Alias).ToHashSet();
        var (past, _) = await services.Journal.Rebuild(key, head, version, await services.Store.ReadSnapshot(key, version));

        // Details have no history. Somebody who comes back must not get those that were stored for another holder of their id.
        var changed = View.Summary.Landmarks.DetailsChanged;
        var foreign = (changed > version ? await ListPassedOn(version, changed) : [])
            .Where(one => past.FindApplicant(one.Id) is not null && View.Details.Find(one) is not null).ToHashSet();
        var import = await ImportMemory.AsOf(version, foreign, key, head, services);
        return await services.Workers.Run(past.Size() + Market.Size(), () =>
        {
            var (whole, pairs) = (past.GetDocument(), past.GetAllocation().Pairs);
            var document = whole with
            {
                Applicants = whole.Applicants.RemoveAll(applicant => erased.Contains(applicant.Id)),
                Protect = past.Protect,
                Promised = past.GetPromises().RemoveAll(promise => erased.Contains(promise.Applicant)),
            };
            if (document.Applicants.Length < whole.Applicants.Length)
            {
                // Their seats are free now, and others may want them.
                pairs = Market.Nearest(document, pairs.RemoveAll(pair => erased.Contains(pair.Applicant))).GetAllocation().Pairs;
            }

            var kept = past.Protect == Protect.None ? [] : document.Promised.Value;
            var dropped = Market.Protect == Protect.None ? 0 : Market.GetPromises().Except(kept).Count();
            return new WritePlan(View, Market.ChangesTo(document))
            {
                Reverted = (version, pairs),
                Report = new() { PromisesDropped = dropped, DetailsDropped = foreign.Count },
                Details = foreign.ToDictionary(one => one, _ => Details.Empty),
                Import = import,
            };
        });
    }

    private async Task<WritePlan> Import(ImportFiles import, DetailAccess access)
    {
        var before = view is null ? null : await ImportMemory.Read(key, head, services);
        if (import.Merge && import.After != (before?.Version ?? 0))
        {
            throw new RefusedException(RefusalKind.Stale, "another import came first", Settings.Field);
        }

        var erased = new ErasedIds(view is null ? [] : await services.Store.ReadErasures(key));
        var reused = before is null ? [] : await ListPassedOn(head.FirstVersion, head.Version);
        return await run(() =>
        {
            var merge = new ImportMerge(import, before, view, erased);
            var plan = Replace(merge.Result, import.Seed).Displacing(merge.Readdressed(reused));
            return plan with { Report = merge.Report(access), Import = Codec.Encode(merge.Remember(head.Version + 1)) };
        });
    }

    private async Task<IEnumerable<Subject>> ListPassedOn(long version, long later) =>
        (await services.Links.ListPassedOn(key, version, later, id => Market.FindApplicant(id) is not null))
            .Select(id => new Subject(ItemKind.Applicant, id));

    private async Task<WritePlan> Erase(string id)
    {
        var subject = new Subject(ItemKind.Applicant, id);
        var eraser = await Eraser.Prepare(key, head, id, View.Details.Find(subject), services);
        return new(View, Market.FindApplicant(id) is null ? [] : [new DeleteApplicant(id)])
        {
            Report = new(WriteKind.Erasure),
            Details = new Dictionary<Subject, Details> { [subject] = Details.Empty },
            Eraser = eraser,
        };
    }
}

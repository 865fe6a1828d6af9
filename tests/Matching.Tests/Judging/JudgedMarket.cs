using System.Buffers;
using System.Collections.Immutable;
using Rankmax.Support;
using Xunit.Sdk;
using static Rankmax.Matching.Tests.Verdict;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

/// <summary>A market beside its model. Every write is checked against the oracles, and a failure says how to repeat it.</summary>
internal sealed class JudgedMarket
{
    private readonly string origin;
    private int step;
    private Protect published;

    public JudgedMarket(MarketDocument document, string origin = "fixed case", long? seed = null)
    {
        this.origin = origin;
        Model = MarketModel.Complete(document);
        Market = Explained("solve", () => new Market(document, seed));
        Pairs = Explained("solve", () => JudgeState(Model, old: []));
    }

    public Market Market { get; private set; }
    public MarketDocument Model { get; private set; }
    public ImmutableArray<Pair> Pairs { get; private set; } = [];

    /// <summary>Runs a test on each seed's random market.</summary>
    public static void ForEachSeed(Shape shape, Rules rules, Action<JudgedMarket, RandomMarket> test)
    {
        foreach (var seed in Seeds.Take(shape.Seeds))
        {
            var random = new RandomMarket(shape, rules, seed);
            test(new(random.NextMarket(), $"{shape.Name}, {rules.Name}, RANKMAX_SEED={seed}"), random);
        }
    }

    /// <summary>Takes a step of the test's own, again and again, in small markets of several shapes.</summary>
    public static void Mix(string rules, Action<JudgedMarket, RandomMarket> step)
    {
        foreach (var shape in new[] { "tiny", "ties", "crowded", "word-edges" }.Select(Shape.Named))
        {
            ForEachSeed(shape with { Seeds = 1 }, Rules.Named(rules), (market, random) =>
            {
                for (var count = 0; count < shape.Steps / 3; count++)
                {
                    step(market, random);
                }
            });
        }
    }

    public static byte[] Save(Market market)
    {
        var snapshot = new ArrayBufferWriter<byte>();
        market.Save(snapshot);
        return snapshot.WrittenSpan.ToArray();
    }

    /// <summary>Applies a batch. Returns null if the market refuses it, as the model does.</summary>
    public Outcome? Apply(params ImmutableArray<Change> changes) => Explained(Print(changes), () =>
    {
        if (ModelAfter(changes, () => Market.Apply([.. changes])) is not { } model)
        {
            return null;
        }

        var (version, solves) = (Market.Version, Market.Work.Solves);
        if (Market.IsLive)
        {
            return ApplyLive(changes);
        }

        var outcome = Market.Apply([.. changes]);
        if (changes is [var change] && MarketModel.HasStages(Model) && MarketModel.HasStages(model)
            && (Model.Unranked, model.Unranked) is (Unranked.Never, Unranked.Never))
        {
            Same(solves, Market.Work.Solves, "solves from scratch");
            Assert.True(
                !AddsOrDeletesUnitVertex(change, model) || Market.Work.MostPathsInAStage <= 1,
                $"one vertex took {Market.Work.MostPathsInAStage} augmenting paths in a stage");
        }

        return Accept(model, outcome, version + 1, JudgeState(model, Pairs));
    });

    /// <summary>Checks the market that a preview shows, and that the preview leaves no trace.</summary>
    public Outcome? Preview(params ImmutableArray<Change> changes) => Explained($"preview {Print(changes)}", () =>
    {
        if (ModelAfter(changes, () => Market.Preview([.. changes])) is not { } model)
        {
            return null;
        }

        var (before, version) = (Portrait(Market), Market.Version);
        var shown = Market.Preview([.. changes], outcome => JudgeOutcome(outcome, version, JudgeState(model, Pairs)));
        Same(before, Portrait(Market), "the market after a preview");
        Same(Portrait(shown), Portrait(Market.Preview([.. changes])), "a second preview");
        return shown;
    });

    public Outcome Draw(long seed) => Explained($"draw {seed}", () =>
    {
        var (before, version) = (Portrait(Market), Market.Version);
        var preview = Market.PreviewDraw(seed);
        Same(before, Portrait(Market), "the market after a previewed draw");
        var outcome = Market.Draw(seed);
        var model = Market.IsLive ? MarketModel.Promising(Model, published, Market.GetAllocation().Pairs) : Model;
        var pairs = JudgeState(model, old: []);
        JudgeOutcome(preview, version, pairs);
        return Accept(model, outcome, version + 1, pairs);
    });

    public Outcome Publish(Protect protect, bool live = false) => Explained($"publish {protect}, live: {live}", () =>
    {
        var (before, version, preview) = (Portrait(Market), Market.Version, Market.PreviewPublish(protect));
        Same(before, Portrait(Market), "the market after a previewed publish");
        var outcome = Market.Publish(protect, live);
        Same((Portrait(preview with { Version = version + 1 }), live), (Portrait(outcome), Market.IsLive), "the preview");
        published = protect;
        return AcceptPublished(MarketModel.Promising(Model, protect, Pairs), outcome, version + 1);
    });

    /// <summary>Goes back to an earlier document and its pairs.</summary>
    public (ImmutableArray<Change> Changes, Outcome Outcome) Revert(MarketDocument earlier, ImmutableArray<Pair> pairs) =>
        Explained($"revert to\n{Print(earlier)}\nwith {Print(pairs)}", () =>
        {
            var (changes, version) = (Market.ChangesTo(earlier with { Protect = earlier.Protect ?? Protect.None }), Market.Version);
            var preview = Market.PreviewRevert([.. changes], pairs);
            var outcome = Market.Revert([.. changes], pairs);
            Same((Print(pairs), false), (Print(JudgeState(earlier, old: [])), Market.IsLive), "the pairs after a revert");
            JudgeOutcome(preview, version, pairs);
            return (changes, Accept(earlier, outcome, version + 1, pairs));
        });

    /// <summary>Replays a batch whose recorded outcome leads to <paramref name="recorded"/>.</summary>
    public Outcome Replay(ImmutableArray<Change> changes, ImmutableArray<Pair> recorded) =>
        Explained($"replay {Print(changes)}\nrecorded: {Print(recorded)}", () =>
        {
            var model = MarketModel.Apply(Model, changes);
            var outcome = new Outcome(
                Market.Version + 1,
                Matchings.SignatureOf(recorded),
                Matchings.Except(recorded, Pairs),
                Matchings.Except(Pairs, recorded));
            Market.Replay([.. changes], outcome);
            Same(Print(recorded), Print(JudgeState(model, old: [])), "replayed pairs");
            return Accept(model, outcome, outcome.Version, recorded);
        });

    /// <summary>Goes on with a market loaded from a snapshot of this one.</summary>
    public void Reload() => Market = Explained("save and load", () =>
    {
        var loaded = Market.Load(Save(Market));
        Same((0, 0), (loaded.Work.Augmentations, loaded.Work.Solves), "augmentations and solves in a load");
        Same(Portrait(Market), Portrait(loaded), "the loaded market");
        return loaded;
    });

    // A twin that is not live shows the matching that the write then publishes.
    private Outcome ApplyLive(ImmutableArray<Change> changes)
    {
        var (twin, version) = ((JudgedMarket)MemberwiseClone(), Market.Version);
        twin.Market = Market.Load(Save(Market));
        Assert.Empty(twin.Market.Publish(published).Removed);
        twin.Apply(changes);
        return AcceptPublished(MarketModel.Promising(twin.Model, published, twin.Pairs), Market.Apply([.. changes]), version + 1);
    }

    private Outcome AcceptPublished(MarketDocument promising, Outcome outcome, long version)
    {
        var model = MarketModel.Promising(promising, published, JudgeAllocation(promising, Market.GetAllocation(), Pairs));
        return Accept(model, outcome, version, JudgeState(model, old: []));
    }

    private MarketDocument? ModelAfter(ImmutableArray<Change> changes, Action attempt)
    {
        try
        {
            return MarketModel.Apply(Model, changes);
        }
        catch (MarketException owed)
        {
            var before = Portrait(Market);
            var refusal = Assert.Throws<MarketException>(attempt);
            Same((owed.Error, owed.ChangeIndex ?? refusal.ChangeIndex), (refusal.Error, refusal.ChangeIndex), refusal.Message);
            Same(before, Portrait(Market), "the market after a refusal");
            return null;
        }
    }

    private bool AddsOrDeletesUnitVertex(Change change, MarketDocument after) =>
        change is PutApplicant or PutPost or DeleteApplicant or DeletePost
        && MarketModel.IsBipartite(Model) && MarketModel.IsBipartite(after)
        && Model.Applicants.Length + Model.Posts?.Length != after.Applicants.Length + after.Posts?.Length;

    private Outcome Accept(MarketDocument model, Outcome outcome, long version, ImmutableArray<Pair> pairs)
    {
        JudgeOutcome(outcome, version, pairs);
        Same((version, version), (Market.Version, Market.GetAllocation().Version), "the market's version");
        (Model, Pairs) = (model, pairs);
        step++;
        return outcome;
    }

    private Outcome JudgeOutcome(Outcome outcome, long version, ImmutableArray<Pair> pairs)
    {
        var right = new Outcome(
            version, Matchings.SignatureOf(pairs), Matchings.Except(pairs, Pairs), Matchings.Except(Pairs, pairs));
        Same(Portrait(right), Portrait(outcome), "outcome");
        return outcome;
    }

    private ImmutableArray<Pair> JudgeState(MarketDocument model, ImmutableArray<Pair> old)
    {
        Same(Print(model), Print(Market.GetDocument()), "document");
        var pairs = JudgeAllocation(model, Market.GetAllocation(), old);
        JudgeStages(model, Market);
        JudgeCounts(model, Market, pairs);
        var certificate = Market.GetCertificate();
        Same(Print(pairs), Print(certificate.Pairs), "the certificate's pairs");
        Same(null, CertificateChecker.FindFault(model, certificate), "the certificate's fault");
        return pairs;
    }

    private T Explained<T>(string action, Func<T> judge)
    {
        try
        {
            return judge();
        }
        catch (Exception failure)
        {
            throw new XunitException($"{origin}, step {step}\n{Print(Model)}\nheld: {Print(Pairs)}\nthen: {action}\n", failure);
        }
    }
}

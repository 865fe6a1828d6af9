using System.Collections.Frozen;
using System.Collections.Immutable;
using Orleans.Serialization.Configuration;
using Rankmax.Grains.Interfaces;
using Engine = Rankmax.Grains.Interfaces.EngineShapes;

[assembly: TypeManifestProvider(typeof(Shapes.Manifest))]

namespace Rankmax.Grains.Interfaces;

/// <summary>Every type that the <see cref="Codec"/> encodes whole. To send a new one in a parcel, add it to the table.</summary>
internal static class Shapes
{
    private static readonly Shape<HistoryEntry> Entry = new(
        (w, x) => w.Time(x.Time).Text(x.Author).Many(Engine.Change, x.Changes).OptionalLong(x.Seed)
            .One(Engine.Outcome, x.Outcome).Flag(x.Created),
        r => new(r.Time(), r.Text(), r.Many(Engine.Change), r.OptionalLong(), r.One(Engine.Outcome), r.Flag()));

    private static readonly Shape<MarketSummary> Summary = new(
        (w, x) => w.Text(x.Id).Long(x.Version).Int((int)x.Objective).Many(Engine.Number, x.Signature)
            .Int(x.ApplicantCount).Int(x.PostCount).Int(x.GroupCount).Int(x.RankedPairCount).Int(x.PairCount),
        r => new(r.Text(), r.Long(), (Objective)r.Int(), r.Many(Engine.Number), r.Int(), r.Int(), r.Int(), r.Int(), r.Int()));

    private static readonly Shape<MarketWrite> Write = new(
        (w, write) => _ = write switch
        {
            ApplyChanges x => w.Int(1).Many(Engine.Change, x.Changes),
            ReplaceDocument x => w.Int(2).One(Engine.Document, x.Document),
            DrawLots x => w.Int(3).Long(x.Seed),
            DeleteMarket => w.Int(4),
            _ => throw new NotSupportedException($"{write.GetType().Name} has no encoding."),
        },
        r => r.Int() switch
        {
            1 => new ApplyChanges(r.Many(Engine.Change)),
            2 => new ReplaceDocument(r.One(Engine.Document)),
            3 => new DrawLots(r.Long()),
            4 => new DeleteMarket(),
            var kind => throw new NotSupportedException($"This release knows no write of kind {kind}."),
        });

    private static readonly FrozenDictionary<Type, object> Table = new[]
    {
        Row(Entry),
        Row(Summary),
        Row(Write),
        Row(Engine.Document),
        Row(Engine.Allocation),
        Row(Engine.Stage),
        Row(ExplanationShapes.Explanation),
        Row(ExplanationShapes.PostExplanation),
        Row(PageOf(ExplanationShapes.ExtraSeat)),
        Row(ExplanationShapes.Certificate),
        Row(ListOf(Entry)),
        Row(ListOf(Summary)),
        Row(WithPairsOf(Engine.Applicant)),
        Row(WithPairsOf(Engine.Post)),
        Row(WithPairsOf(Engine.Group)),
        Row(PageOf(WithPairsOf(Engine.Applicant))),
        Row(PageOf(WithPairsOf(Engine.Post))),
        Row(PageOf(WithPairsOf(Engine.Group))),
        Row(BrowsingShapes.Demand),
        Row(BrowsingShapes.Posts),
        Row(BrowsingShapes.FoundOf(WithPairsOf(Engine.Applicant))),
        Row(BrowsingShapes.OverviewOf(Summary, BrowsingShapes.FoundOf(WithPairsOf(Engine.Applicant)))),
        Row(ListOf(BrowsingShapes.BriefOf(Entry))),
        Row(new Shape<WriteResult>((w, x) => w.One(Engine.Outcome, x.Outcome).Flag(x.Created).Flag(x.Repeated),
            r => new(r.One(Engine.Outcome), r.Flag(), r.Flag()))),
        Row(new Shape<AllocatedMarket>((w, x) => w.One(Engine.Document, x.Document).One(Engine.Allocation, x.Allocation),
            r => new(r.One(Engine.Document), r.One(Engine.Allocation)))),
    }.ToFrozenDictionary();

    public static Shape<T> Of<T>() => (Shape<T>)Table[typeof(T)];

    private static KeyValuePair<Type, object> Row<T>(Shape<T> shape) => new(typeof(T), shape);

    private static Shape<ImmutableArray<T>> ListOf<T>(Shape<T> item) => new((w, x) => w.Many(item, x), r => r.Many(item));

    private static Shape<Page<T>> PageOf<T>(Shape<T> item) =>
        new((w, x) => w.Many(item, x.Items).OptionalLong(x.Next), r => new(r.Many(item), (int?)r.OptionalLong()));

    private static Shape<WithPairs<T>> WithPairsOf<T>(Shape<T> item) =>
        new((w, x) => w.One(item, x.Item).Many(Engine.Pair, x.Pairs), r => new(r.One(item), r.Many(Engine.Pair)));

    /// <summary>
    /// Lets Orleans name these types on the wire, as the type arguments of parcels. The engine's cannot carry an alias.
    /// </summary>
    internal sealed class Manifest : TypeManifestProviderBase
    {
        protected override void ConfigureInner(TypeManifestOptions options)
        {
            options.AllowedTypes.UnionWith(Table.Keys.SelectMany(Names));
            options.WellKnownTypeAliases["rankmax.document"] = typeof(MarketDocument);
            options.WellKnownTypeAliases["rankmax.allocation"] = typeof(Allocation);
            options.WellKnownTypeAliases["rankmax.stage"] = typeof(Stage);
            options.WellKnownTypeAliases["rankmax.applicant"] = typeof(Applicant);
            options.WellKnownTypeAliases["rankmax.post"] = typeof(Post);
            options.WellKnownTypeAliases["rankmax.group"] = typeof(Group);
            options.WellKnownTypeAliases["rankmax.explanation"] = typeof(Explanation);
            options.WellKnownTypeAliases["rankmax.post-explanation"] = typeof(PostExplanation);
            options.WellKnownTypeAliases["rankmax.extra-seat"] = typeof(ExtraSeat);
            options.WellKnownTypeAliases["rankmax.certificate"] = typeof(Certificate);
            options.WellKnownTypeAliases["rankmax.page`1"] = typeof(Page<>);
        }

        private static IEnumerable<string> Names(Type type) => type.IsGenericType
            ? type.GenericTypeArguments.SelectMany(Names).Append(type.GetGenericTypeDefinition().FullName!)
            : [type.FullName!];
    }
}

using Engine = Rankmax.Grains.Interfaces.EngineShapes;

namespace Rankmax.Grains.Interfaces;

/// <summary>The layouts of explanations and certificates. They cross grain calls, and are never stored.</summary>
internal static class ExplanationShapes
{
    public static readonly Shape<ExplainedChoice> ExplainedChoice = new(
        (w, x) => w.Text(x.Post).Int(x.Rank).Int((int)x.Status).Text(x.Text)
            .OptionalMany(Engine.Number, x.Signature).OptionalMany(Engine.Pair, x.Added).OptionalMany(Engine.Pair, x.Removed),
        r => new(r.Text(), r.Int(), (ChoiceStatus)r.Int(), r.Text(),
            r.OptionalMany(Engine.Number), r.OptionalMany(Engine.Pair), r.OptionalMany(Engine.Pair)));

    public static readonly Shape<Explanation> Explanation = new(
        (w, x) => w.Text(x.Applicant).Many(ExplainedChoice, x.Choices),
        r => new(r.Text(), r.Many(ExplainedChoice)));

    public static readonly Shape<PostExplanation> PostExplanation = new(
        (w, x) => w.Text(x.Post).Int(x.Filled).Int(x.Missing).Int(x.Others).Int((int)x.Binds).Text(x.Text),
        r => new(r.Text(), r.Int(), r.Int(), r.Int(), (Binding)r.Int(), r.Text()));

    public static readonly Shape<ExtraSeat> ExtraSeat = new(
        (w, x) => w.OptionalText(x.Post).OptionalText(x.Group).Many(Engine.Number, x.Gain).Int(x.MinimumSeats).Text(x.Text),
        r => new(r.OptionalText(), r.OptionalText(), r.Many(Engine.Number), r.Int(), r.Text()));

    public static readonly Shape<Price> Price = new((w, x) => w.Int(x.Level).Long(x.Value), r => new(r.Int(), r.Long()));

    public static readonly Shape<PriceList> PriceList = new(
        (w, x) => w.Text(x.Id).Many(Price, x.Prices),
        r => new(r.Text(), r.Many(Price)));

    public static readonly Shape<Certificate> Certificate = new(
        (w, x) => w.Int((int)x.Objective).Many(Engine.Pair, x.Pairs)
            .Many(PriceList, x.Applicants).Many(PriceList, x.Posts).Many(PriceList, x.Groups),
        r => new((Objective)r.Int(), r.Many(Engine.Pair), r.Many(PriceList), r.Many(PriceList), r.Many(PriceList)));
}

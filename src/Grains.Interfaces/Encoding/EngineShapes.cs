namespace Rankmax.Grains.Interfaces;

/// <summary>
/// The layouts of the engine's types. Journals hold them, so a change here needs a new <see cref="Codec.Format"/>.
/// </summary>
internal static class EngineShapes
{
    public static readonly Shape<int> Number = new((w, x) => w.Int(x), r => r.Int());

    public static readonly Shape<string> Id = new((w, x) => w.Text(x), r => r.Text());

    public static readonly Shape<Choice> Choice = new((w, x) => w.Text(x.Post).Int(x.Rank), r => new(r.Text(), r.Int()));

    public static readonly Shape<Ranker> Ranker = new((w, x) => w.Text(x.Applicant).Int(x.Rank), r => new(r.Text(), r.Int()));

    public static readonly Shape<Applicant> Applicant = new(
        (w, x) => w.Text(x.Id).Many(Choice, x.Ranks).Int(x.Capacity).Many(Id, x.Pinned),
        r => new(r.Text(), r.Many(Choice)) { Capacity = r.Int(), Pinned = r.Many(Id) });

    public static readonly Shape<Post> Post = new(
        (w, x) => w.Text(x.Id).Int(x.Capacity).Int(x.Minimum).OptionalText(x.Group),
        r => new(r.Text(), r.Int()) { Minimum = r.Int(), Group = r.OptionalText() });

    public static readonly Shape<Group> Group = new((w, x) => w.Text(x.Id).Int(x.Capacity), r => new(r.Text(), r.Int()));

    public static readonly Shape<MarketDocument> Document = new(
        (w, x) => w.Int((int)x.Objective).Many(Group, x.Groups).OptionalMany(Post, x.Posts).Many(Applicant, x.Applicants),
        r => new()
        {
            Objective = (Objective)r.Int(),
            Groups = r.Many(Group),
            Posts = r.OptionalMany(Post),
            Applicants = r.Many(Applicant),
        });

    public static readonly Shape<Change> Change = new(
        (w, change) => _ = change switch
        {
            PutApplicant x => w.Int(1).One(Applicant, x.Applicant),
            PutPost x => w.Int(2).One(Post, x.Post).OptionalMany(Ranker, x.RankedBy),
            PutGroup x => w.Int(3).One(Group, x.Group),
            PutRank x => w.Int(4).Text(x.Applicant).Text(x.Post).Int(x.Rank),
            DeleteRank x => w.Int(5).Text(x.Applicant).Text(x.Post),
            DeleteApplicant x => w.Int(6).Text(x.Id),
            DeletePost x => w.Int(7).Text(x.Id),
            DeleteGroup x => w.Int(8).Text(x.Id),
            PutObjective x => w.Int(9).Int((int)x.Objective),
            _ => throw new NotSupportedException($"{change.GetType().Name} has no encoding."),
        },
        r => r.Int() switch
        {
            1 => new PutApplicant(r.One(Applicant)),
            2 => new PutPost(r.One(Post), r.OptionalMany(Ranker)),
            3 => new PutGroup(r.One(Group)),
            4 => new PutRank(r.Text(), r.Text(), r.Int()),
            5 => new DeleteRank(r.Text(), r.Text()),
            6 => new DeleteApplicant(r.Text()),
            7 => new DeletePost(r.Text()),
            8 => new DeleteGroup(r.Text()),
            9 => new PutObjective((Objective)r.Int()),
            var kind => throw new NotSupportedException($"This release knows no change of kind {kind}."),
        });

    public static readonly Shape<Pair> Pair = new(
        (w, x) => w.Text(x.Applicant).Text(x.Post).Int(x.Rank ?? 0),
        r => new(r.Text(), r.Text(), r.Int() is > 0 and var rank ? rank : null));

    public static readonly Shape<Outcome> Outcome = new(
        (w, x) => w.Long(x.Version).Many(Number, x.Signature).Many(Pair, x.Added).Many(Pair, x.Removed),
        r => new(r.Long(), r.Many(Number), r.Many(Pair), r.Many(Pair)));

    public static readonly Shape<Shortfall> Shortfall = new((w, x) => w.Text(x.Post).Int(x.Missing), r => new(r.Text(), r.Int()));

    public static readonly Shape<Allocation> Allocation = new(
        (w, x) => w.Long(x.Version).Int((int)x.Objective).Many(Number, x.Signature)
            .Many(Pair, x.Pairs).Many(Id, x.Unmatched).Many(Shortfall, x.Shortfalls),
        r => new(r.Long(), (Objective)r.Int(), r.Many(Number), r.Many(Pair), r.Many(Id), r.Many(Shortfall)));

    public static readonly Shape<KeyValuePair<string, Label>> Labelled = new(
        (w, x) => w.Text(x.Key).Int((int)x.Value),
        r => new(r.Text(), (Label)r.Int()));

    public static readonly Shape<Stage> Stage = new(
        (w, x) => w.Int(x.Number).Many(Labelled, x.Applicants).Many(Labelled, x.Posts).Many(Pair, x.Edges),
        r => new(r.Int(), r.Many(Labelled), r.Many(Labelled), r.Many(Pair)));
}

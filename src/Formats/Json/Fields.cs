using System.Collections.Immutable;
using System.Numerics;
using Rankmax.Formats.Drafts;

namespace Rankmax.Formats.Json;

/// <summary>A set of the properties that the objects of the JSON format can have.</summary>
[Flags]
internal enum Field
{
    None = 0,
    Op = 1 << 0,
    Id = 1 << 1,
    Ranks = 1 << 2,
    Capacity = 1 << 3,
    Pinned = 1 << 4,
    Minimum = 1 << 5,
    Group = 1 << 6,
    RankedBy = 1 << 7,
    Applicant = 1 << 8,
    Post = 1 << 9,
    Rank = 1 << 10,
    Objective = 1 << 11,
    Groups = 1 << 12,
    Posts = 1 << 13,
    Applicants = 1 << 14,
    Changes = 1 << 15,
    Seed = 1 << 16,

    OfApplicant = Id | Ranks | Capacity | Pinned,
    OfPost = Id | Capacity | Minimum | Group,
    OfGroup = Id | Capacity,
    OfDocument = Objective | Groups | Posts | Applicants,
    OfChange = Op | OfApplicant | OfPost | RankedBy | Applicant | Post | Rank | Objective,
}

/// <summary>The properties of one JSON object. They are gathered first, since <c>op</c> may come last.</summary>
internal struct Fields
{
    private static readonly string[] Names =
    [
        "op", "id", "ranks", "capacity", "pinned", "minimum", "group", "rankedBy", "applicant", "post", "rank", "objective",
        "groups", "posts", "applicants", "changes", "seed",
    ];

    public Field Present;
    public string Op, Id, Applicant, Post;
    public string? Group;
    public int? Capacity, Minimum;
    public int Rank;
    public long Seed;
    public Objective Objective;
    public ImmutableArray<Choice>? Ranks;
    public ImmutableArray<Ranker>? RankedBy;
    public ImmutableArray<string>? Pinned;
    public ImmutableArray<GroupDraft>? Groups;
    public ImmutableArray<PostDraft>? Posts;
    public ImmutableArray<ApplicantDraft>? Applicants;
    public ImmutableArray<Change> Changes;

    public static Field Find(ReadOnlySpan<char> name)
    {
        for (var bit = 0; bit < Names.Length; bit++)
        {
            if (name.SequenceEqual(Names[bit]))
            {
                return (Field)(1 << bit);
            }
        }

        return Field.None;
    }

    public static string NameOfFirst(Field fields) => Names[BitOperations.TrailingZeroCount((int)fields)];

    public static string NamesOf(Field fields) => string.Join(", ", Names.Where((_, bit) => ((int)fields >> bit & 1) != 0));

    public readonly ApplicantDraft AsApplicant() => new(Id, Ranks ?? [], Capacity, Pinned);

    public readonly PostDraft AsPost() => new(Id, Capacity, Minimum, Group, Present.HasFlag(Field.Group));

    public readonly GroupDraft AsGroup() => new(Id, Capacity);

    public readonly Applicant ToApplicant() => AsApplicant().Over(null);

    public readonly Post ToPost() => AsPost().Over(null);

    public readonly Group ToGroup() => AsGroup().Over(null);

    public readonly MarketDraft ToDraft() => new(Applicants ?? [], Posts ?? [], Groups ?? [])
    {
        Objective = Present.HasFlag(Field.Objective) ? Objective : null,
        ListsPosts = Posts is not null,
        ListsGroups = Groups is not null,
    };
}

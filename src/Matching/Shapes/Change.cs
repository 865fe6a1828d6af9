using System.Collections.Immutable;

namespace Rankmax;

/// <summary>The three kinds of thing that a market has.</summary>
public enum ItemKind
{
    /// <summary>Someone who ranks posts.</summary>
    Applicant,

    /// <summary>Something that applicants rank.</summary>
    Post,

    /// <summary>Posts that share a capacity.</summary>
    Group,
}

/// <summary>The applicant, post or group that a change is about.</summary>
public readonly record struct Subject(ItemKind Kind, string Id);

/// <summary>One edit to a market. A put adds or replaces, and resets what it omits to the default, details aside.</summary>
public abstract record Change
{
    private protected Change()
    {
    }

    /// <summary>What the change is about, or null if it is about the whole market.</summary>
    public abstract Subject? Subject { get; }

    /// <summary>The most entries that it adds to the lists.</summary>
    public virtual int Growth => 0;

    /// <summary>Whether it may change what "best" means, which can take as long as solving the market.</summary>
    public abstract bool MayNeedSolve { get; }

    /// <summary>Whether the change names this applicant.</summary>
    public virtual bool Concerns(string applicant) => Subject == new Subject(ItemKind.Applicant, applicant);

    /// <summary>The same change with its details omitted.</summary>
    public virtual Change WithoutDetails() => this;
}

/// <summary>Adds or replaces an applicant, list and pins included.</summary>
public sealed record PutApplicant(Applicant Applicant) : Change
{
    /// <inheritdoc/>
    public override Subject? Subject => new(ItemKind.Applicant, Applicant.Id);

    /// <inheritdoc/>
    public override int Growth => Applicant.Ranks.Length + Applicant.Pinned.Length + Applicant.Excluded.Length;

    /// <inheritdoc/>
    public override bool MayNeedSolve => Applicant.Minimum > 0 || Applicant.Priority is not null;

    /// <inheritdoc/>
    public override Change WithoutDetails() => this with { Applicant = Applicant with { Details = null } };
}

/// <summary>Adds or replaces a post.</summary>
/// <param name="Post">The post.</param>
/// <param name="RankedBy">Replaces the post's place in every list. When null, the lists stay.</param>
public sealed record PutPost(Post Post, ImmutableArray<Ranker>? RankedBy = null) : Change
{
    private readonly Unordered<Ranker>? rankedBy = RankedBy is { } some ? new(some) : null;

    /// <summary>Replaces the post's place in every list. When null, the lists stay.</summary>
    public ImmutableArray<Ranker>? RankedBy
    {
        get => rankedBy?.Items;
        init => rankedBy = value is { } some ? new(some) : null;
    }

    /// <inheritdoc/>
    public override Subject? Subject => new(ItemKind.Post, Post.Id);

    /// <inheritdoc/>
    public override int Growth => RankedBy?.Length ?? 0;

    /// <inheritdoc/>
    public override bool MayNeedSolve => Post.Minimum > 0;

    /// <inheritdoc/>
    public override bool Concerns(string applicant) => RankedBy?.Any(ranker => ranker.Applicant == applicant) ?? false;

    /// <inheritdoc/>
    public override Change WithoutDetails() => this with { Post = Post with { Details = null } };
}

/// <summary>Adds or replaces a group.</summary>
public sealed record PutGroup(Group Group) : Change
{
    /// <inheritdoc/>
    public override Subject? Subject => new(ItemKind.Group, Group.Id);

    /// <inheritdoc/>
    public override bool MayNeedSolve => Group.Minimum > 0;

    /// <inheritdoc/>
    public override Change WithoutDetails() => this with { Group = Group with { Details = null } };
}

/// <summary>Adds a post to a list, or changes its rank there.</summary>
public sealed record PutRank(string Applicant, string Post, int Rank) : Change
{
    /// <inheritdoc/>
    public override Subject? Subject => new(ItemKind.Applicant, Applicant);

    /// <inheritdoc/>
    public override int Growth => 1;

    /// <inheritdoc/>
    public override bool MayNeedSolve => false;
}

/// <summary>Takes a post off a list. A pin on that pair stays.</summary>
public sealed record DeleteRank(string Applicant, string Post) : Change
{
    /// <inheritdoc/>
    public override Subject? Subject => new(ItemKind.Applicant, Applicant);

    /// <inheritdoc/>
    public override bool MayNeedSolve => false;
}

/// <summary>Deletes an applicant.</summary>
public sealed record DeleteApplicant(string Id) : Change
{
    /// <inheritdoc/>
    public override Subject? Subject => new(ItemKind.Applicant, Id);

    /// <inheritdoc/>
    public override bool MayNeedSolve => false;
}

/// <summary>Deletes a post with its pins and exclusions. It leaves a gap in each list.</summary>
public sealed record DeletePost(string Id) : Change
{
    /// <inheritdoc/>
    public override Subject? Subject => new(ItemKind.Post, Id);

    /// <inheritdoc/>
    public override bool MayNeedSolve => false;
}

/// <summary>Deletes a group. Its posts stay, in no group.</summary>
public sealed record DeleteGroup(string Id) : Change
{
    /// <inheritdoc/>
    public override Subject? Subject => new(ItemKind.Group, Id);

    /// <inheritdoc/>
    public override bool MayNeedSolve => false;
}

/// <summary>Changes what "best" means.</summary>
public sealed record PutObjective(Objective Objective) : Change
{
    /// <inheritdoc/>
    public override Subject? Subject => null;

    /// <inheritdoc/>
    public override bool MayNeedSolve => true;
}

/// <summary>Sets whether unranked posts may be held, and whose loads to make even.</summary>
public sealed record PutRules(Unranked Unranked = Unranked.Never, Balance Balance = Balance.None) : Change
{
    /// <inheritdoc/>
    public override Subject? Subject => null;

    /// <inheritdoc/>
    public override bool MayNeedSolve => true;
}

/// <summary>Replaces all promises, and sets what they are worth.</summary>
/// <param name="Protect">What a promise is worth.</param>
/// <param name="Promised">The pairs that people were told. One that is not allowed at the end of the write is dropped.</param>
public sealed record PutPromises(Protect Protect = Protect.None, ImmutableArray<Promise> Promised = default) : Change
{
    private readonly Unordered<Promise> promised = new(Promised);

    /// <summary>The pairs that people were told.</summary>
    public ImmutableArray<Promise> Promised { get => promised.Items; init => promised = new(value); }

    /// <inheritdoc/>
    public override Subject? Subject => null;

    /// <inheritdoc/>
    public override bool MayNeedSolve => true;

    /// <inheritdoc/>
    public override bool Concerns(string applicant) => Promised.Any(promise => promise.Applicant == applicant);
}

/// <summary>An entry of a list, seen from the post.</summary>
/// <param name="Applicant">The applicant's id.</param>
/// <param name="Rank">The post's place in that applicant's list.</param>
public readonly record struct Ranker(string Applicant, int Rank)
{
    /// <summary>Lets entries be written as <c>[("Ada", 1), ("Ben", 2)]</c>.</summary>
    public static implicit operator Ranker((string Applicant, int Rank) ranker) => new(ranker.Applicant, ranker.Rank);
}

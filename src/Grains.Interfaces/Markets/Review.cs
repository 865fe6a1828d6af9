using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Rankmax.Grains.Interfaces;

/// <summary>What a write would mean for people.</summary>
/// <param name="Moves">Everybody whose posts would change: first who loses a promise, then who is worse off.</param>
/// <param name="Edits">What it would add, remove and change.</param>
public sealed record Review(ImmutableArray<ReviewedMove> Moves, EditList Edits);

/// <summary>How somebody's posts compare with those before. The values are in order of concern.</summary>
[Alias("rankmax.verdict")]
public enum Verdict
{
    /// <summary>Fewer posts, or some post for a worse one.</summary>
    Worse = 0,

    /// <summary>The write deletes them.</summary>
    Withdrawn = 1,

    /// <summary>Other posts, of the same ranks.</summary>
    Level = 2,
    Better = 3,
}

/// <summary>What a write would do to one applicant.</summary>
/// <param name="Applicant">The applicant's id.</param>
/// <param name="Before">Their pairs now.</param>
/// <param name="After">Their pairs after the write.</param>
/// <param name="Verdict">How these compare.</param>
/// <param name="LostPromises">The posts whose promise is honoured now, and would not be.</param>
public sealed record ReviewedMove(
    string Applicant, ImmutableArray<Pair> Before, ImmutableArray<Pair> After, Verdict Verdict, ImmutableArray<string> LostPromises);

/// <summary>An applicant whose posts differ between two versions.</summary>
[Alias("rankmax.move")]
public sealed record Move(string Applicant, ImmutableArray<Pair> Before, ImmutableArray<Pair> After)
{
    /// <summary>Their details, if the caller may see them.</summary>
    [JsonIgnore]
    public Details? Details { get; init; }
}

/// <summary>What a write does to one item, or to the objective, rules or promises. Each side is the put that would make it so.</summary>
/// <param name="Before">Null if the item was not there.</param>
/// <param name="After">Null if it is deleted. If it equals the other, only details changed, or nothing.</param>
public sealed record Edit(Change? Before, Change? After)
{
    public Subject? Subject => (After ?? Before)?.Subject;
}

/// <summary>How many items a write adds, removes and changes, and the first edits of each sort.</summary>
public sealed record EditList(int Added, int Removed, int Changed, ImmutableArray<Edit> Items);

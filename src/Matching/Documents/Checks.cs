using System.Globalization;
using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>The checks that documents and changes share. Fields are named from the applicant, post or group.</summary>
internal static class Checks
{
    private const int PinsNamed = 5;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckId(string? id, string field = "id")
    {
        if (Ids.FindProblem(id) is { } problem)
        {
            throw Invalid(field, problem);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Settings SettingsOf(Applicant? applicant)
    {
        CheckId(applicant?.Id);
        var settings = Common(Kind.Applicant, applicant!.Id, applicant.Capacity, applicant.Minimum, applicant.Details);
        return applicant.Priority is not { } priority ? settings
            : priority >= 1 && priority <= Limits.Priority ? settings with { Priority = (short)priority }
            : throw Invalid("priority", Text($"the priority {priority} must be from 1 to {Limits.Priority:N0}"));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Settings SettingsOf(Group? group)
    {
        CheckId(group?.Id);
        return Common(Kind.Group, group!.Id, group.Capacity, group.Minimum, group.Details);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Settings SettingsOf(Post? post, VertexIds ids)
    {
        CheckId(post?.Id);
        return Common(Kind.Post, post!.Id, post.Capacity, post.Minimum, post.Details) with
        {
            Group = post.Group is null ? Vertex.Hub : ids.Get(Kind.Group, post.Group, MarketError.Invalid, "group"),
            Closed = post.Closed,
        };
    }

    /// <summary>Checks the rank that a list gives to a post, or that a post gets from an applicant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Rank(int rank, string field, string other) => rank >= 1 && rank <= Limits.Rank
        ? rank
        : throw BadRank(rank, field, other);

    public static Objective Checked(Objective objective) =>
        Enum.IsDefined(objective) ? objective : throw Invalid("objective", Text($"{(int)objective} is not an objective"));

    public static T Checked<T>(T value, string field)
        where T : struct, Enum => Enum.IsDefined(value) ? value : throw Invalid(field, $"{value} is not a value of {field}");

    public static void CheckSeed(long seed)
    {
        if (seed < 0 || seed > Limits.Seed)
        {
            throw Invalid("seed", Text($"the seed {seed} must be from 0 to {Limits.Seed}"));
        }
    }

    public static void CheckCounts(long applicants, long posts, long groups, long rankedPairs)
    {
        Check(applicants, Limits.Applicants, "applicants");
        Check(posts, Limits.Posts, "posts");
        Check(groups, Limits.Groups, "groups");
        Check(rankedPairs, Limits.RankedPairs, "ranked pairs");

        static void Check(long count, int limit, string what)
        {
            if (count > limit)
            {
                throw new MarketException(MarketError.TooLarge, "", Text($"{count:N0} {what} exceed the limit of {limit:N0}"));
            }
        }
    }

    /// <summary>It also refuses, before they are made, the unranked edges that would be too many.</summary>
    public static void CheckCounts(Network network)
    {
        long applicants = network.CountOf(Kind.Applicant), posts = network.CountOf(Kind.Post);
        CheckCounts(
            applicants, posts, network.CountOf(Kind.Group), network.Policy.Unranked == Unranked.Last ? applicants * posts : network.EdgeCount);
    }

    /// <summary>Refuses a vertex with more pins than capacity, and names the pins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckPins(Network network, VertexIds ids, int vertex)
    {
        if (network[vertex].Pinned > network[vertex].Capacity)
        {
            throw TooManyPins(network, ids, vertex);
        }
    }

    private static MarketException TooManyPins(Network network, VertexIds ids, int vertex)
    {
        var (count, capacity, kind) = (network[vertex].Pinned, network[vertex].Capacity, network[vertex].Kind);
        network.ResumePostLinks();
        var pins = new Describer(network, ids).PairsOf(vertex, pinsOnly: true).Take(PinsNamed)
            .Select(pin => $"{Ids.Quote(pin.Applicant)} to {Ids.Quote(pin.Post)}");
        var rest = count > PinsNamed ? Text($" and {count - PinsNamed:N0} more") : "";
        var cause = network.SettingsOf(vertex).Closed ? "is closed, so it cannot have" : Text($"has capacity {capacity}, too little for");
        return Invalid("pinned", Text(
            $"{VertexIds.Word(kind)} {Ids.Quote(ids[vertex])} {cause} {count} {(count == 1 ? "pin" : "pins")}: {string.Join(", ", pins)}{rest}"));
    }

    public static MarketException NotRanked(string applicant, string post) =>
        new(MarketError.Absent, "post", $"applicant {Ids.Quote(applicant)} does not rank post {Ids.Quote(post)}");

    public static MarketException Invalid(string field, string reason) => new(MarketError.Invalid, field, reason);

    private static MarketException BadRank(int rank, string field, string other) =>
        Invalid(field, Text($"the rank {rank} for {Ids.Quote(other)} must be from 1 to {Limits.Rank:N0}"));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Settings Common(Kind kind, string id, int capacity, int minimum, Details? details) =>
        Capacity(capacity, "capacity") < Capacity(minimum, "minimum")
            ? throw Invalid("minimum", $"the minimum {minimum} of {VertexIds.Word(kind)} {Ids.Quote(id)} is above its capacity {capacity}")
            : details?.FindProblem() is { } problem ? throw Invalid("details", problem)
            : new Settings(true, capacity, minimum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Capacity(int value, string field) => value >= 0 && value <= Limits.Capacity
        ? value
        : throw BadCapacity(value, field);

    private static MarketException BadCapacity(int value, string field) =>
        Invalid(field, Text($"the {field} {value} must be from 0 to {Limits.Capacity:N0}"));

    private static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);
}

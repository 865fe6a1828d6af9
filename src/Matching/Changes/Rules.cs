using System.Globalization;

namespace Rankmax;

/// <summary>The checks that documents and changes share. Fields are named from the applicant, post or group.</summary>
internal static class Rules
{
    private const int PinsNamed = 5;

    public static void CheckId(string? id, string field = "id")
    {
        if (Ids.FindProblem(id) is { } problem)
        {
            throw Invalid(field, problem);
        }
    }

    public static Terms TermsOf(Applicant? applicant)
    {
        CheckId(applicant?.Id);
        return new Terms(true, Capacity(applicant!.Capacity, "capacity"));
    }

    public static Terms TermsOf(Group? group)
    {
        CheckId(group?.Id);
        return new Terms(true, Capacity(group!.Capacity, "capacity"));
    }

    public static Terms TermsOf(Post? post, Names names)
    {
        CheckId(post?.Id);
        var (capacity, minimum) = (Capacity(post!.Capacity, "capacity"), Capacity(post.Minimum, "minimum"));
        if (minimum > capacity)
        {
            throw Invalid("minimum", $"the minimum {minimum} of post {Ids.Quote(post.Id)} is above its capacity {capacity}");
        }

        var group = post.Group is null ? Vertex.Hub : names.Get(Kind.Group, post.Group, MarketError.Invalid, "group");
        return new Terms(true, capacity, minimum, group);
    }

    /// <summary>Checks the rank that a list gives to a post, or that a post gets from an applicant.</summary>
    public static int Rank(int rank, string field, string other) => rank >= 1 && rank <= Limits.Rank
        ? rank
        : throw Invalid(field, Text($"the rank {rank} for {Ids.Quote(other)} must be from 1 to {Limits.Rank:N0}"));

    public static Objective Checked(Objective objective) =>
        Enum.IsDefined(objective) ? objective : throw Invalid("objective", Text($"{(int)objective} is not an objective"));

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

    public static void CheckCounts(Network network) => CheckCounts(
        network.CountOf(Kind.Applicant), network.CountOf(Kind.Post), network.CountOf(Kind.Group), network.Edges.Total);

    /// <summary>Refuses a vertex with more pins than capacity, and names the pins.</summary>
    public static void CheckPins(Network network, Names names, int vertex)
    {
        var (count, capacity, kind) = (network[vertex].Pinned, network.TermsOf(vertex).Capacity, network[vertex].Kind);
        if (count <= capacity)
        {
            return;
        }

        network.ResumePostLinks();
        var pins = new MarketReader(network, names).PairsOf(vertex, pinsOnly: true).Take(PinsNamed)
            .Select(pin => $"{Ids.Quote(pin.Applicant)} to {Ids.Quote(pin.Post)}");
        var rest = count > PinsNamed ? Text($" and {count - PinsNamed:N0} more") : "";
        throw Invalid("pinned", Text(
            $"{Names.Word(kind)} {Ids.Quote(names[vertex])} has capacity {capacity}, too little for {count} {(count == 1 ? "pin" : "pins")}: {string.Join(", ", pins)}{rest}"));
    }

    public static MarketException NotRanked(string applicant, string post) =>
        new(MarketError.Absent, "post", $"applicant {Ids.Quote(applicant)} does not rank post {Ids.Quote(post)}");

    public static MarketException Invalid(string field, string reason) => new(MarketError.Invalid, field, reason);

    private static int Capacity(int value, string field) => value >= 0 && value <= Limits.Capacity
        ? value
        : throw Invalid(field, Text($"the {field} {value} must be from 0 to {Limits.Capacity:N0}"));

    private static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);
}

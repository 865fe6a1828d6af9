using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

/// <summary>Each refusal names the place and the value, and changes nothing.</summary>
public sealed class RefusalTests
{
    private static readonly MarketDocument Valid = new()
    {
        Groups = [new("Lab", 1)],
        Posts = [new("Robotics") { Group = "Lab" }, new("Optics") { Group = "Lab" }, new("Ceramics"), new("Music")],
        Applicants = [Applicant("Ada: Robotics") with { Pinned = ["Robotics"] }, Applicant("Ben: Ceramics Optics")],
    };

    // Each is refused in a batch and, as one more row, in a document.
    private static readonly Dictionary<string, (Change Change, string[] Words)> BadRows = new()
    {
        ["unknown post"] = (new PutApplicant(Applicant("Cy: Robotcs")), ["ranks", "\"Robotcs\""]),
        ["repeated post"] = (new PutApplicant(Applicant("Cy: Music Music")), ["ranks", "\"Music\""]),
        ["rank 0"] = (new PutApplicant(new("Cy", [("Music", 0)])), ["ranks", "0"]),
        ["rank 1001"] = (new PutApplicant(new("Cy", [("Music", 1001)])), ["ranks", "1001", "1000"]),
        ["empty id"] = (new PutApplicant(new("", [])), ["id", "empty"]),
        ["dots as id"] = (new PutApplicant(new("..", [])), ["id", "\"..\""]),
        ["control character"] = (new PutPost(new("a\nb")), ["id", "control"]),
        ["long id"] = (new PutGroup(new(new string('x', 201))), ["id", "200"]),
        ["negative applicant capacity"] = (new PutApplicant(new("Cy", []) { Capacity = -3 }), ["capacity", "-3"]),
        ["negative post capacity"] = (new PutPost(new("Art", -3)), ["capacity", "-3"]),
        ["negative group capacity"] = (new PutGroup(new("Studio", -3)), ["capacity", "-3"]),
        ["huge capacity"] = (new PutPost(new("Art", 1_000_001)), ["capacity", "1000001", "1000000"]),
        ["negative minimum"] = (new PutPost(new("Art") { Minimum = -3 }), ["minimum", "-3"]),
        ["minimum above capacity"] = (new PutPost(new("Art", 4) { Minimum = 5 }), ["minimum", "5", "4"]),
        ["unknown group"] = (new PutPost(new("Art") { Group = "Studio" }), ["group", "\"Studio\""]),
        ["unknown pin"] = (Pin("Art"), ["pinned", "\"Art\""]),
        ["repeated pin"] = (Pin("Music", "Music"), ["pinned", "\"Music\""]),
        ["pins above an applicant's capacity"] = (Pin("Music", "Ceramics"), ["\"Cy\"", "capacity"]),
        ["pin on a pinned post"] = (Pin("Robotics"), ["\"Robotics\"", "\"Ada\""]),
        ["pin in a pinned group"] = (Pin("Optics"), ["\"Lab\"", "\"Ada\""]),
        ["unknown objective"] = (new PutObjective((Objective)9), ["objective", "9"]),
    };

    private static readonly Dictionary<string, (Change Change, string[] Words)> BadEdits = new(BadRows)
    {
        ["absent applicant of a rank"] = (new PutRank("Cy", "Music", 1), ["applicant", "\"Cy\""]),
        ["absent post of a rank"] = (new PutRank("Ben", "Art", 1), ["post", "\"Art\""]),
        ["negative rank"] = (new PutRank("Ben", "Music", -3), ["rank", "-3"]),
        ["unknown ranker"] = (new PutPost(new("Music"), [("Cy", 1)]), ["rankedBy", "\"Cy\""]),
        ["repeated ranker"] = (new PutPost(new("Music"), [("Ben", 1), ("Ben", 2)]), ["rankedBy", "\"Ben\""]),
        ["closing a pinned post"] = (new PutPost(new("Robotics", 0)), ["\"Robotics\"", "\"Ada\""]),
        ["closing a pinned group"] = (new PutGroup(new("Lab", 0)), ["\"Lab\"", "\"Ada\""]),
        ["absent applicant"] = (new DeleteApplicant("Cy"), ["\"Cy\""]),
        ["absent post"] = (new DeletePost("Art"), ["\"Art\""]),
        ["absent group"] = (new DeleteGroup("Studio"), ["\"Studio\""]),
        ["absent rank"] = (new DeleteRank("Ben", "Music"), ["\"Ben\"", "\"Music\""]),
    };

    public static TheoryData<string> RowFaults { get; } = [.. BadRows.Keys];

    public static TheoryData<string> EditFaults { get; } = [.. BadEdits.Keys];

    [Theory]
    [MemberData(nameof(EditFaults))]
    public void A_batch_with_one_bad_change_is_refused_whole(string fault)
    {
        var (change, words) = BadEdits[fault];
        var market = new Market(Valid);
        var before = Verdict.Portrait(market);

        var refusal = Assert.Throws<MarketException>(() => market.Apply(new PutApplicant(Applicant("Di: Music")), change));

        Mentions(refusal, words);
        Assert.Equal(fault.StartsWith("absent", StringComparison.Ordinal), refusal.Error == MarketError.Absent);
        Assert.Equal(1, refusal.ChangeIndex ?? (fault.Contains("pin", StringComparison.Ordinal) ? 1 : null));
        Assert.Equal(before, Verdict.Portrait(market));
    }

    [Theory]
    [MemberData(nameof(RowFaults))]
    public void A_document_with_one_bad_row_is_refused(string fault)
    {
        var (change, words) = BadRows[fault];
        var (document, place) = change switch
        {
            PutApplicant put => (Valid with { Applicants = Valid.Applicants.Add(put.Applicant) }, "applicants[2]"),
            PutPost put => (Valid with { Posts = Valid.Posts?.Add(put.Post) }, "posts[4]"),
            PutGroup put => (Valid with { Groups = Valid.Groups.Add(put.Group) }, "groups[1]"),
            _ => (Valid with { Objective = ((PutObjective)change).Objective }, "objective"),
        };

        IsRefused(document, fault.StartsWith("pin ", StringComparison.Ordinal) ? words : [place, .. words]);
    }

    [Fact]
    public void A_repeated_id_is_refused()
    {
        IsRefused(Valid with { Applicants = Valid.Applicants.Add(new("Ben", [])) }, "applicants[2]", "\"Ben\"");
        IsRefused(Valid with { Posts = Valid.Posts?.Add(new("Music")) }, "posts[4]", "\"Music\"");
        IsRefused(Valid with { Groups = Valid.Groups.Add(new("Lab")) }, "groups[1]", "\"Lab\"");
    }

    [Fact]
    public void Too_many_applicants_are_refused_with_the_limit()
    {
        var document = new MarketDocument
        {
            Applicants = [.. Enumerable.Range(0, 1_000_001).Select(number => new Applicant($"a{number}", []))],
        };

        var refusal = Assert.Throws<MarketException>(() => new Market(document));

        Assert.Equal(MarketError.TooLarge, refusal.Error);
        Mentions(refusal, "applicants", "1000000");
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1L << 53)]
    public void A_seed_out_of_range_is_refused(long seed)
    {
        Mentions(Assert.Throws<MarketException>(() => new Market(Valid, seed)), "seed");
        Mentions(Assert.Throws<MarketException>(() => new Market(Valid).Draw(seed)), "seed");
    }

    [Fact]
    public void A_market_without_stages_says_why()
    {
        Mentions(
            Assert.Throws<MarketException>(() => new Market(Valid with { Objective = Objective.Greedy }).Stages), "rank-maximal");
        Mentions(
            Assert.Throws<MarketException>(() => new Market(new() { Posts = [new("Art") { Minimum = 1 }] }).Stages), "minimum");
    }

    private static PutApplicant Pin(params string[] posts) => new(new("Cy", []) { Pinned = [.. posts] });

    private static void IsRefused(MarketDocument document, params string[] words)
    {
        Mentions(Assert.Throws<MarketException>(() => new Market(document)), words);
        Mentions(Assert.Throws<MarketException>(() => Rankmax.Market.Check(document)), words);
        Mentions(Assert.Throws<MarketException>(() => new Market().ChangesTo(document)), words);
    }

    // Numbers may be written with or without separators.
    private static void Mentions(MarketException refusal, params string[] words) => Assert.True(
        words.All(word => refusal.Message.Replace(",", "", StringComparison.Ordinal).Contains(word, StringComparison.Ordinal)),
        $"'{refusal.Message}' should mention {string.Join(" and ", words)}");
}

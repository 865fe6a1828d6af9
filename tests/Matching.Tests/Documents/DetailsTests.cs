using Rankmax.Support;
using static Rankmax.Support.Notation;

namespace Rankmax.Matching.Tests;

public sealed class DetailsTests
{
    private static readonly Details Ada = Details.Of(("name", "Ada Orrel"), ("note", string.Concat(Enumerable.Repeat("🎓", 2_000))));

    [Fact]
    public void Omitted_details_stay_an_empty_set_clears_them_and_a_new_holder_of_the_id_starts_without()
    {
        var (bare, named) = (Applicant("a: p"), Applicant("a: p") with { Details = Ada });
        var market = new Market(new() { Applicants = [named] });
        Details? After(params Change[] changes) => market.Preview(changes, _ => market.FindApplicant("a")!.Details);

        Assert.Equal(Ada, After(new PutApplicant(bare)));
        Assert.Null(After(new PutApplicant(bare with { Details = Details.Empty })));
        Assert.Null(After(new DeleteApplicant("a"), new PutApplicant(bare)));
        Assert.Equal(named, Rankmax.Market.Load(JudgedMarket.Save(market)).FindApplicant("a"));
        Assert.Empty(market.ChangesTo(new() { Applicants = [bare] }));
        Assert.Single(market.ChangesTo(new() { Applicants = [bare with { Details = Details.Empty }] }));
    }

    [Fact]
    public void A_renamed_applicant_keeps_pairs_and_promises_and_leaves_no_trace_in_a_snapshot()
    {
        var market = new Market(Market("okafor: p", "b: - p"));
        market.Publish();

        market.RenameApplicant("okafor", "x");

        Assert.Equal(("x-p@1", "x-p", 2), (Print(market.GetAllocation().Pairs), Print(market.GetPromises()), market.Version));
        Assert.Equal(-1, JudgedMarket.Save(market).AsSpan().IndexOf("okafor"u8));
        Assert.Throws<MarketException>(() => market.RenameApplicant("x", "b"));
    }

    [Fact]
    public void An_applicant_with_a_default_list_has_an_empty_one()
    {
        var document = new MarketDocument { Applicants = [new("a", default)] };

        Assert.Null(CertificateChecker.FindFault(document, new Market(document).GetCertificate()));
    }

    [Fact]
    public void A_snapshot_has_the_first_format_whenever_that_can_say_the_market()
    {
        var market = new Market(Market("a: p"));
        int Format() => JudgedMarket.Save(market)["\arankmax".Length];
        var formats = new List<int> { Format() };
        foreach (var priority in new int?[] { 3, null })
        {
            market.Apply(new PutApplicant(Applicant("a: p") with { Priority = priority }));
            formats.Add(Format());
        }

        Assert.Equal([1, 2, 1], formats);
    }
}

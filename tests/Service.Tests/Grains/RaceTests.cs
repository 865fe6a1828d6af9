using Microsoft.Extensions.DependencyInjection;
using Rankmax.Formats.Reading;
using Rankmax.Frontend;
using Rankmax.Grains;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Service.Tests;

/// <summary>An import and an edit read, and then write. Here another write always comes between the two.</summary>
[Collection(nameof(SharedSilos))]
public sealed class RaceTests(Silos silos)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_import_does_not_undo_a_capacity_that_is_set_meanwhile(bool merge)
    {
        var market = await silos.NewMarket(Notation.Market("a: p"));

        var calls = await Interrupt(
            nameof(IMarketGrain.GetImportGround),
            () => market.Apply(new PutPost(new("p", 7)), new()),
            () => market.Import(Read("b: p"), merge, new()));

        Assert.Equal(2, calls.Count(call => call == nameof(IMarketGrain.GetImportGround)));
        Assert.Equal(7, (await market.Ask(new GetPost("p"))).Value.Item.Capacity);
        Assert.Single((await market.Ask(new GetApplicant("b"))).Value.Pairs);
    }

    [Fact]
    public async Task A_merge_keeps_a_list_that_is_edited_meanwhile_without_starting_again()
    {
        var market = silos.Tenant.Market(Guid.NewGuid().ToString("N"));
        await market.Import(Read("a: p q"), merge: true, new());

        var calls = await Interrupt(
            nameof(IMarketGrain.GetImportGround),
            () => market.Apply(new DeleteRank("a", "p"), new()),
            () => market.Import(Read("a: p q\nb: p"), merge: true, new()));

        Assert.Single(calls, nameof(IMarketGrain.GetImportGround));
        Assert.Equal(["a: q@2", "b: p@1"], (await market.GetDocument()).Value.Applicants.Select(Notation.Print));
    }

    [Fact]
    public async Task An_import_of_people_alone_keeps_an_answer_that_arrives_meanwhile()
    {
        var market = await silos.NewMarket(Notation.Market("a: p", "b: q"));
        var people = MarketReader.Read(
            new MarketFiles { Posts = new("Post\np\nq"u8.ToArray()), Applicants = new("Id\na\nb\nc"u8.ToArray()) }, new());

        await Interrupt(
            nameof(IMarketGrain.GetImportGround),
            () => market.Apply(new PutRank("a", "q", 2), new()),
            () => market.Import(people, merge: false, new()));

        Assert.Equal(["a: p@1 q@2", "b: q@1", "c: "], (await market.GetDocument()).Value.Applicants.Select(Notation.Print));
    }

    [Fact]
    public async Task A_mailing_goes_to_nobody_if_a_link_ends_after_it_was_confirmed()
    {
        var key = silos.KeyOf(await silos.NewMarket(Notation.Market("a: p", "b: p")));
        var intake = silos.Client.GetGrain<IIntakeGrain>(key.ToString());
        var people = (await (await intake.ListLinks(0, 2)).OrThrow().Parcel.Open(silos.Client, silos.Services.GetRequiredService<Workers>())).Items;
        await intake.EndLinks("b");

        var reply = await intake.QueueMail(new("m", MailKind.Link, "", "", "", null, null), await Parcel.Pack(people, silos.Client));

        Assert.Equal("confirm", reply.Refusal?.Field);
        Assert.Empty(await silos.Services.GetRequiredService<IMailStore>().ListMailings(key));
    }

    [Fact]
    public async Task An_edit_does_not_undo_a_detail_that_is_set_meanwhile()
    {
        var market = await silos.NewMarket(Notation.Market("a: p"));
        Task<WriteResult> Add(string name) => market.Edit(
            new(ItemKind.Applicant, "a"),
            put => ((PutApplicant)put).Applicant is var one
                ? new PutApplicant(one with { Details = new((one.Details ?? Details.Empty).Append(new(name, "x"))) })
                : put,
            new());

        await Interrupt(nameof(IMarketGrain.Ask), () => Add("first"), () => Add("second"));

        Assert.Equal(["first", "second"], (await market.Ask(new GetApplicant("a"))).Value.Item.Details!.Keys);
    }

    [Fact]
    public async Task The_review_of_an_import_lists_who_is_added_removed_and_changed()
    {
        var market = silos.Tenant.Market(Guid.NewGuid().ToString("N"));
        await market.Import(Read("a: p q\nb: q\nc: p"), merge: true, new());

        var tried = await market.Import(Read("a: q p\nc: p\nd: q"), merge: true, new() { DryRun = true, Review = true });

        var edits = tried.Write.Review!.Edits;
        Assert.Equal((1, 1, 1), (edits.Added, edits.Removed, edits.Changed));
        Assert.Equal(
            ["a True True", "b True False", "d False True"],
            edits.Items.Select(edit => $"{edit.Subject?.Id} {edit.Before is not null} {edit.After is not null}").Order());
    }

    private static MarketFile Read(string lists) => MarketReader.Read(new InputFile(System.Text.Encoding.UTF8.GetBytes(lists)));

    /// <summary>Runs the interruption once, between the answer to a call and whatever follows it. Returns the calls made.</summary>
    private async Task<List<string>> Interrupt(string call, Func<Task> interruption, Func<Task> work)
    {
        var calls = new List<string>();
        silos.AfterCall = method =>
        {
            calls.Add(method);
            return method == call && calls.Count(one => one == call) == 1 ? interruption() : Task.CompletedTask;
        };
        try
        {
            await work();
            return calls;
        }
        finally
        {
            silos.AfterCall = null;
        }
    }
}

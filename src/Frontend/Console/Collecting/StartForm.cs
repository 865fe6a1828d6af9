using Rankmax.Formats.Reading;

namespace Rankmax.Frontend.WebConsole;

/// <summary>Makes a market whose applicants have no choices yet, from two lists or from an earlier market.</summary>
internal static class StartForm
{
    public const string Link = "/start";

    private const int BodyLimit = 32 << 20;

    private static readonly InputFile Nobody = new("""{"applicants": []}"""u8.ToArray(), "people.json");

    public static void MapStart(this RouteGroupBuilder console)
    {
        console.Page<StartPage>(Link);
        console.Form<StartPage>(Link, Start).WithMetadata(new ConsoleRoute { BodyLimit = BodyLimit });
    }

    private static async Task<IResult> Start(Visit visit)
    {
        var market = visit.Session.Market(visit.Text("name").Trim());
        market.CheckMayWrite(new());
        var template = visit.Text("template") is { Length: > 0 } id ? visit.Session.Market(id) : null;
        var earlier = template is null ? null : (await template.GetDocument()).Value;
        var (posts, people) = (await List(visit, "posts", TypedLists.Posts), await List(visit, "people", TypedLists.People));
        if (posts is null && earlier is null)
        {
            throw new RefusedException(RefusalKind.Invalid, "give the posts, or choose an earlier market to copy them from", "posts");
        }

        var options = new ReadOptions { UsualDetails = true, Capacity = Visit.Whole(visit.Text("capacity", 1), "the number of seats") };
        var files = new MarketFiles { Ranks = people is null ? Nobody : null, Posts = posts, Applicants = people };
        var file = await visit.Session.Workers.Run(() => MarketReader.Read(files, options));
        var document = Combine(earlier, file.Document, hasPosts: posts is not null, keepsPeople: people is null && visit.Has("samePeople"));
        await market.Open(document);

        var terms = template is null ? null : (await new MarketIntake(template, visit.Context.Request).GetProgress()).Value.Terms;
        var link = Links.Market(market.Id).Then("collect").With("least", terms?.Least).With("most", terms?.Most)
            .With("ties", terms is { Ties: true } ? "on" : null);
        var counts = $"{Words.Count(document.Posts?.Length ?? 0, "post")} and {Words.Count(document.Applicants.Length, "applicant")}";
        return await visit.GoTo(link, string.Join(' ', [$"The market has {counts}. Next, open choices.", .. (posts ?? people) is null ? [] : file.Warnings.Take(5)]));
    }

    /// <summary>Nothing that belongs to one term is copied: no list, pin, exclusion, priority, promise or closure.</summary>
    private static MarketDocument Combine(MarketDocument? earlier, MarketDocument read, bool hasPosts, bool keepsPeople) =>
        (earlier ?? read) with
        {
            Groups = hasPosts ? read.Groups : earlier!.Groups,
            Posts = hasPosts ? read.Posts : [.. earlier!.Posts!.Value.Select(post => post with { Closed = false })],
            Applicants = keepsPeople && earlier is not null
                ? [.. earlier.Applicants.Select(one => new Applicant(one.Id, []) { Capacity = one.Capacity, Minimum = one.Minimum, Details = one.Details })]
                : read.Applicants,
            Protect = null,
            Promised = null,
        };

    private static async Task<InputFile?> List(Visit visit, string field, Func<string, InputFile> typed) =>
        (visit.Context.Request.Form.Files[$"{field}File"], visit.Text(field).Trim()) switch
        {
            ({ Length: > 0 }, not "") =>
                throw new RefusedException(RefusalKind.Invalid, $"give the {field} as text or as a file, and not as both", field),
            ({ Length: > 0 } file, _) => new(await new RequestBody(visit.Context.Request).ReadPart(file.OpenReadStream()), file.FileName),
            (_, "") => null,
            var (_, text) => typed(text),
        };
}

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// Finds what a person means by a typed name. As in a spreadsheet, letter case and spacing do not count. So a new name must
/// differ from the others by more than those.
/// </summary>
internal sealed class Lookup(Visit visit)
{
    private const int MostCompared = 100;

    private MarketClient Market => visit.Market;

    /// <summary>Takes an id, a name, an email address, or a name with the id in brackets after it.</summary>
    public async Task<Applicant> Applicant()
    {
        var typed = visit.Text("applicant");
        var found = await ApplicantWithId(typed) ?? await Bracketed(typed) ?? Single("applicant", typed, await Applicants(typed));
        visit.People.Learn(found.Id, found.Details);
        return found;
    }

    public Task<Post> Post() => Post(visit.Text("post"), "post");

    public async Task<Post> Post(string typed, string field) =>
        (await Market.Read(new GetDemand(typed)).UnlessAbsent())?.Post ?? Single("post", typed, await Posts(typed), field);

    public async Task<Group> Group(string typed) =>
        (await Market.Read(new GetGroup(typed)).UnlessAbsent())?.Item ?? Single("group", typed, await Groups(typed));

    public async Task<string> NewApplicant() => Unused("applicant", await Applicants(visit.Text("applicant")));

    public async Task<string> NewPost() => Unused("post", await Posts(visit.Text("post")));

    public async Task<string> NewGroup() => Unused("group", await Groups(visit.Text("group")));

    /// <summary>Somebody who goes by this name or address already, if there is one.</summary>
    public async Task<string?> Namesake(string? name) =>
        string.IsNullOrWhiteSpace(name) ? null : (await Applicants(name)).Find(one => one.IsCalled(name))?.Shown;

    private static Search For(string typed) => new() { Text = Words.Squeeze(typed), Take = MostCompared };

    private static T Single<T>(string noun, string typed, List<Named<T>> found, string? field = null) =>
        found.FindAll(one => one.IsCalled(typed)) switch
        {
            [var only] => only.Item,
            [] => throw ChangeForm.Invalid(field ?? noun, $"no {noun} is called {Ids.Quote(typed)}"
                + (found is [var near, ..] && typed.Trim() != "" ? $". Did you mean {Ids.Quote(near.Shown)}?" : "")),
            var several => throw ChangeForm.Invalid(field ?? noun, $"{several.Count} {noun}s are called {Ids.Quote(typed)}. "
                + $"Type one of {string.Join(", ", several.Take(5).Select(one => Ids.Quote(one.Shown)))}"),
        };

    private string Unused<T>(string noun, List<Named<T>> found) =>
        found.Find(one => one.IsCalled(visit.Text(noun))) is { } taken
            ? throw ChangeForm.Invalid(noun, $"the market already has the {noun} {Ids.Quote(taken.Shown)}")
            : Words.Squeeze(visit.Text(noun));

    private async Task<Applicant?> ApplicantWithId(string id) => (await Market.Read(new GetApplicant(id)).UnlessAbsent())?.Item;

    /// <summary>A name or an id may hold brackets itself, so each opening one is tried.</summary>
    private async Task<Applicant?> Bracketed(string typed)
    {
        var text = typed.Trim();
        foreach (var start in Enumerable.Range(0, text.Length).Where(at => text[at] == '(' && text[^1] == ')').Take(10))
        {
            if (await ApplicantWithId(text[(start + 1)..^1]) is { } found && Describe(found).IsCalled(text))
            {
                return found;
            }
        }

        return null;
    }

    private Named<Applicant> Describe(Applicant one) =>
        new(one, visit.People.Meet(one), one.Id, one.Details?.Name, one.Details?.Email);

    private async Task<List<Named<Applicant>>> Applicants(string typed) =>
        [.. (await Market.Read(new FindApplicants(For(typed)))).Items.Select(one => Describe(one.Item))];

    private async Task<List<Named<Post>>> Posts(string typed) =>
        [.. (await Market.Read(new FindPosts(For(typed)))).Items.Select(one => new Named<Post>(one.Post, one.Post.Id, one.Post.Details?.Name))];

    private async Task<List<Named<Group>>> Groups(string typed) =>
        [.. (await Market.Read(new FindGroups(For(typed)))).Items.Select(one => new Named<Group>(one.Group, one.Group.Id))];

    private sealed record Named<T>(T Item, string Shown, params string?[] Others)
    {
        public bool IsCalled(string typed) => Others.Prepend(Shown).OfType<string>()
            .Any(name => Words.AsSeen(name).Equals(Words.AsSeen(typed), StringComparison.OrdinalIgnoreCase));
    }
}

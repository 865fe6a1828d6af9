namespace Rankmax.Frontend.WebConsole;

/// <summary>What the forms about one post or one group propose.</summary>
internal static class PostChanges
{
    public static async Task<Proposal> Add(ChangeForm form) =>
        form.Propose(new Edit(null, new PutPost(await Edited(form, new Post(await form.Find.NewPost())))));

    public static async Task<Proposal> Restate(ChangeForm form)
    {
        var old = await form.Find.Post();
        return form.Propose(Put(old, await Edited(form, old)));
    }

    public static async Task<Proposal> Ungroup(ChangeForm form)
    {
        var old = await form.Find.Post();
        return form.Propose(Put(old, old with { Group = null }));
    }

    /// <summary>A closed post can have no pin, so its pins end with it.</summary>
    public static async Task<Proposal> Close(ChangeForm form)
    {
        var old = await form.Find.Post();
        var holders = await form.Market.Read(new FindApplicants(new() { Only = Only.Pinned, Post = old.Id, Take = int.MaxValue }));
        var pinned = holders.Items.Select(one => one.Item).Where(one => one.Pinned.Contains(old.Id)).ToList();
        pinned.ForEach(one => form.Visit.People.Learn(one.Id, one.Details));
        return form.Propose(
        [
            .. pinned.Select(one => ApplicantChanges.Put(one, one with { Pinned = one.Pinned.Remove(old.Id) })),
            Put(old, old with { Closed = true }),
        ]);
    }

    public static async Task<Proposal> Reopen(ChangeForm form)
    {
        var old = await form.Find.Post();
        return form.Propose(Put(old, old with { Closed = false }));
    }

    public static async Task<Proposal> AddGroup(ChangeForm form) =>
        form.Propose(new Edit(null, new PutGroup(Edited(form, new Group(await form.Find.NewGroup())))));

    public static async Task<Proposal> RestateGroup(ChangeForm form)
    {
        var old = await form.Find.Group(form.Visit.Text("group")) with { Details = null };
        return form.Propose(new Edit(new PutGroup(old), new PutGroup(Edited(form, old))));
    }

    public static async Task<Proposal> DeleteGroup(ChangeForm form) =>
        form.Propose(new Edit(new PutGroup(await form.Find.Group(form.Visit.Text("group"))), null));

    private static Edit Put(Post old, Post now) => new(new PutPost(old).WithoutDetails(), new PutPost(now).WithoutDetails());

    private static async Task<Post> Edited(ChangeForm form, Post post) => post with
    {
        Capacity = form.Count("capacity", post.Capacity),
        Minimum = form.Count("minimum", post.Minimum),
        Group = form.Text("group", post.Group) is not "" and var group ? (await form.Find.Group(group)).Id : null,
    };

    private static Group Edited(ChangeForm form, Group group) =>
        group with { Capacity = form.Count("capacity", group.Capacity), Minimum = form.Count("minimum", group.Minimum) };
}

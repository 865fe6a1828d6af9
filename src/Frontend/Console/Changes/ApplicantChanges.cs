namespace Rankmax.Frontend.WebConsole;

/// <summary>What the forms about one applicant propose. A put resets what it omits, so each restates the rest.</summary>
internal static class ApplicantChanges
{
    public static async Task<Proposal> Withdraw(ChangeForm form) =>
        form.Propose(new Edit(new PutApplicant(await form.Find.Applicant()), null));

    public static async Task<Proposal> Join(ChangeForm form)
    {
        var (id, details) = (await form.Find.NewApplicant(), DetailChanges.Read(form, null));
        var joiner = new Applicant(id, await form.List([]))
        {
            Capacity = form.Count("capacity", 1),
            Priority = form.Optional("priority", null),
            Details = details.Count == 0 ? null : details,
        };
        var namesake = await form.Find.Namesake(details.Email) ?? await form.Find.Namesake(details.Name);
        form.Visit.People.Learn(id, details);
        var proposal = form.Propose(new Edit(null, new PutApplicant(joiner)));
        return proposal with
        {
            Sentence = proposal.Sentence + (details.Email is { } email ? $" Their email is {email}." : ""),
            Cautions = namesake is null ? [] : [$"{namesake} has applied already. Confirm only if this is another person."],
        };
    }

    public static async Task<Proposal> Relist(ChangeForm form)
    {
        var old = await form.Find.Applicant();
        return form.Propose(Put(old, old with { Ranks = await form.List(old.Ranks) }));
    }

    public static async Task<Proposal> Restate(ChangeForm form)
    {
        var old = await form.Find.Applicant();
        return form.Propose(Put(old, old with
        {
            Priority = form.Optional("priority", old.Priority),
            Capacity = form.Count("capacity", old.Capacity),
            Minimum = form.Count("minimum", old.Minimum),
            Excluded = await form.Exclusions(old.Excluded),
        }));
    }

    /// <summary>For somebody who can hold one post, a new pin takes the place of the old one.</summary>
    public static async Task<Proposal> Pin(ChangeForm form)
    {
        var (old, post) = (await form.Find.Applicant(), (await form.Find.Post()).Id);
        return form.Propose(Put(old, old with { Pinned = (old.Capacity == 1 ? [] : old.Pinned.Remove(post)).Add(post) }));
    }

    public static async Task<Proposal> Unpin(ChangeForm form)
    {
        var (old, post) = (await form.Find.Applicant(), (await form.Find.Post()).Id);
        return old.Pinned.Contains(post)
            ? form.Propose(Put(old, old with { Pinned = old.Pinned.Remove(post) }))
            : throw ChangeForm.Invalid("post", $"{form.Visit.People.Full(old.Id)} is not pinned to {Ids.Quote(post)}");
    }

    /// <summary>Somebody who has withdrawn is still in the history, and is found there by their id.</summary>
    public static async Task<Proposal> Erase(ChangeForm form)
    {
        var typed = form.Visit.Text("applicant");
        var id = typed != "" && await form.Market.History.GetBriefs(long.MaxValue, 1, typed) is [_]
            ? typed
            : (await form.Find.Applicant()).Id;
        await form.Visit.People.Learn([id]);
        return new(
            $"{form.Visit.People.Full(id)} is erased. They leave the market, their details and the notes about them are deleted, "
                + "and the history gets a random id instead of theirs.",
            terms => form.Market.Write(new EraseApplicant(id), terms))
        {
            Cautions = ["This cannot be undone. It does not reach files that were downloaded, or backups that were made before."],
        };
    }

    /// <summary>Leaves the details out, so that a colleague's edit of them stays.</summary>
    public static Edit Put(Applicant old, Applicant now) =>
        new(new PutApplicant(old).WithoutDetails(), new PutApplicant(now).WithoutDetails());
}

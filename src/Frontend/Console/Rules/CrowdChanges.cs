using System.Collections.Immutable;

namespace Rankmax.Frontend.WebConsole;

/// <summary>What the forms propose that change everybody with some detail, such as a whole class.</summary>
internal static class CrowdChanges
{
    public static Task<Proposal> Prioritise(ChangeForm form)
    {
        var priority = form.Optional("priority", null);
        return Propose(form, priority is null ? "has no priority" : $"gets priority {priority}", one => one with { Priority = priority });
    }

    public static async Task<Proposal> Exclude(ChangeForm form)
    {
        var post = (await form.Find.Post()).Id;
        return form.Visit.Text("may") == "yes"
            ? await Propose(form, $"may hold {post}", one => one with { Excluded = one.Excluded.Remove(post) })
            : await Propose(form, $"is excluded from {post}", one => one.Pinned.Contains(post)
                ? throw ChangeForm.Invalid("post", $"{form.Visit.People.Meet(one)} is pinned to {Ids.Quote(post)}. Unpin them first")
                : one with { Excluded = one.Excluded.Remove(post).Add(post) });
    }

    public static Task<Proposal> Load(ChangeForm form)
    {
        var (capacity, minimum) = (form.Optional("capacity", null), form.Optional("minimum", null));
        string?[] terms =
        [
            minimum is { } fewest ? $"at least {Words.Count(fewest, "post")}" : null,
            capacity is { } most ? $"at most {Words.Count(most, "post")}" : null,
        ];
        return Propose(
            form,
            $"is to hold {string.Join(" and ", terms.OfType<string>())}",
            one => one with { Capacity = capacity ?? one.Capacity, Minimum = minimum ?? one.Minimum });
    }

    private static async Task<Proposal> Propose(ChangeForm form, string what, Func<Applicant, Applicant> change)
    {
        var crowds = form.Visit.All(Crowd.Field).Select(Crowd.Parse).ToList();
        if (crowds.Count == 0)
        {
            throw ChangeForm.Invalid(Crowd.Field, "tick whom this is for");
        }

        var members = (await form.Market.GetDocument()).Value.Applicants.Where(one => crowds.Exists(crowd => crowd.Has(one))).ToList();
        ImmutableArray<Change> changes =
        [
            .. members.Select(one => ApplicantChanges.Put(one, change(one))).Where(edit => edit.After != edit.Before)
                .Select(edit => edit.After!)
        ];
        return form.Propose(
            $"{Crowd.Describe(crowds)} {what}. That is {Words.Count(members.Count, "applicant")}: "
                + $"{Words.List(members.Take(3).Select(form.Visit.People.Meet), members.Count)}.",
            changes);
    }
}

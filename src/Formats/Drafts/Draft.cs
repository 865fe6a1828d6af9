namespace Rankmax.Formats.Drafts;

/// <summary>Details as files give them. A document replaces them all, and a table only those that it has columns for.</summary>
/// <param name="Whole">A document's.</param>
/// <param name="Cells">A table's. An empty text takes that detail away.</param>
internal readonly record struct DetailsDraft(Details? Whole, (string Name, string Value)[]? Cells = null)
{
    public bool IsStated => Whole is not null || Cells is not null;

    public DetailsDraft With(IEnumerable<(string Name, string Value)> cells) => this with { Cells = [.. Cells ?? [], .. cells] };

    /// <summary>Null leaves the market's details as they are.</summary>
    public Details? Over(Details? old)
    {
        if (Cells is null)
        {
            return Whole;
        }

        var overlaid = new Details([.. Whole ?? old ?? Details.Empty, .. Cells.Select(cell => KeyValuePair.Create(cell.Name, cell.Value))]);
        var details = new Details(overlaid.Where(detail => detail.Value.Length > 0));
        return details.Count > 0 || old is not null ? details : null;
    }
}

/// <summary>An applicant, a post or a group as files give it.</summary>
/// <param name="Item">It has defaults for what the files leave open.</param>
/// <param name="Stated">The terms that they do not leave open.</param>
/// <param name="Details">Where the item's details came from.</param>
internal readonly record struct Draft<T>(T Item, Terms Stated, DetailsDraft Details = default)
    where T : class
{
    /// <summary>The item if the files state this term, and otherwise null.</summary>
    public T? Stating(Terms term) => (Stated & term) != 0 ? Item : null;

    /// <summary>States a term that the files leave open, if an option has a value for it.</summary>
    public Draft<T> Or(Terms term, int? value, Func<T, int, T> set) =>
        value is { } given && Stating(term) is null ? new(set(Item, given), Stated | term, Details) : this;
}

/// <summary>Lays a draft over the item that a market has, which keeps its id and every term that the draft leaves open.</summary>
internal static class Overlay
{
    public static Applicant Over(this Draft<Applicant> draft, Applicant? old) => old is null ? draft.Item : draft.Item with
    {
        Id = old.Id,
        Capacity = (draft.Stating(Terms.ApplicantCapacity) ?? old).Capacity,
        Pinned = (draft.Stating(Terms.Pinned) ?? old).Pinned,
        Minimum = (draft.Stating(Terms.ApplicantMinimum) ?? old).Minimum,
        Priority = (draft.Stating(Terms.Priority) ?? old).Priority,
        Excluded = (draft.Stating(Terms.Excluded) ?? old).Excluded,
        Details = draft.Details.Over(old.Details),
    };

    public static Post Over(this Draft<Post> draft, Post? old) => old is null ? draft.Item : draft.Item with
    {
        Id = old.Id,
        Capacity = (draft.Stating(Terms.PostCapacity) ?? old).Capacity,
        Minimum = (draft.Stating(Terms.PostMinimum) ?? old).Minimum,
        Group = (draft.Stating(Terms.PostGroup) ?? old).Group,
        Closed = (draft.Stating(Terms.Closed) ?? old).Closed,
        Details = draft.Details.Over(old.Details),
    };

    public static Group Over(this Draft<Group> draft, Group? old) => old is null ? draft.Item : draft.Item with
    {
        Id = old.Id,
        Capacity = (draft.Stating(Terms.GroupCapacity) ?? old).Capacity,
        Minimum = (draft.Stating(Terms.GroupMinimum) ?? old).Minimum,
        Details = draft.Details.Over(old.Details),
    };
}

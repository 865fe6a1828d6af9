namespace Rankmax.Frontend.WebConsole;

/// <summary>What the forms for the details of an applicant, a post or a group propose.</summary>
internal static class DetailChanges
{
    public const string NewName = "new-detail";
    public const string NewValue = "new-value";

    private const string Prefix = "detail:";

    /// <summary>A form cannot carry a line break in a field's name unchanged, so the name is escaped.</summary>
    public static string Field(string name) => Prefix + Uri.EscapeDataString(name);

    public static string Label(string name) => name is "name" or "email" or "description" ? Words.Capital(name) : name;

    /// <summary>The details that a form shows: those that there are, after those that any item of the kind may have.</summary>
    public static IEnumerable<string> Names(ItemKind kind, Details? details) =>
        (kind == ItemKind.Post ? ["description"] : (string[])["name", "email"]).Union(details?.Keys ?? []);

    public static async Task<Proposal> OfApplicant(ChangeForm form)
    {
        var old = await form.Find.Applicant();
        return Propose(form, form.Visit.People.Full(old.Id), old.Details, now => new PutApplicant(old with { Details = now }));
    }

    public static async Task<Proposal> OfPost(ChangeForm form)
    {
        var old = await form.Find.Post();
        return Propose(form, old.Id, old.Details, now => new PutPost(old with { Details = now }));
    }

    public static async Task<Proposal> OfGroup(ChangeForm form)
    {
        var old = await form.Find.Group(form.Visit.Text("group"));
        return Propose(form, old.Id, old.Details, now => new PutGroup(old with { Details = now }));
    }

    /// <summary>The details after the form's edits. One that is emptied is removed.</summary>
    public static Details Read(ChangeForm form, Details? old)
    {
        var shown = form.Visit.Context.Request is { HasFormContentType: true } request ? request.Form.Keys : [];
        var names = shown.Where(field => field.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(field => Uri.UnescapeDataString(field[Prefix.Length..]));
        var edited = (old?.Keys ?? []).Union(names)
            .Select(name => (Name: name, Value: form.Text(Field(name), old?.GetValueOrDefault(name), Label(name))))
            .Where(detail => detail.Value != "" || old?.GetValueOrDefault(detail.Name) == "").ToList();
        var (name, value) = (form.Visit.Text(NewName).Trim(), form.Visit.Text(NewValue).Trim());
        return (name, value) switch
        {
            ("", "") => Details.Of(edited),
            ("", _) => throw ChangeForm.Invalid(NewName, "say what the new detail is called"),
            (_, "") => throw ChangeForm.Invalid(NewValue, $"give {Ids.Quote(name)} a value"),
            _ when edited.Exists(detail => detail.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) =>
                throw ChangeForm.Invalid(NewName, $"there is a detail called {Ids.Quote(name)} already"),
            _ => Details.Of([.. edited, (name, value)]),
        };
    }

    private static Proposal Propose(ChangeForm form, string whose, Details? old, Func<Details, Change> put)
    {
        var now = Read(form, old ??= Details.Empty);
        var edits = old.Keys.Union(now.Keys).Select(name => (old.GetValueOrDefault(name), now.GetValueOrDefault(name)) switch
        {
            var (from, to) when from == to => null,
            (null, var to) => $"{Label(name)} becomes “{to}”",
            (_, null) => $"{Label(name)} is removed",
            var (from, to) => $"{Label(name)} goes from “{from}” to “{to}”",
        });
        return form.Propose($"For {whose}: {string.Join("; ", edits.OfType<string>())}.", now.Equals(old) ? [] : [put(now)]);
    }
}

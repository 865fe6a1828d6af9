namespace Rankmax.Formats.Reading;

/// <summary>Finds the id that a person means. Unless it must be exact, a name matches as it does in a table.</summary>
public static class TypedName
{
    /// <summary>The id of the applicant who has this id, or else this name or email among their details.</summary>
    /// <exception cref="InputException">There is none, or there are several. The problem offers the nearest name.</exception>
    public static string OfApplicant(string name, Market market, bool exact)
    {
        if (market.FindApplicant(name) is { } found)
        {
            return found.Id;
        }

        var (all, key) = (market.ListApplicants(0, int.MaxValue).Items, Spelling.Fold(name));
        var named = all.Where(one => IsIt(one.Details?.Name) || IsIt(one.Details?.Email)).Select(one => one.Id).ToList();
        return named is [] || all.Any(one => IsIt(one.Id)) ? Match(name, "applicant", [.. all.Select(one => one.Id)], exact)
            : named is [var only] ? only
            : throw new InputException(
                InputError.Invalid, new Problem($"several applicants are called {Ids.Quote(name)}. Give one id: {Prose.Quoted(named)}"));

        bool IsIt(string? text) => text is not null && Spelling.Fold(text) == key;
    }

    /// <summary>The id of the post with this name.</summary>
    /// <exception cref="InputException">There is none. The problem offers the nearest name.</exception>
    public static string OfPost(string name, Market market, bool exact) => market.FindPost(name)?.Id
        ?? Match(name, "post", [.. market.ListPosts(0, int.MaxValue).Items.Select(post => post.Id)], exact);

    private static string Match(string name, string noun, List<string> ids, bool exact)
    {
        var key = Spelling.Fold(name);
        var alike = ids.FindAll(id => Spelling.Fold(id) == key);
        return !exact && alike is [var only] ? only : throw new InputException(
            InputError.Invalid,
            new Problem($"no {noun} is called {Ids.Quote(name)}{Spelling.Suggest(name, alike is [] ? ids : alike)}"));
    }
}

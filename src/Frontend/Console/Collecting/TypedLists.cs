using System.Text;
using System.Text.RegularExpressions;
using Rankmax.Formats.Reading;

namespace Rankmax.Frontend.WebConsole;

/// <summary>Turns what an organiser typed or pasted into a table, so that the one file reader checks it all.</summary>
internal static partial class TypedLists
{
    private static readonly string[] Headings = ["id", "name", "post", "title", "email", "e-mail", "capacity", "seats", "places", "description"];

    /// <summary>Each line is a name, then perhaps a number of seats, and after that perhaps a description.</summary>
    public static InputFile Posts(string text) => Table("posts", text, "Name,Capacity,Description", lines =>
        lines.Select(line => PostLine().Match(line).Groups).Select(parts => new[] { parts[1].Value, parts[2].Value, parts[3].Value }));

    /// <summary>Each line is a name, an address or both. The name is the id, unless two share it.</summary>
    public static InputFile People(string text) => Table("people", text, "Id,Name,Email", lines =>
    {
        var people = lines
            .Select(line => (Name: Address().Replace(line, "", 1).Replace('\t', ' ').Trim(' ', ',', ';', '"'), Email: Address().Match(line).Groups[1].Value))
            .ToList();
        var byName = people.ToLookup(person => person.Name, StringComparer.OrdinalIgnoreCase);
        return people.Select(person => new[]
        {
            person.Email != "" && (person.Name == "" || byName[person.Name].Count() > 1) ? person.Email : person.Name, person.Name, person.Email,
        });
    });

    private static InputFile Table(string name, string text, string headings, Func<IEnumerable<string>, IEnumerable<string[]>> read)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var hasHeadings = lines[0].Split([',', ';', '\t'], StringSplitOptions.TrimEntries)
            .Intersect(Headings, StringComparer.OrdinalIgnoreCase).Any();
        var rows = read(lines).Select(cells => string.Join(',', cells.Select(cell => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"")));
        return new(Encoding.UTF8.GetBytes(hasHeadings ? text : string.Join('\n', rows.Prepend(headings))), name);
    }

    [GeneratedRegex(@"^(.+?)(?:[\t,;] *([0-9]+) *(?:[\t,;] *(.*))?)?$", RegexOptions.NonBacktracking)]
    private static partial Regex PostLine();

    [GeneratedRegex(@"<?([^\s,;<>]+@[^\s,;<>]+)>?", RegexOptions.NonBacktracking)]
    private static partial Regex Address();
}

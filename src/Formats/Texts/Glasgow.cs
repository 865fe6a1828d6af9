namespace Rankmax.Formats.Texts;

/// <summary>Reads Glasgow's student-project text: a line of counts, then the students, the projects and the lecturers.</summary>
internal static class Glasgow
{
    public static void Read(string text, Place file, DraftBuilder builder)
    {
        var lines = TextLines.Of(text).Where(line => !TextLines.IsComment(line.Text)).ToList();
        var (students, projects, lecturers) = ReadCounts(lines.FirstOrDefault((1, "")), file);
        var end = 1 + students + projects + lecturers;
        if (lines.Count < end)
        {
            throw file.Refuse($"the counts promise {Prose.Count(end - 1, "line")} after them, but there are {lines.Count - 1}");
        }

        if (lines.Count > end && char.IsAsciiDigit(lines[end].Text[0]))
        {
            builder.Notes.Error(
                file with { Line = lines[end].Number }, $"{Ids.Quote(lines[end].Text)} is a line more than the counts promise");
        }

        var unused = false;
        foreach (var (place, id, numbers, more) in Records(
            lines[(end - lecturers)..end], 3, "lecturer: minimum: target: maximum", file, builder))
        {
            var lecturer = builder.Groups.Find(id) is { Capacity: null } named ? named : builder.Groups.Declare(id, place);
            lecturer?.Capacity = numbers[2];
            lecturer?.Minimum = numbers[0];
            unused |= more;
            if (numbers[0] > numbers[2])
            {
                builder.Notes.Error(place, $"{Ids.Quote(id)} has a minimum of {numbers[0]}, above the maximum of {numbers[2]}");
            }
        }

        var listed = builder.Posts.IsClosed;
        builder.Groups.IsClosed = lecturers > 0;
        var shape = lecturers > 0 ? "project: minimum: maximum: lecturer" : "project: minimum: maximum";
        foreach (var (place, id, numbers, more) in Records(
            lines.GetRange(1 + students, projects), lecturers > 0 ? 3 : 2, shape, file, builder))
        {
            var lecturer = lecturers > 0 ? numbers[2].ToString(CultureInfo.InvariantCulture) : null;
            builder.Describe(
                listed ? builder.Posts.Find(id) : builder.Posts.Declare(id, place), numbers[1], numbers[0], lecturer, place);
            unused |= more;
        }

        if (unused)
        {
            builder.Notes.Warn(file, "any ranking of the students is not used, since only applicants have preferences");
        }

        (builder.Posts.IsClosed, builder.Groups.IsClosed) = (true, false);
        Notation.ReadLists(lines.GetRange(1, students), new OrderText(' ', builder.Posts), file, builder);
    }

    private static (int Students, int Projects, int Lecturers) ReadCounts((int Number, string Text) line, Place file)
    {
        var place = file with { Line = line.Number };
        var counts = line.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (counts.Length is not (2 or 3) || !counts.All(count => count.All(char.IsAsciiDigit)))
        {
            throw place.Refuse($"expected the counts of students, projects and lecturers, but found {Ids.Quote(line.Text)}");
        }

        return (Count(0, Limits.Applicants, "applicants"), Count(1, Limits.Posts, "posts"), Count(2, Limits.Groups, "groups"));

        int Count(int i, int limit, string what) =>
            int.TryParse(counts.ElementAtOrDefault(i) ?? "0", out var count) && count <= limit
                ? count
                : throw place.TooMany(limit, what);
    }

    private static IEnumerable<(Place Place, string Id, int[] Numbers, bool More)> Records(
        List<(int Number, string Text)> lines, int count, string shape, Place file, DraftBuilder builder)
    {
        foreach (var (number, text) in lines)
        {
            var fields = text.Split(':', StringSplitOptions.TrimEntries);
            var numbers = fields.Skip(1).Take(count).Select(field => int.TryParse(field, out var value) ? value : -1).ToArray();
            if (numbers.Length == count && numbers.All(value => value >= 0 && value <= Limits.Capacity))
            {
                yield return (
                    file with { Line = number }, fields[0], numbers, fields.Skip(1 + count).Any(field => field.Length > 0));
            }
            else
            {
                builder.Notes.Error(
                    file with { Line = number },
                    $"expected \"{shape}\" with numbers up to 1,000,000, but found {Ids.Quote(text)}");
            }
        }
    }
}

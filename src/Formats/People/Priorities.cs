using Rankmax.Formats.Tables;

namespace Rankmax.Formats.People;

/// <summary>Turns a column of numbers, of marks, or of "high", "medium" and "low" into priorities.</summary>
internal static class Priorities
{
    public static void Read(List<PersonCell> cells, DraftBuilder builder)
    {
        var filled = cells.FindAll(cell => cell.Text != "");
        var texts = filled.Select(cell => cell.Text).Distinct().ToList();
        var priorities = texts.TrueForAll(text => LevelOf(text) is not null) ? texts.ToDictionary(text => text, LevelOf)
            : AreMarks(texts) ? texts.ToDictionary(text => text, text => CellText.Truth(text) == false ? default(int?) : 1)
            : FromNumbers(filled, builder);
        cells.ForEach(cell => (cell.Person.Priority, cell.Person.StatesPriority) = (null, true));
        foreach (var (person, text, place) in filled)
        {
            if (priorities.GetValueOrDefault(text) is { } priority && (person.Priority ??= priority) != priority)
            {
                builder.Notes.Error(place, $"{Ids.Quote(person.Id)} has the priority {Ids.Quote(text)} here, but another above");
            }
        }
    }

    /// <summary>Marks say yes or no, or are one word such as "senior".</summary>
    private static bool AreMarks(List<string> texts) =>
        texts.FindAll(text => CellText.Truth(text) is null) is var others && (others.Count == 0
            || (others.DistinctBy(Spelling.Fold).Count() == 1 && NumberOf(others[0]) is null && !Spelling.IsFailure(others[0])
                && !texts.Exists(text => CellText.Truth(text) == true)));

    private static double? NumberOf(string text) => CellText.RankNumber(text.TrimEnd('%', ' '));

    private static int? LevelOf(string text) =>
        Spelling.Fold(text) switch { "high" => 1, "medium" or "normal" => 2, "low" => 3, _ => null };

    private static Dictionary<string, int?> FromNumbers(List<PersonCell> cells, DraftBuilder builder)
    {
        var isHighFirst = builder.Options.PriorityOrder == PriorityOrder.HighFirst;
        var numbers = new Dictionary<string, double>();
        foreach (var (_, text, place) in cells.DistinctBy(cell => cell.Text))
        {
            if (NumberOf(text) is not { } number)
            {
                builder.Notes.Error(place, $"{Ids.Quote(text)} is not a priority. Give numbers, or one mark for all who come first.");
            }
            else if (number <= 0 && builder.Options.PriorityOrder is null)
            {
                builder.Notes.Error(place, $"it is not clear whether {Ids.Quote(text)} comes before 1 or after everybody. "
                    + $"Give --priority-order low-first or high-first, or --no-choice {text} if it means none.");
            }
            else
            {
                numbers[text] = isHighFirst ? -number : number;
            }
        }

        var levels = numbers.Values.Distinct().Order().ToList();
        if (levels.Count > Limits.Priority)
        {
            throw (cells[0].Place with { Row = null }).Refuse(
                $"there are {Prose.Number(levels.Count)} different priorities, and the limit is {Prose.Number(Limits.Priority)}. Round them.");
        }

        var areValid = !isHighFirst && levels.TrueForAll(level => double.IsInteger(level) && level >= 1 && level <= Limits.Priority);
        return numbers.ToDictionary(pair => pair.Key, pair => (int?)(areValid ? (int)pair.Value : levels.BinarySearch(pair.Value) + 1));
    }
}

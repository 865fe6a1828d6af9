using Rankmax.Formats.Layouts;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.Judging;

/// <summary>
/// A form that demands an answer in every box makes people pad their lists. A filler never comes before a real choice, and
/// either reads as "nothing" or is repeated to the end of several lists.
/// </summary>
internal static partial class Fillers
{
    private const int FewestLists = 5;

    /// <summary>Whether all that a list repeats is its last entry.</summary>
    public static bool MayPad(List<string> list) =>
        list.TakeWhile(name => name != list[^1]).ToList() is [_, ..] start
        && start.Distinct().Count() == start.Count && list.Skip(start.Count).All(name => name == list[^1]);

    /// <summary>Makes blanks of the sure fillers, and warns of the doubtful ones, before the lists are read.</summary>
    public static void SetAside(Table table, Proposal reading, Notes notes)
    {
        if (reading.Layout is not (Layout.ChoiceColumns or Layout.OrderCell))
        {
            return;
        }

        var tallies = Count(table, reading);
        var oneRepeats = tallies.Count(name => name.Value.Repeats > 0) == 1 && table.Rows.Count >= FewestLists;
        var isListed = table.Cells.Posts.IsClosed;
        foreach (var (name, tally) in tallies.Where(name => (name.Value.Ends > 0 || name.Key == "0") && !table.Cells.IsPost(name.Key)))
        {
            // Posts that are numbered from 0 have a 1 as well.
            var saysNothing = Nothing().IsMatch(name) || CellText.Number(name) < 0
                || (CellText.Number(name) == 0 && (tally.Repeats > 0 || !tallies.ContainsKey("1")));
            var pads = !tally.Precedes && (saysNothing || (oneRepeats && tally.Repeats > 1));
            var mayPad = !tally.Precedes
                && (tally.Repeats > 0 || name == "0" || (tally.Ends >= FewestLists && tally.Ends * 3 > table.Rows.Count));
            var (place, advice) = (table.Place with { Row = tally.Row }, $"If it means none, give --no-choice {Ids.Quote(name)}.");
            if (pads && (saysNothing || !isListed))
            {
                notes.Warn(place, $"{Ids.Quote(name)} only pads the ends of lists, so it is read as no choice. "
                    + "If it is a post, list it in --posts.");
                table.Cells.TakeForBlank(name);
            }
            else if (isListed && (pads || saysNothing))
            {
                notes.Error(place, $"no post is called {Ids.Quote(name)}. {advice}");
                table.Cells.TakeForBlank(name);
            }
            else if (!isListed && (mayPad || saysNothing))
            {
                notes.Warn(place, $"{Ids.Quote(name)} is read as a post{(mayPad ? ", though it only ends lists" : "")}. {advice}");
            }
        }
    }

    private static Dictionary<string, Tally> Count(Table table, Proposal reading)
    {
        var (tallies, list) = (new Dictionary<string, Tally>(), new List<string>());
        foreach (var row in table.Rows)
        {
            list.Clear();
            list.AddRange(reading.PostsIn(table, row));
            var lastOther = list.Count == 0 ? -1 : list.FindLastIndex(name => name != list[^1]);
            for (var i = 0; i < Math.Min(list.Count, lastOther + 2); i++)
            {
                var tally = tallies.GetValueOrDefault(list[i]) ?? (tallies[list[i]] = new Tally(row.Number));
                tally.Precedes |= i <= lastOther;
                tally.Ends += i > lastOther && i > 0 ? 1 : 0;
                tally.Repeats += i > lastOther && i > 0 && i + 1 < list.Count ? 1 : 0;
            }
        }

        return tallies;
    }

    // It may come after a code, as in "99: Nothing else".
    [GeneratedRegex(
        @"\A(\d+\W+)?\W*(nothing( else| more)?|none( of .*| else)?|nil|no (\w+ )?(choice|preference|selection|option|wish)s?|no (other|more)s?"
            + @"|keine?[rns]?( \w*wunsch| \w*wahl| angabe)?|aucune?( choix)?|ningun[ao]|nessun[ao]|geen( keuze)?)\W*\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex Nothing();

    /// <param name="row">Where the name first stood.</param>
    private sealed class Tally(int row)
    {
        public int Row => row;

        /// <summary>Whether another name comes after it in some list.</summary>
        public bool Precedes { get; set; }

        /// <summary>How many lists it ends, after other names.</summary>
        public int Ends { get; set; }

        /// <summary>In how many of those it stands more than once.</summary>
        public int Repeats { get; set; }
    }
}

using Fastenshtein;
using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.People;

/// <summary>The columns that could identify an applicant. A key goes before a name, since it lasts from one export to the next.</summary>
internal sealed class Identities
{
    private readonly Table _table;
    private readonly List<(Kind Kind, List<Column> Columns)> _candidates;
    private readonly HashSet<Column> _headed;
    private Column[]? _bareHalves;

    public Identities(Table table, List<Column> free)
    {
        _table = table;
        var kinds = free.Select(column => (Kind: KindOf(column), Column: column)).Where(pair => pair.Kind is not null).ToList();
        _headed = [.. kinds.Select(pair => pair.Column)];
        _candidates =
        [
            .. kinds.Where(pair => CanTellApart(pair.Column)).Select(pair => (pair.Kind!.Value, new List<Column> { pair.Column }))
        ];
        JoinNames();
        if (!_candidates.Exists(candidate => candidate.Kind < Kind.Unheaded))
        {
            // One that repeats, such as a class, is no better than the numbers of the responses.
            var unheaded = free.Where(column => !_headed.Contains(column) && MayBeUnheaded(column, column == free[0])
                && (column.IsMostlyDistinct || column == free[0] || _candidates.Count == 0)).ToList();

            // Teachers apply for courses too: "Faculty ID" before "Course ID" is the applicant, and not a post's group.
            if (free is [{ Filled: > 0 } first, ..] && first.Phrase.IsOnly(Sense.Group, Sense.Name | Sense.Number)
                && unheaded.TrueForAll(column => column.Phrase.IsOnly(Sense.Post, Sense.Name | Sense.Number))
                && (unheaded.Count > 0 || first.Sample.Distinct().Count() == first.Sample.Count) && !_headed.Contains(first))
            {
                unheaded.Insert(0, first);
            }

            _candidates.AddRange(unheaded.Take(1).Select(column => (Kind.Unheaded, new List<Column> { column })));
        }

        _candidates = [.. _candidates.OrderBy(candidate => (IsSparse(candidate.Columns), candidate.Kind))];
    }

    private enum Kind
    {
        Key,
        Login,
        Name,
        Team,
        Unheaded,
        RowNumber,
    }

    public List<Column> Likeliest => _candidates.Count > 0 ? _candidates[0].Columns : [];

    /// <summary>Every candidate, the likeliest first.</summary>
    public IEnumerable<List<Column>> All => _candidates.Select(candidate => candidate.Columns);

    /// <summary>The column with people's names, or the two with their halves.</summary>
    public List<Column> Name => _candidates
        .Where(candidate => candidate.Kind == Kind.Name || (candidate.Kind == Kind.Unheaded && _table.HeaderRow == 0))
        .Select(candidate => candidate.Columns)
        .FirstOrDefault(columns => columns.TrueForAll(column => column is { HoldsText: true, HoldsAddresses: false }
            && (column.Phrase.Has(Sense.AnyName)
                || (!column.Phrase.Has(Sense.Response) && column.Share(cell => cell.Any(char.IsDigit)) < 0.5))), []);

    /// <summary>The column with people's own addresses.</summary>
    public Column? Email => All.Select(columns => columns[0]).Concat(_table.Columns.Where(column => column.Heading == ""))
        .FirstOrDefault(column => column.HoldsAddresses);

    /// <summary>Whether a column is a key or a login, which two people never share by chance.</summary>
    public bool IsKey(Column column) => KindOf(column) is Kind.Key or Kind.Login;

    /// <summary>Whether a column only numbers the responses.</summary>
    public bool IsSerial(Column column) => KindOf(column) is Kind.RowNumber;

    public bool IsHeaded(Column column) => _headed.Contains(column);

    public bool Holds(Column column) => IsHeaded(column) || Likeliest.Contains(column);

    public List<Column> Choose(bool mayRepeat)
    {
        var usable = _candidates.FindAll(candidate => candidate.Columns.TrueForAll(column => column.Use == ColumnUse.Ignored));
        if (usable.Count == 0)
        {
            _table.Warn(
                _table.Place, "no column names the applicants, so each is called after their row. --id-column names one.");
            return mayRepeat ? throw _table.Place.Refuse("no column names the applicants. Name one with --id-column.") : [];
        }

        // A key that is missing for some gives way to a name that everyone has.
        var complete = usable.FindAll(
            candidate => candidate.Kind <= Kind.Name && candidate.Columns.Exists(c => c.Filled == _table.Rows.Count));
        var (kind, columns) = complete.FirstOrDefault(usable[0]);
        if (kind == Kind.Unheaded && !mayRepeat && !columns[0].IsMostlyDistinct && _table.Rows.Count > 2)
        {
            throw _table.At(columns[0]).Refuse(
                $"{Ids.Quote(columns[0].Sample.CountBy(cell => cell).MaxBy(pair => pair.Value).Key)} and others repeat too often for this "
                + "column to name the applicants. Name the right one with --id-column, or give --layout choice-rows.");
        }

        if (kind < Kind.Name && usable.Find(other => other.Kind == Kind.Name).Columns is { } names)
        {
            RefuseSharedKey(columns[0], names);
        }

        return columns;
    }

    private static bool AreAlike(string name, string other)
    {
        var (words, others) = (new Phrase(name).Words.ToHashSet(), new Phrase(other).Words.ToHashSet());
        return words.IsSubsetOf(others) || others.IsSubsetOf(words)
            || (name.Length is > 9 and < 200 && other.Length < 200 && words.Concat(others).All(word => word.Length > 2)
                && Levenshtein.Distance(name, other) <= 1);
    }

    private Kind? KindOf(Column column)
    {
        if (BareHalves() is [var given, var family] && (column == given || column == family))
        {
            return Kind.Name;
        }

        var phrase = column.Phrase;
        var isPlain = phrase.IsOnly(Sense.Person)
            || (phrase.IsOnly(Sense.Applicant, Sense.Post) && column.Heading.AsSpan().ContainsAny('/', '\\'));
        const Sense Otherwise =
            Sense.Relative | Sense.Post | Sense.Group | Sense.Preference | Sense.Remark | Sense.Capacity | Sense.Pin;
        var isWordy = phrase.Has(Sense.AnyName | Sense.Login) || (phrase.Has(Sense.Applicant) && phrase.Has(Sense.Number));
        var holdsIds = column.IsMostlyDistinct
            && (column.HoldsText || column.Share(cell => cell.Length > 4) == 1 && column.HoldsNumbers);
        if (_table.Cells.IsPost(column.Heading) || phrase.Words is ["title"] or ["e"] or ["response", "type"]
            || !(isPlain || (isWordy && holdsIds
                && (!phrase.Has(Otherwise) || phrase.Words.Contains("your") && phrase.IsOnly(Sense.Login, Otherwise)))))
        {
            return null;
        }

        return phrase.Has(Sense.Team) && !phrase.Has(Sense.Applicant) ? Kind.Team
            : phrase.Has(Sense.AnyName) ? Kind.Name
            : phrase.Has(Sense.Login) ? Kind.Login
            : phrase.Has(Sense.Response) && (phrase.Has(Sense.Number) || column.HoldsNumbers) ? Kind.RowNumber
            : phrase.Has(Sense.Number) ? phrase.Has(Sense.Applicant) || !CountsRows(column) ? Kind.Key : Kind.RowNumber
            : Kind.Name;
    }

    /// <summary>"First" and "Last" are the halves of a name, unless they are the ends of a list.</summary>
    private Column[] BareHalves() => _bareHalves ??=
        (Bare("first"), Bare("last"), Bare("second")) is ({ HoldsText: true, HoldsPosts: false } first, { HoldsText: true } last, null)
        && (first.Share(last.Sample.Contains) < 0.5 || first.Share(cell => cell.Length == 1) == 1)
            ? [first, last]
            : [];

    private Column? Bare(string word) => _table.Columns.Find(column => column.Phrase.Words is [var only] && only == word);

    /// <summary>A bare "ID" that climbs in small steps numbers the responses, so a second response gets another.</summary>
    private static bool CountsRows(Column column) =>
        column.Sample.TrueForAll(cell => CellText.Number(cell) < 10_000 && cell is not ['0', _, ..])
        && column.Sample.Distinct().Count() == column.Sample.Count;

    /// <summary>Microsoft Forms writes this for the address of anyone who did not sign in.</summary>
    private static bool IsAnonymous(string cell) => Spelling.Fold(cell) is "anonymous" or "anonym" or "anonyme" or "anónimo";

    /// <summary>A spreadsheet saves a long number as 1.18E+11, and its neighbours too.</summary>
    private static bool IsRounded(string cell) => cell is [_, '.' or ',', .., 'E', '+', _, _] && CellText.Number(cell) >= 1e9;

    private bool CanTellApart(Column column) =>
        !column.Sample.TrueForAll(IsAnonymous) && !column.Sample.Exists(IsRounded)
        && !(column.Phrase.Has(Sense.Login) && column.Sample.Exists(IsAnonymous))
        && !(column.Phrase.Has(Sense.Login) && column.Sample.Count > 1 && column.Sample.Distinct().Count() == 1
            && _headed.Any(other => other.Sample.Distinct().Count() > 1));

    private bool IsSparse(List<Column> columns) => columns.Max(column => column.Filled) * 2 <= _table.Rows.Count;

    private bool MayBeUnheaded(Column column, bool isFirst)
    {
        if (column.Filled * 2 <= _table.Rows.Count || column.IsRemark || column.IsBackground || column.Phrase.Has(Sense.Preference)
            || _table.Cells.IsPost(column.Heading) || column.Phrase.IsOrdinal || column.Heading.EndsWith(']'))
        {
            return false;
        }

        var numbers = column.Sample.ConvertAll(CellText.Number);
        return column.HoldsText ? isFirst || !column.HoldsPosts
            : isFirst && (column.Heading == "" || numbers.Distinct().Count() == numbers.Count
                || numbers.SequenceEqual(numbers.Order()));
    }

    /// <summary>Given and family names in two columns are one name.</summary>
    private void JoinNames()
    {
        var names =
            _candidates.Where(candidate => candidate.Kind == Kind.Name).Select(candidate => candidate.Columns[0]).ToList();
        var family = names.Find(column => column.Phrase.Has(Sense.FamilyName) && !column.Phrase.Has(Sense.GivenName))
            ?? names.Find(column => column.Phrase.Words is ["last"]);
        var given = names.Find(column => column.Phrase.Has(Sense.GivenName) && !column.Phrase.Has(Sense.FamilyName))
            ?? names.Find(column => column.Phrase.Words is ["first"]);
        var plain = names.Find(column => column != family && column != given && column.Phrase.Has(Sense.Name));
        if ((given ?? plain, family ?? plain) is ({ } first, { } last) && first != last)
        {
            var position = _candidates.FindIndex(candidate => candidate.Kind == Kind.Name);
            _candidates.RemoveAll(candidate => candidate.Columns[0] == first || candidate.Columns[0] == last);
            _candidates.Insert(position, (Kind.Name, [first, last]));
        }
    }

    /// <summary>Two children may share a parent's address. Taking one for the other's second thoughts would lose a child.</summary>
    private void RefuseSharedKey(Column key, List<Column> others)
    {
        var seen = new Dictionary<string, Row>();
        foreach (var row in _table.Rows.Where(row => row[key.Index].Length > 0))
        {
            var id = Spelling.Fold(row[key.Index]);
            if (!seen.TryAdd(id, row) && (NameIn(seen[id]), NameIn(row)) is var (first, second)
                && first != second && !AreAlike(first, second))
            {
                throw _table.At(row, key).Refuse($"{Ids.Quote(row[key.Index])} is also in row {seen[id].Number}, with another "
                    + $"{others[0].Label}. Say which column identifies an applicant with --id-column.");
            }
        }

        string NameIn(Row row) => Spelling.Fold(Roles.TextOf(row, others));
    }
}

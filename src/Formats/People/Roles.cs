using Rankmax.Formats.Sheets;
using Rankmax.Formats.Tables;

namespace Rankmax.Formats.People;

/// <summary>The columns of a table that say whose a row is, when it was sent, and what it answers.</summary>
/// <param name="Table">The table.</param>
/// <param name="Identity">The columns that together name an applicant. Without any, the row's number does.</param>
/// <param name="Answers">The columns with the choices.</param>
/// <param name="Candidates">All columns that could name an applicant.</param>
internal sealed record Roles(Table Table, List<Column> Identity, List<Column> Answers, Identities Candidates)
{
    private readonly bool _hasKey = Identity.Exists(Candidates.IsKey);

    public Column? Time { get; } = Table.Columns.Find(column => column.Use == ColumnUse.Time);

    public ResponseProgress? Progress { get; init; }

    /// <summary>The applicant of a row, or an empty text.</summary>
    public string IdOf(Row row) => Identity.Count == 0 ? $"row {row.Number}" : TextOf(row, Identity);

    /// <summary>
    /// The applicant of several rows, in the commonest spelling. The order of the rows has no say, as a draw depends on ids.
    /// </summary>
    public string IdOf(List<Row> rows) => IdOf(rows[0]) is var first && rows.TrueForAll(row => IdOf(row) == first)
        ? first
        : Spelling.Commonest(rows.Select(row => (Text: IdOf(row), Uses: 1)).Where(id => id.Text.Length > 0));

    /// <summary>A name from one cell, or from several.</summary>
    public static string TextOf(Row row, List<Column> columns) => columns is [var only]
        ? CellText.NamesNobody(row[only.Index]) ? "" : Spelling.Tidy(row[only.Index])
        : Spelling.Tidy(string.Join(' ', columns.Select(column => row[column.Index]).Where(part => part.Length > 0)));

    public Column? FirstAnswer(Row row) => Answers.Find(column => !Table.Cells.IsBlank(row[column.Index]));

    /// <summary>Whether a column holds what stays the same for one person: a key, an address, a class or a year.</summary>
    public bool IsPersonal(Column column) => Candidates.IsKey(column)
        || column.Phrase.IsOnly(Sense.Trait | Sense.Group, Sense.Person | Sense.Relative | Sense.Time);

    /// <summary>Whether two rows with one name may be two people if they differ here. A key leaves no such doubt.</summary>
    public bool TellsApart(Column column) => !_hasKey && column is { Use: ColumnUse.Ignored or ColumnUse.Details, IsDismissed: false }
        && Table.Export?.Owns(column) != true && !Candidates.IsSerial(column)
        && (IsPersonal(column) || !(column.IsRemark || column.IsBackground || column.Phrase.Has(Sense.Preference | Sense.Score)
            || column.Question is not null || column.Heading.EndsWith('?')));
}

using Rankmax.Formats.Tables;

namespace Rankmax.Formats.People;

/// <summary>Decides which columns could be kept as an applicant's details, and which of those are.</summary>
internal static class PersonDetails
{
    /// <summary>The columns that a name in <c>--details</c> stands for: a person's name or address, or else none.</summary>
    public static List<Column> Called(string name, Identities people) => name.ToLowerInvariant() switch
    {
        "name" => people.Name,
        "email" when people.Email is { } email => [email],
        _ => [],
    };

    /// <param name="roles">The table, and its columns that name people.</param>
    /// <param name="named">The columns that the user named.</param>
    /// <param name="keepsAll">Whether to keep every column that has no other use.</param>
    /// <param name="isOfPerson">Whether a column says one thing of each applicant.</param>
    public static void Choose(Roles roles, List<Column> named, bool keepsAll, Func<Column, bool> isOfPerson)
    {
        var table = roles.Table;
        var possible = table.Columns.FindAll(column => named.Contains(column) || (column.Use != ColumnUse.Choices && isOfPerson(column)));
        var keepsUsual = keepsAll || table.Cells.Options.UsualDetails;
        var name = roles.Candidates.Name;
        if (name.TrueForAll(possible.Contains) && (keepsUsual || name.TrueForAll(named.Contains) || !name.Exists(named.Contains)))
        {
            name.ForEach(half => (half.Detail, half.IsKept) = ("name", keepsAll || (keepsUsual && !name.SequenceEqual(roles.Identity))));
        }

        if (roles.Candidates.Email is { } email && possible.Contains(email))
        {
            (email.Detail, email.IsKept) = ("email", keepsUsual);
        }

        KeptColumns.Name(table, possible);
        foreach (var column in possible)
        {
            var isSpare = column is { Use: ColumnUse.Ignored, Filled: > 0 } && table.Export?.Owns(column) != true;
            column.IsKept = named.Contains(column) || (!column.IsDismissed && (column.IsKept || (keepsAll && isSpare)));
            column.Use = column is { IsKept: true, Use: ColumnUse.Ignored } ? ColumnUse.Details : column.Use;
        }
    }
}

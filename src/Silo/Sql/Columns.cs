using System.Data.Common;

namespace Rankmax.Silo;

/// <summary>Reads the kinds of value that <see cref="SqlSession"/> writes.</summary>
internal static class Columns
{
    public static byte[] Bytes(this DbDataReader row, int column) => (byte[])row.GetValue(column);

    public static Guid Uid(this DbDataReader row, int column) => Guid.Parse(row.GetString(column));

    public static DateTimeOffset Time(this DbDataReader row, int column) => DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(column));

    public static string? TextOrNull(this DbDataReader row, int column) => row.IsDBNull(column) ? null : row.GetString(column);

    public static long? NumberOrNull(this DbDataReader row, int column) => row.IsDBNull(column) ? null : row.GetInt64(column);

    public static DateTimeOffset? TimeOrNull(this DbDataReader row, int column) => row.IsDBNull(column) ? null : row.Time(column);
}

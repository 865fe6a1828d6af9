using System.Buffers.Text;
using System.Collections.Immutable;
using System.Globalization;
using System.Text;

namespace Rankmax.Frontend;

/// <summary>Part of a list, and the cursor at which it goes on, or null at its end.</summary>
public sealed record Listing<T>(ImmutableArray<T> Items, string? Next);

/// <summary>Which part of a list to read.</summary>
/// <param name="Cursor">The <see cref="Listing{T}.Next"/> of the part before, or null for the first.</param>
/// <param name="Limit">The most items to return. More than 1,000 counts as 1,000.</param>
public sealed record Paging(string? Cursor = null, long Limit = Paging.UsualLimit)
{
    public const int UsualLimit = 100;

    internal int Count => Limit >= 1
        ? (int)Math.Min(Limit, 1000)
        : throw new RefusedException(RefusalKind.Malformed, $"it must be at least 1, and is {Limit}", "limit");

    /// <summary>For lists in order of a number, which is the cursor.</summary>
    internal long Position => string.IsNullOrEmpty(Cursor) ? 0
        : long.TryParse(Cursor, NumberStyles.None, CultureInfo.InvariantCulture, out var position) ? position
        : throw NotACursor();

    internal static string? CursorAt(long? position) => position?.ToString(CultureInfo.InvariantCulture);

    /// <summary>For lists that are read by how many items to skip, and how many to take.</summary>
    internal async Task<Listing<T>> ByPosition<T>(Func<long, int, Task<ImmutableArray<T>>> read)
    {
        var items = await read(Position, Count + 1);
        return items.Length > Count ? new(items[..Count], CursorAt(Position + Count)) : new(items, null);
    }

    /// <summary>For lists in order of id. The cursor is the last id, in a form that needs no escaping.</summary>
    internal async Task<Listing<T>> ById<T>(Func<string, int, Task<ImmutableArray<T>>> read, Func<T, string> idOf)
    {
        var after = Base64Url.IsValid(Cursor) ? Encoding.UTF8.GetString(Base64Url.DecodeFromChars(Cursor)) : throw NotACursor();
        var items = await read(after == "" || Ids.FindProblem(after) is null ? after : throw NotACursor(), Count + 1);
        return items.Length > Count
            ? new(items[..Count], Base64Url.EncodeToString(Encoding.UTF8.GetBytes(idOf(items[Count - 1]))))
            : new(items, null);
    }

    private RefusedException NotACursor() =>
        new(RefusalKind.Malformed, $"{Ids.Quote(Cursor)} is not a cursor of this list", "cursor");
}

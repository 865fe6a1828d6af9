using System.Collections.Immutable;
using System.Globalization;

namespace Rankmax.Frontend.WebConsole;

/// <summary>Reads the forms of <see cref="KeyList"/>.</summary>
internal static class KeyForm
{
    /// <summary>Sent by a page that said that the key is the last.</summary>
    public const string ToldLast = "last";

    public static NewKey Wanted(Visit visit)
    {
        var access = visit.Text("access") == nameof(Access.ReadWrite) ? Access.ReadWrite : Access.ReadOnly;
        ImmutableArray<string> markets = [.. visit.Text("markets").Split(['\r', '\n']).Where(line => line.Trim() != "").Select(line => line.Trim())];
        return new(
            visit.Text("name").Trim(), access, markets.IsEmpty ? null : markets, Expiry(visit.Text("expires")),
            Details: access == Access.ReadOnly && visit.Has("details"));
    }

    /// <summary>The name of the only key that can make others, if there is just one.</summary>
    public static async Task<string?> LastOf(TenantKeys keys)
    {
        var found = new List<string>();
        for (string? cursor = ""; cursor is not null && found.Count < 2;)
        {
            (var page, cursor) = await keys.List(new(cursor, 1000));
            found.AddRange(page.Where(key => key is { Access: Access.ReadWrite, Markets: null, Expires: null }).Select(key => key.Name));
        }

        return found is [var only] ? only : null;
    }

    public static async Task Revoke(Visit visit, TenantKeys keys)
    {
        var name = visit.Text("revoke");
        if (!visit.Has(ToldLast) && await LastOf(keys) == name)
        {
            throw new RefusedException(
                RefusalKind.DoesNotApply,
                $"nothing was revoked: {Ids.Quote(name)} has meanwhile become the last key that can make others. Revoke it again if you mean to");
        }

        await keys.Revoke(name);
    }

    private static DateTimeOffset? Expiry(string day) => day == "" ? null
        : DateTimeOffset.TryParseExact(day, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var start)
            && start.Year < 9999
            ? start.AddDays(1).AddSeconds(-1)
            : throw new RefusedException(RefusalKind.Invalid, $"{Ids.Quote(day)} is not a day such as 2030-06-30", "expires");
}

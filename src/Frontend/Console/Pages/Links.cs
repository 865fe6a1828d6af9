using System.Globalization;
using Microsoft.AspNetCore.WebUtilities;

namespace Rankmax.Frontend.WebConsole;

/// <summary>The console's addresses. An id may hold any character, so it enters one only through here.</summary>
internal static class Links
{
    public const string SignIn = "/sign-in";
    public const string SignOut = "/sign-out";
    public const string Provider = "/sign-in/provider";
    public const string ProviderAnswer = "/sign-in/callback";
    public const string Memberships = "/memberships";
    public const string Members = "/members";
    public const string Usage = "/usage";
    public const string Switched = "/switched";
    public const string Markets = "/markets";
    public const string NewMarket = "/new";
    public const string Keys = "/keys";
    public const string Webhooks = "/webhooks";
    public const string Tenants = "/tenants";
    public const string Dashboard = "/dashboard";

    /// <summary>The field that asks the page of a change for its dry run.</summary>
    public const string Preview = "preview";

    public static bool MayHoldIds(PathString path) => path.StartsWithSegments(Markets) || path.StartsWithSegments(Tenants);

    public static string Market(string id) => Markets.Then(id);

    public static string Tenant(string id) => Tenants.Then(id);

    public static string Then(this string link, params IEnumerable<object> segments) =>
        link + string.Concat(segments.Select(segment => "/" + Uri.EscapeDataString(Spell(segment))));

    /// <summary>Adds a parameter to the query, unless it has no value.</summary>
    public static string With(this string link, string name, object? value) =>
        Spell(value) is { Length: > 0 } text ? QueryHelpers.AddQueryString(link, name, text) : link;

    public static string Previewed(this string change) => change.With(Preview, 1);

    private static string Spell(object? value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
}

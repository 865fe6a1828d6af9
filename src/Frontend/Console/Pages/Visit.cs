using System.Globalization;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;

namespace Rankmax.Frontend.WebConsole;

/// <summary>One request to the console: who asks, what they filled in, and why it was refused, if it was.</summary>
public sealed class Visit(HttpContext context)
{
    public HttpContext Context => context;

    /// <summary>Null unless the browser is signed in.</summary>
    public Caller? Caller => context.Features.Get<Session>()?.Caller;

    public Session Session => context.Features.GetRequiredFeature<Session>();

    public MarketClient Market => Session.Market(Id("market"));

    public bool MayWrite => Caller?.Access == Access.ReadWrite;

    /// <summary>Whether the server has a provider through which members sign in.</summary>
    public bool HasMembers => Service<FrontendOptions>().Provider is not null;

    /// <summary>Why the form that was sent changed nothing.</summary>
    public Refusal? Refusal { get; set; }

    /// <summary>Whether the console's script asks, which wants part of a page.</summary>
    public bool WantsPart => context.Request.Headers.ContainsKey("Rankmax-Part");

    /// <summary>Which sign-in the page is shown to.</summary>
    public string? Stamp => Caller is null ? null : SignInCookie.StampOf(context.Request);

    /// <summary>Which page of a list, from 1.</summary>
    public int Page =>
        int.TryParse(Text("page"), CultureInfo.InvariantCulture, out var page) ? Math.Clamp(page, 1, 1_000_000) : 1;

    /// <summary>An id in the path.</summary>
    public string Id(string name) => RawTarget.Id(context.Request, name);

    /// <summary>Each value of a field, from the form if one was sent, and else from the query.</summary>
    public StringValues All(string name) =>
        context.Features.Get<IFormFeature>()?.Form is { } form ? form[name] : context.Request.Query[name];

    /// <summary>The value of <c>aria-invalid</c> for a field. It is marked if the refusal names it, or something inside it.</summary>
    public string? Invalid(string field) =>
        Refusal?.Field is { } refused && (refused == field || refused.Split('.', '[')[0] == field) ? "true" : null;

    public bool Has(string name) => All(name).Count > 0;

    public string Text(string name) => All(name).FirstOrDefault() ?? "";

    /// <summary>What was filled in, or what a form shows before that.</summary>
    public string Text(string name, object? usual) =>
        Has(name) ? Text(name) : Convert.ToString(usual, CultureInfo.InvariantCulture) ?? "";

    public long? Number(string name) => Text(name).Trim() is { Length: > 0 } text ? ApiRequest.ParseNumber(text, name) : null;

    /// <summary>Reads a count or a rank. The market judges its range.</summary>
    internal static int Whole(string? text, string what, string field = "") =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new RefusedException(RefusalKind.Invalid, $"{what} must be a whole number, and is {Ids.Quote(text)}", field);

    internal T Service<T>()
        where T : notnull => context.RequestServices.GetRequiredService<T>();
}

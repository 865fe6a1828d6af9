using Rankmax.Frontend.WebConsole;

namespace Rankmax.Frontend.OwnPages;

/// <summary>An applicant's page, or a part of it.</summary>
public abstract class OwnPart : ConsolePart
{
    protected Language Words => field ??= Language.Of(Visit.Context.Request);

    /// <summary>This page's address. It is relative, so that no page holds its own token.</summary>
    protected string Here => $"?lang={Words.Code}";
}

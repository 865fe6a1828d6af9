namespace Rankmax.Frontend.WebConsole;

/// <summary>What kind of news a notice brings. Each has an icon as well as a colour.</summary>
public enum Tone
{
    Plain,
    Success,
    Warning,
    Error,
}

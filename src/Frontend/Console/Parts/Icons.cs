namespace Rankmax.Frontend.WebConsole;

/// <summary>Outlines on a grid of 24 by 24.</summary>
internal static class Icons
{
    public const string Alert = Circle + "M9 9l6 6M15 9l-6 6";
    public const string Info = Circle + "M12 11v5M12 8v.01";
    public const string Done = Circle + "M8 12.5l3 3 5-6.5";
    public const string Closed = Circle + "M5.8 5.8l12.4 12.4";
    public const string Warning = "M12 4l9.5 16h-19zM12 10v4.5M12 17.3v.01";
    public const string Person = "M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8M4.5 20c1-3.5 4-5 7.5-5s6.5 1.5 7.5 5";
    public const string Joins = Bust + "M16 10h6M19 7v6";
    public const string Leaves = Bust + "M16 10h6";
    public const string Upload = Tray + "M12 15V4M7.5 8.5L12 4l4.5 4.5";
    public const string Download = Tray + "M12 4v11M7.5 10.5L12 15l4.5-4.5";
    public const string Plus = "M12 5v14M5 12h14";
    public const string Search = "M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M15.5 15.5L20 20";
    public const string Pin = "M8 4h8M9.5 4v6L6 14.5h12L14.5 10V4M12 14.5V21";
    public const string Dice = "M4 4h16v16H4zM8.5 8.5v.01M15.5 8.5v.01M12 12v.01M8.5 15.5v.01M15.5 15.5v.01";
    public const string Bars = "M4 6h16M4 12h10M4 18h5";
    public const string Resize = "M8 19V5M4.5 8.5L8 5l3.5 3.5M16 5v14M12.5 15.5L16 19l3.5-3.5";
    public const string Pencil = "M4 20l1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5";
    public const string Up = "M12 19V5M6 11l6-6 6 6";
    public const string Down = "M12 5v14M6 13l6 6 6-6";
    public const string Undo = "M9 5L4 10l5 5M4 10h10.5a5 5 0 0 1 0 10H11";
    public const string Send = "M21 3L3 10.5l7 3.5 3.5 7zM10 14L21 3";
    public const string Right = "M5 12h14M13 6l6 6-6 6";

    private const string Circle = "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18";
    private const string Bust = "M9 5a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7M2.5 19.5C3.5 16.5 6 15 9 15s5.5 1.5 6.5 4.5";
    private const string Tray = "M4 15v5h16v-5";
}

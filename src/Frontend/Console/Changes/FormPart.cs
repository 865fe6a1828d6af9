namespace Rankmax.Frontend.WebConsole;

/// <summary>Some fields of the form of a change.</summary>
public abstract class FormPart : MarketPart
{
    /// <summary>The value for <c>aria-invalid</c>. The market names places in a change, which are mapped to their fields.</summary>
    protected string? Marked(string field) => Visit.Refusal?.Field.Split('.', '[')[0] switch
    {
        var refused when refused == field || Visit.Refusal?.Field == field => "true",
        "pinned" when field == "post" => "true",
        "ranks" when field == "list" => "true",
        _ => null,
    };
}

using System.Text.Json;

namespace Rankmax.Formats;

/// <summary>How the names of the code are spelt in JSON, in files and in options: <c>NoWorse</c> is <c>no-worse</c>.</summary>
public static class WireNames
{
    /// <summary>The spelling of a value of an enum.</summary>
    public static string Of<T>(T value)
        where T : struct, Enum => Of(value.ToString());

    /// <summary>The spelling of a name.</summary>
    public static string Of(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);

    /// <summary>The spellings of an enum's values, in their order.</summary>
    public static string[] All(Type values) => Array.ConvertAll(Enum.GetNames(values), Of);
}

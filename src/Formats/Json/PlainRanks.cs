using System.Runtime.CompilerServices;

namespace Rankmax.Formats.Json;

/// <summary>A short cut through <c>"Art": 1, "Law": 2}</c>, which is nearly all of a large document.</summary>
/// <remarks>
/// A command reads one document, and ends before the runtime has optimised the general tokenizer. This takes only what is surely
/// sound, and leaves escapes, other numbers and every fault to that tokenizer.
/// </remarks>
internal static class PlainRanks
{
    private const int MostDigits = 4;

    /// <summary>Adds the entries, and returns the position of the closing brace; or -1, and then the entries do not count.</summary>
    /// <param name="json">What follows the opening brace.</param>
    /// <param name="names">The document's names.</param>
    /// <param name="list">A number that no other list has had.</param>
    /// <param name="most">The most entries to take.</param>
    /// <param name="choices">Takes the entries.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Read(ReadOnlySpan<byte> json, NameTable names, int list, int most, List<Choice> choices)
    {
        for (var i = 0; choices.Count < most && NextMark(json, ref i) == '"'; i++)
        {
            var start = ++i;
            while (At(json, i) is >= ' ' and not ('"' or '\\'))
            {
                i++;
            }

            var name = json[start..i];
            if (At(json, i++) != '"' || NextMark(json, ref i) != ':')
            {
                break;
            }

            i++;
            var rank = ReadRank(json, ref i);
            ref var slot = ref names.Find(name);
            if (rank == 0 || Unsafe.IsNullRef(ref slot) || slot.List == list)
            {
                break;
            }

            slot.List = list;
            choices.Add(PostMemo.Numbered(slot.Name, rank, slot.Number));
            if (NextMark(json, ref i) is not ',' and var mark)
            {
                return mark == '}' ? i : -1;
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadRank(ReadOnlySpan<byte> json, ref int i)
    {
        var rank = 0;
        for (var digits = NextMark(json, ref i) == '0' ? 0 : MostDigits; digits > 0 && char.IsAsciiDigit(At(json, i)); digits--)
        {
            rank = (10 * rank) + json[i++] - '0';
        }

        return rank;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static char NextMark(ReadOnlySpan<byte> json, ref int i)
    {
        while (At(json, i) is ' ' or '\n' or '\r' or '\t')
        {
            i++;
        }

        return At(json, i);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static char At(ReadOnlySpan<byte> json, int i) => (uint)i < (uint)json.Length ? (char)json[i] : '\0';
}

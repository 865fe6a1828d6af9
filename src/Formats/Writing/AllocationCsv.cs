using System.Buffers;
using System.Text;

namespace Rankmax.Formats.Writing;

/// <summary>An allocation as CSV that is safe to open in a spreadsheet.</summary>
internal static class AllocationCsv
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"");

    public static IEnumerable<string> Lines(Allocation allocation)
    {
        // Excel needs the mark to read accents. Plain ASCII goes without, which suits other programs better.
        var ascii = allocation.Pairs.All(pair => Ascii.IsValid(pair.Applicant) && Ascii.IsValid(pair.Post))
            && allocation.Unmatched.All(id => Ascii.IsValid(id));
        return allocation.Pairs.Select(pair => $"{Cell(pair.Applicant)},{Cell(pair.Post)},{pair.Rank}")
            .Concat(allocation.Unmatched.Select(id => $"{Cell(id)},,"))
            .Prepend((ascii ? "" : "\uFEFF") + "applicant,post,rank");
    }

    // An id has no control characters, so quotes and formulas are all there is to guard against.
    private static string Cell(string id)
    {
        var text = id.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + id : id;
        return text.AsSpan().ContainsAny(NeedQuotes) || text.AsSpan().Trim().Length < text.Length
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}

using System.Collections.Immutable;
using System.Globalization;
using Rankmax.Frontend.WebConsole;

namespace Rankmax.Frontend.OwnPages;

/// <summary>Reads the numbers that an applicant wrote beside the posts, and words why they were not saved.</summary>
internal static class RankingForm
{
    public const string VersionField = "version";
    public const string PostField = "post";
    public const string RankField = "rank";

    public static IEnumerable<(string Post, string Number)> Typed(Visit visit) => visit.All(PostField)
        .Zip(visit.All(RankField), (post, number) => (Post: post ?? "", Number: number?.Trim().TrimEnd('.') ?? ""))
        .Where(entry => entry.Number != "")
        .DistinctBy(entry => entry.Post);

    /// <summary>Only the order of the numbers counts, so 1, 2 and 5 are ranks 1, 2 and 3. Null if one is no number.</summary>
    public static ImmutableArray<Choice>? Read(Visit visit)
    {
        var typed = Typed(visit).Select(entry => (entry.Post, Number: Parse(entry.Number))).ToList();
        return typed.Exists(entry => entry.Number is null) ? null :
        [
            .. typed.GroupBy(entry => entry.Number).OrderBy(tie => tie.Key)
                .SelectMany((tie, index) => tie.Select(entry => new Choice(entry.Post, index + 1))),
        ];
    }

    public static string Explain(Refusal refusal, ImmutableArray<Choice>? ranks, OwnView view, Language words) =>
        (refusal.Kind, ranks, view.State.Terms) switch
        {
            _ when !view.State.IsCollecting => words["save.closed"],
            (RefusalKind.Stale, _, _) => words["save.conflict"],
            (_, null, _) => words["save.number"],
            (RefusalKind.Invalid, { } list, { } terms) => terms.FindFault(list, view.OpenPosts.Length) switch
            {
                ListFault.TooShort => words.Say("save.few", terms.LeastAmong(view.OpenPosts.Length)),
                ListFault.TooLong => words.Say("save.many", terms.Most ?? Limits.Rank),
                ListFault.Tied => words["save.ties"],
                _ => words["save.changed-posts"],
            },
            _ => words["trouble.unsure"],
        };

    private static int? Parse(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0 ? number : null;
}

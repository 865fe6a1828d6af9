using System.Collections.Immutable;

namespace Rankmax.Frontend.WebConsole;

/// <summary>Changes as sentences that say from what to what: in the present for a preview, and in the past for the history.</summary>
internal sealed class ChangeWords(People people, bool isPast)
{
    private string Is => Tense("is", "was");

    private string Goes => Tense("goes", "went");

    /// <summary>The top of a list.</summary>
    public static string List(Applicant applicant) => Spell(applicant.Ranks, 3);

    public static string Whole(ImmutableArray<Choice> list) => Spell(list, list.Length);

    public string Describe(Edit edit) => string.Join(' ', Sentences(edit).OfType<string>().DefaultIfEmpty(Unchanged(edit.Subject)));

    /// <summary>A past change, where it is not known what it replaced.</summary>
    public string Mention(Change change) => change switch
    {
        DeleteApplicant gone => $"{people.Full(gone.Id)} withdrew.",
        DeletePost or DeleteGroup => $"{change.Subject?.Id} was deleted.",
        { Subject: { Kind: var kind, Id: var id } } => $"{(kind == ItemKind.Applicant ? people.Full(id) : id)} was added or changed.",
        _ => "The rules were changed.",
    };

    /// <summary>The ranks are spelt out, since they show a list's ties and gaps, and a post's name may hold a comma.</summary>
    private static string Spell(ImmutableArray<Choice> list, int most) => list.IsEmpty
        ? "nothing"
        : Words.List(list.OrderBy(choice => choice.Rank).Take(most).Select(choice => $"{choice.Post} ({choice.Rank})"), list.Length);

    private static string? Naming(string start, IEnumerable<string> posts) =>
        string.Join(", ", posts) is not "" and var names ? $"{start} {names}." : null;

    private static string WithMinimum(int minimum) => minimum == 0 ? "" : $", and a minimum of {Words.Number(minimum)}";

    private string Tense(string present, string past) => isPast ? past : present;

    private string Unchanged(Subject? subject) => subject switch
    {
        { Kind: ItemKind.Applicant, Id: var id } => $"The details of {people.Full(id)} {Tense("are", "were")} saved.",
        { Id: var id } => $"{id} {Is} saved with the same seats.",
        null => $"The rules {Tense("stay", "stayed")} the same.",
    };

    private IEnumerable<string?> Sentences(Edit edit) => (edit.After, edit.Before) switch
    {
        (PutApplicant put, var before) => Of(put.Applicant, (before as PutApplicant)?.Applicant),
        (PutPost put, var before) => Of(put.Post, (before as PutPost)?.Post),
        (PutGroup { Group: var now }, PutGroup { Group: var old }) =>
        [
            Resized($"The group {now.Id}", old.Capacity, now.Capacity),
            Shift($"The minimum of the group {now.Id}", old.Minimum, now.Minimum),
        ],
        (PutGroup { Group: var now }, _) =>
            [$"The group {now.Id} {Is} added with {Words.Count(now.Capacity, "seat")}{WithMinimum(now.Minimum)}."],
        (null, PutApplicant gone) => [$"{people.Full(gone.Applicant.Id)} {Tense("withdraws", "withdrew")}."],
        (null, PutPost gone) => [$"The post {gone.Post.Id} {Is} deleted."],
        (null, PutGroup gone) => [$"The group {gone.Group.Id} {Is} deleted."],
        (PutObjective now, PutObjective old) => [Rule("The objective", old.Objective, now.Objective, RuleWords.Of)],
        (PutRules now, PutRules old) =>
        [
            Rule("Giving posts that were not ranked", old.Unranked, now.Unranked, RuleWords.Of),
            Rule("What is made even", old.Balance, now.Balance, RuleWords.Of),
        ],
        (PutPromises now, PutPromises old) =>
        [
            $"The promises {Tense("are", "were")} replaced.",
            Rule("What people can count on", old.Protect, now.Protect, RuleWords.Of),
        ],
        _ => [Mention(edit.After ?? edit.Before!)],
    };

    private IEnumerable<string?> Of(Applicant now, Applicant? before)
    {
        var (who, old) = (people.Full(now.Id), before ?? new(now.Id, now.Ranks));
        return
        [
            before is null ? $"{who} {Tense("joins", "joined")}, ranking {Whole(now.Ranks)}." : null,
            old.Ranks.ToHashSet().SetEquals(now.Ranks)
                ? null
                : $"The list of {who} {Tense("changes", "changed")} from {Whole(old.Ranks)} to {Whole(now.Ranks)}.",
            Naming($"{who} {Is} unpinned from", old.Pinned.Except(now.Pinned)),
            Naming($"{who} {Is} pinned to", now.Pinned.Except(old.Pinned)),
            Naming($"{who} {Is} no longer excluded from", old.Excluded.Except(now.Excluded)),
            Naming($"{who} {Is} excluded from", now.Excluded.Except(old.Excluded)),
            Shift($"The priority of {who}", old.Priority, now.Priority),
            Shift($"The most posts for {who}", old.Capacity, now.Capacity),
            Shift($"The fewest posts for {who}", old.Minimum, now.Minimum),
        ];
    }

    private IEnumerable<string?> Of(Post now, Post? old) =>
    [
        old is null
            ? $"The post {now.Id} {Is} added with {Words.Count(now.Capacity, "seat")}{WithMinimum(now.Minimum)}."
            : Resized(now.Id, old.Capacity, now.Capacity),
        Shift($"The minimum of {now.Id}", (old ?? now).Minimum, now.Minimum),
        (old?.Group, now.Group) switch
        {
            var (from, to) when from == to => null,
            (null, var to) => $"{now.Id} {Is} put in the group {to}.",
            (var from, null) => $"{now.Id} {Is} taken out of the group {from}.",
            var (from, to) => $"{now.Id} {Goes} from the group {from} to {to}.",
        },
        now.Closed == (old?.Closed ?? false) ? null : $"{now.Id} {Is} {(now.Closed ? "closed" : "reopened")}.",
    ];

    private string? Resized(string what, int from, int to) =>
        from == to ? null : $"{what} {Goes} from {Words.Number(from)} to {Words.Count(to, "seat")}.";

    private string? Shift(string what, int? from, int? to) => from == to
        ? null
        : $"{what} {Goes} from {(from is { } old ? Words.Number(old) : "none")} to {(to is { } now ? Words.Number(now) : "none")}.";

    private string? Rule<T>(string what, T from, T to, Func<T, Alternative> words)
        where T : struct, Enum => from.Equals(to) ? null : $"{what} {Goes} from “{words(from).Title}” to “{words(to).Title}”.";
}

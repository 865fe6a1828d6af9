using System.Collections.Immutable;

namespace Rankmax.Frontend.WebConsole;

/// <summary>A late change that an organiser can make.</summary>
/// <param name="Name">Its name in an address.</param>
/// <param name="Title">What happened, in the organiser's words.</param>
/// <param name="Meaning">What it does.</param>
/// <param name="Icon">One of the <see cref="Icons"/>.</param>
/// <param name="Propose">Turns its form into a write.</param>
internal sealed record ChangeKind(
    string Name, string Title, string Meaning, string Icon, Func<ChangeForm, Task<Proposal>> Propose)
{
    public static ImmutableArray<ChangeKind> All { get; } =
    [
        new("withdraw", "Someone withdraws", "Their seat is free for others.", Icons.Leaves, form => form.Withdraw()),
        new("join", "Someone joins", "Add a late applicant with their choices.", Icons.Joins, form => form.Join()),
        new("capacity", "A post grows or shrinks", "Change its capacity or its minimum.", Icons.Resize, form => form.Resize()),
        new("close", "A post closes", "It keeps its place in the lists, so it can open again.", Icons.Closed, form =>
            form.Close()),
        new("pin", "Pin a pair", "Give someone a post, whatever else changes.", Icons.Pin, form => form.Pin()),
        new("draw", "Draw lots", "Choose afresh among equally good results. Many people may move.", Icons.Dice, form =>
            form.Draw()),
        new("open", "A post opens", "People get it once they rank it, or are pinned to it.", Icons.Plus, form => form.Open()),
        new("list", "Someone changes their list", "Their pins stay.", Icons.Pencil, form => form.Relist()) { IsOffered = false },
        new("unpin", "Unpin a pair", "They keep the post only if that is best.", Icons.Pin, form => form.Unpin())
        {
            IsOffered = false
        },
        new("group", "A group grows or shrinks", "Its posts share its capacity.", Icons.Resize, form => form.Regroup())
        {
            IsOffered = false
        },
        new("objective", "Change the objective", "As few as possible move.", Icons.Bars, form => form.Aim())
        {
            IsOffered = false
        },
    ];

    /// <summary>False for one that starts from the page of the thing that it changes.</summary>
    public bool IsOffered { get; private init; } = true;

    public static ChangeKind Of(Visit visit) => All.FirstOrDefault(kind => kind.Name == visit.Id("kind"))
        ?? throw new RefusedException(Refusal.Absent("kind of change", visit.Id("kind")));
}

/// <summary>A write that is worked out, and waits for a person's word.</summary>
internal sealed record Proposal(string Sentence, params ImmutableArray<Change> Changes)
{
    public long? Seed { get; init; }

    public Task<WriteResult> Write(MarketClient market, WriteTerms terms) =>
        Seed is { } seed ? market.Draw(seed, terms) : market.Apply(Changes, terms);
}

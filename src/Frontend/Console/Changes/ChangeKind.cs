using System.Collections.Immutable;

namespace Rankmax.Frontend.WebConsole;

/// <summary>A change that an organiser can make.</summary>
/// <param name="Name">Its name in an address.</param>
/// <param name="Title">What happened, in the organiser's words.</param>
/// <param name="Meaning">What it does.</param>
/// <param name="Icon">One of the <see cref="Icons"/>.</param>
/// <param name="Propose">Turns its form into a write.</param>
internal sealed record ChangeKind(
    string Name, string Title, string Meaning, string Icon, Func<ChangeForm, Task<Proposal>> Propose)
{
    private const string NoEffect = "They never affect the result, and have no history.";

    /// <summary>Those that most allocations need.</summary>
    public static ImmutableArray<ChangeKind> Usual { get; } =
    [
        new("withdraw", "Somebody withdraws", "Their seat is free for others.", Icons.Leaves, ApplicantChanges.Withdraw),
        new("join", "Somebody joins", "Add a late applicant with their choices.", Icons.Joins, ApplicantChanges.Join),
        new("capacity", "A post grows or shrinks", "Change its capacity or its minimum.", Icons.Resize, PostChanges.Restate)
        {
            Subject = "post",
        },
        new("close", "A post closes", "It can be reopened later, just as it was.", Icons.Closed, PostChanges.Close),
        new("pin", "Pin somebody to a post", "They keep it, whatever else changes.", Icons.Pin, ApplicantChanges.Pin),
    ];

    public static ImmutableArray<ChangeKind> Rare { get; } =
    [
        new("open", "Add a post", "People get it once they rank it, or are pinned to it.", Icons.Plus, PostChanges.Add),
        new("reopen", "Reopen a post", "It has its seats again, and is back in the lists.", Icons.Done, PostChanges.Reopen),
        new("new-group", "Add a group", "A capacity that several posts share.", Icons.Plus, PostChanges.AddGroup),
        new("run-or-close", "Run or close", "Close the posts that too few people want.", Icons.Closed, RuleChanges.ClosePosts),
        new("draw", "Draw lots", "Choose afresh among equally good results. Many people may move.", Icons.Dice, RuleChanges.Draw),
        new("erase", "Erase a person", "Remove them for ever, also from the history.", Icons.Alert, ApplicantChanges.Erase)
        {
            Verb = "Erase for ever",
            IsFinal = true,
        },
    ];

    /// <summary>With those that start from the page of the thing that they change.</summary>
    private static ImmutableArray<ChangeKind> All { get; } =
    [
        .. Usual,
        .. Rare,
        About("applicant", new("list", "Somebody changes their list", "Their pins stay.", Icons.Pencil, ApplicantChanges.Relist)),
        About("applicant", new("terms", "Rules for one person", "Their list stays.", Icons.Pencil, ApplicantChanges.Restate)),
        About("applicant", new("details", "Edit details", NoEffect, Icons.Pencil, DetailChanges.OfApplicant)),
        About("post", new("post-details", "Edit details", NoEffect, Icons.Pencil, DetailChanges.OfPost)),
        About("group", new("group-details", "Edit details", NoEffect, Icons.Pencil, DetailChanges.OfGroup)),
        About("group", new("group", "A group grows or shrinks", "Its posts share its seats.", Icons.Resize, PostChanges.RestateGroup)),
        new("unpin", "Unpin somebody", "They keep the post only if that is best.", Icons.Pin, ApplicantChanges.Unpin),
        new("regroup", "Put a post in a group", "It leaves any other group.", Icons.Plus, PostChanges.Restate),
        new("ungroup", "Take a post out of its group", "Only its own capacity limits it.", Icons.Resize, PostChanges.Ungroup),
        new("delete-group", "Delete a group", "Its posts stay, in no group.", Icons.Closed, PostChanges.DeleteGroup),
        new("objective", "Change the objective", "As few as possible move.", Icons.Bars, RuleChanges.Restate),
        new("rules", "Rules for the whole market", "The result is the best that they allow.", Icons.Bars, RuleChanges.Restate),
        new("priority", "Set priorities", "Let some people go first.", Icons.Up, CrowdChanges.Prioritise),
        new("exclude", "Set exclusions", "Keep some people out of a post.", Icons.Closed, CrowdChanges.Exclude),
        new("loads", "Set loads", "Say how many posts each person holds.", Icons.Resize, CrowdChanges.Load),
        new("revert", "Go back", "The lists, the rules and the very same result return.", Icons.Undo, Reversion.Propose),
        new("publish", "Publish the result", "Do this when you are about to tell people.", Icons.Send, Publication.Propose)
        {
            Verb = "Publish",
            Then = Publication.Afterwards,
        },
    ];

    /// <summary>The field that names what the form is filled in from. It stays in the address, so that the page can reload.</summary>
    public string? Subject { get; private init; }

    /// <summary>The word on the button that confirms it.</summary>
    public string Verb { get; private init; } = "Confirm";

    /// <summary>Whether it leaves nothing behind to undo, or to keep a note with.</summary>
    public bool IsFinal { get; private init; }

    /// <summary>The address that shows it done, given its version.</summary>
    public Func<Visit, long, string> Then { get; private init; } = Consent.Done;

    public static ChangeKind Named(string name) =>
        All.FirstOrDefault(kind => kind.Name == name) ?? throw new RefusedException(Refusal.Absent("kind of change", name));

    private static ChangeKind About(string subject, ChangeKind kind) => kind with { Subject = subject };
}

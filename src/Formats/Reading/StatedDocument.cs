using Rankmax.Formats.Drafts;
using Rankmax.Formats.Json;

namespace Rankmax.Formats.Reading;

/// <summary>Reads a JSON document as a draft, which holds only what the text states.</summary>
internal static class StatedDocument
{
    public static MarketDraft Read(ReadOnlySpan<byte> json)
    {
        var stated = new Statements();
        var document = (MarketDocument)MarketJsonReader.Read(json, MarketJsonReader.PartFor(typeof(MarketDocument)), stated);
        return new([.. Applicants(document, stated)], [.. Posts(document, stated)], [.. Groups(document, stated)])
        {
            Objective = States(nameof(document.Objective)) ? document.Objective : null,
            Unranked = States(nameof(document.Unranked)) ? document.Unranked : null,
            Balance = States(nameof(document.Balance)) ? document.Balance : null,
            Protect = document.Protect,
            Promised = document.Promised,
            ListsPosts = document.Posts is not null,
            ListsGroups = States(nameof(document.Groups)),
        };

        bool States(string property) => stated.Of<MarketDocument>(property)(0);
    }

    private static IEnumerable<ApplicantDraft> Applicants(MarketDocument document, Statements stated)
    {
        var capacity = stated.Of<Applicant>(nameof(Applicant.Capacity));
        var pinned = stated.Of<Applicant>(nameof(Applicant.Pinned));
        var minimum = stated.Of<Applicant>(nameof(Applicant.Minimum));
        var priority = stated.Of<Applicant>(nameof(Applicant.Priority));
        var excluded = stated.Of<Applicant>(nameof(Applicant.Excluded));
        return document.Applicants.Select((one, i) =>
            new ApplicantDraft(one.Id, one.Ranks, capacity(i) ? one.Capacity : null, pinned(i) ? one.Pinned : null)
            {
                Minimum = minimum(i) ? one.Minimum : null,
                Priority = one.Priority,
                StatesPriority = priority(i),
                Excluded = excluded(i) ? one.Excluded : null,
                Details = new(one.Details),
            });
    }

    private static IEnumerable<PostDraft> Posts(MarketDocument document, Statements stated)
    {
        var capacity = stated.Of<Post>(nameof(Post.Capacity));
        var minimum = stated.Of<Post>(nameof(Post.Minimum));
        var group = stated.Of<Post>(nameof(Post.Group));
        var closed = stated.Of<Post>(nameof(Post.Closed));
        return (document.Posts ?? []).Select((one, i) =>
            new PostDraft(one.Id, capacity(i) ? one.Capacity : null, minimum(i) ? one.Minimum : null, one.Group, group(i))
            {
                Closed = closed(i) ? one.Closed : null,
                Details = new(one.Details),
            });
    }

    private static IEnumerable<GroupDraft> Groups(MarketDocument document, Statements stated)
    {
        var capacity = stated.Of<Group>(nameof(Group.Capacity));
        var minimum = stated.Of<Group>(nameof(Group.Minimum));
        return document.Groups.Select((one, i) => new GroupDraft(one.Id, capacity(i) ? one.Capacity : null)
        {
            Minimum = minimum(i) ? one.Minimum : null,
            Details = new(one.Details),
        });
    }
}

using Rankmax.Formats.Json;

namespace Rankmax.Formats.Reading;

/// <summary>Reads a JSON document as a draft, which knows the terms that the text states.</summary>
internal static class StatedDocument
{
    public static MarketDraft Read(ReadOnlySpan<byte> json)
    {
        var statements = new Statements();
        var document = (MarketDocument)MarketJsonReader.Read(json, MarketJsonReader.PartFor(typeof(MarketDocument)), statements);
        var stated = statements.Of<MarketDocument>(
            ("objective", Terms.Objective), ("unranked", Terms.Unranked), ("balance", Terms.Balance), ("groups", Terms.Groups))(0)
            | Terms.Ranks | Terms.Posts.If(document.Posts is not null)
            | Terms.Promises.If(document.Protect is not null || document.Promised is not null);
        return new(document, stated)
        {
            ExactNames = true,
            Applicants = Drafts(document.Applicants, one => one.Details, Terms.ApplicantDetails, statements.Of<Applicant>(
                ("capacity", Terms.ApplicantCapacity), ("minimum", Terms.ApplicantMinimum), ("priority", Terms.Priority),
                ("pinned", Terms.Pinned), ("excluded", Terms.Excluded))),
            Posts = Drafts(document.Posts ?? [], one => one.Details, Terms.PostDetails, statements.Of<Post>(
                ("capacity", Terms.PostCapacity), ("minimum", Terms.PostMinimum), ("group", Terms.PostGroup), ("closed", Terms.Closed))),
            Groups = Drafts(document.Groups, one => one.Details, Terms.GroupDetails, statements.Of<Group>(
                ("capacity", Terms.GroupCapacity), ("minimum", Terms.GroupMinimum))),
        };
    }

    private static ImmutableArray<Draft<T>> Drafts<T>(
        ImmutableArray<T> items, Func<T, Details?> detailsOf, Terms details, Func<int, Terms> statedBy)
        where T : class =>
        [.. items.Select((one, i) => new Draft<T>(one, statedBy(i) | details.If(detailsOf(one) is not null), new(detailsOf(one))))];
}

namespace Rankmax.Grains.Interfaces;

/// <summary>The records, fields and subclasses that format 1 knows by position. Journals hold them, so this never changes.</summary>
internal static class FirstFormat
{
    private static readonly Dictionary<Type, string> Data = new()
    {
        [typeof(Applicant)] = "Id Ranks Capacity Pinned",
        [typeof(Post)] = "Id Capacity Minimum Group",
        [typeof(Group)] = "Id Capacity",
        [typeof(MarketDocument)] = "Objective Groups Posts Applicants",
        [typeof(PutApplicant)] = "Applicant",
        [typeof(PutPost)] = "Post RankedBy",
        [typeof(PutGroup)] = "Group",
        [typeof(PutRank)] = "Applicant Post Rank",
        [typeof(DeleteRank)] = "Applicant Post",
        [typeof(DeleteApplicant)] = "Id",
        [typeof(DeletePost)] = "Id",
        [typeof(DeleteGroup)] = "Id",
        [typeof(PutObjective)] = "Objective",
        [typeof(Outcome)] = "Version Signature Added Removed",
        [typeof(HistoryEntry)] = "Time Author Changes Seed Outcome Created",
        [typeof(ApplyChanges)] = "Changes",
        [typeof(ReplaceDocument)] = "Document",
        [typeof(DrawLots)] = "Seed",
        [typeof(DeleteMarket)] = "",
        [typeof(Certificate)] = "Objective Pairs Applicants Posts Groups",
        [typeof(PriceList)] = "Id Prices",
    };

    // These are only shown, and nothing is written back from them.
    private static readonly Dictionary<Type, string> Views = new()
    {
        [typeof(MarketSummary)] = "Id Version Objective Signature ApplicantCount PostCount GroupCount RankedPairCount PairCount",
        [typeof(WriteResult)] = "Outcome Created Repeated",
        [typeof(Allocation)] = "Version Objective Signature Pairs Unmatched Shortfalls",
        [typeof(Shortfall)] = "Post Missing",
        [typeof(AllocatedMarket)] = "Document Allocation",
        [typeof(Stage)] = "Number Applicants Posts Edges",
        [typeof(Explanation)] = "Applicant Choices",
        [typeof(ExplainedChoice)] = "Post Rank Status Text Signature Added Removed",
        [typeof(PostExplanation)] = "Post Filled Missing Others Binds Text",
        [typeof(ExtraSeat)] = "Post Group Gain MinimumSeats Text",
        [typeof(Page<>)] = "Items Next",
        [typeof(WithPairs<>)] = "Item Pairs",
        [typeof(Found<>)] = "Total Items",
        [typeof(PostDemand)] = "Post Filled FirstChoices",
        [typeof(Overview)] = "Summary Seats LeftOut Demand BelowMinimum",
        [typeof(Brief)] = "Entry ChangeCount Moved",
    };

    private static readonly Dictionary<Type, string> Kinds = new()
    {
        [typeof(Change)] = "PutApplicant PutPost PutGroup PutRank DeleteRank DeleteApplicant DeletePost DeleteGroup PutObjective",
        [typeof(MarketWrite)] = "ApplyChanges ReplaceDocument DrawLots DeleteMarket",
    };

    /// <summary>A record's fields in their order, or null if format 1 lacks the record.</summary>
    public static string[]? FieldsOf(Type record) => Find(Data, record) ?? Find(Views, record);

    /// <summary>Whether every later field of a record is <see cref="DispensableAttribute">dispensable</see>.</summary>
    public static bool IsView(Type record) => Find(Views, record) is not null;

    /// <summary>The subclasses that have the numbers 1, 2, and so on.</summary>
    public static string[] KindsOf(Type parent) => Find(Kinds, parent) ?? [];

    private static string[]? Find(Dictionary<Type, string> table, Type type) => table
        .GetValueOrDefault(type.IsGenericType ? type.GetGenericTypeDefinition() : type)
        ?.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}

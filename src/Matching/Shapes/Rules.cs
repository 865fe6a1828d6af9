namespace Rankmax;

/// <summary>Whether an applicant may hold a post that they did not rank.</summary>
public enum Unranked
{
    /// <summary>Only by a pin.</summary>
    Never,

    /// <summary>Yes, unless it is excluded. It counts after every ranked post.</summary>
    Last,
}

/// <summary>Whose loads to make as even as the best result allows.</summary>
public enum Balance
{
    /// <summary>Nobody's.</summary>
    None,

    /// <summary>The number of posts that each applicant holds.</summary>
    Applicants,

    /// <summary>The number of applicants in each post.</summary>
    Posts,

    /// <summary>The number of applicants in each group.</summary>
    Groups,
}

/// <summary>What a promise is worth.</summary>
public enum Protect
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>People keep the very posts that they were told.</summary>
    Keep,

    /// <summary>People keep their posts, but an applicant of capacity 1 may move to one that they rank better.</summary>
    NoWorse,
}

/// <summary>A pair that its applicant was told.</summary>
public readonly record struct Promise(string Applicant, string Post);

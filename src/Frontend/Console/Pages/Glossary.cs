namespace Rankmax.Frontend.WebConsole;

/// <summary>The console's own terms, explained in the same words wherever somebody may first meet them.</summary>
internal static class Glossary
{
    public const string Post = "A post is what people rank and get, such as a project, a workshop or a paper to review.";
    public const string Group = "A group is a set of posts that share a capacity, such as one supervisor’s projects.";
}

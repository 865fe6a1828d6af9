using System.Collections.Immutable;

namespace Rankmax.Client;

/// <summary>All that one applicant may know.</summary>
/// <param name="Applicant">Their id.</param>
/// <param name="Ranks">Their list.</param>
/// <param name="Posts">The posts that are open to them.</param>
/// <param name="Collecting">The terms, while they may change their list.</param>
/// <param name="Result">What was published, or null before that.</param>
public sealed record OwnView(
    string Applicant, ImmutableArray<Choice> Ranks, ImmutableArray<OpenPost> Posts, CollectingTerms? Collecting, OwnResult? Result);

/// <summary>A post as an applicant reads of it.</summary>
public sealed record OpenPost(string Id, string? Name, string? Description);

/// <summary>An applicant's part of a published version.</summary>
public sealed record OwnResult(long Version, ImmutableArray<Pair> Pairs, ImmutableArray<OwnChoice> Choices);

/// <summary>Why an applicant has or lacks a choice, in words that name nobody else.</summary>
public sealed record OwnChoice(string Post, int Rank, ChoiceStatus Status, string Text);

/// <summary>What an applicant can do, with the token of their <see cref="Link"/> as the key.</summary>
public sealed class OwnClient
{
    private readonly Connection connection;

    internal OwnClient(Connection connection) => this.connection = connection;

    /// <summary>Their list, the posts open to them, and their result.</summary>
    public Task<OwnView> GetAsync(CancellationToken cancellation = default) => connection.Read<OwnView>(Call.Get("me"), cancellation);

    /// <summary>Sets their list, while the market collects lists.</summary>
    public Task<OwnView> PutRanksAsync(ImmutableArray<Choice> ranks, CancellationToken cancellation = default) =>
        connection.Read<OwnView>(Call.Put("me/ranks", new { ranks }).On(null), cancellation);

    /// <summary>Gives up a post that they were told, if the publish allowed that.</summary>
    public Task<OwnView> DeclineAsync(string post, CancellationToken cancellation = default) =>
        connection.Read<OwnView>(Call.Post("me/decline", new { post }).On(null), cancellation);
}

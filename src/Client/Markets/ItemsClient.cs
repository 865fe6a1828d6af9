using System.Collections.Immutable;
using System.Text.Json.Nodes;

namespace Rankmax.Client;

/// <summary>An applicant, a post or a group, and the pairs that it has.</summary>
public sealed record WithPairs<T>(T Item, ImmutableArray<Pair> Pairs);

/// <summary>A market's applicants, posts or groups.</summary>
public class ItemsClient<T>
    where T : notnull
{
    private readonly string path;
    private readonly Func<T, string> idOf;

    internal ItemsClient(Connection connection, string path, Func<T, string> idOf) =>
        (Connection, this.path, this.idOf) = (connection, path, idOf);

    private protected Connection Connection { get; }

    /// <summary>All of them. Writes between two pages may show in the later one.</summary>
    public IAsyncEnumerable<WithPairs<T>> ListAsync(CancellationToken cancellation = default) =>
        Connection.List<WithPairs<T>>(Call.Get(path), cancellation);

    /// <summary>One of them.</summary>
    public Task<WithPairs<T>> GetAsync(string id, CancellationToken cancellation = default) =>
        Connection.Read<WithPairs<T>>(Call.Get(PathOf(id)), cancellation);

    /// <summary>Adds or replaces one. Details that are null stay as they are.</summary>
    public Task<Outcome> PutAsync(T item, WriteOptions? options = null, CancellationToken cancellation = default) =>
        Connection.Read<Outcome>(Call.Put(PathOf(idOf(item)), item).On(options), cancellation);

    /// <summary>Changes only the properties that a JSON merge patch names. Null removes or resets.</summary>
    public Task<Outcome> PatchAsync(string id, JsonObject patch, WriteOptions? options = null, CancellationToken cancellation = default) =>
        Connection.Read<Outcome>(Call.Patch(PathOf(id), patch).On(options), cancellation);

    /// <summary>Takes one out of the market. The history keeps it.</summary>
    public Task<Outcome> DeleteAsync(string id, WriteOptions? options = null, CancellationToken cancellation = default) =>
        Connection.Read<Outcome>(Call.Delete(PathOf(id)).On(options), cancellation);

    private protected string PathOf(string id) => $"{path}/{Call.Segment(id)}";
}

/// <summary>A market's applicants.</summary>
public sealed class ApplicantsClient : ItemsClient<Applicant>
{
    internal ApplicantsClient(Connection connection, string path)
        : base(connection, path, applicant => applicant.Id)
    {
    }

    /// <summary>Sets one entry of an applicant's list.</summary>
    public Task<Outcome> PutRankAsync(
        string id, string post, int rank, WriteOptions? options = null, CancellationToken cancellation = default) =>
        Connection.Read<Outcome>(Call.Put($"{PathOf(id)}/ranks/{Call.Segment(post)}", new { rank }).On(options), cancellation);

    /// <summary>Takes one post off an applicant's list.</summary>
    public Task<Outcome> DeleteRankAsync(string id, string post, WriteOptions? options = null, CancellationToken cancellation = default) =>
        Connection.Read<Outcome>(Call.Delete($"{PathOf(id)}/ranks/{Call.Segment(post)}").On(options), cancellation);

    /// <summary>Why an applicant has or lacks each choice. A choice's <see cref="ExplainedChoice.Reason"/> is not sent.</summary>
    public Task<Explanation> ExplainAsync(string id, long? version = null, CancellationToken cancellation = default) =>
        Connection.Read<Explanation>(Call.Get($"{PathOf(id)}/explanation").Query("version", version), cancellation);

    /// <summary>Deletes a person, and takes their id and details out of the market's whole past. It cannot be undone.</summary>
    public Task<Outcome> EraseAsync(string id, WriteOptions? options = null, CancellationToken cancellation = default) =>
        Connection.Read<Outcome>(Call.Post($"{PathOf(id)}/erase").On(options), cancellation);
}

/// <summary>A market's posts.</summary>
public sealed class PostsClient : ItemsClient<Post>
{
    internal PostsClient(Connection connection, string path)
        : base(connection, path, post => post.Id)
    {
    }

    /// <summary>Why a post is full, or is not.</summary>
    public Task<PostExplanation> ExplainAsync(string id, long? version = null, CancellationToken cancellation = default) =>
        Connection.Read<PostExplanation>(Call.Get($"{PathOf(id)}/explanation").Query("version", version), cancellation);
}

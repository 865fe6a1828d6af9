using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;

namespace Rankmax.Frontend.WebConsole;

/// <summary>A write that is worked out, and waits for a person's word.</summary>
/// <param name="Sentence">All that it does. A form that gives another sentence is another proposal.</param>
/// <param name="Write">Makes it, or its dry run.</param>
internal sealed record Proposal(string Sentence, Func<WriteTerms, Task<WriteResult>> Write)
{
    /// <summary>Whether its preview lists what it changes, which is not known before the dry run.</summary>
    public bool ListsEdits { get; init; }

    /// <summary>What a person should know before they confirm it.</summary>
    public ImmutableArray<string> Cautions { get; init; } = [];

    /// <summary>What there is to say once the dry run is known.</summary>
    public Func<WriteResult, string?> Finding { get; init; } = _ => null;

    /// <summary>Whether the dry run found nothing to do, so that there is nothing to confirm.</summary>
    public Func<WriteResult, bool> IsIdle { get; init; } = _ => false;

    /// <summary>Stands for the proposal in its confirmation.</summary>
    public string Digest =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(Sentence.ReplaceLineEndings("\n"))), 0, 16);
}

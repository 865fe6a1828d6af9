using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>A vertex's class in the residual graph of a stage.</summary>
internal enum Side
{
    /// <summary>Unreachable. A vertex that is on neither side stays so at every later stage.</summary>
    Neither,

    /// <summary>Reachable from the source: an even applicant or an odd post.</summary>
    Source,

    /// <summary>Reaches the sink: an odd applicant or an even post.</summary>
    Sink,
}

/// <summary>
/// Every vertex's side at every stage, in two bits a stage. The closing of vertices, the deletion of edges and the reduced
/// graphs all follow from these, so nothing is stored for an edge, and a pruned edge comes back by itself.
/// </summary>
/// <remarks>
/// Sides change only at stage 1 and at grades that the matching uses. So words beyond the first exist only once a pair is held
/// at such a depth, and stages beyond the last word repeat it.
/// </remarks>
internal sealed class Labels
{
    public const int StagesInWord = 32;

    private const ulong LowBits = 0x5555_5555_5555_5555;

    private ulong[] first = [];
    private ulong[] deeper = [];
    private int wordsBefore = 1;
    private readonly Scratch<(int Vertex, int Word, ulong Before)> log = new();

    /// <summary>Words for each vertex.</summary>
    public int Words { get; private set; } = 1;

    /// <summary>Each vertex's first word, for the scans that need nothing else.</summary>
    public ulong[] First => first;

    /// <summary>Whether writes are logged for a rollback.</summary>
    public bool Recording { get; set; }

    private int LastStage => Words * StagesInWord;

    /// <summary>The bits of the stages before this one, within a word.</summary>
    public static ulong Before(int stage) => stage > StagesInWord ? ulong.MaxValue : (1UL << (2 * (stage - 1))) - 1;

    /// <summary>The side on which a vertex of this kind is even.</summary>
    public static Side OpenSide(Kind kind) => kind == Kind.Applicant ? Side.Source : Side.Sink;

    /// <summary>A word that has one side at every stage.</summary>
    public static ulong Always(Side side) => LowBits * (ulong)side;

    /// <summary>The first stage of a first word that is not on this side.</summary>
    public static int Leaves(ulong history, Side side) =>
        history == Always(side) ? Vertex.Never : StageOf(0, history ^ Always(side));

    public ref ulong Word(int vertex, int word) =>
        ref word == 0 ? ref first[vertex] : ref deeper[(vertex * (Words - 1)) + word - 1];

    public void Cover(int vertices)
    {
        Growth.Cover(ref first, vertices);
        if (deeper.Length < first.Length * (Words - 1))
        {
            Array.Resize(ref deeper, first.Length * (Words - 1));
        }
    }

    /// <summary>Makes room for sides that change at this stage.</summary>
    public void Reach(int stage)
    {
        if (stage > LastStage)
        {
            Resize((int)BitOperations.RoundUpToPowerOf2((uint)(stage + StagesInWord - 1) / StagesInWord));
            wordsBefore = Recording ? wordsBefore : Words;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Side At(int vertex, int stage)
    {
        if (stage <= StagesInWord)
        {
            return (Side)((first[vertex] >> (2 * (stage - 1))) & 3);
        }

        var (word, place) = Math.DivRem(Math.Min(stage, LastStage) - 1, StagesInWord);
        return (Side)((Word(vertex, word) >> (2 * place)) & 3);
    }

    /// <summary>Sets a vertex's side from one stage up to, but not including, another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int vertex, Side side, int from, int until)
    {
        for (var word = (from - 1) / StagesInWord; word < Words && word * StagesInWord < until - 1; word++)
        {
            var offset = word * StagesInWord;
            var mask = (until == Vertex.Never ? ulong.MaxValue : Before(until - offset)) & ~Before(Math.Max(1, from - offset));
            ref var bits = ref Word(vertex, word);
            if (Recording)
            {
                log.Add((vertex, word, bits));
            }

            bits = (bits & ~mask) | (Always(side) & mask);
        }
    }

    /// <summary>The first stage at which a vertex is not on this side.</summary>
    public int Leaves(int vertex, Side side)
    {
        if (first[vertex] != Always(side) || Words == 1)
        {
            return Leaves(first[vertex], side);
        }

        return WordsFrom(vertex, 1).IndexOfAnyExcept(Always(side)) + 1 is > 0 and var word
            ? StageOf(word, Word(vertex, word) ^ Always(side))
            : Vertex.Never;
    }

    /// <summary>The first stage after this one at which a vertex is on another side.</summary>
    public int NextChange(int vertex, int stage)
    {
        var side = Always(At(vertex, stage));
        for (var word = (stage - 1) / StagesInWord; word < Words; word++)
        {
            if (((Word(vertex, word) ^ side) & ~Before(Math.Max(1, stage - (word * StagesInWord)))) is not 0 and var different)
            {
                return StageOf(word, different);
            }
        }

        return Vertex.Never;
    }

    /// <summary>The first stage, from the given one on, at which two vertices are on different sides.</summary>
    public int Parting(int left, int right, int from)
    {
        if (from > LastStage)
        {
            return At(left, from) == At(right, from) ? Vertex.Never : from;
        }

        var word = (from - 1) / StagesInWord;
        if (((Word(left, word) ^ Word(right, word)) & ~Before(from - (word * StagesInWord))) is not 0 and var different)
        {
            return StageOf(word, different);
        }

        word += 1 + (Words == 1 ? 0 : WordsFrom(left, word + 1).CommonPrefixLength(WordsFrom(right, word + 1)));
        return word < Words ? StageOf(word, Word(left, word) ^ Word(right, word)) : Vertex.Never;
    }

    /// <summary>
    /// The stage at whose end an edge stops being live: an end closes before the edge's grade, or the ends part after it.
    /// The edge is live at the stages from its grade through this one.
    /// </summary>
    public int Freezing(int applicant, int post, int grade)
    {
        var closing = Math.Min(Leaves(applicant, Side.Source), Leaves(post, Side.Sink));
        return closing < grade ? closing : Parting(applicant, post, grade);
    }

    public void Commit()
    {
        wordsBefore = Words;
        log.Release();
    }

    public void Rollback()
    {
        for (var index = log.Count - 1; index >= 0; index--)
        {
            Word(log[index].Vertex, log[index].Word) = log[index].Before;
        }

        if (Words != wordsBefore)
        {
            Resize(wordsBefore);
        }

        Commit();
    }

    // A vertex's words from one on, which must not be the first.
    private ReadOnlySpan<ulong> WordsFrom(int vertex, int word) => deeper.AsSpan((vertex * (Words - 1)) + word - 1, Words - word);

    // A new word repeats the last stage.
    private void Resize(int words)
    {
        var resized = new ulong[first.Length * (words - 1)];
        for (var vertex = 0; vertex < first.Length; vertex++)
        {
            for (var word = 1; word < words; word++)
            {
                resized[(vertex * (words - 1)) + word - 1] = word < Words ? Word(vertex, word) : Always(At(vertex, LastStage));
            }
        }

        (deeper, Words) = (resized, words);
    }

    private static int StageOf(int word, ulong bits) => (word * StagesInWord) + (BitOperations.TrailingZeroCount(bits) / 2) + 1;
}

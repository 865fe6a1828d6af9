namespace Rankmax;

/// <summary>
/// What one write has done to edges. An edge that joined or left the matching has one entry, however often it did: its state
/// before that, and now. So a long repair takes no more space than the edges that it touches.
/// </summary>
internal sealed class Ledger
{
    private const int Absent = -1;

    // One more than the positions of each applicant's first two entries. Few have more, so the hash table is seldom read.
    private (int First, int Second)[] usual = [];
    private Dictionary<(int Applicant, int Post), int> further = [];
    private readonly Scratch<Step> entries = new();
    private readonly Scratch<Step> otherSteps = new();

    public ReadOnlySpan<Step> Entries => entries.Items;

    /// <summary>In order, the steps of edges that had no entry at the time. With the entries they undo the write.</summary>
    public ReadOnlySpan<Step> OtherSteps => otherSteps.Items;

    public void Cover(int vertices) => Growth.Cover(ref usual, vertices);

    public void Note(Step step)
    {
        if (Find(step.Applicant, step.Post) is not Absent and var position)
        {
            entries[position] = entries[position] with { To = step.To };
            return;
        }

        if (!step.From.IsPair && !step.To.IsPair)
        {
            otherSteps.Add(step);
            return;
        }

        entries.Add(step);
        ref var known = ref usual[step.Applicant];
        if (known.Second == 0)
        {
            (known.First == 0 ? ref known.First : ref known.Second) = entries.Count;
        }
        else
        {
            further.Add((step.Applicant, step.Post), entries.Count - 1);
        }
    }

    /// <summary>Whether an edge, which is or is not held now, was a pair before the write.</summary>
    public bool WasPair(int applicant, int post, bool held) =>
        Find(applicant, post) is not Absent and var position ? entries[position].From.IsPair : held;

    public void Clear()
    {
        foreach (var entry in Entries)
        {
            usual[entry.Applicant] = default;
        }

        // Clearing a dictionary costs its capacity, so one large write must not leave a large one behind.
        if (further.Capacity > 1024)
        {
            further = [];
        }

        further.Clear();
        entries.Release();
        otherSteps.Release();
    }

    private int Find(int applicant, int post)
    {
        var (first, second) = usual[applicant];
        return first == 0 || entries[first - 1].Post == post ? first - 1
            : second == 0 || entries[second - 1].Post == post ? second - 1
            : further.TryGetValue((applicant, post), out var position) ? position
            : Absent;
    }
}

namespace Rankmax;

/// <summary>
/// What the current write has done to a network. The engines read it to find what they must mend, and a rollback undoes it.
/// A write that publishes has several rounds of editing and mending.
/// </summary>
internal sealed class UndoLog
{
    private readonly Scratch<Step> steps = new();
    private readonly Scratch<(int Vertex, Settings Before)> edits = new();
    private int earlierEdits;
    private bool listsSteps;

    /// <summary>Whether a write is under way.</summary>
    public bool Recording { get; private set; }

    public Ledger Ledger { get; } = new();

    /// <summary>What this round has done to edges, in order, until <see cref="CloseSteps"/>.</summary>
    public ReadOnlySpan<Step> Steps => steps.Items;

    /// <summary>The vertices that this round has edited, or whose pins or promises it has changed.</summary>
    public ReadOnlySpan<(int Vertex, Settings Before)> Edits => edits.Items[earlierEdits..];

    public ReadOnlySpan<(int Vertex, Settings Before)> EditsOfAllRounds => edits.Items;

    public void Begin()
    {
        Recording = Recording ? throw new InvalidOperationException("A market cannot be written during a preview.") : true;
        BeginRound();
    }

    public void BeginRound() => (earlierEdits, steps.Count, listsSteps) = (edits.Count, 0, true);

    public void Note(Step step)
    {
        if (Recording)
        {
            Ledger.Note(step);
        }

        if (listsSteps)
        {
            steps.Add(step);
        }
    }

    public void Note(int vertex, Settings before) => edits.Add((vertex, before));

    /// <summary>Says that nothing will read <see cref="Steps"/> any more in this round.</summary>
    public void CloseSteps()
    {
        listsSteps = false;
        steps.Release();
    }

    /// <summary>Takes no more notes, but keeps those that undo the write.</summary>
    public void Stop()
    {
        Recording = false;
        CloseSteps();
    }

    public void Clear()
    {
        Stop();
        earlierEdits = 0;
        edits.Release();
        Ledger.Clear();
    }
}

using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>For each edge that joined or left the matching during one write: its key before the write, and now.</summary>
internal sealed class Ledger
{
    private Dictionary<Ends, int> positions = [];
    private List<Step> entries = [];

    // Spares the look-up for an edge whose ends are in no entry.
    private bool[] involved = [];

    public ReadOnlySpan<Step> Entries => CollectionsMarshal.AsSpan(entries);

    public void Cover(int vertices) => Growth.Cover(ref involved, vertices);

    public void Note(Step step)
    {
        if (!step.From.IsPair && !step.To.IsPair && !(involved[step.Applicant] && involved[step.Post]))
        {
            return;
        }

        ref var position = ref CollectionsMarshal.GetValueRefOrAddDefault(positions, new(step.Applicant, step.Post), out var known);
        if (known)
        {
            entries[position] = entries[position] with { To = step.To };
            return;
        }

        position = entries.Count;
        entries.Add(step);
        involved[step.Applicant] = involved[step.Post] = true;
    }

    /// <summary>Whether an edge, which is or is not held now, was a pair before the write.</summary>
    public bool WasPair(int applicant, int post, bool held) =>
        involved[applicant] && involved[post] && positions.TryGetValue(new(applicant, post), out var position)
            ? entries[position].From.IsPair
            : held;

    public void Clear()
    {
        foreach (var entry in Entries)
        {
            involved[entry.Applicant] = involved[entry.Post] = false;
        }

        // Clearing a dictionary costs its capacity, so one large write must not leave a large one behind.
        if (positions.Capacity > 1024)
        {
            positions = [];
        }

        positions.Clear();
        Growth.Clear(ref entries);
    }

    private readonly record struct Ends(int Applicant, int Post);
}

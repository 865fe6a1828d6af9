using System.Runtime.InteropServices;

namespace Rankmax;

/// <summary>One promise to an applicant, with the grade that a plain grading gives the pair. Pledges sort by post.</summary>
internal readonly record struct Pledge(long Bits)
{
    public Pledge(int post, int grade, bool isSafe)
        : this(((long)post << 32) | ((long)grade << 1) | (isSafe ? 1L : 0))
    {
    }

    /// <summary>No promise. No real one has grade 0.</summary>
    public static Pledge None => default;

    public int Post => (int)(Bits >> 32);

    public int Grade => (int)Bits >> 1;

    public bool IsSafe => (Bits & 1) != 0;
}

/// <summary>Each applicant's promises, and how many each applicant and post has. It logs its changes for a rollback.</summary>
internal sealed class PromiseBook(UndoLog writes)
{
    private readonly LinkStore store = new();
    private readonly Scratch<(int Applicant, int Post, Pledge Before)> log = new();

    // Only as long as the last vertex with a promise needs.
    private (Block Pledges, int All, int Unsafe)[] accounts = [];

    public int Count { get; private set; }

    public int UnsafeCount { get; private set; }

    /// <summary>The pairs whose promises the current write has changed.</summary>
    public ReadOnlySpan<(int Applicant, int Post, Pledge Before)> Changed => log.Items;

    /// <summary>An applicant's promises. The next change makes the span stale.</summary>
    public ReadOnlySpan<Pledge> Of(int applicant) => MemoryMarshal.Cast<Link, Pledge>(LinksOf(applicant));

    public int CountAt(int vertex) => vertex < accounts.Length ? accounts[vertex].All : 0;

    public int UnsafeAt(int vertex) => vertex < accounts.Length ? accounts[vertex].Unsafe : 0;

    public bool Has(int applicant, int post) => Find(applicant, post) != Pledge.None;

    public Pledge Find(int applicant, int post)
    {
        var pledges = Of(applicant)[LinkStore.CountBefore(LinksOf(applicant), new Link((long)post << 32))..];
        return pledges is [var first, ..] && first.Post == post ? first : Pledge.None;
    }

    /// <summary>Makes, changes or drops the promise of a pair, and returns whether that is news.</summary>
    public bool Set(int applicant, int post, Pledge pledge)
    {
        var before = Find(applicant, post);
        if (before == pledge)
        {
            return false;
        }

        if (writes.Recording)
        {
            log.Add((applicant, post, before));
        }

        Growth.Cover(ref accounts, Math.Max(applicant, post) + 1);
        if (before != Pledge.None)
        {
            store.Remove(ref accounts[applicant].Pledges, new Link(before.Bits));
            Tally(applicant, before, -1);
        }

        if (pledge != Pledge.None)
        {
            store.Insert(ref accounts[applicant].Pledges, new Link(pledge.Bits));
            Tally(applicant, pledge, 1);
        }

        return true;
    }

    public void Commit() => log.Release();

    /// <summary>The write must have stopped recording.</summary>
    public void Rollback()
    {
        for (var index = log.Count - 1; index >= 0; index--)
        {
            Set(log[index].Applicant, log[index].Post, log[index].Before);
        }
    }

    private ReadOnlySpan<Link> LinksOf(int applicant) => applicant < accounts.Length ? store[accounts[applicant].Pledges] : [];

    private void Tally(int applicant, Pledge pledge, int sign)
    {
        var unsafeOnes = pledge.IsSafe ? 0 : sign;
        (Count, UnsafeCount) = (Count + sign, UnsafeCount + unsafeOnes);
        foreach (var vertex in (ReadOnlySpan<int>)[applicant, pledge.Post])
        {
            accounts[vertex].All += sign;
            accounts[vertex].Unsafe += unsafeOnes;
        }
    }
}

namespace Rankmax;

/// <summary>
/// Run or close: chooses which posts to close so that the others reach their minimums. That is NP-hard. A local search finds a
/// good choice, and branch and bound then tries to prove it, or to find a better one. Both are bounded by counted work, so a
/// dry run and its write agree.
/// </summary>
internal sealed class ClosureSearch(Writer writer)
{
    private const int MostTrials = 20_000;
    private const long EffortOfTheLocalSearch = 60_000_000;
    private const long EffortOfTheProof = 10_000_000;
    private const int SwapPartners = 8;

    private readonly ClosureTrials trials = new(writer);
    private Fate[] best = [];
    private ClosureScore bestScore = new(long.MaxValue, [], 0);
    private long effortLimit = EffortOfTheLocalSearch;

    private IEnumerable<int> Indexes => Enumerable.Range(0, trials.Posts.Length);

    private bool IsExhausted => trials.Count > MostTrials || trials.Effort > effortLimit;

    public ClosurePlan Find()
    {
        CloseShortPosts();
        while (!IsExhausted && (TryToggles() || TrySwaps()))
        {
        }

        effortLimit = trials.Effort + EffortOfTheProof;
        var proved = TryProve();
        return new ClosurePlan(
            [.. Indexes.Where(index => best[index] == Fate.Closes).Select(index => trials.Posts[index].Id)], proved, [.. trials.ChangesFor(best)]);
    }

    // Returns whether the choice is the best so far.
    private bool Consider(Fate[] choice)
    {
        var score = trials.Score(choice);
        var isBetter = score.Beats(bestScore);
        (best, bestScore) = isBetter ? ([.. choice], score) : (best, bestScore);
        return isBetter;
    }

    private bool IsShort(int index) => trials.LoadOf(index) < trials.Posts[index].Minimum;

    // Two starts: close the emptiest short post until none is short, once as the minimums fill them and once as people would
    // choose without any. Each takes at most one trial a post, so they end whatever the budget, but in larger steps once it is spent.
    private void CloseShortPosts()
    {
        foreach (var open in (ReadOnlySpan<Fate>)[Fate.Runs, Fate.Undecided])
        {
            Fate[] choice = [.. Indexes.Select(_ => open)];
            while (true)
            {
                if (open == Fate.Runs)
                {
                    Consider(choice);
                }
                else
                {
                    trials.Bound(choice);
                }

                var shortOnes = Indexes.Where(index => choice[index] == open && IsShort(index)).OrderBy(trials.LoadOf).ToList();
                if (shortOnes.Count == 0)
                {
                    break;
                }

                shortOnes.Take(IsExhausted ? (shortOnes.Count + 1) / 2 : 1).ToList().ForEach(index => choice[index] = Fate.Closes);
            }

            Consider([.. choice.Select(fate => fate == Fate.Closes ? fate : Fate.Runs)]);
        }
    }

    private bool TryToggles()
    {
        var improved = false;
        foreach (var index in Indexes.TakeWhile(_ => !IsExhausted))
        {
            improved |= Consider(Toggled(index));
        }

        return improved;
    }

    // Reopens a closed post, and closes one of those that have the least keen people.
    private bool TrySwaps()
    {
        var improved = false;
        foreach (var closed in Indexes.Where(index => best[index] == Fate.Closes && !IsExhausted))
        {
            trials.Bound(best);
            var partners = Indexes.Where(index => best[index] == Fate.Runs).OrderBy(trials.KeennessOf).Take(SwapPartners).ToList();
            improved |= partners.Exists(open => !IsExhausted && Consider(Toggled(closed, open)));
        }

        return improved;
    }

    private Fate[] Toggled(params ReadOnlySpan<int> indexes)
    {
        Fate[] choice = [.. best];
        foreach (var index in indexes)
        {
            choice[index] = choice[index] == Fate.Runs ? Fate.Closes : Fate.Runs;
        }

        return choice;
    }

    // Depth first. The path holds each decided post, and whether its other fate is still to be tried.
    private bool TryProve()
    {
        Fate[] choice = [.. Indexes.Select(_ => Fate.Undecided)];
        var path = new Stack<(int Index, bool HasOther)>();
        while (!IsExhausted)
        {
            if (PickBranch(choice) is { } branch)
            {
                choice[branch] = 2 * trials.LoadOf(branch) < trials.Posts[branch].Minimum ? Fate.Closes : Fate.Runs;
                path.Push((branch, true));
                continue;
            }

            while (path.TryPeek(out var last) && !last.HasOther)
            {
                choice[path.Pop().Index] = Fate.Undecided;
            }

            if (!path.TryPop(out var next))
            {
                return true;
            }

            choice[next.Index] = choice[next.Index] == Fate.Runs ? Fate.Closes : Fate.Runs;
            path.Push((next.Index, false));
        }

        return false;
    }

    // The post to decide next, or null if nothing better lies this way.
    private int? PickBranch(Fate[] choice)
    {
        var bound = trials.Bound(choice);
        var undecided = Indexes.Where(index => choice[index] == Fate.Undecided).ToList();
        if (!bound.Beats(bestScore))
        {
            return null;
        }

        if (undecided.Exists(IsShort))
        {
            return undecided.Where(IsShort).MaxBy(index => Math.Min(trials.LoadOf(index), trials.Posts[index].Minimum - trials.LoadOf(index)));
        }

        Consider([.. choice.Select(fate => fate == Fate.Closes ? fate : Fate.Runs)]);
        return undecided.Count > 0 && bound.Beats(bestScore) ? undecided[0] : null;
    }
}

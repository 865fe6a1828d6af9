using System.Collections.Immutable;

namespace Rankmax;

/// <summary>
/// Explains an applicant's choices. The proof alone cannot tell a possible pair from a costly one, since a live edge need not
/// be in any best matching. Pinning the pair and rolling back settles that, and gives the cost and the moves too. That is local
/// and quick in most markets. Where it is not, one <see cref="CycleSearch"/> answers for all the choices that are left.
/// </summary>
internal sealed class ChoiceExplainer(Writer writer, int applicant)
{
    private const int MostTrials = 50;

    private readonly Network network = writer.Network;
    private readonly Weights weights = new(writer.Network);
    private readonly Circumstances circumstances = new(writer.Network, writer.Ids, applicant);
    private readonly long patience = writer.Network.Effort + 100_000 + (writer.Network.Size / 2);
    private CycleSearch? search;

    public Explanation Explain()
    {
        var choices = writer.Describer.Applicant(applicant).Ranks;
        return new Explanation(writer.Ids[applicant], [.. choices.Select(choice => Explain(choice, choices.Length > MostTrials))]);
    }

    private ExplainedChoice Explain(Choice choice, bool isOneOfMany)
    {
        var post = writer.Ids.Get(Kind.Post, choice.Post);
        if (circumstances.FindPlainFact(post, choice.Rank) is var (status, plain, fact))
        {
            return new ExplainedChoice(choice.Post, choice.Rank, status, fact) { Reason = plain };
        }

        var moves = isOneOfMany || network.Effort > patience
            ? (search ??= new CycleSearch(writer.Engine, applicant)).MovesFor(post)
            : Try(post);
        var gain = Gain.Of(moves, network, weights, areMade: false);
        var lost = moves.Find(move => move.Applicant == applicant && move.Sign < 0);
        var reason = ReasonFor(gain, post, choice.Rank, lost);
        var (situation, namesOnlyThePost) = circumstances.Describe(post, choice.Rank, reason, lost);
        var gift = namesOnlyThePost ? "it to you" : $"you {choice.Post}";
        var text = reason switch
        {
            ChoiceReason.Tie => $"An equally good allocation would give {gift}, so this came down to a tie.",
            ChoiceReason.OwnPromise => $"Giving {gift} would break the promise that was made to you.",
            ChoiceReason.Promised when gain.Weight[0].Level != Levels.SeatsOfTheUnsafe =>
                $"Giving {gift} would break a promise that was made to someone else.",
            _ => $"Giving {gift} would mean {Prose.Of(gain, weights.Levels)}.",
        };
        return new ExplainedChoice(
            choice.Post,
            choice.Rank,
            reason == ChoiceReason.Tie ? ChoiceStatus.Possible : ChoiceStatus.Costly,
            $"{situation} {text}",
            SignatureAfter(gain),
            PairsOf(moves, 1),
            PairsOf(moves, -1))
        {
            Reason = reason,
        };
    }

    private List<Move> Try(int post)
    {
        using var write = writer.Begin();
        writer.Suppose(applicant, post);
        return Move.AllOf(network);
    }

    private ChoiceReason ReasonFor(Gain gain, int post, int rank, Move lost)
    {
        if (gain.Weight is not [var deciding, ..])
        {
            return ChoiceReason.Tie;
        }

        var (goal, priority) = weights.Levels.Meaning(deciding.Level);
        var honour = goal == Goal.SafePromises ? Honour.Safe : Honour.Unsafe;
        return goal switch
        {
            Goal.SafePromises or Goal.UnsafePromises when deciding.Value == -1 && lost.Sign < 0
                && weights.HonourOf(applicant, lost.Post, lost.Rank) == honour
                && weights.HonourOf(applicant, post, rank) != honour => ChoiceReason.OwnPromise,
            < Goal.Minimums => ChoiceReason.Promised,
            Goal.Minimums => ChoiceReason.Minimum,
            Goal.Balance => ChoiceReason.Balance,
            _ when priority > 0 && network.PriorityOf(applicant) is var own && (own == 0 || own > priority) => ChoiceReason.Priority,
            Goal.RankedPairs or Goal.UnrankedPairs when gain.Pairs < 0 => ChoiceReason.FewerPlaced,
            _ => ChoiceReason.Ranks,
        };
    }

    private ImmutableArray<int> SignatureAfter(Gain gain)
    {
        var now = network.Loads.Signature();
        int[] counts = [.. Enumerable.Range(0, Math.Max(now.Length, gain.Ranks.Length))
            .Select(index => now.ElementAtOrDefault(index) + gain.Ranks.ElementAtOrDefault(index))];
        return [.. counts.AsSpan().TrimEnd(0)];
    }

    private ImmutableArray<Pair> PairsOf(List<Move> moves, int sign) =>
        [.. moves.Where(move => move.Sign == sign).Select(move => writer.Describer.Pair(move.Applicant, move.Post, move.Rank))];
}

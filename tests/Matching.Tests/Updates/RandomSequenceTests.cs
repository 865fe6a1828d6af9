using Rankmax.Support;

namespace Rankmax.Matching.Tests;

public sealed class RandomSequenceTests
{
    public static TheoryData<string, string> Kinds()
    {
        var kinds = new TheoryData<string, string>();
        foreach (var shape in Shape.All)
        {
            foreach (var rules in Rules.All.Concat(shape.Name == "hundreds" ? Rules.Further.Where(rules => rules.Unrankeds.IsEmpty) : Rules.Further))
            {
                kinds.Add(shape.Name, rules.Name);
            }
        }

        return kinds;
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_batch_leaves_a_best_matching_with_fewest_moves_and_true_stages(string shape, string rules) =>
        JudgedMarket.ForEachSeed(Shape.Named(shape), Rules.Named(rules), (market, random) =>
        {
            for (var step = 0; step < Shape.Named(shape).Steps; step++)
            {
                market.Apply(random.NextBatch(market.Model));
            }
        });
}

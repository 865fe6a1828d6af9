using Xunit.Abstractions;

namespace Rankmax.Cluster.Tests;

public sealed class FaultTests(SufferingCluster cluster, ITestOutputHelper output) : IClassFixture<SufferingCluster>
{
    public static TheoryData<string> Faults => [.. SufferingCluster.Faults.Keys];

    [SkippableTheory]
    [MemberData(nameof(Faults))]
    public Task The_cluster_heals_itself_and_loses_no_write_when(string fault) => cluster.Suffer([fault], new(1), output.WriteLine);

    /// <summary>RANKMAX_SOAK=20 draws twenty such sequences, and does them all to one cluster.</summary>
    [SkippableFact]
    public async Task After_any_sequence_of_faults_every_write_is_there_once_and_the_cluster_is_idle()
    {
        foreach (var seed in Seeds.Take(1))
        {
            var random = new Random(seed);
            output.WriteLine($"Seed {seed}");
            await cluster.Suffer(random.GetItems([.. SufferingCluster.Faults.Keys], 3), random, output.WriteLine);
            await cluster.WaitUntilIdle();
        }
    }

    [Fact]
    public void The_manual_lists_exactly_these_faults() => Assert.Equal(
        SufferingCluster.Faults.Keys,
        File.ReadLines(Path.Combine(Repository.Root, "docs", "operations.md"))
            .SkipWhile(line => line != "| fault | effect |").Skip(2).TakeWhile(line => line != "")
            .Select(row => row.Split('|')[1].Trim()));
}

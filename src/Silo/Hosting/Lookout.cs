using Microsoft.Extensions.DependencyInjection;
using Orleans.Clustering.Redis;
using StackExchange.Redis;

namespace Rankmax.Silo;

/// <summary>Watches for the faults that Orleans does not notice, and after which a silo must leave and join again.</summary>
/// <param name="silo">The services of a silo that has joined.</param>
public sealed class Lookout(IServiceProvider silo)
{
    /// <summary>A counter in Redis, which every silo raises each time that PostgreSQL answers it.</summary>
    private const string AnswersKey = "rankmax/storage-answers";

    private const int MostFailuresAlone = 3;

    private static readonly TimeSpan Pace = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    /// <summary>Whether the table in Redis lists this silo as active. It throws if Redis does not answer.</summary>
    public async Task<bool> IsListed()
    {
        // A table that is older than what this silo has seen comes from a Redis that has lost writes.
        var seen = silo.GetRequiredService<IClusterMembershipService>().CurrentSnapshot.Version.Value;
        try
        {
            var table = await silo.GetRequiredService<IMembershipTable>()
                .ReadRowAsync(silo.GetRequiredService<ILocalSiloDetails>().SiloAddress);
            return table.Version.Version >= seen && table.Members.Any(row => row.Item1.Status == SiloStatus.Active);
        }
        catch (RedisClusteringException)
        {
            // Redis answers, and has no table.
            return false;
        }
    }

    public async Task WaitUntilUnlisted(CancellationToken cancellation)
    {
        for (var isListed = true; isListed;)
        {
            await Task.Delay(Pace, cancellation);
            try
            {
                isListed = await IsListed();
            }
            catch (Exception failure) when (failure is RedisException or TimeoutException)
            {
                // Markets go on while Redis is down.
            }
        }
    }

    /// <summary>
    /// Returns once PostgreSQL has failed this silo several times in a row, while it answered another. If it fails them all,
    /// moving markets would gain nothing.
    /// </summary>
    public static async Task WaitUntilAloneWithoutStorage(
        PostgresDatabase database, Membership membership, CancellationToken cancellation)
    {
        await using var redis = await membership.Connect();
        long? before = null;
        for (var failuresAlone = 0; failuresAlone < MostFailuresAlone;)
        {
            await Task.Delay(Pace, cancellation);
            var answers = await database.Answers(Patience);
            try
            {
                var count = await redis.GetDatabase().StringIncrementAsync(AnswersKey, answers ? 1 : 0);
                failuresAlone = answers ? 0 : count > before ? failuresAlone + 1 : failuresAlone;
                before = answers ? null : count;
            }
            catch (Exception failure) when (failure is RedisException or TimeoutException)
            {
                (failuresAlone, before) = (0, null);
            }
        }
    }
}

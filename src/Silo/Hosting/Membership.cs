using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using StackExchange.Redis;

namespace Rankmax.Silo;

/// <summary>The Redis in which silos list themselves, and the pace at which they notice that one has gone.</summary>
public sealed class Membership
{
    private const string ClusterName = "rankmax";

    private readonly ConfigurationOptions redis;

    /// <exception cref="FormatException">
    /// It is not a connection string. The message leaves it out, since it may hold a password.
    /// </exception>
    public Membership(string connection)
    {
        try
        {
            redis = ConfigurationOptions.Parse(connection);
            if (redis.EndPoints.Count == 0 || connection.Split(',')[0].Contains("://", StringComparison.Ordinal))
            {
                throw new ArgumentException("It names no host.");
            }
        }
        catch (ArgumentException)
        {
            throw new FormatException(
                "it is not a connection string such as \"127.0.0.1:6379\" or \"HOST:PORT,password=SECRET\".");
        }

        redis.AbortOnConnectFail = false;
        redis.ReconnectRetryPolicy = new LinearRetry(500);
        redis.BacklogPolicy = BacklogPolicy.FailFast;
    }

    /// <summary>How often silos probe each other, and how long they wait for the answer.</summary>
    public TimeSpan ProbeTime { get; set; } = TimeSpan.FromSeconds(1);

    /// <exception cref="NoAnswerException">Redis does not answer.</exception>
    public async Task Check()
    {
        var once = redis.Clone();
        (once.AbortOnConnectFail, once.ConnectRetry, once.ConnectTimeout) = (true, 1, 2000);
        try
        {
            await using var connection = await ConnectionMultiplexer.ConnectAsync(once);
            await connection.GetDatabase().PingAsync();
        }
        catch (Exception failure) when (failure is RedisException or TimeoutException)
        {
            var how = failure.Message.Contains("AUTH", StringComparison.OrdinalIgnoreCase)
                ? "refuses the password"
                : "does not answer";
            throw new NoAnswerException(
                $"Redis at {string.Join(", ", redis.EndPoints.Select(EndPointCollection.ToString))} {how}");
        }
    }

    /// <summary>Makes a silo a member, which listens on one address alone.</summary>
    public ISiloBuilder Join(ISiloBuilder silo, IPAddress address, int siloPort, int gatewayPort, ClusterTls? tls = null)
    {
        tls?.Secure(silo);
        silo.UseRedisClustering(options => options.ConfigurationOptions = redis)
            .Configure<ClusterOptions>(Name)
            .ConfigureEndpoints(address, siloPort, gatewayPort)
            .Configure<ClusterMembershipOptions>(options =>
            {
                // Three missed probes end a silo. A wrong verdict is cheap, since storage fences it and it joins again.
                options.ProbeTimeout = options.MaxProbeTimeout = ProbeTime;
                options.NumMissedProbesLimit = 3;

                // After a crash of the whole cluster, a new silo waits for the old ones' heartbeats to go stale.
                options.IAmAliveTablePublishTimeout = 2 * ProbeTime;
                options.TableRefreshTimeout = TimeSpan.FromSeconds(2);
            });
        return Spread(silo);
    }

    /// <summary>Points a frontend at the cluster.</summary>
    public IClientBuilder Follow(IClientBuilder client, ClusterTls? tls = null)
    {
        tls?.Secure(client);
        return client
            .UseRedisClustering(options => options.ConfigurationOptions = redis)
            .Configure<ClusterOptions>(Name)
            .Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = TimeSpan.FromSeconds(1));
    }

    /// <summary>A connection that mends itself, and whose commands fail at once meanwhile.</summary>
    internal Task<ConnectionMultiplexer> Connect() => ConnectionMultiplexer.ConnectAsync(redis);

    private static void Name(ClusterOptions options) => options.ClusterId = options.ServiceId = ClusterName;

    /// <summary>A market starts on a silo that has few, and active ones move over when the shares grow uneven.</summary>
    private static ISiloBuilder Spread(ISiloBuilder silo)
    {
        silo.Services.AddSingleton<PlacementStrategy, ActivationCountBasedPlacement>();
#pragma warning disable ORLEANSEXP002 // Orleans may still change the rebalancer's API.
        return silo.AddActivationRebalancer().Configure<ActivationRebalancerOptions>(options =>
#pragma warning restore ORLEANSEXP002
        {
            options.RebalancerDueTime = options.SessionCyclePeriod = TimeSpan.FromSeconds(5);
            options.CycleNumberWeight = 0.5;

            // A move costs a load, so two silos may differ by about 60 to 40.
            options.AllowedEntropyDeviation = 0.03;
            options.ActivationMigrationCountLimit = 1000;
        });
    }
}

using System.Diagnostics;
using System.Net.Sockets;
using Npgsql;

namespace Rankmax.Silo;

/// <summary>
/// Takes the place of a timeout in a transaction whose statements may take any time. While one is unanswered, the watch asks
/// the server on another connection whether it is at work on it. If not, the transaction's own connection has gone silent.
/// </summary>
internal sealed class SilenceWatch : IAsyncDisposable
{
    /// <summary>A pooler may have handed the process on, so the transaction's start identifies it too.</summary>
    private const string OfTransaction = "FROM pg_stat_activity WHERE pid = @0 AND (xact_start = @1 OR state = 'disabled')";

    private const double SlowestBytesPerSecond = 1 << 20;

    private static readonly TimeSpan Pace = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource givenUp = new();
    private readonly CancellationTokenSource ended = new();
    private readonly NpgsqlDataSource probes;
    private readonly (int Process, DateTime Start) transaction;
    private readonly Task watching;

    private SilenceWatch(SqlSession session, NpgsqlDataSource probes, (int, DateTime) transaction, TimeSpan longestSilence)
    {
        (this.probes, this.transaction) = (probes, transaction);
        session.WaitUntil(givenUp.Token);
        watching = Watch(session, longestSilence);
    }

    public bool HasGivenUp => givenUp.IsCancellationRequested;

    public static async Task<SilenceWatch> Start(SqlSession session, NpgsqlDataSource probes, TimeSpan longestSilence) => new(
        session,
        probes,
        await session.First(row => (row.GetInt32(0), row.GetDateTime(1)), "SELECT pg_backend_pid(), now()"),
        longestSilence);

    /// <summary>The server has not heard that the connection is gone, and would keep its locks for minutes.</summary>
    public Task EndOnServer() => Finds($"SELECT pg_terminate_backend(pid) {OfTransaction} AND state <> 'disabled'");

    public async ValueTask DisposeAsync()
    {
        await ended.CancelAsync();
        await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        givenUp.Dispose();
        ended.Dispose();
    }

    private async Task Watch(SqlSession session, TimeSpan longestSilence)
    {
        const string AtWork =
            $"SELECT 1 {OfTransaction} AND state IN ('active', 'disabled') AND wait_event_type IS DISTINCT FROM 'Client'";
        for (var seenAtWork = 0L; !HasGivenUp;)
        {
            await Task.Delay(Pace, ended.Token);
            seenAtWork = session.Waiting is not null && await Finds(AtWork).WaitAsync(ended.Token)
                ? Stopwatch.GetTimestamp()
                : seenAtWork;
            if (session.Waiting is { } wait
                && Stopwatch.GetElapsedTime(Math.Max(wait.Since, seenAtWork))
                - TimeSpan.FromSeconds(wait.BytesSent / SlowestBytesPerSecond) > longestSilence)
            {
                await givenUp.CancelAsync();
            }
        }
    }

    private async Task<bool> Finds(string query)
    {
        try
        {
            using var probe = new SqlSession(await probes.OpenConnectionAsync());
            return await probe.First(_ => true, query, transaction.Process, transaction.Start);
        }
        catch (Exception failure) when (failure is NpgsqlException or SocketException)
        {
            return false;
        }
    }
}

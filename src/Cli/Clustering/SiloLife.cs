using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Rankmax.Cli.Monitoring;
using Rankmax.Grains.Interfaces;
using Rankmax.Silo;

namespace Rankmax.Cli.Clustering;

/// <summary>One life of a silo as a member: until a signal, or until it is out of the cluster and must join again.</summary>
internal sealed class SiloLife(PostgresDatabase database, Membership membership, Telemetry telemetry) : IFatalErrorHandler
{
    private static readonly TimeSpan TimeToDrain = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan TimeToStepBack = TimeSpan.FromSeconds(3);

    private readonly TaskCompletionSource<string> ousted = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public async Task Live(HostApplicationBuilder builder, string place, CancellationToken stop)
    {
        builder.Services.AddSingleton<IFatalErrorHandler>(this);
        var host = builder.Build();
        await using var disposal = (IAsyncDisposable)host;
        var patience = await Serve(host, place, stop);
        telemetry.ReadinessCheck = null;
        if (!stop.IsCancellationRequested)
        {
            await Console.Error.WriteLineAsync($"rankmax: this silo is out of the cluster, and joins again. {await ousted.Task}");
        }

        await (patience > TimeSpan.Zero ? Stop(host, patience) : Task.CompletedTask);
        if (!stop.IsCancellationRequested)
        {
            FreshStart.Try();
        }

        await (patience > TimeSpan.Zero ? Task.CompletedTask : Stop(host, patience));
    }

    public bool IsUnexpected(Exception exception) => true;

    /// <summary>Takes the place of Orleans' own handler, which aborts the process with a core dump.</summary>
    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
        ousted.TrySetResult(exception?.GetBaseException().Message ?? "The others took it for dead.");

    private static async Task Stop(IHost host, TimeSpan patience)
    {
        using var deadline = new CancellationTokenSource(patience);
        await host.StopAsync(deadline.Token).WaitAsync(patience + TimeToStepBack, CancellationToken.None)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task<bool> IsReady(IServiceProvider services, Lookout lookout)
    {
        await services.GetRequiredService<IGrainFactory>().GetGrain<IRegistryGrain>(0).HasAdminKey();
        return await lookout.IsListed();
    }

    /// <summary>
    /// Returns how long the silo may take to hand its markets over. One that is out has nothing to hand over: its markets already
    /// live elsewhere.
    /// </summary>
    private async Task<TimeSpan> Serve(IHost host, string place, CancellationToken stop)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(stop);
        try
        {
            var joining = Waiting.For(host.StartAsync(end.Token), "a silo that Redis lists has neither answered nor been given up");
            await await Task.WhenAny(joining, ousted.Task);
            if (ousted.Task.IsCompleted)
            {
                return TimeSpan.Zero;
            }

            var lookout = new Lookout(host.Services);
            telemetry.ReadinessCheck = () => IsReady(host.Services, lookout);
            Console.WriteLine($"rankmax is a silo at {place}. Press Ctrl+C to stop.");
            var cutOff = Lookout.WaitUntilAloneWithoutStorage(database, membership, end.Token);
            await await Task.WhenAny(ousted.Task, lookout.WaitUntilUnlisted(end.Token), cutOff, Task.Delay(Timeout.Infinite, stop));
            ousted.TrySetResult(cutOff.IsCompleted ? "It alone cannot reach PostgreSQL." : "Redis no longer lists it as active.");
            return cutOff.IsCompleted ? TimeToStepBack : TimeSpan.Zero;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested && telemetry.ReadinessCheck is not null)
        {
            return TimeToDrain;
        }
        catch (Exception failure) when (failure.GetBaseException() is not OutOfMemoryException)
        {
            OnFatalException(exception: failure);
            await Task.Delay(TimeSpan.FromSeconds(1), CancellationToken.None);
            return TimeSpan.Zero;
        }
        finally
        {
            await end.CancelAsync();
        }
    }
}

using System.Diagnostics;
using Rankmax.Silo;

namespace Rankmax.Cli.Clustering;

/// <summary>The processes of a cluster may start in any order. One that comes early says what it waits for.</summary>
internal static class Waiting
{
    private static readonly TimeSpan Pace = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Reminder = TimeSpan.FromSeconds(15);

    /// <summary>Tries until the attempt no longer throws <see cref="NoAnswerException"/>.</summary>
    public static async Task For(Func<Task> attempt, CancellationToken stop)
    {
        for (Stopwatch? sinceSaid = null; ; await Task.Delay(Pace, stop))
        {
            try
            {
                await attempt().WaitAsync(stop);
                return;
            }
            catch (NoAnswerException absent)
            {
                if (sinceSaid is null || sinceSaid.Elapsed > Reminder)
                {
                    Say(absent.Message);
                    sinceSaid = Stopwatch.StartNew();
                }
            }
        }
    }

    /// <summary>Awaits a task that does its own retrying, and speaks up if it takes a while.</summary>
    public static async Task For(Task task, string reason)
    {
        for (var quiet = TimeSpan.FromSeconds(3); await Task.WhenAny(task, Task.Delay(quiet)) != task; quiet = Reminder)
        {
            Say(reason);
        }

        await task;
    }

    private static void Say(string reason) => Console.Error.WriteLine($"rankmax is waiting: {reason.TrimEnd('.')}.");
}

using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Rankmax.Cluster.Tests;

internal static class Eventually
{
    /// <summary>Waits for a condition. A server that does not listen yet counts as not meeting it.</summary>
    public static async Task Holds(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < RankmaxProcess.Patience; await Task.Delay(100))
        {
            try
            {
                if (await condition())
                {
                    return;
                }
            }
            catch (HttpRequestException)
            {
            }
        }

        Assert.Fail($"This never held: {text}");
    }

    public static Task Holds(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "") =>
        Holds(() => Task.FromResult(condition()), text);
}

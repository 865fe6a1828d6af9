using System.Diagnostics;

namespace Rankmax.Cli.Terminal;

/// <summary>A line that says what is taking so long. It shows only on a terminal, and leaves nothing behind.</summary>
internal sealed class Progress : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.7);

    private readonly Lock _gate = new();
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Func<string> _describe;
    private readonly Timer? _timer;
    private int _shown;
    private bool _ended;

    public Progress(string activity)
        : this(() => activity)
    {
    }

    public Progress(Func<string> describe)
    {
        _describe = describe;
        _timer = Console.IsErrorRedirected ? null : new Timer(_ => Show(), null, Patience, Patience / 2);
    }

    public double Seconds => Stopwatch.GetElapsedTime(_start).TotalSeconds;

    public void Dispose()
    {
        _timer?.Dispose();
        lock (_gate)
        {
            _ended = true;
            if (_shown > 0)
            {
                Messages.Overwrite("", _shown);
            }
        }
    }

    private void Show()
    {
        lock (_gate)
        {
            if (!_ended)
            {
                var line = $"{_describe()}... {Seconds:0} s";
                Messages.Overwrite(line, _shown);
                _shown = line.Length;
            }
        }
    }
}

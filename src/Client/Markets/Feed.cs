using System.Text.Json;

namespace Rankmax.Client;

/// <summary>A market's server-sent events, over as many connections as it takes. It gives each version once, in order.</summary>
internal sealed class Feed(Connection connection, Call call, long after) : IDisposable
{
    private const string Data = "data:";

    /// <summary>The server says something every 15 seconds, so a connection that is silent for this long is dead.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);

    private HttpResponseMessage? response;
    private StreamReader? lines;
    private int failures;

    public void Dispose()
    {
        lines?.Dispose();
        response?.Dispose();
        (lines, response) = (null, null);
    }

    public async Task<HistoryEntry> Next(CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                var entry = await Read(cancellation).ConfigureAwait(false);
                (after, failures) = (entry.Version, 0);
                return entry;
            }
            catch (Exception failure) when (Connection.IsPassing(failure, cancellation))
            {
                Dispose();
                await connection.Retries.Pause(++failures, failure, cancellation).ConfigureAwait(false);
            }
        }
    }

    /// <summary>An event counts only once its blank line has come, since a connection can end in the middle of one.</summary>
    private async Task<HistoryEntry> Read(CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (lines is null)
        {
            var resumed = call.Header("Last-Event-ID", after);
            response = await connection.Attempt(resumed, HttpCompletionOption.ResponseHeadersRead, cancellation).ConfigureAwait(false);
            lines = new(await response.Content.ReadAsStreamAsync(cancellation).ConfigureAwait(false));
        }

        for (string? data = null; ;)
        {
            patience.CancelAfter(LongestSilence);
            var line = await lines.ReadLineAsync(patience.Token).ConfigureAwait(false) ?? throw new EndOfStreamException();
            if (line == "" && data is not null)
            {
                return JsonSerializer.Deserialize<HistoryEntry>(data, ClientJson.Options)!;
            }

            data = line.StartsWith(Data, StringComparison.Ordinal) ? data + line[Data.Length..] : data;
        }
    }
}

using Microsoft.Extensions.Caching.Memory;

namespace Rankmax.Frontend;

/// <summary>Remembers each look-up for two seconds, unless it fails. So a flood with one secret seldom asks storage.</summary>
internal sealed class RecentLookUps<T>(Func<string, Task<T>> lookUp) : IDisposable
{
    private readonly MemoryCacheEntryOptions briefly = new() { AbsoluteExpirationRelativeToNow = TimeSpan.FromSeconds(2), Size = 1 };
    private readonly MemoryCache recent = new(new MemoryCacheOptions { SizeLimit = 100_000 });

    public Task<T> Find(string key) =>
        recent.Get<Task<T>>(key) is { IsFaulted: false, IsCanceled: false } known ? known : recent.Set(key, lookUp(key), briefly);

    public void Clear() => recent.Clear();

    public void Dispose() => recent.Dispose();
}

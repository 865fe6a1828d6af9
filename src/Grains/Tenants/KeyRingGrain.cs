using System.Collections.Immutable;
using System.Text.Json;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

[GrainType("key-ring")]
internal sealed class KeyRingGrain(ITenantStore store) : Grain, IKeyRingGrain
{
    private const string Setting = "cookie-key-ring";

    public async Task<ImmutableArray<string>> Read() =>
        await store.ReadSetting(Setting) is { } ring ? JsonSerializer.Deserialize<ImmutableArray<string>>(ring) : [];

    public async Task Add(string secret, int lengthRead)
    {
        if (await Read() is var ring && ring.Length == lengthRead)
        {
            await store.WriteSetting(Setting, JsonSerializer.Serialize(ring.Add(secret)));
        }
    }
}

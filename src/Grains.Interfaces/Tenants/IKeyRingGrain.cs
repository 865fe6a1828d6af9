using System.Collections.Immutable;

namespace Rankmax.Grains.Interfaces;

/// <summary>The secrets with which every frontend protects its cookies and forms. There is one ring, under the key 0.</summary>
[Alias("rankmax.key-ring-grain")]
public interface IKeyRingGrain : IGrainWithIntegerKey
{
    [Alias("read")]
    Task<ImmutableArray<string>> Read();

    /// <summary>
    /// Adds a secret, unless the ring has grown since it was read. So frontends that start together agree on one.
    /// </summary>
    [Alias("add")]
    Task Add(string secret, int lengthRead);
}

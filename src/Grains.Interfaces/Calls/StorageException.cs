namespace Rankmax.Grains.Interfaces;

/// <summary>
/// The database failed, and a write may or may not have committed. It can cross grain calls, as an activation's failure must.
/// </summary>
[GenerateSerializer, Alias("rankmax.storage-exception")]
public sealed class StorageException(string message) : Exception(message);

namespace Rankmax.Silo;

/// <summary>A server that this process depends on is not there, which may pass.</summary>
public sealed class NoAnswerException(string message) : IOException(message);

using System.Collections.Immutable;

namespace Rankmax;

/// <summary>
/// A list whose order means nothing. A record that keeps its lists so is equal by value without any code of its own, and
/// reads a default array as an empty one.
/// </summary>
internal readonly struct Unordered<T>(ImmutableArray<T> items) : IEquatable<Unordered<T>>
    where T : IEquatable<T>
{
    public ImmutableArray<T> Items => items.IsDefault ? [] : items;

    public bool Equals(Unordered<T> other) => Items.Length == other.Items.Length
        && (Items.AsSpan().SequenceEqual(other.Items.AsSpan()) || Items.ToHashSet().SetEquals(other.Items));

    public override bool Equals(object? obj) => obj is Unordered<T> other && Equals(other);

    public override int GetHashCode() => Items.Length;
}

using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Rankmax.Grains.Interfaces;

/// <summary>How one type is written and read.</summary>
internal sealed record Shape<T>(Action<ValueWriter, T> Write, Func<ValueReader, T> Read);

/// <summary>Writes numbers in 7-bit groups. A text is spelt out once, and known by its number from then on.</summary>
internal sealed class ValueWriter(Stream stream) : BinaryWriter(stream)
{
    private readonly Dictionary<string, int> texts = [];

    public ValueWriter Int(int value)
    {
        Write7BitEncodedInt(value);
        return this;
    }

    public ValueWriter Long(long value)
    {
        Write7BitEncodedInt64(value);
        return this;
    }

    public ValueWriter Flag(bool value) => Int(value ? 1 : 0);

    public ValueWriter Time(DateTimeOffset value) => Long(value.ToUnixTimeMilliseconds());

    public ValueWriter OptionalLong(long? value) => value is { } present ? Flag(true).Long(present) : Flag(false);

    public ValueWriter OptionalText(string? value) => value is null ? Flag(false) : Flag(true).Text(value);

    public ValueWriter Text(string value)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(texts, value, out var known);
        Int(number);
        if (!known)
        {
            number = texts.Count;
            Write(value);
        }

        return this;
    }

    public ValueWriter One<T>(Shape<T> shape, T value)
    {
        shape.Write(this, value);
        return this;
    }

    public ValueWriter Many<T>(Shape<T> shape, ImmutableArray<T> values)
    {
        Int(values.Length);
        foreach (var value in values)
        {
            shape.Write(this, value);
        }

        return this;
    }

    public ValueWriter OptionalMany<T>(Shape<T> shape, ImmutableArray<T>? values) =>
        values is { } present ? Flag(true).Many(shape, present) : Flag(false);
}

/// <summary>Reads what <see cref="ValueWriter"/> wrote.</summary>
internal sealed class ValueReader(Stream stream) : BinaryReader(stream)
{
    private readonly List<string> texts = [];

    public int Int() => Read7BitEncodedInt();

    public long Long() => Read7BitEncodedInt64();

    public bool Flag() => Int() != 0;

    public DateTimeOffset Time() => DateTimeOffset.FromUnixTimeMilliseconds(Long());

    public long? OptionalLong() => Flag() ? Long() : null;

    public string? OptionalText() => Flag() ? Text() : null;

    public string Text()
    {
        if (Int() is > 0 and var number)
        {
            return texts[number - 1];
        }

        texts.Add(ReadString());
        return texts[^1];
    }

    public T One<T>(Shape<T> shape) => shape.Read(this);

    public ImmutableArray<T> Many<T>(Shape<T> shape)
    {
        var count = Int();
        var values = count == 0 ? [] : new T[count];
        for (var index = 0; index < count; index++)
        {
            values[index] = shape.Read(this);
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(values);
    }

    public ImmutableArray<T>? OptionalMany<T>(Shape<T> shape) => Flag() ? Many(shape) : null;
}

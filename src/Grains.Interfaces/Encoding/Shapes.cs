using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rankmax.Grains.Interfaces;

/// <summary>How one type is written and read.</summary>
internal sealed record Shape<T>(Action<ValueWriter, T> Write, Func<ValueReader, T> Read)
{
    /// <summary>The value of a constructor's parameter that is not given and declares no default.</summary>
    public T? Blank { get; init; }

    /// <summary>Whether a value is the same as a field's default.</summary>
    public Func<T, T, bool> Same { get; init; } = EqualityComparer<T>.Default.Equals;
}

/// <summary>Finds the shape of a type. Plain values have theirs here, and those of records are derived.</summary>
internal static class Shapes
{
    private static readonly ConcurrentDictionary<Type, object> Known = new(
    [
        Plain((w, x) => w.Int(x), r => r.Int()),
        Plain((w, x) => w.Write7BitEncodedInt64(x), r => r.Read7BitEncodedInt64()),
        Plain((w, x) => w.Write(x), r => r.ReadBoolean()),
        Plain((w, x) => w.Write(x), r => r.ReadDouble()),
        Plain((w, x) => w.Text(x), r => r.Text()),
        Plain((w, x) => w.Bytes(x), r => r.Bytes()),
        Plain((w, x) => w.Bytes(x.ToByteArray()), r => new Guid(r.Bytes())),
        Plain((w, x) => w.Write7BitEncodedInt64(x.Ticks), r => new TimeSpan(r.Read7BitEncodedInt64())),
        Plain(
            (w, x) => w.Write7BitEncodedInt64(x.ToUnixTimeMilliseconds()),
            r => DateTimeOffset.FromUnixTimeMilliseconds(r.Read7BitEncodedInt64())),
        Plain(
            (w, x) => Of<ImmutableArray<KeyValuePair<string, string>>>().Write(w, [.. x]),
            r => new Details(Of<ImmutableArray<KeyValuePair<string, string>>>().Read(r))),

        // These come by the million, so they are spared reflection and tags.
        Plain((w, x) => w.Choice(x), r => r.Choice()),
        Plain((w, x) => w.Text(x.Applicant).Int(x.Rank), r => new Ranker(r.Text(), r.Int())),
        Plain((w, x) => w.Text(x.Applicant).Text(x.Post), r => new Promise(r.Text(), r.Text())),
        Plain((w, x) => w.Int(x.Level).Write7BitEncodedInt64(x.Value), r => new Price(r.Int(), r.Read7BitEncodedInt64())),
        Plain(
            (w, x) => w.Text(x.Applicant).Text(x.Post).Int(x.Rank ?? 0),
            r => new Pair(r.Text(), r.Text(), r.Int() is > 0 and var rank ? rank : null)),
    ]);

    public static Shape<T> Of<T>() => (Shape<T>)Known.GetOrAdd(typeof(T), Derive);

    /// <summary>The shape of a reference that may be null.</summary>
    public static Shape<T> OrNull<T>(Shape<T> shape) => new(
        (w, x) =>
        {
            w.Write(x is not null);
            if (x is not null)
            {
                shape.Write(w, x);
            }
        },
        r => r.ReadBoolean() ? shape.Read(r) : default!);

    private static KeyValuePair<Type, object> Plain<T>(Action<ValueWriter, T> write, Func<ValueReader, T> read) =>
        new(typeof(T), new Shape<T>(write, read));

    private static object Derive(Type type)
    {
        var generic = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        var (method, arguments) =
            generic == typeof(ImmutableArray<>) ? (nameof(OfList), type.GenericTypeArguments)
            : generic == typeof(Nullable<>) ? (nameof(OfNullable), type.GenericTypeArguments)
            : generic == typeof(KeyValuePair<,>) ? (nameof(OfEntry), type.GenericTypeArguments)
            : (type.IsEnum ? nameof(OfEnum) : type.IsAbstract ? nameof(OfKinds) : nameof(OfRecord), [type]);
        return typeof(Shapes).GetMethod(method, BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(arguments)
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null)!;
    }

    private static Shape<T> OfEnum<T>()
        where T : struct, Enum => new((w, x) => w.Int(Unsafe.BitCast<T, int>(x)), r => Unsafe.BitCast<int, T>(r.Int()));

    private static Shape<T?> OfNullable<T>()
        where T : struct
    {
        var shape = Of<T>();
        return OrNull(new Shape<T?>((w, x) => shape.Write(w, x!.Value), r => shape.Read(r)));
    }

    private static Shape<KeyValuePair<TKey, TValue>> OfEntry<TKey, TValue>()
    {
        var (key, value) = (Of<TKey>(), Of<TValue>());
        return new(
            (w, x) =>
            {
                key.Write(w, x.Key);
                value.Write(w, x.Value);
            },
            r => new(key.Read(r), value.Read(r)));
    }

    private static Shape<ImmutableArray<T>> OfList<T>()
    {
        var item = Of<T>();
        return new(Write, Read) { Blank = [], Same = (one, other) => one.IsDefaultOrEmpty && other.IsDefaultOrEmpty };

        void Write(ValueWriter writer, ImmutableArray<T> list)
        {
            var values = list.AsSpan();
            writer.Int(values.Length);

            // After an essential loss the attempt is thrown away, so there is no use in finishing it.
            for (var index = 0; index < values.Length && writer.Loss != Loss.Essential; index++)
            {
                item.Write(writer, values[index]);
            }
        }

        ImmutableArray<T> Read(ValueReader reader)
        {
            var values = reader.Int() is > 0 and var count ? new T[count] : [];
            for (var index = 0; index < values.Length; index++)
            {
                values[index] = item.Read(reader);
            }

            return ImmutableCollectionsMarshal.AsImmutableArray(values);
        }
    }

    private static Shape<T> OfRecord<T>()
    {
        var record = new RecordShape<T>();
        return new(record.Write, record.Read);
    }

    /// <summary>A subclass is known by its number in format 1, or else by 0 and its name.</summary>
    private static Shape<T> OfKinds<T>()
        where T : class
    {
        var kinds = typeof(T).Assembly.GetTypes().Where(type => !type.IsAbstract && type.IsSubclassOf(typeof(T))).ToDictionary(
            type => type.Name,
            type => (Shape<T>)typeof(Shapes).GetMethod(nameof(AsKindOf), BindingFlags.NonPublic | BindingFlags.Static)!
                .MakeGenericMethod(typeof(T), type).Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null)!);
        var numbered = FirstFormat.KindsOf(typeof(T));
        return new(Write, Read);

        void Write(ValueWriter writer, T value)
        {
            var name = value.GetType().Name;
            var number = Array.IndexOf(numbered, name) + 1;
            writer.Int(number);
            if (number == 0)
            {
                writer.Text(name).Lose(writer.Tagged ? Loss.None : Loss.Essential);
            }

            kinds[name].Write(writer, value);
        }

        T Read(ValueReader reader)
        {
            var number = reader.Int();
            var name = number == 0 ? reader.Text() : numbered.ElementAtOrDefault(number - 1) ?? $"{number}";
            return kinds.TryGetValue(name, out var kind)
                ? kind.Read(reader)
                : throw new NotSupportedException($"This release knows no {typeof(T).Name} of kind {name}.");
        }
    }

    private static Shape<T> AsKindOf<T, TKind>()
        where TKind : T
    {
        var shape = Of<TKind>();
        return new((w, x) => shape.Write(w, (TKind)x!), r => shape.Read(r));
    }
}

using System.Reflection;

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// The layout of a record, derived from its constructor and its settable properties: the fields of format 1 by position, and
/// then, in format 2, each other field that differs from its default as a mark, its name and its value, and a closing mark.
/// </summary>
internal sealed class RecordShape<T>
{
    private const int End = 0, Essential = 1, Dispensable = 2;

    private readonly ConstructorInvoker constructor;
    private readonly int parameterCount;
    private readonly bool isInFirstFormat;

    // The constructor's parameters come first, in its order.
    private readonly Field[] fields;
    private readonly Field[] positional;
    private readonly Field[] tagged;

    public RecordShape()
    {
        var widest = typeof(T).GetConstructors().MaxBy(one => one.GetParameters().Length)
            ?? throw new NotSupportedException($"{typeof(T).Name} has no encoding, since it has no public constructor.");
        var parameters = widest.GetParameters();
        var properties = typeof(T).GetProperties(BindingFlags.Public | BindingFlags.Instance);
        var given = parameters.Select(parameter => properties.SingleOrDefault(property => property.Name == parameter.Name)
            ?? throw new NotSupportedException($"{typeof(T).Name} has no encoding, since it is not a record."));
        var first = FirstFormat.FieldsOf(typeof(T));

        (constructor, parameterCount, isInFirstFormat) = (ConstructorInvoker.Create(widest), parameters.Length, first is not null);
        fields =
        [
            .. given.Union(properties.Where(property => property.SetMethod is { IsPublic: true })).Select((property, index) =>
                (Field)Activator.CreateInstance(
                    typeof(Field<>).MakeGenericType(typeof(T), property.PropertyType),
                    property,
                    index,
                    first?.Contains(property.Name) == true)!),
        ];
        positional = [.. (first ?? []).Select(name => fields.Single(field => field.Name == name))];
        tagged = [.. fields.Except(positional)];

        object?[] blanks = [.. parameters.Select((one, i) => (one.HasDefaultValue ? one.DefaultValue : null) ?? fields[i].Blank)];
        var blank = (T)widest.Invoke(blanks);
        Array.ForEach(fields, field => field.TakeDefaultFrom(blank));
    }

    public void Write(ValueWriter writer, T record)
    {
        if (!writer.Tagged && !isInFirstFormat)
        {
            writer.Lose(Loss.Essential);
            return;
        }

        foreach (var field in positional)
        {
            field.Write(writer, record);
        }

        foreach (var field in tagged)
        {
            if (!field.IsDefault(record))
            {
                WriteTagged(writer, field, record);
            }
        }

        if (writer.Tagged)
        {
            writer.Int(End);
        }
    }

    public T Read(ValueReader reader)
    {
        var values = new object?[fields.Length];
        foreach (var field in tagged)
        {
            values[field.Index] = field.Default;
        }

        foreach (var field in positional)
        {
            values[field.Index] = field.Read(reader);
        }

        while (reader.Tagged && reader.Int() is not End and var mark)
        {
            ReadTagged(reader, mark, values);
        }

        var record = constructor.Invoke(values.AsSpan(0, parameterCount));
        foreach (var field in fields.AsSpan(parameterCount))
        {
            if (!ReferenceEquals(values[field.Index], field.Default))
            {
                field.Setter!.Invoke(record, values[field.Index]);
            }
        }

        return (T)record;
    }

    private static void WriteTagged(ValueWriter writer, Field field, T record)
    {
        if (!writer.Tagged)
        {
            writer.Lose(field.IsDispensable ? Loss.Dispensable : Loss.Essential);
        }
        else if (field.IsDispensable)
        {
            // It has a length and its own numbers for texts, so that a reader can skip it.
            using var apart = new MemoryStream();
            using var inner = new ValueWriter(apart, tagged: true);
            field.Write(inner, record);
            writer.Int(Dispensable).Text(field.Name).Bytes(apart.ToArray());
        }
        else
        {
            field.Write(writer.Int(Essential).Text(field.Name), record);
        }
    }

    private void ReadTagged(ValueReader reader, int mark, object?[] values)
    {
        var name = reader.Text();
        using var apart = mark == Dispensable ? new ValueReader(new MemoryStream(reader.Bytes()), tagged: true) : null;
        if (Array.Find(tagged, one => one.Name == name) is { } field)
        {
            values[field.Index] = field.Read(apart ?? reader);
        }
        else if (apart is null)
        {
            throw new NotSupportedException($"A newer release wrote the field {name} of {typeof(T).Name}, which this one lacks.");
        }
    }

    private abstract class Field(PropertyInfo property, int index)
    {
        public string Name { get; } = property.Name;

        public int Index => index;

        public bool IsDispensable { get; } = property.IsDefined(typeof(DispensableAttribute)) || FirstFormat.IsView(typeof(T));

        public MethodInvoker? Setter { get; } = property.SetMethod is { } setter ? MethodInvoker.Create(setter) : null;

        public object? Default { get; protected set; }

        public abstract object? Blank { get; }

        public abstract void TakeDefaultFrom(T blank);

        public abstract bool IsDefault(T record);

        public abstract void Write(ValueWriter writer, T record);

        public abstract object? Read(ValueReader reader);
    }

    private sealed class Field<TValue>(PropertyInfo property, int index, bool isPositional) : Field(property, index)
    {
        private readonly Func<T, TValue> get = typeof(T).IsValueType
            ? record => (TValue)property.GetValue(record)!
            : property.GetMethod!.CreateDelegate<Func<T, TValue>>();

        // Of the references in format 1, only texts can be null.
        private readonly Shape<TValue> shape = typeof(TValue).IsValueType || (isPositional && !IsOptionalText(property))
            ? Shapes.Of<TValue>()
            : Shapes.OrNull(Shapes.Of<TValue>());

        private TValue usual = default!;

        public override object? Blank => shape.Blank;

        public override void TakeDefaultFrom(T blank) => Default = usual = get(blank);

        public override bool IsDefault(T record) => shape.Same(get(record), usual);

        public override void Write(ValueWriter writer, T record) => shape.Write(writer, get(record));

        public override object? Read(ValueReader reader) => shape.Read(reader);

        private static bool IsOptionalText(PropertyInfo property) => property.PropertyType == typeof(string)
            && new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;
    }
}

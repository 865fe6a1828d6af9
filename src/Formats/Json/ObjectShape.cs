using System.Collections.Concurrent;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rankmax.Formats.Json;

/// <summary>One property of a JSON object.</summary>
/// <param name="Name">Its name in JSON.</param>
/// <param name="Property">Its declaration.</param>
/// <param name="IsRequired">Whether an object must state it.</param>
/// <param name="TakesNull">Whether null may stand for it, which means the same as leaving it out.</param>
/// <param name="Read">Reads its value.</param>
internal sealed record Member(string Name, PropertyInfo Property, bool IsRequired, bool TakesNull, MarketJsonReader.Part<object> Read);

/// <summary>The properties that a record's JSON may have, and how to make the record from them.</summary>
/// <remarks>
/// It reads the same declarations as the serializer, whose own reader cannot say a fault's line, count against a limit, or take
/// the short cut through a list.
/// </remarks>
internal sealed class ObjectShape
{
    private static readonly ConcurrentDictionary<Type, ObjectShape> Known = new();

    private readonly ObjectShape? _spread;
    private readonly ConstructorInvoker _constructor;
    private readonly object?[] _defaults;
    private readonly MethodInvoker[] _setters;

    private ObjectShape(Type type)
    {
        var constructor = type.GetConstructors().MaxBy(one => one.GetParameters().Length)!;
        var parameters = constructor.GetParameters();
        var given = Array.ConvertAll(parameters, parameter => type.GetProperty(parameter.Name!)!);
        var set = type.GetProperties().Where(property => property.SetMethod is { IsPublic: true }).Except(given).ToList();

        Type = type;
        _constructor = ConstructorInvoker.Create(constructor);
        _defaults = Array.ConvertAll(parameters, DefaultOf);
        _setters = [.. set.Select(property => MethodInvoker.Create(property.SetMethod!))];
        _spread = given is [var first, ..] && JsonContract.IsSpread(type, first.PropertyType) ? Of(first.PropertyType) : null;
        Members =
        [
            .. _spread?.Members ?? [],
            .. given.Concat(set).Index().Skip(_spread is null ? 0 : 1)
                .Select(one => Describe(one.Item, parameters.ElementAtOrDefault(one.Index))),
        ];
    }

    public Type Type { get; }

    /// <summary>The constructor's parameters, and then the settable properties. A spread item stands as its own members.</summary>
    public ImmutableArray<Member> Members { get; }

    public static ObjectShape Of(Type type) => Known.GetOrAdd(type, type => new ObjectShape(type));

    public int IndexOf(ReadOnlySpan<char> name)
    {
        var index = Members.Length - 1;
        while (index >= 0 && !name.SequenceEqual(Members[index].Name))
        {
            index--;
        }

        return index;
    }

    /// <summary>Makes the record from a value for each member, or null for one that was left out.</summary>
    public object Make(Span<object?> values)
    {
        if (_spread?.Members.Length is { } count)
        {
            values[count - 1] = _spread.Make(values[..count]);
            values = values[(count - 1)..];
        }

        for (var index = 0; index < _defaults.Length; index++)
        {
            values[index] ??= _defaults[index];
        }

        var record = _constructor.Invoke(values[.._defaults.Length]);
        for (var index = 0; index < _setters.Length; index++)
        {
            if (values[_defaults.Length + index] is { } value)
            {
                _setters[index].Invoke(record, value);
            }
        }

        return record;
    }

    private static object? DefaultOf(ParameterInfo parameter) => (parameter.HasDefaultValue ? parameter.DefaultValue : null)
        ?? (JsonContract.IsList(parameter.ParameterType) ? parameter.ParameterType.GetField("Empty")!.GetValue(null) : null);

    private static Member Describe(PropertyInfo property, ParameterInfo? parameter)
    {
        var type = property.PropertyType;
        var takesNull = type.IsValueType
            ? Nullable.GetUnderlyingType(type) is not null
            : new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;
        return new Member(
            property.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name ?? JsonNamingPolicy.CamelCase.ConvertName(property.Name),
            property,
            (parameter is { HasDefaultValue: false } && !takesNull && type != typeof(ImmutableArray<Choice>))
                || (takesNull && property.IsDefined(typeof(JsonRequiredAttribute))),
            takesNull,
            MarketJsonReader.PartFor(property));
    }
}

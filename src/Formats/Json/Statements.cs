namespace Rankmax.Formats.Json;

/// <summary>Which properties each object of a JSON text stated. An import keeps the others as they are.</summary>
internal sealed class Statements
{
    private readonly Dictionary<Type, List<ulong>> _stated = [];

    public void Add(ObjectShape shape, ulong members) =>
        (_stated.GetValueOrDefault(shape.Type) ?? (_stated[shape.Type] = [])).Add(members);

    /// <summary>Says whether the text's first, second or later <typeparamref name="T"/>, from 0, stated a property.</summary>
    public Func<int, bool> Of<T>(string property)
    {
        var bit = ObjectShape.Of(typeof(T)).Members.Index().Single(member => member.Item.Property.Name == property).Index;
        var stated = _stated.GetValueOrDefault(typeof(T)) ?? [];
        return index => (stated[index] >> bit & 1) != 0;
    }
}

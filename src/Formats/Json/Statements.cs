namespace Rankmax.Formats.Json;

/// <summary>Which properties each object of a JSON text stated. An import keeps the others as they are.</summary>
internal sealed class Statements
{
    private readonly Dictionary<Type, List<ulong>> _stated = [];

    public void Add(ObjectShape shape, ulong members) =>
        (_stated.GetValueOrDefault(shape.Type) ?? (_stated[shape.Type] = [])).Add(members);

    /// <summary>Gives the terms that the text's first, second or later <typeparamref name="T"/>, from 0, stated.</summary>
    public Func<int, Terms> Of<T>(params (string Property, Terms Term)[] terms)
    {
        var bits = Array.ConvertAll(terms, term => 1UL << ObjectShape.Of(typeof(T)).IndexOf(term.Property));
        var stated = _stated.GetValueOrDefault(typeof(T)) ?? [];
        return index =>
        {
            var all = Terms.None;
            for (var i = 0; i < bits.Length; i++)
            {
                all |= terms[i].Term.If((stated[index] & bits[i]) != 0);
            }

            return all;
        };
    }
}

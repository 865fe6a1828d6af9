using System.Text.Json;
using Orleans.Serialization.Configuration;
using Rankmax.Grains.Interfaces;

[assembly: TypeManifestProvider(typeof(ParcelNames))]

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// Lets Orleans name on the wire whatever the grains' methods hold in parcels. The engine's types cannot carry an alias, so each
/// gets one here.
/// </summary>
internal sealed class ParcelNames : TypeManifestProviderBase
{
    protected override void ConfigureInner(TypeManifestOptions options)
    {
        var types = typeof(ParcelNames).Assembly.GetExportedTypes()
            .SelectMany(type => type.IsInterface
                ? type.GetMethods().SelectMany(one => one.GetParameters().Append(one.ReturnParameter), (_, one) => one.ParameterType)
                : type.GetProperties().Select(property => property.PropertyType))
            .SelectMany(type => Parts(type, inParcel: false));
        foreach (var type in types.Distinct())
        {
            options.AllowedTypes.Add(type.FullName!);
            if (type.Assembly == typeof(Market).Assembly)
            {
                var name = type == typeof(MarketDocument) ? "document" : JsonNamingPolicy.KebabCaseLower.ConvertName(type.Name);
                options.WellKnownTypeAliases[$"rankmax.{name}"] = type;
            }
        }
    }

    private static IEnumerable<Type> Parts(Type type, bool inParcel)
    {
        var outer = type.IsGenericType ? type.GetGenericTypeDefinition() : type;
        var holdsParcel = inParcel || outer == typeof(Parcel<>) || outer == typeof(Versioned<>);
        return type.GenericTypeArguments.SelectMany(inner => Parts(inner, holdsParcel))
            .Concat(inParcel && !type.IsGenericParameter ? [outer] : []);
    }
}

using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace Rankmax.Frontend.WebConsole;

/// <summary>Keeps ASP.NET's data protection keys in the cluster. It asks about once a day, and offers no way to await.</summary>
internal sealed class KeyRing(IGrainFactory grains) : IXmlRepository
{
    private int lengthRead;

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        var ring = grains.GetGrain<IKeyRingGrain>(0).Read().GetAwaiter().GetResult();
        lengthRead = ring.Length;
        return [.. ring.Select(secret => XElement.Parse(secret))];
    }

    public void StoreElement(XElement element, string friendlyName) =>
        grains.GetGrain<IKeyRingGrain>(0).Add(element.ToString(SaveOptions.DisableFormatting), lengthRead).GetAwaiter().GetResult();
}

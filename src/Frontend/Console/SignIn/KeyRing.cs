using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace Rankmax.Frontend.WebConsole;

/// <summary>
/// Keeps ASP.NET's data protection keys in the cluster. It asks about once a day, and offers no way to await. It may ask while a
/// form is rendered, so each call starts on the thread pool: one that had to resume on the waiting renderer would never end.
/// </summary>
internal sealed class KeyRing(IGrainFactory grains) : IXmlRepository
{
    private int lengthRead;

    private IKeyRingGrain Grain => grains.GetGrain<IKeyRingGrain>(0);

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        var ring = Task.Run(() => Grain.Read()).GetAwaiter().GetResult();
        lengthRead = ring.Length;
        return [.. ring.Select(secret => XElement.Parse(secret))];
    }

    public void StoreElement(XElement element, string friendlyName) =>
        Task.Run(() => Grain.Add(element.ToString(SaveOptions.DisableFormatting), lengthRead)).GetAwaiter().GetResult();
}

namespace Rankmax.Grains.Interfaces;

/// <summary>
/// Who waits for the code that is running. It flows with awaits, from a request or a grain call down to <see cref="Workers"/>.
/// </summary>
/// <param name="Tenant">Whose turns the work uses.</param>
/// <param name="Abandoned">Is cancelled once nobody waits for the answer.</param>
public sealed record Errand(Guid Tenant, CancellationToken Abandoned)
{
    private static readonly AsyncLocal<Errand> Ambient = new();
    private static readonly Errand None = new(Guid.Empty, CancellationToken.None);

    /// <summary>A value that an async method sets holds until that method returns.</summary>
    public static Errand Current
    {
        get => Ambient.Value ?? None;
        set => Ambient.Value = value;
    }

    /// <summary>Whether the server's limit on work applies.</summary>
    public bool IsLimited { get; private init; } = true;

    /// <summary>Frees the calling async method from the limit on work. What is already stored must always be readable.</summary>
    public static void LiftLimit() => Current = Current with { IsLimited = false };

    /// <summary>Lets the calling async method finish whatever it costs and whoever leaves, since later calls need its result.</summary>
    public static void Insist() => Current = Current with { IsLimited = false, Abandoned = CancellationToken.None };
}

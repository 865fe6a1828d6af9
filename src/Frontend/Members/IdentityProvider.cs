namespace Rankmax.Frontend;

/// <summary>The OpenID Connect provider through which members sign in.</summary>
/// <param name="Issuer">Its address, below which it describes itself.</param>
/// <param name="ClientId">What it calls this server.</param>
/// <param name="ClientSecret">Null if it knows this server as a public client.</param>
public sealed record IdentityProvider(Uri Issuer, string ClientId, string? ClientSecret);

namespace Rankmax;

/// <summary>Tries one change, by update and rollback, and measures what it gains.</summary>
internal sealed class WhatIf(Market market, Network network)
{
    public (Outcome Outcome, Gain Gain) Try(Change change)
    {
        var (signature, missing) = (market.Signature, network.Loads.MissingSeats);
        return market.Preview([change], outcome =>
            (outcome, Gain.Between(signature, outcome.Signature, (int)(missing - network.Loads.MissingSeats))));
    }
}

namespace Rankmax;

/// <summary>
/// What holds after every write, whichever engine serves. Each check reads the whole market, so they run only on small
/// ones, and under the switch <c>Rankmax.CheckInvariants</c>, which the tests turn on.
/// </summary>
internal static class Invariants
{
    private const int LargestChecked = 3_000;

    private static readonly bool AreAskedFor = AppContext.TryGetSwitch("Rankmax.CheckInvariants", out var isOn) && isOn;

    /// <summary>Throws if one of them is broken.</summary>
    public static void CheckIfAsked(Engine engine)
    {
        if (!AreAskedFor || engine.Network.Size > LargestChecked)
        {
            return;
        }

        Require(EveryLoadIsWithinItsSeats(engine), nameof(EveryLoadIsWithinItsSeats));
        Require(EveryArcAgreesWithItsMargin(engine), nameof(EveryArcAgreesWithItsMargin));
        Require(EverySafePromiseIsHonoured(engine.Network), nameof(EverySafePromiseIsHonoured));

        static void Require(bool holds, string name)
        {
            if (!holds)
            {
                throw new InvalidOperationException($"The invariant {name} is broken.");
            }
        }
    }

    public static bool EveryLoadIsWithinItsSeats(Engine engine) =>
        Enumerable.Range(0, engine.Network.Extent).All(vertex => engine.SeatsOf(vertex).Allows(engine.Network[vertex].Held));

    /// <summary>An edge with a positive margin is held, one with a negative margin is free, and the others are the live ones.</summary>
    public static bool EveryArcAgreesWithItsMargin(Engine engine)
    {
        var (network, weights) = (engine.Network, new Weights(engine.Network));
        Term[][] prices = [.. Enumerable.Range(0, network.Extent).Select(vertex => engine.PricesOf(vertex).ToArray())];
        return ApplicantsOf(network).All(applicant => network.ArcsOf(applicant).ToArray().All(link =>
        {
            var gap = Cost.Sum(prices[link.Other], -1, prices[applicant]);
            var sign = Cost.Sign(Cost.Sum(gap, 2, weights.OfEdge(applicant, link.Other, network.RankOf(link.State))));
            return sign == (engine.IsLive(applicant, link.Other, link.Grade) ? 0 : link.State.IsHeld ? 1 : -1);
        }));
    }

    public static bool EverySafePromiseIsHonoured(Network network)
    {
        var weights = new Weights(network);
        return network.Policy.Protect == Protect.None || ApplicantsOf(network).All(applicant =>
            network.Promises.CountAt(applicant) - network.Promises.UnsafeAt(applicant) == network.LinksOf(applicant).ToArray()
                .Count(link => link.State.IsPair && weights.HonourOf(applicant, link.Other, network.RankOf(link.State)) == Honour.Safe));
    }

    private static IEnumerable<int> ApplicantsOf(Network network) =>
        Enumerable.Range(0, network.Extent).Where(vertex => network.Is(vertex, Kind.Applicant));
}

using System.Collections.Immutable;

namespace Rankmax;

/// <summary>A matching, with prices that prove it best. <see cref="CertificateChecker"/> says what they mean.</summary>
/// <param name="Objective">What the pairs are best for.</param>
/// <param name="Pairs">The matching, pins included.</param>
/// <param name="Applicants">Each applicant's prices. One whose prices are all 0 is left out.</param>
/// <param name="Posts">Each post's prices, likewise.</param>
/// <param name="Groups">Each group's prices, likewise.</param>
public sealed record Certificate(
    Objective Objective,
    ImmutableArray<Pair> Pairs,
    ImmutableArray<PriceList> Applicants,
    ImmutableArray<PriceList> Posts,
    ImmutableArray<PriceList> Groups);

/// <summary>The prices of one applicant, post or group, in rising order of level. At any other level its price is 0.</summary>
public readonly record struct PriceList(string Id, ImmutableArray<Price> Prices);

/// <summary>A price at one level.</summary>
public readonly record struct Price(int Level, long Value);

using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Runtime.Services;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

[GrainType("inquiry"), StatelessWorker(1), Reentrant]
internal sealed class InquiryGrain(IClusterMembershipService membership, IServiceProvider services) : Grain, IInquiryGrain
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly Desks desks = new(services);

    public async Task<CallState> Ask(CallInquiry inquiry) => (await Task.WhenAll(membership.CurrentSnapshot.Members.Values
        .Where(silo => silo.Status is not (SiloStatus.Dead or SiloStatus.Joining))
        .Select(silo => Ask(silo.SiloAddress, inquiry)))).DefaultIfEmpty(CallState.Unknown).Max();

    private async Task<CallState> Ask(SiloAddress silo, CallInquiry inquiry)
    {
        try
        {
            return await desks.On(silo).Ask(inquiry).WaitAsync(Patience);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // The silo is going, or frozen, or of a release that has no desk.
            return CallState.Unknown;
        }
    }

    private sealed class Desks(IServiceProvider services) : GrainServiceClient<ICallDesk>(services)
    {
        public ICallDesk On(SiloAddress silo) => GetGrainService(silo);
    }
}

internal sealed class CallDesk(GrainId id, Silo silo, ILoggerFactory logs, CallRegister register)
    : GrainService(id, silo, logs), ICallDesk
{
    public Task<CallState> Ask(CallInquiry inquiry) => Task.FromResult(register.Answer(inquiry));
}

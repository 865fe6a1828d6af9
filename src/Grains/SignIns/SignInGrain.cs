using Orleans.Concurrency;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

[GrainType("sign-in"), StatelessWorker(1), Reentrant]
internal sealed class SignInGrain(ISignInStore store, TimeProvider clock) : Grain, ISignInGrain
{
    public Task Begin(string cookieHash, BrowserSignIn signIn, TimeSpan life) =>
        store.Add(cookieHash, signIn, clock.GetUtcNow(), clock.GetUtcNow() + life);

    public Task<BrowserSignIn?> Find(string cookieHash) => store.Find(cookieHash, clock.GetUtcNow());

    public Task SetNote(string cookieHash, string? note) => store.SetNote(cookieHash, note);

    public Task Finish(string cookieHash) => store.Delete(cookieHash);
}

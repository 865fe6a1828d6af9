using System.Collections.Immutable;
using Orleans.Concurrency;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Grains;

[GrainType("outbox"), Reentrant, CollectionAgeLimit(Minutes = 2)]
internal sealed class OutboxGrain(IMailStore store, MailSetup setup, Journal journal, IGrainFactory grains) : Grain, IOutboxGrain
{
    private MarketKey Key => MarketKey.Parse(this.GetPrimaryKeyString());

    public Task<MailSetup> GetSetup() => Task.FromResult(setup);

    public Task<Reply<Versioned<ImmutableArray<MailingTally>>>> ListMailings() => List(() => store.ListMailings(Key));

    public Task<Reply<Versioned<ImmutableArray<Letter>>>> ListLetters(long skip, int limit) =>
        List(() => store.ListLetters(Key, skip, limit));

    public Task<Reply<Versioned<ImmutableArray<Letter>>>> ListLettersTo(ImmutableArray<string> applicants) =>
        List(() => store.ListLettersTo(Key, applicants));

    public Task<Reply<int>> Cancel() => Replies.Of(async () =>
    {
        await journal.ReadHead(Key);
        return await store.Cancel(Key);
    });

    private Task<Reply<Versioned<ImmutableArray<T>>>> List<T>(Func<Task<IReadOnlyList<T>>> read) =>
        Replies.Of(async () => await grains.Pack((await journal.ReadHead(Key)).Version, (await read()).ToImmutableArray()));
}

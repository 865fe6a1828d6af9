namespace Rankmax;

/// <summary>
/// Every vertex's price at every level. Most are 0, so a vertex has a sorted list of the others, and memory does not grow
/// with the depth of the lists. An entry packs its level above its price, which lets a <see cref="LinkStore"/> keep it.
/// </summary>
internal sealed class PriceTable
{
    private const int PriceBits = 52;
    private const long Zero = 1L << (PriceBits - 1);

    private readonly LinkStore store = new();
    private Block[] blocks = [];
    private List<(int Vertex, int Level, long Amount)> log = [];

    /// <summary>Whether writes are logged for a rollback.</summary>
    public bool Recording { get; set; }

    public void Cover(int vertices) => Growth.Cover(ref blocks, vertices);

    /// <summary>How many levels give a vertex a price.</summary>
    public int CountOf(int vertex) => blocks[vertex].Count;

    public (int Level, long Price) EntryOf(int vertex, int index) => Unpack(EntriesOf(vertex)[index]);

    /// <summary>The price of a head minus that of a tail, level by level. Either may be the hub.</summary>
    public Gaps Between(int tail, int head) => new(EntriesOf(tail), EntriesOf(head));

    public void Add(int vertex, int level, long amount)
    {
        if (amount == 0)
        {
            return;
        }

        if (Recording)
        {
            log.Add((vertex, level, amount));
        }

        var entries = store[blocks[vertex]];
        var at = LinkStore.CountBefore(entries, new Link((long)level << PriceBits));
        if (at == entries.Length || Unpack(entries[at]).Level != level)
        {
            store.Insert(ref blocks[vertex], new Link(((long)level << PriceBits) + Zero + amount));
        }
        else if (Unpack(entries[at]).Price == -amount)
        {
            store.Remove(ref blocks[vertex], entries[at]);
        }
        else
        {
            entries[at] = new Link(entries[at].Bits + amount);
        }
    }

    /// <summary>Gives a vertex the prices of another, or of the hub.</summary>
    public void Copy(int from, int to)
    {
        while (CountOf(to) > 0)
        {
            var (level, price) = EntryOf(to, CountOf(to) - 1);
            Add(to, level, -price);
        }

        for (var index = 0; index < EntriesOf(from).Length; index++)
        {
            var (level, price) = EntryOf(from, index);
            Add(to, level, price);
        }
    }

    public void Commit() => Growth.Clear(ref log);

    public void Rollback()
    {
        Recording = false;
        for (var index = log.Count - 1; index >= 0; index--)
        {
            Add(log[index].Vertex, log[index].Level, -log[index].Amount);
        }

        Commit();
    }

    private static (int Level, long Price) Unpack(Link entry) => ((int)(entry.Bits >> PriceBits), (entry.Bits & ((2 * Zero) - 1)) - Zero);

    private ReadOnlySpan<Link> EntriesOf(int vertex) => vertex == Vertex.Hub ? [] : store[blocks[vertex]];

    /// <summary>Reads the differences between two vertices' prices, in the order of their levels.</summary>
    public ref struct Gaps(ReadOnlySpan<Link> tail, ReadOnlySpan<Link> head)
    {
        private ReadOnlySpan<Link> tail = tail;
        private ReadOnlySpan<Link> head = head;

        /// <summary>The next level at which either has a price.</summary>
        public readonly int NextLevel => Math.Min(FirstLevel(tail), FirstLevel(head));

        /// <summary>The difference at a level, which must not be past <see cref="NextLevel"/>.</summary>
        public long Take(int level) => Take(ref head, level) - Take(ref tail, level);

        private static int FirstLevel(ReadOnlySpan<Link> entries) => entries.IsEmpty ? Weights.NoLevel : Unpack(entries[0]).Level;

        private static long Take(ref ReadOnlySpan<Link> entries, int level)
        {
            if (FirstLevel(entries) != level)
            {
                return 0;
            }

            var price = Unpack(entries[0]).Price;
            entries = entries[1..];
            return price;
        }
    }
}

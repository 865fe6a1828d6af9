// Makes a market, publishes it, takes a withdrawal, and prints the moves that a webhook brings.
// The server must be allowed to reach this program: rankmax serve --webhook-allow 127.0.0.1/32
using System.Threading.Channels;
using Rankmax;
using Rankmax.Client;

if (Environment.GetEnvironmentVariable("RANKMAX_KEY") is not { } key)
{
    Console.Error.WriteLine("Set RANKMAX_KEY to a tenant's key, and RANKMAX_URL unless it is http://127.0.0.1:5080.");
    return 2;
}

using var rankmax = new RankmaxClient(new(Environment.GetEnvironmentVariable("RANKMAX_URL") ?? "http://127.0.0.1:5080"), key);
var events = Channel.CreateUnbounded<WebhookEvent>();
var verifier = new TaskCompletionSource<WebhookVerifier>();

var builder = WebApplication.CreateSlimBuilder();
builder.Logging.ClearProviders();
await using var receiver = builder.Build();
receiver.Urls.Add("http://127.0.0.1:0");
receiver.MapPost("/", async (HttpRequest request) =>
{
    using var body = new MemoryStream();
    await request.Body.CopyToAsync(body);
    if (!(await verifier.Task).TryRead(body.ToArray(), name => request.Headers[name], out var delivered))
    {
        return Results.Unauthorized();
    }

    // A real receiver stores the event before it answers, since a success is never sent again.
    await events.Writer.WriteAsync(delivered);
    return Results.NoContent();
});
await receiver.StartAsync();

var webhook = await rankmax.Webhooks.CreateAsync(new(receiver.Urls.Single()));
verifier.SetResult(new(webhook.Secret));
var market = rankmax.Market($"electives-{Guid.NewGuid():N}");
try
{
    await market.PutAsync(new()
    {
        Posts = [new("Robotics"), new("Ceramics"), new("Chess")],
        Applicants =
        [
            new("Ada", [("Robotics", 1)]),
            new("Ben", [("Robotics", 1), ("Ceramics", 2)]),
            new("Cy", [("Robotics", 1), ("Ceramics", 2), ("Chess", 3)]),
        ],
    });
    await market.PublishAsync(new() { Protect = Protect.NoWorse });
    var withdrawal = await market.Applicants.DeleteAsync("Ada", new() { Note = "Ada has left the school." });

    // A delivery can come twice, and the version tells.
    for (var seen = 0L; seen < withdrawal.Version;)
    {
        var (type, _, (id, version, outcome)) = await events.Reader.ReadAsync();
        if (id == market.Id && version > seen)
        {
            seen = version;
            Console.WriteLine($"{type}, version {version}");
            PrintMoves(outcome!);
        }
    }
}
finally
{
    await rankmax.Webhooks.DeleteAsync(webhook.Id);
}

await market.DeleteAsync();
return 0;

static void PrintMoves(Outcome outcome)
{
    var (before, after) = (outcome.Removed.ToLookup(pair => pair.Applicant), outcome.Added.ToLookup(pair => pair.Applicant));
    foreach (var applicant in before.Concat(after).Select(pairs => pairs.Key).Distinct().Order())
    {
        Console.WriteLine($"  {applicant}: {Posts(before[applicant])} -> {Posts(after[applicant])}");
    }

    static string Posts(IEnumerable<Pair> pairs) => string.Join(" and ", pairs.Select(pair => pair.Post).DefaultIfEmpty("no post"));
}

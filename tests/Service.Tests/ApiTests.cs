namespace Rankmax.Service.Tests;

/// <summary>Tests that share one real server. Each gets a tenant of its own, with one small market.</summary>
[Collection(nameof(SharedServer))]
public abstract class ApiTests(Server server) : IAsyncLifetime
{
    /// <summary>Its only best matching is Ada on Ceramics and Ben on Robotics.</summary>
    public const string Electives = """
        {
          "groups": [{"id": "Lab", "capacity": 2}],
          "posts": [{"id": "Robotics", "group": "Lab"}, {"id": "Ceramics"}],
          "applicants": [{"id": "Ada", "ranks": {"Robotics": 1, "Ceramics": 2}}, {"id": "Ben", "ranks": {"Robotics": 1}}]
        }
        """;

    protected Server Server => server;

    protected string TenantId { get; } = Guid.NewGuid().ToString("N");

    protected Api Tenant { get; private set; } = null!;

    /// <summary>The market <see cref="Electives"/>, at version 1.</summary>
    protected Api Market => Tenant.Market("electives");

    public async Task InitializeAsync()
    {
        Tenant = await server.Admin.NewTenant(TenantId);
        (await Market.Put("", Electives)).Expect(201);
    }

    public Task DisposeAsync() => Task.CompletedTask;
}

[CollectionDefinition(nameof(SharedServer))]
public sealed class SharedServer : ICollectionFixture<Server>;

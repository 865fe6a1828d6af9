using System.Diagnostics;
using System.Globalization;
using Npgsql;

namespace Rankmax.Cluster.Tests;

/// <summary>A PostgreSQL server of the test's own. Its port and data outlive a restart.</summary>
internal sealed class Postgres : IAsyncDisposable
{
    /// <summary>The end of a connection string, for a test in which no timeout plays a part.</summary>
    public const string Patiently = ";Timeout=120;Command Timeout=120";

    private readonly string program = Programs.Find("postgres", "postgresql");
    private readonly TemporaryFolder folder = new();
    private Process? server;

    public int Port { get; } = Ports.Free();

    public string Connection => ConnectionTo("postgres");

    /// <summary>PostgreSQL refuses to run as root.</summary>
    public static string[] AsOwner =>
        Environment.IsPrivilegedProcess ? ["setpriv", "--reuid", "postgres", "--regid", "postgres", "--init-groups"] : [];

    private IEnumerable<int> Processes => File.ReadAllText($"/proc/{server!.Id}/task/{server.Id}/children")
        .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(id => int.Parse(id, CultureInfo.InvariantCulture))
        .Prepend(server.Id);

    public string ConnectionTo(string database) => $"Host=127.0.0.1;Port={Port};Username=rankmax;Database={database}";

    public async Task Start()
    {
        if (!File.Exists(Path.Combine(folder.Path, "PG_VERSION")))
        {
            await (Environment.IsPrivilegedProcess ? Programs.Run("chown", "postgres:", folder.Path) : Task.CompletedTask);
            var initdb = Programs.Find("initdb", "postgresql");
            await Programs.Run([.. AsOwner, initdb, "-D", folder.Path, "-U", "rankmax", "-A", "trust", "-E", "UTF8", "--no-locale", "-N"]);
        }

        await Eventually.Holds(async () =>
        {
            // After a kill it refuses to start until the last of its old processes has gone.
            if (server is null or { HasExited: true })
            {
                server?.Dispose();
                server = Programs.Start([.. AsOwner, program, "-D", folder.Path, "-h", "127.0.0.1", "-p", $"{Port}", "-k", ""]);
                server.BeginErrorReadLine();
            }

            return await Record.ExceptionAsync(() => Execute("SELECT 1")) is null;
        });
    }

    /// <summary>Makes an empty database, and returns its connection string.</summary>
    public async Task<string> NewDatabase(string options = "")
    {
        var name = $"db_{Guid.NewGuid():N}";
        await Execute($"CREATE DATABASE {name} TEMPLATE template0 {options}");
        return ConnectionTo(name);
    }

    /// <summary>A fast shutdown, which ends every session.</summary>
    public async Task Stop()
    {
        await Programs.Signal("INT", server!.Id);
        await server.WaitForExitAsync();
    }

    /// <summary>Signals the server and all its processes.</summary>
    public async Task Signal(string name)
    {
        // A stopped server makes no new process between the listing and the signal.
        await Programs.Signal("STOP", server!.Id);
        await Programs.Signal(name, Processes);
    }

    public async Task Kill()
    {
        await Signal("KILL");
        await server!.WaitForExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (server is { HasExited: false })
        {
            // Unlike a kill, this frees its shared memory.
            await Signal("CONT");
            await Programs.Signal("QUIT", server.Id);
            await server.WaitForExitAsync();
        }

        server?.Dispose();
        folder.Dispose();
    }

    public async Task<NpgsqlConnection> Connect()
    {
        var connection = new NpgsqlConnection(Connection + ";Pooling=false;GSS Encryption Mode=Disable" + Patiently);
        await connection.OpenAsync();
        return connection;
    }

    /// <summary>Runs a statement on a connection of its own, and returns the first value of its answer.</summary>
    public async Task<object?> Execute(string sql)
    {
        await using var connection = await Connect();
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync();
    }
}

using Npgsql;
using Rankmax.Silo;

namespace Rankmax.Cluster.Tests;

public sealed class PoolerTests
{
    /// <summary>PgBouncer hands each transaction to another of its connections, and wipes the connection afterwards.</summary>
    [SkippableFact]
    public async Task Behind_PgBouncer_in_transaction_mode_every_write_is_made_and_waits_for_the_disk()
    {
        var program = Programs.Find("pgbouncer", "pgbouncer");
        await using var cluster = new Deployment();
        await Task.WhenAll(cluster.Postgres.Start(), cluster.Redis.Start());
        await cluster.Postgres.Execute("ALTER DATABASE postgres SET synchronous_commit = off");
        using var folder = new TemporaryFolder();
        var (port, settings) = (Ports.Free(), Path.Combine(folder.Path, "pgbouncer.ini"));
        await File.WriteAllTextAsync(settings, $"""
            [databases]
            postgres = host=127.0.0.1 port={cluster.Postgres.Port} user=rankmax
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = any
            pool_mode = transaction
            default_pool_size = 5
            server_round_robin = 1
            server_reset_query = DISCARD ALL
            server_reset_query_always = 1
            """);
        await Programs.Run("chmod", "-R", "a+rX", folder.Path);
        using var pooler = Programs.Start([.. Postgres.AsOwner, program, "--quiet", settings]);
        try
        {
            cluster.Connection = new NpgsqlConnectionStringBuilder(cluster.Connection + Postgres.Patiently) { Port = port }.ToString();
            await cluster.Start(silos: 1, startsStorage: false);
            await using var writers = await Writers.Start(await cluster.NewTenant(), 20);
            await writers.StopAndCheck();
            await Programs.RankmaxSucceeds("backup", Path.Combine(folder.Path, "backup"), "--postgres", cluster.Connection);
            (await writers.Client.Write("DELETE", "market-0", "", null)).Expect(204);

            await using var database = PostgresDatabase.At(cluster.Connection);
            for (var repeat = 0; repeat < 20; repeat++)
            {
                Assert.Equal(("off", "on"), (await database.Read(Durability), await database.Write(Durability)));
            }

            Assert.DoesNotContain("prepared statement", cluster.Frontend.Errors);
        }
        finally
        {
            pooler.Kill();
        }

        static Task<string?> Durability(SqlSession sql) =>
            sql.First(row => row.GetString(0), "SELECT current_setting('synchronous_commit')");
    }
}

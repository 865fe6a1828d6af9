using System.CommandLine;
using System.Globalization;
using Rankmax.Cli.Clustering;
using Rankmax.Cli.Serving;
using Rankmax.Grains.Interfaces;
using Rankmax.Silo;

namespace Rankmax.Cli.Backups;

/// <summary>Copies all the data, or one tenant's, to a file, and from such a file into either kind of database.</summary>
internal static class BackupCommands
{
    private static readonly Argument<string> FileName = new("FILE") { Description = "The backup." };

    private static readonly Option<string> Tenant =
        new("--tenant") { HelpName = "ID", Description = "Only this tenant. The service may go on running." };

    private static readonly Option<bool> Replace =
        new("--replace") { Description = "Discard all that the service now holds of the tenant that --tenant names." };

    private static readonly Option<bool> AllowDamage =
        new("--allow-damage") { Description = "Copy the data even if \"rankmax check\" finds it damaged." };

    public static Command CreateBackup() => Create(
        "backup", "Copy all the data of a running or stopped service to a new file.", [Tenant, AllowDamage], async (given, file) =>
        {
            if (Path.Exists(file) || !Directory.Exists(Path.GetDirectoryName(file)))
            {
                throw new FormatException($"{file}: "
                    + (Path.Exists(file) ? "it exists, and a backup replaces nothing." : "its folder does not exist."));
            }

            await using var postgres = UsesPostgres(given) ? ConnectionOptions.ReadPostgres(given) : null;
            var contents = await (ReadTenant(given) is { } tenant ? BackUpTenant(given, postgres, tenant, file)
                : postgres is null ? Backup.Make(ServerOptions.ReadFolder(given), file, given.GetValue(AllowDamage))
                : Backup.Make(postgres, file, given.GetValue(AllowDamage)));
            Warn(contents.Findings);
            Console.WriteLine($"Backed up to {file}: {Describe(contents)}");
        });

    public static Command CreateRestore() => Create(
        "restore",
        "Fill a new data folder or PostgreSQL database from a backup, or restore one tenant.",
        [Tenant, Replace, AllowDamage],
        async (given, file) =>
        {
            if (!File.Exists(file))
            {
                throw new FormatException($"{file}: there is no such file.");
            }

            var (tenant, replaces) = (ReadTenant(given), given.GetValue(Replace));
            if (replaces && tenant is null)
            {
                throw new FormatException("--replace: it replaces one tenant, so name that with --tenant.");
            }

            await using var postgres = UsesPostgres(given) ? ConnectionOptions.ReadPostgres(given) : null;
            var findings = (await StoreCheck.OfFile(file)).Where(one => tenant is null || (one.Tenant ?? tenant) == tenant).ToList();
            StoreCheck.RefuseDamage(
                given.GetValue(AllowDamage) ? [] : findings, "Nothing was restored; --allow-damage restores it all the same.");
            Warn(findings);
            var contents = await (tenant is null ? Backup.Restore(file, Open) : TenantBackup.Restore(file, tenant, replaces, Open));
            Console.WriteLine($"Restored from {file}: {Describe(contents)}");

            async Task<Database> Open()
            {
                await (postgres?.Migrate() ?? Task.CompletedTask);
                Func<string, Task<SqliteDatabase>> open = tenant is null ? SqliteDatabase.Open : SqliteDatabase.Visit;
                return postgres ?? (Database)await open(ServerOptions.ReadFolder(given));
            }
        });

    public static Command CreateCheck()
    {
        var backup = new Argument<string>("FILE") { Description = "A backup to check instead.", Arity = ArgumentArity.ZeroOrOne };
        var command = ServerHost.Command(
            "check",
            "Look for damage in the data of a running or stopped service, or in a backup.",
            [ServerOptions.Data, ConnectionOptions.Postgres],
            async given =>
            {
                var file = given.GetValue(backup);
                await using var postgres = file is null && UsesPostgres(given) ? ConnectionOptions.ReadPostgres(given) : null;
                var findings = await (postgres is not null ? StoreCheck.Of(postgres)
                    : file is null ? StoreCheck.OfFolder(ServerOptions.ReadFolder(given))
                    : File.Exists(file) ? StoreCheck.OfFile(file)
                    : throw new FormatException($"{file}: there is no such file. A data folder is named with --data."));
                findings.ToList().ForEach(finding => Console.WriteLine(finding.Text));
                Console.WriteLine(findings.All(finding => finding.IsHarmless)
                    ? "The data is sound."
                    : throw new StorageException("The data is damaged. Restore it from a backup, whole or with --tenant."));
            });
        command.Add(backup);
        return command;
    }

    private static void Warn(IEnumerable<Finding> findings) =>
        findings.ToList().ForEach(finding => Console.Error.WriteLine($"rankmax: warning: {finding.Text}."));

    private static string? ReadTenant(ParseResult given) => given.GetValue(Tenant) is not { } id ? null
        : Ids.FindProblem(id) is { } problem ? throw new FormatException($"--tenant: {problem}.")
        : id;

    private static async Task<BackupContents> BackUpTenant(ParseResult given, Database? postgres, string tenant, string file)
    {
        await using var sqlite = postgres is null ? await SqliteDatabase.Visit(ServerOptions.ReadFolder(given)) : null;
        return await TenantBackup.Make(postgres ?? sqlite!, tenant, file, given.GetValue(AllowDamage));
    }

    private static Command Create(string name, string description, Option[] options, Func<ParseResult, string, Task> run)
    {
        var command = ServerHost.Command(name, description, [ServerOptions.Data, ConnectionOptions.Postgres, .. options], given => run(
            given,
            given.GetRequiredValue(FileName) is { Length: > 0 } file
                ? Path.GetFullPath(file)
                : throw new FormatException("FILE: the name is empty.")));
        command.Add(FileName);
        return command;
    }

    /// <summary>A flag beats a variable. Where both kinds of database are named alike, neither is guessed.</summary>
    private static bool UsesPostgres(ParseResult given)
    {
        int Weight(Option<string> option) =>
            given.GetResult(option) is { Implicit: false }
                ? 2
                : ServerOptions.Variable(ServerOptions.VariableOf(option.Name)) is null ? 0 : 1;
        var (data, postgres) = (Weight(ServerOptions.Data), Weight(ConnectionOptions.Postgres));
        return data == postgres && data > 0
            ? throw new FormatException("Both a data folder and PostgreSQL are named. Give one of --data and --postgres.")
            : postgres > data;
    }

    private static string Describe(BackupContents contents) => string.Create(
        CultureInfo.InvariantCulture,
        $"tenants {contents.Tenants:N0}, keys {contents.Keys:N0}, markets {contents.Markets:N0}, writes {contents.Writes:N0}");
}

using System.CommandLine;
using System.Globalization;
using Rankmax.Cli.Clustering;
using Rankmax.Cli.Serving;
using Rankmax.Silo;

namespace Rankmax.Cli.Backups;

/// <summary>Copies all the data to one file, and from such a file into either kind of database.</summary>
internal static class BackupCommands
{
    private static readonly Argument<string> FileName = new("FILE") { Description = "The backup." };

    public static Command CreateBackup() => Create(
        "backup", "Copy all the data of a running or stopped service to a new file.", async (given, file) =>
        {
            if (Path.Exists(file) || !Directory.Exists(Path.GetDirectoryName(file)))
            {
                throw new FormatException($"{file}: "
                    + (Path.Exists(file) ? "it exists, and a backup replaces nothing." : "its folder does not exist."));
            }

            await using var postgres = UsesPostgres(given) ? ConnectionOptions.ReadPostgres(given) : null;
            var contents =
                await (postgres is null ? Backup.Make(ServerOptions.ReadFolder(given), file) : Backup.Make(postgres, file));
            Console.WriteLine($"Backed up to {file}: {Describe(contents)}");
        });

    public static Command CreateRestore() => Create(
        "restore", "Fill a new data folder or PostgreSQL database from a backup of either.", async (given, file) =>
        {
            if (!File.Exists(file))
            {
                throw new FormatException($"{file}: there is no such file.");
            }

            await using var postgres = UsesPostgres(given) ? ConnectionOptions.ReadPostgres(given) : null;
            var contents = await Backup.Restore(file, async () =>
            {
                await (postgres?.Migrate() ?? Task.CompletedTask);
                return postgres ?? (Database)await SqliteDatabase.Open(ServerOptions.ReadFolder(given));
            });
            Console.WriteLine($"Restored from {file}: {Describe(contents)}");
        });

    private static Command Create(string name, string description, Func<ParseResult, string, Task> run)
    {
        var command = ServerHost.Command(name, description, [ServerOptions.Data, ConnectionOptions.Postgres], given => run(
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

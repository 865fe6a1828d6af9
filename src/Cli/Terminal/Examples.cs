using System.CommandLine;

namespace Rankmax.Cli.Terminal;

/// <summary>The command lines that end each command's help. A command's first also shows in the general help.</summary>
internal static class Examples
{
    private const string Postgres = "--postgres \"Host=127.0.0.1;Username=rankmax;Database=rankmax\"";

    private static readonly string[] All =
    [
        "solve choices.csv --posts posts.csv --out allocation.xlsx",
        "solve choices.csv --capacity 20 --objective greedy --seed 2027",
        "solve choices.csv --posts posts.csv --details all --unranked last --run-or-close --out letters.csv",
        "solve choices.csv --posts posts.csv --told allocation.xlsx --protect keep",
        "solve market.json --changes changes.jsonl --certificate proof.json --format json --stats",
        "explain choices.csv \"Student 5\" --posts posts.csv --seed 2027",
        "explain choices.csv --post Robotics --posts posts.csv",
        "explain market.json --extra-seats --limit 5 --format json",
        "verify market.json proof.json --changes changes.jsonl",
        "compare choices.csv --posts posts.csv",
        "compare market.json --format json",
        "convert choices.csv --posts posts.csv --groups groups.csv",
        "convert choices.csv --id-column Name --close-gaps --out converted.json",
        "serve",
        "serve --data /var/lib/rankmax --urls http://127.0.0.1:8080",
        $"silo --redis 127.0.0.1:6379 {Postgres}",
        "frontend --redis 127.0.0.1:6379 --urls http://127.0.0.1:8080",
        "backup monday.backup --data rankmax-data",
        $"backup monday.backup {Postgres}",
        "backup northfield.backup --tenant northfield",
        "restore monday.backup --data restored-data",
        "restore monday.backup --tenant northfield --replace",
        "check --data rankmax-data",
        "check monday.backup",
    ];

    public static IEnumerable<string> Of(Command command) =>
        All.Where(line => line.Split(' ')[0] == command.Name).Select(line => $"rankmax {line}");
}

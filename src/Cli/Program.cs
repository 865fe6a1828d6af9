using System.CommandLine;
using Rankmax.Cli.Backups;
using Rankmax.Cli.Clustering;
using Rankmax.Cli.Explaining;
using Rankmax.Cli.Serving;
using Rankmax.Cli.Solving;
using Rankmax.Cli.Terminal;

var root = new RootCommand("Keeps the best allocation of applicants to posts while the market changes.")
{
    SolveCommand.Create(),
    ExplainCommand.Create(),
    VerifyCommand.Create(),
    CompareCommand.Create(),
    ConvertCommand.Create(),
    ServeCommand.Create(),
    SiloCommand.Create(),
    FrontendCommand.Create(),
    BackupCommands.CreateBackup(),
    BackupCommands.CreateRestore(),
    BackupCommands.CreateCheck(),
};
return await CommandLine.RunAsync(root, args);

using System.CommandLine;
using Rankmax.Cli.Backups;
using Rankmax.Cli.Clustering;
using Rankmax.Cli.Serving;

var root = new RootCommand("Keeps the best allocation of applicants to posts while the market changes.")
{
    ServeCommand.Create(),
    SiloCommand.Create(),
    FrontendCommand.Create(),
    BackupCommands.CreateBackup(),
    BackupCommands.CreateRestore(),
};
return await root.Parse(args).InvokeAsync();

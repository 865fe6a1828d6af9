using System.CommandLine;
using Rankmax.Cli.Serving;

var root = new RootCommand("Keeps the best allocation of applicants to posts while the market changes.")
{
    ServeCommand.Create(),
};
return await root.Parse(args).InvokeAsync();

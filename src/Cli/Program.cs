using System.CommandLine;

var root = new RootCommand("Keeps the best allocation of applicants to posts while the market changes.");
return await root.Parse(args).InvokeAsync();

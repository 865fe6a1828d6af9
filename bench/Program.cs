using System.CommandLine;
using System.Runtime.InteropServices;
using Rankmax.Bench;
using Rankmax.Support;

string[] usual = ["projects", "supervised", "courses", "ties"];
Section[] sections =
[
    new("solve", usual, Solving.AgainstPeer),
    new("updates", usual, Updating.AgainstPeer),
    new("locality", ["projects", "supervised"], Updating.Locality),
    new("objectives", ["projects", "supervised", "courses"], Updating.OtherObjectives),
    new("priorities", usual, RuleCosts.Priorities),
    new("promises", ["projects", "courses"], RuleCosts.Promises),
    new("run-or-close", ["courses"], RuleCosts.RunOrClose),
    new("agreeing", ["master", "correlated"], BadCases.ListsThatAgree),
    new("explaining", [.. usual, "master", "correlated"], Updating.Explaining),
    new("worst", ["balanced", "chain", "deep", "popular"], BadCases.WorstUpdate),
    new("churn", ["projects", "deep", "popular"], BadCases.Churn),
    new("batches", ["projects", "courses"], BadCases.LargeBatches),
    new("memory", usual, Solving.Memory),
    new("growth", usual, Solving.Growth),
    new("reading", ["projects"], Solving.Reading),
    new("plot", ["projects"], CostPlot.Draw),
    .. ServiceSections.All,
];

var names = new Argument<string[]>("names")
{
    HelpName = "name",
    Description = $"Sections ({string.Join(", ", sections.Select(section => section.Name))}) "
        + $"and workloads ({string.Join(", ", Workload.Names)}). By default, every section on its own workloads.",
};
names.AcceptOnlyFromAmong([.. sections.Select(section => section.Name), .. Workload.Names]);
var size = new Option<int?>("--n", "-n") { Description = "Applicants. The targets are set for the default, 100,000." };
size.Validators.Add(given =>
{
    if (given.Tokens is [var token] && int.TryParse(token.Value, out var count) && count is < 1_000 or > 1_000_000)
    {
        given.AddError("--n must be from 1,000 to 1,000,000.");
    }
});
var noPeer = new Option<bool>("--no-peer") { Description = "Skip the peers, and check updates against our own solve." };
var quick = new Option<bool>("--quick") { Description = "Time nothing: only check agreement, on 3,000 applicants." };
var plots = new Option<string>("--plots") { Description = "The folder for plots.", DefaultValueFactory = _ => "artifacts" };
var baseline = new Option<string>("--baseline") { Description = "The executable of an earlier release, to time its solves too." };
var command = new RootCommand("Measures the engine beside OR-Tools and LEMON. Exits 1 if they disagree; a missed target is only reported.")
{
    names, size, noPeer, quick, plots, baseline,
};
command.SetAction(given =>
{
    var picked = given.GetValue(names) ?? [];
    var isQuick = given.GetValue(quick);
    var run = new Run(
        given.GetValue(size) ?? (isQuick ? 3_000 : 100_000), !given.GetValue(noPeer), given.GetRequiredValue(plots), given.GetValue(baseline));
    var chosen = isQuick
        ? [new("agreement", [.. Workload.Names], Updating.Agreement)]
        : Array.FindAll(sections, section => picked.Contains(section.Name));
    string[] workloads = [.. picked.Intersect(Workload.Names)];
    var runtime = $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}";
    Console.WriteLine($"n = {run.Size:N0}; {runtime}, {Environment.ProcessorCount} cores");
#if DEBUG
    Console.WriteLine("This is a Debug build, with assertions on. Measure with -c Release.");
#endif
    foreach (var section in chosen.Length > 0 ? chosen : sections)
    {
        // A section that is asked for by name runs on any workload; the others keep to their own.
        var named = chosen.Length > 0 ? workloads : section.Workloads.Intersect(workloads);
        foreach (var workload in workloads.Length > 0 ? named : section.Workloads)
        {
            Console.WriteLine($"\n{section.Name}: {workload}");
            section.Measure(run, workload);
        }
    }

    return run.Report.Finish();
});
return command.Parse(args).Invoke();

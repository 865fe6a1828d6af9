using System.CommandLine;
using Rankmax.Cli.Files;
using Rankmax.Cli.Solving;
using Rankmax.Cli.Terminal;
using Rankmax.Formats;
using Rankmax.Formats.Json;
using Rankmax.Formats.Writing;

namespace Rankmax.Cli.Explaining;

/// <summary>Checks that a certificate proves its pairs best for the market that some files describe.</summary>
internal static class VerifyCommand
{
    private static readonly Argument<string> CertificateFile = new("CERTIFICATE")
    {
        Description = "What solve --certificate or the service wrote. A dash reads standard input.",
    };

    public static Command Create() => new Subcommand(
        "verify",
        "Check that a certificate proves its pairs best. Exit 0 if it does, and 1 with the reason if not.",
        [MarketInput.File, CertificateFile, .. Job.Options],
        RunAsync);

    private static async Task<int> RunAsync(ParseResult given)
    {
        var certificate = CertificateJson.Read(Source.Load(given.GetRequiredValue(CertificateFile)));
        var job = new Job(given);
        var input = job.Input;

        // A table has no objective, so it takes the certificate's. Whatever does have one must have that one.
        var isChanged = job.Changes.Changes.Any(line => line.Change is PutObjective);
        var market = job.Describe(input.HasObjective ? null : certificate.Objective);
        var (objective, fault) = (market.Objective, input.Use("Checking", _ => CertificateChecker.FindFault(market, certificate)));
        if (fault is not null)
        {
            Messages.Error("not proved: "
                + (objective == certificate.Objective ? fault : OtherObjective(certificate, objective, isChanged)));
            return Subcommand.Failed;
        }

        if (!isChanged && !input.HasObjective && !given.GetValue(MarketInput.Quiet))
        {
            Messages.Note(
                $"note: {input.Name} states no objective, so the certificate's counts. --objective demands a given one.");
        }

        await using var output = Console.OpenStandardOutput();
        await AllocationWriter.WriteLinesAsync(output, [ExplanationText.Proved(certificate)]);
        return Subcommand.Done;
    }

    private static string OtherObjective(Certificate certificate, Objective objective, bool isChanged) =>
        $"the certificate is for {certificate.Objective.Name()}, but the market's objective is {objective.Name()}"
        + (isChanged ? " after its changes" : $". --objective {certificate.Objective.Name()} checks it for that one.");
}

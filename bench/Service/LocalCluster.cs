using System.Diagnostics;
using System.Globalization;
using Rankmax.Support;

namespace Rankmax.Bench;

/// <summary>The cluster that <c>deploy/local-cluster</c> runs, on free ports and in a folder of its own.</summary>
internal static class LocalCluster
{
    /// <summary>Measures it through a client, and a clock that reads the processor seconds of all its processes.</summary>
    public static async Task Use(int silos, Func<Client, Func<double>, Task> measure)
    {
        if (!OperatingSystem.IsLinux())
        {
            Report.Line("skipped", "the script needs Linux");
            return;
        }

        // Under root, PostgreSQL runs as another user, who must get through the folder.
        using var folder = new TemporaryFolder();
        File.SetUnixFileMode(folder.Path, File.GetUnixFileMode(folder.Path) | UnixFileMode.OtherExecute);
        var admin = new Api(new($"http://127.0.0.1:{Ports.Free(count: 3 + (2 * silos))}"), Server.AdminKey);
        using var script =
            Process.Start(new ProcessStartInfo(Path.Combine(Repository.Root, "deploy", "local-cluster"), [folder.Path])
            {
                RedirectStandardOutput = true,
                Environment =
                {
                    ["SILOS"] = $"{silos}",
                    ["FIRST_PORT"] = $"{admin.Url.Port}",
                    ["RANKMAX"] = Served.Program,
                    ["RANKMAX_ADMIN_KEY"] = admin.Key,
                },
            })!;
        if (await script.StandardOutput.ReadLineAsync() is null)
        {
            Report.Line("skipped", "the cluster did not start");
            return;
        }

        try
        {
            using var client = new Client(await admin.NewTenant());
            await measure(client, () => ProcessorSeconds(script.Id));
        }
        finally
        {
            using var stop = Process.Start("sh", ["-c", $"kill {script.Id}"]);
            await script.WaitForExitAsync();
        }
    }

    private static double ProcessorSeconds(int id)
    {
        try
        {
            // After the name come user and system time, its own and that of its ended children, in hundredths of a second.
            var times = File.ReadAllText($"/proc/{id}/stat").Split(") ")[^1].Split(' ')[11..15];
            var children = File.ReadAllText($"/proc/{id}/task/{id}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries);
            return (times.Sum(Number) / 100.0) + children.Select(Number).Sum(ProcessorSeconds);
        }
        catch (IOException)
        {
            // It has just ended.
            return 0;
        }

        static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
    }
}

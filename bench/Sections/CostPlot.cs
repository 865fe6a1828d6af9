using System.Xml.Linq;

namespace Rankmax.Bench;

/// <summary>Plots the cost of one change against the market's size, on logarithmic axes.</summary>
internal static class CostPlot
{
    private const int Left = 70;
    private const int Right = 560;
    private const int Top = 50;
    private const int Bottom = 380;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private static readonly (string Name, string Colour)[] Lines =
    [
        ("OR-Tools, solving again", "#b3541e"),
        ("rankmax, solving again", "#666666"),
        ("plain O(r(m+n)) relabelling", "#7b4fa3"),
        ("rankmax, one update", "#0b6bb5"),
    ];

    public static void Draw(Run run, string workload)
    {
        var rehearsal = run.Start(workload, 1_000);
        rehearsal.Market.RelabelsEveryStage = true;
        Clock.WarmUp(() => rehearsal.UpdateInEveryWay(48));

        var points = new List<Point>();
        for (var step = 0; Math.Round(1_000 * Math.Pow(10, step / 2.0)) is var size && size <= run.Size; step++)
        {
            var trial = run.Start(workload, (int)size);
            var (peer, solve) = (run.TimePeer(trial), trial.TimeSolve());
            var local = trial.TimeUpdates(trial.Workload.ApplicantUpdates).Mean;
            trial.Market.RelabelsEveryStage = true;
            var plain = trial.TimeUpdates(trial.Workload.ApplicantUpdates, enough: 600).Mean;
            foreach (var (line, seconds) in new[] { peer, solve, plain, local }.Index())
            {
                Report.Time($"{Lines[line].Name}, {size:N0}", seconds);
                points.AddRange(seconds is { } time ? [new Point(line, Math.Log10(size), Math.Log10(time))] : []);
            }

            run.Verify(trial);
        }

        var path = Path.Combine(Directory.CreateDirectory(run.PlotFolder).FullName, $"update-cost-{workload}.svg");
        File.WriteAllText(path, Render($"Mean time to follow one change, in the {workload} workload", points) + "\n");
        Report.Line("plot", path);
    }

    private static XElement Render(string title, List<Point> points)
    {
        var widest = Math.Max(4, points.Max(point => point.LogSize));
        var lowest = (int)Math.Floor(points.Min(point => point.LogSeconds));
        var highest = (int)Math.Ceiling(points.Max(point => point.LogSeconds));
        double X(double logSize) => Math.Round(Left + ((Right - Left) * (logSize - 3) / (widest - 3)), 1);
        double Y(double logSeconds) => Math.Round(Bottom - ((Bottom - Top) * (logSeconds - lowest) / (highest - lowest)), 1);

        var svg = Element("svg", ("viewBox", "0 0 780 440"), ("role", "img"), ("font-family", "sans-serif"), ("font-size", 13));
        svg.Add(new XElement(Svg + "title", title), Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")));
        svg.Add(Text(title, Left, 26, "start"), Text("applicants", (Left + Right) / 2, Bottom + 44, "middle"));
        for (var power = lowest; power <= highest; power++)
        {
            svg.Add(
                Grid($"M{Left},{Y(power)}H{Right}"),
                Text(Clock.Print(Math.Pow(10, power)).Replace(".00", "").Replace(".0", ""), Left - 8, Y(power) + 4, "end"));
        }

        for (var power = 3; power <= widest; power++)
        {
            svg.Add(Grid($"M{X(power)},{Top}V{Bottom}"), Text($"{Math.Pow(10, power):N0}", X(power), Bottom + 20, "middle"));
        }

        var labelY = 0.0;
        foreach (var line in points.GroupBy(point => point.Line).OrderByDescending(line => line.Last().LogSeconds))
        {
            var (name, colour) = Lines[line.Key];
            var corners = string.Join(' ', line.Select(point => $"{X(point.LogSize)},{Y(point.LogSeconds)}"));
            labelY = Math.Max(labelY + 16, Y(line.Last().LogSeconds) + 4);
            svg.Add(Element("polyline", ("points", corners), ("fill", "none"), ("stroke", colour), ("stroke-width", 2)));
            svg.Add(line.Select(point =>
                Element("circle", ("cx", X(point.LogSize)), ("cy", Y(point.LogSeconds)), ("r", 3), ("fill", colour))));
            svg.Add(Text(name, Right + 12, labelY, "start", colour));
        }

        return svg;
    }

    private static XElement Grid(string path) => Element("path", ("d", path), ("stroke", "#dddddd"));

    private static XElement Text(string text, double x, double y, string anchor, string colour = "#222222")
    {
        var element = Element("text", ("x", x), ("y", y), ("text-anchor", anchor), ("fill", colour));
        element.Value = text;
        return element;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private readonly record struct Point(int Line, double LogSize, double LogSeconds);
}

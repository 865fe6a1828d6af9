namespace Rankmax.Bench;

/// <summary>Prints each figure as it comes, and counts the targets met and the disagreements.</summary>
internal sealed class Report
{
    private int met;
    private int missed;
    private int agreements;
    private int disagreements;

    public static void Line(string what, string figure) => Console.WriteLine($"  {what,-44} {figure}");

    public static void Time(string what, double? seconds) => Line(what, seconds is { } time ? Clock.Print(time) : "skipped");

    public static void Updates(string what, UpdateCost cost) => Line(
        $"{what} ({cost.Count:N0})",
        $"mean {Clock.Print(cost.Mean)}, p99 {Clock.Print(cost.P99)}, worst {Clock.Print(cost.Worst)}; "
        + $"{cost.ArcsRead:N0} arcs, {cost.Moves:N1} pairs changed, {cost.Bytes:N0} B allocated");

    public void AtLeast(string what, double? figure, double? target) =>
        Compare(what, figure, target, "at least", figure >= target);

    public void AtMost(string what, double? figure, double? target) => Compare(what, figure, target, "at most", figure <= target);

    public void Agreement(string what, string right, string ours)
    {
        (right == ours ? ref agreements : ref disagreements)++;
        Line(what, right == ours ? "yes" : $"NO: {ours}, but should be {right}");
    }

    /// <summary>Prints the totals and returns the exit code.</summary>
    public int Finish()
    {
        Console.WriteLine($"\n{agreements} checks agree, {disagreements} disagree. {met} targets met, {missed} missed.");
        return disagreements == 0 ? 0 : 1;
    }

    private void Compare(string what, double? figure, double? target, string bound, bool holds)
    {
        if (figure is null)
        {
            return;
        }

        var text = figure < 100 ? $"{figure:0.00}" : $"{figure:N0}";
        if (target is not null)
        {
            (holds ? ref met : ref missed)++;
            text = $"{text,-10} target {bound} {target:#,0.##}: {(holds ? "met" : "MISSED")}";
        }

        Line(what, text);
    }
}

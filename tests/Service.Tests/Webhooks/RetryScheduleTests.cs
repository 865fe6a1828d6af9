using Rankmax.Grains;

namespace Rankmax.Service.Tests;

public sealed class RetryScheduleTests
{
    [Fact]
    public void The_first_retry_comes_within_seconds_and_later_ones_go_on_daily()
    {
        var waits = Enumerable.Range(0, 100).Select(failures => RetrySchedule.WaitAfter(failures)).ToList();

        Assert.InRange(waits[0].TotalSeconds, 1, 2);
        Assert.Equal(waits[..15].Order(), waits[..15]);
        Assert.All(waits[15..], wait => Assert.InRange(wait.TotalHours, 24, 29));
    }

    [Theory]
    [InlineData(503, 600, 600)]
    [InlineData(503, -600, 1)]
    [InlineData(429, 1e8, 86400)]
    [InlineData(410, 0, 86400)]
    public void A_receiver_can_ask_for_up_to_a_day_of_peace(int status, double asked, double least) =>
        Assert.InRange(RetrySchedule.WaitAfter(0, status, TimeSpan.FromSeconds(asked)).TotalSeconds, least, least * 1.21);
}

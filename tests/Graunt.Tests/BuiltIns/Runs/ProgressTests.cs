using Graunt.Demography;
using Graunt.Demography.Populations;
using Graunt.Demography.Projections;
using Graunt.Demography.Randomness;
using Graunt.Demography.Schedules;
using Graunt.Simulation.Engine;

namespace Graunt.Tests.BuiltIns;

public class ProgressTests
{
    // Nothing happens to anyone, so only the passing days can show progress.
    private static readonly Scenario Quiet = new(
        new Population("p", 2000, new FounderGroups([new(Sex.Female, new AgeGroup(20, 25), 10)]), Schedule.Of(0))
        {
            Events = [new LifeEvent("e", Schedule.Of(1)) { Chance = Schedule.Of(0), Timetable = new Timetable([], 1 / 365.25) }],
        },
        [],
        until: 2001
    );

    [Fact]
    public void A_simulation_of_daily_chances_reports_all_along()
    {
        var shares = new List<double>();
        Simulator.Run(Quiet, new SimulationSettings(RandomKey.Of(1), MemoryBytes: 1 << 30, shares.Add));
        AssertSteady(shares);
    }

    [Fact]
    public void A_projection_reports_all_along()
    {
        var shares = new List<double>();
        Projector.Run(Quiet, 1, openAge: null, new ProjectionSettings(shares.Add));
        AssertSteady(shares);
    }

    private static void AssertSteady(List<double> shares) =>
        Assert.Equal(100, shares.Select(share => (int)(99.9 * share)).Distinct().Count());
}

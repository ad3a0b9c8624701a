using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.LifeTables;

/// <summary>The mortality that a run shows in a period, from its own deaths and years of life.</summary>
internal static class PeriodLifeTable
{
    /// <summary>Age groups fine enough for a constant hazard in each: a history's first year is cut into months.</summary>
    public static Classes<AgeGroup> AgesFor(IRun run, Classes<AgeGroup> wanted) =>
        run.Step > 0
            ? run.FinestAges
            : Classes.FromLowerBounds([
                .. run
                    .FinestAges.Concat(wanted)
                    .Concat(Classes.Stepped<AgeGroup>(0, 1, 1.0 / 12))
                    .Select(group => group.Lower)
                    .Distinct()
                    .Order(),
            ]);

    /// <summary>Ages that nobody reaches take the rate below them, and the last age at which anybody dies is left open. Null if nobody dies.</summary>
    public static AgeProfile? Hazard(IRun run, Flows flows, int period, double date, Sex sex, Classes<AgeGroup> ages)
    {
        var deaths = ages.Select(
                (_, age) => flows.Exits.Where((_, cause) => run.Scenario.Causes[cause].IsDeath).Sum(exits => exits[period, (int)sex, age])
            )
            .ToArray();
        var years = ages.Select((_, age) => flows.Exposure[period, (int)sex, age]).ToArray();
        var last = Array.FindLastIndex(deaths, count => count > 1e-9);
        if (last < 0)
        {
            return null;
        }

        years[last] = years[last..].Sum();
        var rates = new double[last + 1];
        for (var age = 0; age <= last; age++)
        {
            rates[age] =
                years[age] > 0 ? deaths[age] / years[age]
                : age > 0 ? rates[age - 1]
                : 0;
        }

        var groups = new Classes<AgeGroup>([.. ages.Take(last + 1)]);
        if (run.Step == 0 || last == 0)
        {
            return new AgeProfile([.. groups.Select(group => group.Lower)], rates);
        }

        // A projection's groups are wide, so the time lived in each by those who die comes from the population's own schedule.
        var usual = LifeTable.Of(AgeProfile.Of(run.Scenario.Population.Mortality, new Circumstances(0, date, sex)), groups);
        return PublishedLifeTable
            .ToHazard(
                LifeTable
                    .FromRates(groups, rates, Array.ConvertAll(usual, row => row.Ax), sex)
                    .Select((row, i) => new PublishedRow(i, row.Ages.Lower, row.Mx, row.Qx, double.NaN, row.Ax, double.NaN))
            )
            .Hazard;
    }
}

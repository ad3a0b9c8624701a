using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>The textbook method's migrants: half of a step's move at each of its bounds.</summary>
internal sealed class TextbookMigration(Scenario scenario, Grid grid)
{
    private readonly MigrantFlows flows = new(scenario.Population, scenario.Crises);
    private readonly Schedule? leaving = MigrationRates.Leaving(scenario.Population, scenario.Crises);
    private readonly Schedule? joining = MigrationRates.Joining(scenario.Population, scenario.Crises);

    /// <param name="account">Null for a trial, which leaves no record and never fails.</param>
    /// <returns>The people after the moves, by sex and age; null if a group has too few to send.</returns>
    public double[,]? MoveHalf(double[,] present, Period period, double now, StepAccount? account)
    {
        var (arrivals, departures) = (AtRate(joining, present, period, sign: 1), AtRate(leaving, present, period, sign: -1));
        var cuts = Cuts.Distinct(flows.Changes(period.Lower, period.Upper), preferred: [period.Lower, period.Upper]);
        foreach (var stretch in cuts.Zip(cuts.Skip(1), (from, to) => new Period(from, to)))
        {
            foreach (var flow in flows.At(stretch.Middle, now, ages => Spread(present, ages)))
            {
                for (var cell = 0; cell < flow.PerYear.Length; cell++)
                {
                    var (sex, moving) = (cell % 2, flow.PerYear[cell % 2, cell / 2] * stretch.Width / 2);
                    (moving > 0 ? arrivals : departures)[sex, grid.Ages.IndexOf(flow.Ages[cell / 2].Lower + Cuts.Nearest)] += Math.Abs(
                        moving
                    );
                }
            }
        }

        var after = new double[2, grid.Ages.Count];
        for (var cell = 0; cell < after.Length; cell++)
        {
            var (sex, age) = (cell % 2, cell / 2);
            var there = present[sex, age] + arrivals[sex, age];
            if (account is not null && departures[sex, age] > there + 1e-3)
            {
                return null;
            }

            after[sex, age] = Math.Max(0, there - departures[sex, age]);
            account?.Arrivals[sex, 0, age] += arrivals[sex, age];
            account?.Exits[Scenario.EmigrationCause][sex, 0, age] += there - after[sex, age];
        }

        return after;
    }

    private double[,] AtRate(Schedule? rate, double[,] present, Period period, int sign)
    {
        var moves = new double[2, grid.Ages.Count];
        foreach (var sex in rate is null ? [] : Sexes.Both)
        {
            var mean = Textbook.Mean(rate!, sex, period);
            foreach (var (age, group) in grid.Ages.Index())
            {
                var hazard = mean.Integral(group.Lower, group.Lower + grid.Step) / 2;
                moves[(int)sex, age] = present[(int)sex, age] * Math.Abs(Math.Exp(sign * hazard) - 1);
            }
        }

        return moves;
    }

    // Evenly over each group, and over the first step's worth of the open one.
    private double[,] Spread(double[,] present, Classes<AgeGroup> cells)
    {
        var counts = new double[2, cells.Count];
        foreach (var (index, cell) in cells.Index())
        {
            var age = grid.Ages.IndexOf(cell.Lower + Cuts.Nearest);
            var share = cell.Overlap(grid.Ages[age].Lower, grid.Ages[age].Lower + grid.Step) / grid.Step;
            counts[0, index] = share * present[0, age];
            counts[1, index] = share * present[1, age];
        }

        return counts;
    }
}

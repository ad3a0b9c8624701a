using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>Arrivals, and the departures of flows. Half of a stretch's move at each of its ends; those who leave at a rate go all the time.</summary>
/// <param name="keepsLeavers">For a count of lives, which is no place to refuse a flow that runs out of people.</param>
internal sealed class ProjectedMigration(ProjectedRates rates, double nearbyYears, bool keepsLeavers)
{
    private double leavers;
    private double standIns;

    public Caveat? Caveat => rates.Flows.StandInCaveat(standIns, leavers);

    /// <summary>The moves after a stretch mirror those before it, or each would favour the people that the one before it brought.</summary>
    public void MoveHalf(IReadOnlyList<CohortLine> lines, Period stretch, Moment moment, StepAccount account)
    {
        var (years, isOpening) = (stretch.Width / 2, moment.Now == stretch.Lower);
        void JoinAll()
        {
            foreach (var line in rates.Joining is null ? [] : lines)
            {
                Join(line, rates.Joining!.Profiles(line.Sex, stretch.Middle, moment.Now)[0], years, moment, account);
            }
        }

        if (!isOpening)
        {
            JoinAll();
        }

        var flows = stretch.Middle < rates.Flows.End ? rates.Flows.At(stretch.Middle, moment.Now, ages => Count(lines, ages, moment)) : [];
        foreach (var line in flows.Count == 0 ? [] : lines)
        {
            line.CutAtJumps(flows.Select(flow => Density(flow, (int)line.Sex)), moment.Now);
            var cells = new FlowCells(line, flows, years, moment, account);

            // Where people are scarce, some of the arrivals may be needed to leave.
            var leaveFirst = isOpening && cells.HasPeopleToSpare();
            if (!leaveFirst)
            {
                cells.Arrive();
            }

            if (!keepsLeavers)
            {
                var there = cells.Present();
                var leaving = new double[there.Length];
                flows.ForEach(flow => FindLeavers(flow, line.Sex, years, there, leaving, moment.Now));
                cells.Leave(leaving, there);
            }

            if (leaveFirst)
            {
                cells.Arrive();
            }
        }

        if (isOpening)
        {
            JoinAll();
        }
    }

    private static double[,] Count(IReadOnlyList<CohortLine> lines, Classes<AgeGroup> ages, Moment moment)
    {
        var counts = new double[2, ages.Count];
        double[] edges = [.. ages.Select(cell => cell.Lower)];
        foreach (var line in lines)
        {
            foreach (var cohort in line.All)
            {
                var total = cohort.Total;
                foreach (var (cell, share) in moment.SpreadOf(cohort).In(edges))
                {
                    counts[(int)line.Sex, cell] += share * total;
                }
            }
        }

        return counts;
    }

    // A flow that follows the population has the same effect on everyone whom it reaches.
    private static AgeProfile Density(SharedFlow flow, int sex)
    {
        double Of(AgeGroup cell, int index) =>
            flow.FollowsPopulation ? Math.Abs(Math.Sign(flow.PerYear[sex, index])) : Math.Abs(flow.PerYear[sex, index]) / cell.Width;
        return new AgeProfile([.. flow.Ages.Select(cell => cell.Lower)], [.. flow.Ages.Select(Of)]);
    }

    private static void Join(CohortLine line, AgeProfile rate, double years, Moment moment, StepAccount account)
    {
        line.CutAtJumps([rate], moment.Now);
        var bands = moment.Bands(line.Sex, [rate]);
        foreach (var cohort in line.All)
        {
            var total = cohort.Total;
            foreach (var (band, share) in moment.SpreadOf(cohort).In(bands.Edges))
            {
                var arriving = total * share * (Math.Exp(rate.RateAt(bands.Inside(band)) * years) - 1);
                cohort.Unmarked[0] += arriving;
                bands.Enter(account.Arrivals, state: 0, band, arriving);
            }
        }
    }

    private void FindLeavers(SharedFlow flow, Sex sex, double years, double[] there, double[] leaving, double now)
    {
        double Take(int cell, double wanted)
        {
            var taken = Math.Clamp(there[cell] - leaving[cell], 0, wanted);
            leaving[cell] += taken;
            leavers += taken;
            standIns += flow.PerYear[(int)sex, cell] >= 0 ? taken : 0;
            return wanted - taken;
        }

        var lacking = Enumerable
            .Range(0, there.Length)
            .Select(cell => Take(cell, Math.Max(0, -flow.PerYear[(int)sex, cell] * years)))
            .ToList();
        foreach (var (cell, wanted) in lacking.Index().Where(entry => entry.Item > 0))
        {
            // A thousandth of a person is rounding, not a fault.
            var left = flow.StandIns(sex, cell, nearbyYears).Aggregate(wanted, (sofar, other) => Take(other, sofar));
            if (left > 1e-3)
            {
                throw rates.Flows.TooManyLeave(sex, flow.Ages[cell], now);
            }
        }
    }
}

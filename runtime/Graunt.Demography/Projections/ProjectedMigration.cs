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

    public void MoveHalf(IReadOnlyList<CohortLine> lines, Period stretch, Moment moment, StepAccount account)
    {
        var years = stretch.Width / 2;
        foreach (var line in rates.Joining is null ? [] : lines)
        {
            Join(line, rates.Joining!.Profiles(line.Sex, stretch.Middle, moment.Now)[0], years, moment, account);
        }

        var present = new double[0, 0];
        var flows =
            stretch.Middle < rates.Flows.End
                ? rates.Flows.At(stretch.Middle, moment.Now, ages => present = Count(lines, ages, moment))
                : [];
        foreach (var line in flows.Count == 0 ? [] : lines)
        {
            Flow(line, flows, present, years, moment, account);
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

    private void Flow(CohortLine line, List<SharedFlow> flows, double[,] present, double years, Moment moment, StepAccount account)
    {
        var (ages, sex) = (flows[0].Ages, (int)line.Sex);
        line.CutAtJumps(flows.Select(flow => Density(flow, sex)), moment.Now);
        var bands = moment.Bands(line.Sex, ages.Select(cell => cell.Lower).Append(Schedule.OldestAge));
        int[] cellOf = [.. bands.Edges.Select((_, band) => ages.IndexOf(bands.Inside(band)))];
        var (perPerson, perYearOfAge, leaving) = (new double[ages.Count], new double[ages.Count], new double[ages.Count]);
        foreach (var flow in flows)
        {
            for (var cell = 0; cell < ages.Count; cell++)
            {
                var arriving = Math.Max(0, flow.PerYear[sex, cell] * years);
                var follows = flow.FollowsPopulation && arriving > 0;
                perPerson[cell] += follows ? arriving / present[sex, cell] : 0;
                perYearOfAge[cell] += follows ? 0 : arriving / (Math.Min(ages[cell].Upper, Schedule.OldestAge) - ages[cell].Lower);
            }
        }

        // Arrivals first, since some of them may be needed to leave.
        var there = new double[ages.Count];
        foreach (var cohort in line.All)
        {
            var total = cohort.Total;
            foreach (var (band, share) in moment.SpreadOf(cohort).In(bands.Edges))
            {
                var width = bands.Edges[band] < Schedule.OldestAge ? share * cohort.Births.Width : 0;
                var arriving = (perPerson[cellOf[band]] * share * total) + (perYearOfAge[cellOf[band]] * width);
                cohort.Unmarked[0] += arriving;
                bands.Enter(account.Arrivals, state: 0, band, arriving);
            }

            total = cohort.Total;
            foreach (var (band, share) in moment.SpreadOf(cohort).In(bands.Edges))
            {
                there[cellOf[band]] += share * total;
            }
        }

        foreach (var flow in keepsLeavers ? [] : flows)
        {
            FindLeavers(flow, line.Sex, years, there, leaving, moment.Now);
        }

        foreach (var cohort in line.All.Where(cohort => cohort.Total > 0))
        {
            var gone = 0.0;
            foreach (var (band, share) in moment.SpreadOf(cohort).In(bands.Edges))
            {
                var part = share * Math.Min(1, leaving[cellOf[band]] / there[cellOf[band]]);
                bands.Enter(account.Exits[Scenario.EmigrationCause], cohort, band, part);
                gone += part;
            }

            foreach (var layer in gone > 0 ? cohort.Layers : [])
            {
                for (var state = 0; state < layer.Counts.Length; state++)
                {
                    layer.Counts[state] *= Math.Max(0, 1 - gone);
                }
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

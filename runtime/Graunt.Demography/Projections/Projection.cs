using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>Expected counts at each bound of a step, and the events between.</summary>
internal sealed class Projection(Scenario scenario, Grid grid, IReadOnlyList<double[,,]> counts, IReadOnlyList<StepAccount> accounts) : IRun
{
    public Scenario Scenario => scenario;

    public Grid Grid => grid;

    public double Step => grid.Step;

    public Classes<AgeGroup> FinestAges => grid.Ages;

    /// <summary>The whole population at each bound of a step.</summary>
    public IReadOnlyList<double> Totals => [.. counts.Select(StepAccount.Total)];

    /// <summary>Everyone who is ever present: founders, births and arrivals.</summary>
    public double Lives =>
        StepAccount.Total(counts[0]) + accounts.Sum(account => account.Births.Cast<double>().Sum() + account.Arrivals.Cast<double>().Sum());

    public double[,] Count(double date, Classes<AgeGroup> ages, Schedule? who = null)
    {
        if (who?.VariesOnlyBy(Dependence.Projectable) == false)
        {
            throw new ModelException("a projection knows people only by age, sex and state", "use simulate") { Aspect = Aspect.Subgroup };
        }

        var (cells, into) = (counts[grid.StepsTo(date, Aspect.Date)], grid.Into(ages));
        var result = new double[2, ages.Count];
        foreach (var sex in Sexes.Both)
        {
            for (var state = 0; state < grid.States.Count; state++)
            {
                var at = new Circumstances(0, date, sex) { States = grid.States[state] };
                foreach (var age in Enumerable.Range(0, into.Length).Where(age => into[age] >= 0))
                {
                    result[(int)sex, into[age]] += cells[(int)sex, state, age] * (who is null ? 1 : grid.MeanOver(age, who, at));
                }
            }
        }

        return result;
    }

    public double MeanAge(double date)
    {
        var cells = Count(date, grid.Ages);
        var total = 0.0;
        foreach (var sex in Sexes.Both)
        {
            // In a stationary open group, the mean years already lived in it are about those still to live.
            var top = grid.Ages[grid.Open].Lower;
            var left = AgeProfile
                .Of(scenario.Population.Mortality, new Circumstances(0, Math.Min(date, scenario.Until - Step), sex))
                .LifeExpectancy(top);
            total +=
                Enumerable.Range(0, grid.Open).Sum(age => cells[(int)sex, age] * grid.MiddleOf(age))
                + (cells[(int)sex, grid.Open] * (top + Math.Min(left, 50)));
        }

        return total / cells.Cast<double>().Sum();
    }

    public Flows Flows(Classes<Period> periods, Classes<AgeGroup> ages)
    {
        var flows = new Flows(periods.Count, ages.Count, scenario.Causes.Count);
        var into = grid.Into(ages);
        for (var p = 0; p < periods.Count; p++)
        {
            for (var step = grid.StepsTo(periods[p].Lower, Aspect.Period); step < grid.StepsTo(periods[p].Upper, Aspect.Period); step++)
            {
                var (account, first, last) = (
                    accounts[step],
                    StepAccount.BySexAndAge(counts[step]),
                    StepAccount.BySexAndAge(counts[step + 1])
                );
                for (var sex = 0; sex < 2; sex++)
                {
                    foreach (var age in Enumerable.Range(0, into.Length).Where(age => into[age] >= 0))
                    {
                        flows.Exposure[p, sex, into[age]] += Step * (first[sex, age] + last[sex, age]) / 2;
                        flows.Births[p, sex, into[age]] += account.Births[sex, age];
                        flows.Arrivals[p, sex, into[age]] += account.Arrivals[sex, age];
                        for (var cause = 0; cause < flows.Exits.Length; cause++)
                        {
                            flows.Exits[cause][p, sex, into[age]] += account.Exits[cause, sex, age];
                        }
                    }
                }
            }
        }

        return flows;
    }
}

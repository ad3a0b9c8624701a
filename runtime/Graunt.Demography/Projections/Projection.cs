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
        StepAccount.Total(counts[0]) + accounts.Sum(account => StepAccount.Total(account.Births) + account.Arrivals.Cast<double>().Sum());

    public double[,] Count(double date, Classes<AgeGroup> ages, Schedule? who = null)
    {
        RequireProjectable(who);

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

    public double MeanAge(double date, Schedule? who = null)
    {
        var cells = Count(date, grid.Ages, who);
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

    public Flows Flows(Classes<Period> periods, Classes<AgeGroup> ages, Schedule? who = null)
    {
        RequireProjectable(who);
        var flows = new Flows(periods.Count, ages.Count, scenario);
        var into = grid.Into(ages);
        foreach (var (index, period) in periods.Index())
        {
            var last = grid.StepsTo(period.Upper, Aspect.Period);
            for (var step = grid.StepsTo(period.Lower, Aspect.Period); step < last; step++)
            {
                Add(flows, index, step, into, who);
            }
        }

        return flows;
    }

    private static void RequireProjectable(Schedule? who)
    {
        if (who?.VariesOnlyBy(Dependence.Projectable) == false)
        {
            throw new ModelException("a projection knows people only by age, sex and state", "use simulate") { Aspect = Aspect.Subgroup };
        }
    }

    private void Add(Flows flows, int period, int step, int[] into, Schedule? who)
    {
        var account = accounts[step];
        var (first, last, lived) = (
            StepAccount.BySexAndAge(counts[step]),
            StepAccount.BySexAndAge(counts[step + 1]),
            StepAccount.BySexAndAge(account.Lived)
        );
        for (var sex = 0; sex < 2; sex++)
        {
            for (var state = 0; state < grid.States.Count; state++)
            {
                var at = new Circumstances(0, grid.Periods[step].Middle, (Sex)sex) { States = grid.States[state] };
                flows.Newborns[period, sex] += account.Newborns[sex, state] * (who?.At(at) ?? 1);
                for (var age = 0; age < into.Length; age++)
                {
                    if (into[age] < 0)
                    {
                        continue;
                    }

                    var share = who is null ? 1 : grid.MeanOver(age, who, at);
                    var inState = lived[sex, age] > 0 ? account.Lived[sex, state, age] / lived[sex, age] : Convert.ToDouble(state == 0);
                    flows.Exposure[period, sex, into[age]] += share * inState * Step * (first[sex, age] + last[sex, age]) / 2;
                    flows.Arrivals[period, sex, into[age]] += state == 0 ? share * account.Arrivals[sex, age] : 0;
                    for (var child = 0; child < 2 && (Sex)sex == Sex.Female; child++)
                    {
                        flows.Births[period, child, into[age]] += share * account.Births[child, state, age];
                    }

                    for (var cause = 0; cause < flows.Exits.Length; cause++)
                    {
                        flows.Exits[cause][period, sex, into[age]] += share * account.Exits[cause][sex, state, age];
                    }

                    for (var own = 0; own < flows.Events.Length; own++)
                    {
                        flows.Events[own][period, sex, into[age]] += share * account.Events[own][sex, state, age];
                    }
                }
            }
        }
    }
}

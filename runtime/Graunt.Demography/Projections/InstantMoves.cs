using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>What a projection does at the bounds of its steps: migration, and events that happen by chance at set moments.</summary>
internal sealed class InstantMoves(Scenario scenario, Grid grid)
{
    private readonly Dictionary<string, int> numbers = scenario
        .Population.Events.Index()
        .ToDictionary(own => own.Item.Name, own => own.Index);
    private readonly ILookup<int, LifeEvent> dueAtStep = scenario
        .Population.Events.SelectMany(own =>
            own.Timetable?.Between(scenario.Start, scenario.Until).Select(date => (Step: grid.StepsTo(date, Aspect.Step), Event: own)) ?? []
        )
        .ToLookup(due => due.Step, due => due.Event);

    /// <param name="account">Null for a trial that leaves no record and refuses nothing.</param>
    public void Migrate(double[,,] counts, Period period, double now, StepAccount? account)
    {
        if (!scenario.HasMigration)
        {
            return;
        }

        var present = StepAccount.BySexAndAge(counts);
        var migrants = new Migrants(scenario, period, share: 0.5, now, grid.Ages, present);
        foreach (var sex in Sexes.Both)
        {
            for (var (s, age) = ((int)sex, 0); age <= grid.Open; age++)
            {
                var (arriving, leaving) = (migrants.Arrivals[s, age], migrants.Departures[s, age]);
                var there = present[s, age] + arriving;
                if (account is not null)
                {
                    // A thousandth of a person is rounding, not a fault.
                    leaving =
                        leaving <= there + 1e-3
                            ? Math.Min(leaving, there)
                            : throw Migrants.TooManyLeave(scenario, leaving, there, sex, grid.Ages[age], now);
                    account.Arrivals[s, age] += arriving;
                }

                counts[s, 0, age] += arriving;
                for (var state = 0; state < grid.States.Count && there > 0; state++)
                {
                    account?.Exits[Scenario.EmigrationCause][s, state, age] += leaving * counts[s, state, age] / there;
                    counts[s, state, age] *= Math.Max(0, 1 - (leaving / there));
                }
            }
        }
    }

    public void TakeChances(double[,,] counts, double date, StepAccount account)
    {
        foreach (var own in dueAtStep[grid.StepsTo(date, Aspect.Step)])
        {
            var chance = own.Intensity;
            foreach (var sex in Sexes.Both)
            {
                for (var age = 0; age <= grid.Open; age++)
                {
                    var cell = Enumerable.Range(0, grid.States.Count).Select(state => counts[(int)sex, state, age]).ToArray();
                    Apply(own, cell, new Circumstances(grid.MiddleOf(age), date, sex), at => grid.MeanOver(age, chance, at), age, account);
                    for (var state = 0; state < cell.Length; state++)
                    {
                        counts[(int)sex, state, age] = cell[state];
                    }
                }
            }
        }
    }

    public void TakeChancesAtBirth(double[] newborn, Sex sex, double date, StepAccount account)
    {
        foreach (var own in scenario.Population.Events.Where(own => own.IsAtBirth))
        {
            Apply(own, newborn, new Circumstances(0, date, sex), at => own.Intensity.At(at), age: 0, account);
        }

        for (var state = 0; state < newborn.Length; state++)
        {
            account.Newborns[(int)sex, state] += newborn[state];
        }
    }

    private void Apply(LifeEvent own, double[] cell, Circumstances at, Func<Circumstances, double> chance, int age, StepAccount account)
    {
        var before = cell.ToArray();
        for (var state = 0; state < cell.Length; state++)
        {
            at.States = grid.States[state];
            var moving = before[state] > 0 ? before[state] * chance(at) : 0;
            if (moving > 0)
            {
                cell[state] -= moving;
                account.Events[numbers[own.Name]][(int)at.Sex, state, age] += moving;
                if (own.Fate == Fate.Stays)
                {
                    cell[grid.IndexOf(own.StatesAfter(at))] += moving;
                }
                else
                {
                    account.Exits[scenario.CauseOf(own.Name)][(int)at.Sex, state, age] += moving;
                    if (own.IsAtBirth)
                    {
                        account.Newborns[(int)at.Sex, state] += moving;
                    }
                }
            }
        }
    }
}

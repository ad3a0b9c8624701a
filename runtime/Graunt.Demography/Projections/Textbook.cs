using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>
/// The cohort-component method as textbooks give it for five-year steps (Preston, Heuveline and Guillot, 2001, chapter 6), so
/// that published projections come out to a person. It knows no states, and meets a crisis as its mean over the step.
/// </summary>
internal sealed class Textbook(Scenario scenario, Grid grid)
{
    private const double ShortestStep = 5;

    private readonly TextbookMigration migration = new(scenario, grid);

    public static bool Suits(Scenario scenario, Grid grid)
    {
        var population = scenario.Population;
        var births = scenario.Fertility is { } deliveries ? new Product(population.LiveBirths(deliveries), population.SexRatio) : null;
        Schedule?[] vital = [scenario.Mortality, births, .. scenario.Crises.SelectMany(crisis => new[] { crisis.Who, crisis.Risk })];
        return grid.Step >= ShortestStep
            && population.Events.All(own => own.Fate == Fate.Stays)
            && !vital.Any(schedule => schedule?.VariesBy(Dependence.State) == true);
    }

    /// <param name="continuous">Gives the founders and each step's tolls.</param>
    /// <returns>Null where the method breaks down: children give birth, or an age group runs out of people.</returns>
    public static Ledger? Run(Scenario scenario, Grid grid, Ledger continuous)
    {
        var founders = continuous.Steps[0].Opening;
        double[,] Scaled(double size)
        {
            var counts = new double[2, grid.Ages.Count];
            for (var cell = 0; cell < counts.Length; cell++)
            {
                counts[cell % 2, cell / 2] = size / founders.Total * StepAccount.OverStates(founders.Counts, cell % 2, cell / 2);
            }

            return counts;
        }

        var size = founders.Total;
        if (scenario.Population.Founders is StableFounders { At: { } date } stable && date > scenario.Start)
        {
            var steps = (int)Math.Ceiling(((date - scenario.Start) / grid.Step) - 1e-6);
            var calm = new Scenario(scenario.Population, [], Classes.Edge(scenario.Start, grid.Step, steps));
            var method = new Textbook(calm, new Grid(calm, grid.Step, grid.Ages[grid.Open].Lower));
            double SizeFrom(double count) =>
                method.Run(Scaled(count), tolls: _ => []) is { } run
                    ? run.End.Total - ((run.End.Total - run.Steps[^1].Opening.Total) * (calm.Until - date) / grid.Step)
                    : double.NaN;
            size = double.IsNaN(SizeFrom(size)) ? size : StartingCounts.StableSize(scenario.Population, stable, SizeFrom);
        }

        return new Textbook(scenario, grid).Run(Scaled(size), step => continuous.Steps[step].Tolls);
    }

    /// <summary>A schedule's mean over a step.</summary>
    public static AgeProfile Mean(Schedule schedule, Sex sex, Period period) =>
        Surface.Of(schedule, new Circumstances(0, period.Lower, sex), period.Lower, period.Upper).Mean(period.Lower, period.Upper);

    private Ledger? Run(double[,] counts, Func<int, double[]> tolls)
    {
        var accounts = new List<StepAccount>();
        foreach (var (step, period) in grid.Periods.Index())
        {
            var account = new StepAccount(scenario, states: 1, grid.Ages.Count, CensusOf(counts))
            {
                MothersExposure = new double[2, 1, grid.Ages.Count],
            };
            accounts.Add(account);
            if (Advance(counts, period, tolls(step), account) is not { } end)
            {
                return null;
            }

            counts = end;
        }

        return new Ledger(accounts, CensusOf(counts), []);
    }

    private double[,]? Advance(double[,] opening, Period period, double[] tolls, StepAccount account)
    {
        var start = migration.MoveHalf(opening, period, period.Lower, account);
        var deaths = new TextbookDeaths(scenario, grid, period, account);
        var survivors = start is null ? null : deaths.Survivors(start, tolls);
        if (start is null || survivors is null)
        {
            return null;
        }

        // Births need the women at the end, migrants included; the newborn then join them, and migrate in their turn.
        var women = migration.MoveHalf(survivors, period, period.Upper, account: null)!;
        foreach (var child in scenario.Fertility is null ? [] : Sexes.Both)
        {
            var population = scenario.Population;
            var rate = Mean(new Product(population.LiveBirths(scenario.Fertility!), population.ShareOf(child)), Sex.Female, period);
            if (rate.Cumulative(grid.Step) > 0)
            {
                return null;
            }

            foreach (var (age, group) in grid.Ages.Index())
            {
                var births = rate.Integral(group.Lower, group.Lower + grid.Step) * (start[0, age] + women[0, age]) / 2;
                account.Births[(int)child, 0, age] = births;
                account.Newborns[(int)child, 0, 0] += births;
            }

            survivors[(int)child, 0] = deaths.Survive(child, cohort: 0, account.Newborns[(int)child, 0, 0], share: 1);
        }

        var end = migration.MoveHalf(survivors, period, period.Upper, account);
        for (var age = 0; age <= grid.Open && end is not null; age++)
        {
            // Deaths fall on half of the step's migrants, but births count all those there at its end.
            foreach (var sex in Sexes.Both)
            {
                account.Exposure[(int)sex, 0, age] = deaths.Exposure(sex, age)
                    ?? (period.Width * (opening[(int)sex, age] + end[(int)sex, age]) / 2);
            }
            account.MothersExposure![0, 0, age] = period.Width * (start[0, age] + end[0, age]) / 2;
        }

        return end;
    }

    private Census CensusOf(double[,] counts)
    {
        var census = new Census(new double[2, 1, grid.Ages.Count], new double[2, 1, grid.Ages.Count]);
        for (var cell = 0; cell < counts.Length; cell++)
        {
            var (sex, age) = (cell % 2, cell / 2);
            census.Counts[sex, 0, age] = counts[sex, age];
            census.AgeSums[sex, 0, age] = counts[sex, age] * grid.MiddleOf(age);
        }

        return census;
    }
}

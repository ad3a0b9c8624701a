using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>A population's founders as counts by sex, state and age group.</summary>
internal static class StartingCounts
{
    public static double[,,] Of(Scenario scenario, Grid grid, CancellationToken cancellation)
    {
        var population = scenario.Population;
        var counts = grid.NewCounts();
        switch (population.Founders)
        {
            case StableFounders stable:
                return Stable(
                    population,
                    stable,
                    grid,
                    StableSize(population, stable, grid.Step, grid.Ages[grid.Open].Lower, cancellation)
                );
            case FounderList list:
                foreach (var person in list.People)
                {
                    counts[(int)person.Sex, grid.IndexOf(person.States), grid.Ages.IndexOf(population.Start - person.Birth)]++;
                }

                break;
            case FounderGroups table:
                var mortality = Array.ConvertAll(Sexes.Both, sex => MortalityAtStart(population, sex));
                foreach (var group in table.Groups)
                {
                    foreach (var (age, _, share) in Spread(group.Ages, grid.Ages, mortality[(int)group.Sex]))
                    {
                        counts[(int)group.Sex, grid.IndexOf(group.States), age] += group.Count * share;
                    }
                }

                break;
        }

        return counts;
    }

    public static AgeProfile MortalityAtStart(Population population, Sex sex) =>
        AgeProfile.Of(population.Mortality, new Circumstances(0, population.Start + Interval.Tolerance, sex));

    /// <summary>Shares a wide age group among finer ones, as the life table's survivors are shared.</summary>
    public static List<(int Index, AgeGroup Ages, double Share)> Spread(AgeGroup group, Classes<AgeGroup> finer, AgeProfile mortality)
    {
        var top = Math.Min(group.Upper, Math.Max(Schedule.OldestAge, group.Lower + 1));
        var parts = new List<(int Index, AgeGroup Ages, double Share)>();
        for (
            var i = finer.FirstEndingAfter(group.Lower + Interval.Tolerance);
            i < finer.Count && finer[i].Lower < top - Interval.Tolerance;
            i++
        )
        {
            var part = new AgeGroup(Math.Max(group.Lower, finer[i].Lower), Math.Min(top, finer[i].Upper));
            parts.Add((i, part, mortality.Survival(group.Lower, part.Lower) * mortality.PersonYears(part.Lower, part.Upper)));
        }

        var total = parts.Sum(part => part.Share);
        return parts.ConvertAll(part => part with { Share = part.Share / total });
    }

    /// <summary>The number of founders that is expected to reach the stated size at the stated date, without any crisis.</summary>
    public static double StableSize(
        Population population,
        StableFounders stable,
        double step,
        double? openAge,
        CancellationToken cancellation
    )
    {
        if (stable.At is not { } date || date == population.Start)
        {
            return stable.Size;
        }

        var steps = Math.Ceiling(((date - population.Start) / step) - 1e-6);
        var scenario = new Scenario(population, [], Classes.Edge(population.Start, step, (int)steps));
        var grid = new Grid(scenario, step, openAge);
        double SizeFrom(double founders)
        {
            var totals = Projector.Run(scenario, grid, Stable(population, stable, grid, founders), cancellation).Totals;
            return totals[^1] - ((totals[^1] - totals[^2]) * (scenario.Until - date) / step);
        }

        // The size is linear in the founders, plus what migrants add. Many founders keep a trial from running out of leavers.
        var many = 1e4 * stable.Size;
        var reached = SizeFrom(many);
        var growth = (scenario.HasMigration ? SizeFrom(2 * many) - reached : reached) / many;
        var needed = (stable.Size - (reached - (growth * many))) / growth;

        // Migrants who are shared out as the population is make it not quite linear.
        for (var i = 0; i < 4 && scenario.HasMigration && needed > 0; i++)
        {
            needed += (stable.Size - SizeFrom(needed)) / growth;
        }

        return needed > 0 && double.IsFinite(needed)
            ? needed
            : throw new ModelException(
                $"no number of founders gives {stable.Size:N0} people in {date:0.##}",
                "check the rates and the migration, or leave out at"
            )
            {
                Subject = stable,
                Aspect = Aspect.Date,
                Fault = growth > 0 ? ModelFault.Impossible : ModelFault.DiesOut,
            };
    }

    private static double[,,] Stable(Population population, StableFounders founders, Grid grid, double size)
    {
        var stable = StablePopulation.Of(population, population.Start, founders.Growth);
        var counts = grid.NewCounts();
        foreach (var sex in Sexes.Both)
        {
            for (var age = 0; age <= grid.Open; age++)
            {
                counts[(int)sex, 0, age] = size * stable.Share(sex, grid.Ages[age].Lower, grid.Ages[age].Upper);
            }
        }

        return counts;
    }
}

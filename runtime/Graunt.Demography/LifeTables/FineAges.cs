using Graunt.Demography.Populations;
using Graunt.Demography.Projections;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.LifeTables;

/// <summary>Age groups so fine that a run's rates can be taken as constant in each.</summary>
internal static class FineAges
{
    /// <summary>The end of a first group that holds just the deaths at birth; about an hour.</summary>
    public const double Birth = 1e-4;

    // Above it, rates and numbers change so slowly that whole years will do.
    private const double Childhood = 15;
    private const int OpenAge = 110;

    public static Classes<AgeGroup> Of(IRun run, Classes<AgeGroup> wanted)
    {
        if (run is Projection { IsTextbook: true })
        {
            return run.FinestAges;
        }

        var (scenario, population) = (run.Scenario, run.Scenario.Population);
        var deadly = population.Events.Where(own => own.Fate == Fate.Dies).ToList();
        Schedule?[] rates =
        [
            population.Mortality,
            population.Fertility,
            .. deadly.Where(own => own.Rate is not null).Select(own => own.Intensity),
        ];
        var factors = rates
            .SelectMany(rate => rate?.Factors ?? [])
            .Where(factor => factor.VariesBy(Dependence.Age) && factor.VariesOnlyBy(Dependence.Tabulable));
        var edges =
            from factor in factors
            from sex in Sexes.Both
            from edge in Jumps(factor, new Circumstances(0, scenario.Start + Interval.Tolerance, sex) { InUnion = true })
            select edge;
        var infancy = Enumerable
            .Range(1, 11)
            .Select(month => month / 12.0)
            .Concat([1 / 365.25, 7 / 365.25])
            .Concat(deadly.Exists(own => own.IsAtBirth) ? [Birth] : []);
        double[] whole = [.. Enumerable.Range(0, OpenAge + 1).Select(age => (double)age)];
        var asked = Cuts.Distinct(wanted.Select(group => group.Lower), whole);
        return Classes.FromLowerBounds(Cuts.Distinct([.. infancy, .. edges], asked));
    }

    // Without reading the values, which a factor need not have where another is zero.
    private static IEnumerable<double> Jumps(Schedule factor, Circumstances at)
    {
        for (var age = 0.0; age < Childhood; )
        {
            yield return age;
            age = Math.Round(age + Interval.Tolerance + factor.Steady(at with { Age = age + Interval.Tolerance }, Direction.Age), 12);
        }
    }
}

using Graunt.Demography.Schedules;
using MathNet.Numerics.Interpolation;
using MathNet.Numerics.RootFinding;

namespace Graunt.Demography.LifeTables;

/// <summary>Ways to make one mortality schedule from others. All work on hazards, so no probability can pass 1.</summary>
internal static class MortalityTools
{
    public static AgeProfile Interpolate(IEnumerable<AgeProfile> tables, double e0, bool scalesBeyond)
    {
        var ranked = tables.Select(table => (Table: table, E0: table.LifeExpectancy())).OrderBy(entry => entry.E0).ToList();
        var above = ranked.FindIndex(entry => entry.E0 >= e0);
        if (above > 0)
        {
            return Mix(ranked[above - 1].Table, ranked[above].Table, e0);
        }

        // Published tables are rounded, so a target may miss the outermost by a hair.
        var nearest = above == 0 ? ranked[0] : ranked[^1];
        if (
            (!scalesBeyond && Math.Abs(nearest.E0 - e0) > 0.05)
            || !Brent.TryFindRoot(log => nearest.Table.Scaled(Math.Exp(log)).LifeExpectancy() - e0, -12, 12, 1e-12, 200, out var logFactor)
        )
        {
            throw new ModelException(
                $"a life expectancy of {e0:0.##} years lies outside the tables, which run from {ranked[0].E0:0.##} to {ranked[^1].E0:0.##}",
                "add a table that reaches it, or write beyond: scale"
            )
            {
                Aspect = Aspect.LifeExpectancy,
            };
        }

        return nearest.Table.Scaled(Math.Exp(logFactor));
    }

    public static AgeProfile ReplaceInfantMortality(AgeProfile mortality, double q0)
    {
        var (wanted, had) = (-Math.Log(1 - q0), mortality.Cumulative(1));
        List<double> edges = [.. mortality.Edges.Append(1).Distinct().Order()];
        return new AgeProfile(
            edges,
            edges.ConvertAll(age =>
                age >= 1 ? mortality.RateAt(age)
                : had > 0 ? mortality.RateAt(age) * wanted / had
                : wanted
            )
        );
    }

    public static AgeProfile AddRisk(AgeProfile mortality, double yearlyRisk) =>
        new(mortality.Edges, [.. mortality.Rates.Select(rate => rate - Math.Log(1 - yearlyRisk))]);

    /// <summary>Brass (1971), in terms of the cumulative hazard H, for which the odds of having died are exp(H) - 1.</summary>
    public static AgeProfile Brass(AgeProfile standard, double alpha, double beta)
    {
        double Cumulative(double age)
        {
            var hazard = standard.Cumulative(age);
            var logOdds = (2 * alpha) + (beta * (hazard + Math.Log(1 - Math.Exp(-hazard))));
            return logOdds > 30 ? logOdds : Math.Log(1 + Math.Exp(logOdds));
        }

        return FromCumulative([.. standard.Edges.Union(WholeAges(Schedule.OldestAge)).Order()], Cumulative);
    }

    /// <summary>A monotone cubic through log cumulative hazard against log age, which follows both the fall in infancy and the rise in old age.</summary>
    public static AgeProfile SingleAges(AgeProfile abridged)
    {
        var knots = abridged.Edges.Where(age => age == Math.Floor(age) && abridged.Cumulative(age) > 0).ToArray();
        if (knots.Length < 3)
        {
            return abridged;
        }

        var spline = CubicSpline.InterpolatePchipSorted(
            [.. knots.Select(age => Math.Log(age))],
            [.. knots.Select(age => Math.Log(abridged.Cumulative(age)))]
        );
        return FromCumulative(
            [.. abridged.Edges.Where(age => age < knots[0] || age > knots[^1]).Union(WholeAges(knots[^1])).Order()],
            age => age <= knots[0] || age >= knots[^1] ? abridged.Cumulative(age) : Math.Exp(spline.Interpolate(Math.Log(age)))
        );
    }

    private static AgeProfile Mix(AgeProfile lower, AgeProfile higher, double e0)
    {
        var edges = AgeProfile.CommonEdges([lower, higher]);
        var (from, to, rates) = (Array.ConvertAll(edges, lower.RateAt), Array.ConvertAll(edges, higher.RateAt), new double[edges.Length]);
        double Error(double weight)
        {
            var (years, alive) = (0.0, 1.0);
            for (var i = 0; i < edges.Length && alive > 0; i++)
            {
                rates[i] = from[i] + (weight * (to[i] - from[i]));
                var lived = AgeProfile.YearsLived(rates[i], i + 1 < edges.Length ? edges[i + 1] - edges[i] : double.PositiveInfinity);
                (years, alive) = (years + (alive * lived), alive * (1 - (rates[i] * lived)));
            }

            return years - e0;
        }

        // A target at either table's own life expectancy may fall just outside, by rounding.
        var solved =
            Brent.TryFindRoot(Error, 0, 1, 1e-12, 200, out var root) ? root
            : Math.Abs(Error(0)) < Math.Abs(Error(1)) ? 0
            : 1;
        return AgeProfile.WeightedSum([(lower, 1 - solved), (higher, solved)]);
    }

    private static IEnumerable<double> WholeAges(double last) => Enumerable.Range(0, (int)last + 1).Select(age => (double)age);

    private static AgeProfile FromCumulative(List<double> edges, Func<double, double> cumulative) =>
        new(
            edges,
            [.. edges.Zip(edges.Skip(1).Append(edges[^1] + 1), (from, to) => Math.Max(0, cumulative(to) - cumulative(from)) / (to - from))]
        );
}

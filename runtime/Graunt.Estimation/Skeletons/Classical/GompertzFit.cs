using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Graunt.Estimation.Skeletons.Classical;

/// <summary>Maximum likelihood among the deaths of a stationary population whose hazard is c + a exp(b x), x years after the first age.</summary>
/// <param name="hasConstant">Makeham's c; without it, c is 0.</param>
internal sealed class GompertzFit(Classes<AgeGroup> ages, bool hasConstant) : ClassicalMethod
{
    private const double LowestLevel = 1e-7;
    private const double SteepestSlope = 0.5;
    private const double HighestConstant = 0.2;
    private const int GridSteps = 10;
    private const int Starts = 4;

    private int Parameters => hasConstant ? 3 : 2;

    public override (double[] Shares, Caveat? Caveat) Fit(Reference reference, double[] site, CancellationToken cancellation)
    {
        var (frequencies, observed) = (reference.Frequencies(), Shares.Of(site));
        var (best, least) = (new double[Parameters], double.PositiveInfinity);
        double Misfit(double[] angles)
        {
            var (shares, misfit) = (SharesAt(angles), 1.0);
            for (var stage = 0; stage < site.Length; stage++)
            {
                misfit +=
                    site[stage] > 0
                        ? observed[stage] * Math.Log(observed[stage] / Math.Max(1e-300, Shares.Dot(shares, frequencies[stage])))
                        : 0;
            }

            (best, least) = misfit < least ? (angles, misfit) : (best, least);
            return misfit;
        }

        // The likelihood has long ridges and may have several peaks, so the search starts from the best points of a grid.
        var grid = Enumerable
            .Range(0, (int)Math.Pow(GridSteps, Parameters))
            .Select(point =>
                Enumerable
                    .Range(0, Parameters)
                    .Select(axis => ((point / (int)Math.Pow(GridSteps, axis) % GridSteps) + 0.5) * Math.PI / (2 * GridSteps))
                    .ToArray()
            );
        foreach (var start in grid.OrderBy(Misfit).Take(Starts).ToList())
        {
            Search(Misfit, start);
        }

        var hasSettled = Search(Misfit, best);
        var isAtLimit =
            Fraction(best[0]) is < 1e-4 or > 1 - 1e-4
            || Fraction(best[1]) is < 1e-6 or > 1 - 1e-4
            || (hasConstant && Fraction(best[2]) > 1 - 1e-4);
        return (
            SharesAt(best),
            hasSettled && !isAtLimit
                ? null
                : new Caveat(
                    "the site does not identify this mortality curve: the best fit lies on a ridge or at the limit of the search",
                    "read the shares with care, or use method: bayes",
                    Aspect: Aspect.Method
                )
        );
    }

    protected override void RequireIdentified(Reference reference)
    {
        var rank = Rank(reference);
        if (rank <= Parameters)
        {
            throw new ModelException(
                $"this method cannot identify its {Parameters} parameters: it needs stages that tell {Parameters + 1} ages apart, and these tell {rank}",
                "use a reference with more stages and age classes, or method: bayes"
            )
            {
                Aspect = Aspect.Method,
            };
        }
    }

    private static bool Search(Func<double[], double> misfit, double[] start)
    {
        try
        {
            var objective = ObjectiveFunction.Value(angles => misfit([.. angles]));
            NelderMeadSimplex.Minimum(
                objective,
                Vector<double>.Build.DenseOfArray(start),
                Vector<double>.Build.Dense(start.Length, 0.05),
                1e-14,
                3000
            );
            return true;
        }
        catch (MaximumIterationsException)
        {
            return false;
        }
    }

    // The squared sine keeps each parameter within its limits, which the search can still reach.
    private static double Fraction(double angle) => Math.Sin(angle) * Math.Sin(angle);

    private double[] SharesAt(double[] angles)
    {
        var (level, slope) = (Math.Pow(LowestLevel, Fraction(angles[0])), Math.Max(1e-7, SteepestSlope * Fraction(angles[1])));
        var constant = hasConstant ? HighestConstant * Fraction(angles[2]) : 0;
        double Survivors(double years) =>
            double.IsInfinity(years) ? 0 : Math.Exp((-constant * years) - (level / slope * (Math.Exp(slope * years) - 1)));
        return Shares.Of([.. ages.Select(age => Survivors(age.Lower - ages[0].Lower) - Survivors(age.Upper - ages[0].Lower))]);
    }
}

using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Graunt.Estimation.FollowUp;

internal enum IntervalMethod
{
    /// <summary>Exact below <see cref="CountEstimates.Few"/> events, and normal from there on.</summary>
    Automatic,
    Exact,
    Normal,
}

/// <summary>Proportions and rates with their intervals. The exact ones are Clopper and Pearson's, and Garwood's.</summary>
internal sealed record CountEstimates(IntervalMethod Method = IntervalMethod.Automatic, double Confidence = 0.95)
{
    public const int Few = 100;

    private double Tail => (1 - Confidence) / 2;

    public Estimated Proportion(double events, double trials)
    {
        if (!(trials > 0 && events <= trials + 1e-9))
        {
            return Estimated.None;
        }

        var (p, others) = (Math.Min(1, events / trials), Math.Max(0, trials - events));
        var normal = Symmetric(p, Math.Sqrt(p * (1 - p) / trials), 0, 1);
        return !IsExact(Math.Min(events, others))
            ? normal
            : normal with
            {
                Low = events == 0 ? 0 : Root(x => SpecialFunctions.BetaRegularized(events, others + 1, x) - Tail, 1),
                High = others == 0 ? 1 : Root(x => SpecialFunctions.BetaRegularized(events + 1, others, x) - (1 - Tail), 1),
            };
    }

    public Estimated Rate(double events, double exposure)
    {
        if (!(exposure > 0 && events >= 0))
        {
            return Estimated.None;
        }

        var (normal, beyond) = (Symmetric(events, Math.Sqrt(events), 0, double.PositiveInfinity), events + (10 * Math.Sqrt(events)) + 40);
        return (
            !IsExact(events)
                ? normal
                : normal with
                {
                    Low = events == 0 ? 0 : Root(mean => SpecialFunctions.GammaLowerRegularized(events, mean) - Tail, beyond),
                    High = Root(mean => SpecialFunctions.GammaLowerRegularized(events + 1, mean) - (1 - Tail), beyond),
                }
        ).Times(1 / exposure);
    }

    /// <summary>The normal interval, held within what is possible.</summary>
    public Estimated Symmetric(
        double value,
        double error,
        double lowest = double.NegativeInfinity,
        double highest = double.PositiveInfinity
    )
    {
        var margin = Normal.InvCDF(0, 1, 1 - Tail) * error;
        return new Estimated(value, error, Math.Max(lowest, value - margin), Math.Min(highest, value + margin));
    }

    /// <summary>The first of two independent estimates less the second, with the two-sided p-value of the normal test.</summary>
    public (Estimated Difference, double Z, double P) Difference(double first, double firstError, double second, double secondError)
    {
        var difference = Symmetric(first - second, Math.Sqrt((firstError * firstError) + (secondError * secondError)));
        var z = difference.StandardError > 0 ? difference.Value / difference.StandardError : double.NaN;
        return (difference, z, double.IsNaN(z) ? z : SpecialFunctions.Erfc(Math.Abs(z) / Math.Sqrt(2)));
    }

    private static double Root(Func<double, double> rising, double highest) =>
        Brent.TryFindRoot(rising, 0, highest, 1e-13, 200, out var root) || Math.Abs(rising(root)) < 1e-7 ? root : double.NaN;

    private bool IsExact(double events) => Method == IntervalMethod.Exact || (Method == IntervalMethod.Automatic && events < Few);
}

using Graunt.Demography.Randomness;

namespace Graunt.Estimation.Skeletons.Sampling;

/// <summary>
/// One stage's chances at each age, tied to the share of the site that is in that stage. With many skeletons the tie is so
/// tight that age shares cannot move unless these chances move with them.
/// </summary>
/// <param name="means">Of the chances, under their prior.</param>
/// <param name="deviations">Their standard deviations, roughly. These and the noise shape proposals only, never the posterior.</param>
/// <param name="noise">The sampling variance of the observed share.</param>
internal sealed class StageRow(double[] means, double[] deviations, double observed, double noise)
{
    private const double SharpTurn = 0.7;

    private readonly double[] variances = Array.ConvertAll(deviations, deviation => deviation * deviation);

    public double[] Chances { get; private set; } = [.. means];

    public double[] Proposed { get; private set; } = new double[means.Length];

    public double[] Means => means;

    public double[] Variances => variances;

    public double Observed => observed;

    public double Noise => noise;

    /// <summary>The variance of the observed share around its prior mean, given the age shares.</summary>
    public double Spread(double[] shares) => noise + shares.Select((share, age) => share * share * variances[age]).Sum();

    /// <summary>A symmetric step in one chance, as long as its prior and the site allow.</summary>
    /// <param name="slack">The variance of the stage's share that another class can take up.</param>
    public double Nudge(int age, double share, double slack, ref RandomStream random) =>
        3 * ((2 * random.Uniform()) - 1) / Math.Sqrt((1 / variances[age]) + (share * share / (noise + slack)));

    /// <summary>
    /// Proposes chances that stand to new age shares as the present ones stand to the old. In standard units, the chances and
    /// the sampling error lie on a plane that the shares fix; this carries one plane rigidly onto the other, and back again
    /// if the shares are swapped. Were the priors normal, the chances would cancel from the acceptance ratio.
    /// </summary>
    /// <returns>The map's Jacobian; 0 if a chance would not be positive.</returns>
    public double Carry(double[] from, double[] to)
    {
        var (chances, proposed) = (Chances, Proposed);
        double fromSquare = noise,
            toSquare = noise,
            product = noise,
            fromGap = observed,
            toGap = observed,
            error = observed,
            toDeparture = 0;
        for (var age = 0; age < chances.Length; age++)
        {
            fromSquare += from[age] * from[age] * variances[age];
            toSquare += to[age] * to[age] * variances[age];
            product += from[age] * to[age] * variances[age];
            fromGap -= from[age] * means[age];
            toGap -= to[age] * means[age];
            error -= from[age] * chances[age];
            toDeparture += to[age] * (chances[age] - means[age]);
        }

        var (fromLength, toLength) = (Math.Sqrt(fromSquare), Math.Sqrt(toSquare));
        var cosine = product / (fromLength * toLength);
        var (alongFrom, alongTo, wanted) = (fromGap / fromLength, (toDeparture + error) / toLength, toGap / toLength);

        // A rotation disturbs least; but where two classes trade places it flips signs, which skewed priors dislike, so reflect.
        var onFrom = cosine > SharpTurn ? -(alongFrom + alongTo) / (1 + cosine) : (alongTo - alongFrom) / (1 - cosine);
        var onTo = wanted - alongTo - (onFrom * cosine);
        (onFrom, onTo) = (onFrom / fromLength, onTo / toLength);
        for (var age = 0; age < chances.Length; age++)
        {
            proposed[age] = chances[age] + (variances[age] * ((onFrom * from[age]) + (onTo * to[age])));
            if (!(proposed[age] > 0))
            {
                return 0;
            }
        }

        return fromLength / toLength;
    }

    /// <summary>The logarithm of the proposal's density over the present one, for chances raised to their counts in the reference.</summary>
    public double LogGain(double[] counts)
    {
        var (chances, proposed, gain) = (Chances, Proposed, 0.0);
        for (var age = 0; age < counts.Length; age++)
        {
            gain += counts[age] == 0 ? 0 : counts[age] * Math.Log(proposed[age] / chances[age]);
        }

        return gain;
    }

    public void Accept() => (Chances, Proposed) = (Proposed, Chances);
}

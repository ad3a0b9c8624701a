using Graunt.Demography.Randomness;
using MathNet.Numerics;

namespace Graunt.Estimation.Skeletons.Sampling;

/// <summary>A direction in which a few age classes trade deaths.</summary>
internal sealed class TradeLine
{
    private const double JumpChance = 0.25;

    private readonly int[] ages;
    private readonly bool[] rises;
    private readonly double[] runs;
    private readonly double[] logSlopes;
    private readonly double[] weights;
    private readonly double[] logGammas;
    private readonly double step;

    /// <param name="signals">Each stage's mean chances, in standard deviations of its observed share.</param>
    public TradeLine(int[] ages, double[] slopes, double[] allWeights, double[][] signals)
    {
        (this.ages, weights) = (ages, Array.ConvertAll(ages, age => allWeights[age]));
        (rises, logSlopes) = (Array.ConvertAll(slopes, slope => slope > 0), Array.ConvertAll(slopes, slope => Math.Log(Math.Abs(slope))));
        (runs, logGammas) = (Array.ConvertAll(slopes, slope => 1 / Math.Abs(slope)), Array.ConvertAll(weights, SpecialFunctions.GammaLn));
        var total = allWeights.Sum();
        var fromSite = signals.Sum(stage => Math.Pow(ages.Select((age, i) => stage[age] * slopes[i]).Sum(), 2));
        step = 1 / Math.Sqrt(fromSite + slopes.Select((slope, i) => slope * slope * total * total / (weights[i] + 1)).Sum());
    }

    /// <summary>The share of deaths that can be traded. It is the same at every point of the line, so it may decide how often to try.</summary>
    public double Length(double[] shares)
    {
        var (back, ahead) = (double.PositiveInfinity, double.PositiveInfinity);
        for (var i = 0; i < ages.Length; i++)
        {
            var room = shares[ages[i]] * runs[i];
            (back, ahead) = rises[i] ? (Math.Min(back, room), ahead) : (back, Math.Min(ahead, room));
        }

        return back + ahead;
    }

    /// <summary>
    /// Proposes another point of the segment that ends where a share reaches 0. It is a short step, or a jump drawn evenly or from
    /// the beta distribution of the two classes that vanish at the ends: that is what enters and leaves the prior's spikes at 0.
    /// </summary>
    /// <returns>The logarithm of the Hastings ratio, for densities over the logarithms of the shares.</returns>
    public double Propose(double[] logShares, double[] logProposed, double[] proposed, ref RandomStream random)
    {
        var (low, high, logBack, logAhead) = (0, 0, double.PositiveInfinity, double.PositiveInfinity);
        for (var i = 0; i < ages.Length; i++)
        {
            var room = logShares[ages[i]] - logSlopes[i];
            (low, logBack) = rises[i] && room < logBack ? (i, room) : (low, logBack);
            (high, logAhead) = !rises[i] && room < logAhead ? (i, room) : (high, logAhead);
        }

        var logLength = Shares.LogSum(logBack, logAhead);
        var reach = step * Math.Exp(-logLength);
        double back,
            ahead,
            ratio = 0;
        if (reach < 0.25 && !random.Chance(JumpChance))
        {
            var place = Math.Exp(logBack - logLength) + (reach * (random.Chance(0.7) ? 4 : 1) * ((2 * random.Uniform()) - 1));
            if (place is <= 0 or >= 1)
            {
                return double.NegativeInfinity;
            }

            (back, ahead) = (Math.Log(place), Math.Log(1 - place));
        }
        else
        {
            var isEven = random.Chance(0.5);
            (back, ahead) = (
                Shares.LogGammaDraw(isEven ? 1 : weights[low], ref random),
                Shares.LogGammaDraw(isEven ? 1 : weights[high], ref random)
            );
            var logSum = Shares.LogSum(back, ahead);
            (back, ahead) = (back - logSum, ahead - logSum);
            var logBeta = logGammas[low] + logGammas[high] - SpecialFunctions.GammaLn(weights[low] + weights[high]);
            double LogDensity(double before, double after) =>
                Shares.LogSum(0, ((weights[low] - 1) * before) + ((weights[high] - 1) * after) - logBeta);
            ratio = LogDensity(logBack - logLength, logAhead - logLength) - LogDensity(back, ahead);
        }

        for (var i = 0; i < ages.Length; i++)
        {
            var (age, end) = (ages[i], logLength + (rises[i] ? back : ahead));
            if (i != low && i != high)
            {
                var room = logShares[age] - logSlopes[i];
                end = Shares.LogSum(end, room + Math.Log(1 - Math.Exp((rises[i] ? logBack : logAhead) - room)));
            }

            proposed[age] = Math.Exp(logProposed[age] = logSlopes[i] + end);
            ratio -= logProposed[age] - logShares[age];
        }

        return ratio;
    }
}

using Graunt.Demography.Randomness;
using MathNet.Numerics.LinearAlgebra;

namespace Graunt.Estimation.Skeletons.Sampling;

/// <summary>The directions in which a chain moves: between two classes, or among several in the way that the site notices least.</summary>
internal sealed class TradeLines
{
    private const int LargestSet = 12;
    private const int MostKept = 20_000;

    // Above this share, a class counts as fully there.
    private const double Present = 0.03;

    private readonly double[] weights,
        appeal;
    private readonly double[][] signals;
    private readonly TradeLine[] pairs;
    private readonly Dictionary<UInt128, TradeLine> sets = [];
    private readonly int[] chosen;
    private int size;

    public TradeLines(StageRow[] rows, double[] weights)
    {
        var count = weights.Length;
        var even = Array.ConvertAll(weights, _ => 1.0 / count);
        (this.weights, appeal, chosen) = (weights, new double[count], new int[Math.Min(count, Math.Min(rows.Length + 1, LargestSet))]);
        signals = Array.ConvertAll(rows, row => (Vector<double>.Build.Dense(row.Means) / Math.Sqrt(row.Spread(even))).ToArray());

        // Neighbours look most alike, so about half the pairs are those.
        pairs =
        [
            .. from second in Enumerable.Range(0, count)
            from first in Enumerable.Range(0, second)
            from line in Enumerable.Repeat(
                new TradeLine([first, second], [1, -1], weights, signals),
                second == first + 1 ? (count + 1) / 2 : 1
            )
            select line,
        ];
    }

    public TradeLine Pair(ref RandomStream random) => pairs[random.Below(pairs.Length)];

    /// <summary>Draws three classes or more, mostly among those that hold deaths. One more than the stages can trade wholly unseen.</summary>
    public TradeLine Set(double[] shares, ref RandomStream random)
    {
        var (left, members) = (Weigh(shares), UInt128.Zero);
        size = 3 + random.Below(chosen.Length - 2);
        for (var i = 0; i < size; i++)
        {
            var age = chosen[i] = Shares.Pick(appeal, left, ref random);
            (left, members) = (left - appeal[age], members | (UInt128.One << age));
            appeal[age] = 0;
        }

        if (!sets.TryGetValue(members, out var line))
        {
            line = Quietest([.. chosen[..size].Order()]);
            if (sets.Count < MostKept)
            {
                sets[members] = line;
            }
        }

        return line;
    }

    /// <summary>The chance that <see cref="Set"/> would draw its last classes, in the same order, from these shares.</summary>
    public double ChanceOfSet(double[] shares)
    {
        var (left, chance) = (Weigh(shares), 1.0);
        for (var i = 0; i < size; i++)
        {
            chance *= appeal[chosen[i]] / left;
            left -= appeal[chosen[i]];
        }

        return chance;
    }

    private double Weigh(double[] shares)
    {
        var total = 0.0;
        for (var age = 0; age < shares.Length; age++)
        {
            total += appeal[age] = Math.Min(shares[age], Present) + (Present / shares.Length);
        }

        return total;
    }

    // The first class gives 1 to the others, shared by least squares. The identity keeps that finite where they look the same.
    private TradeLine Quietest(int[] ages)
    {
        var contrasts = Matrix<double>.Build.Dense(signals.Length, ages.Length - 1, (stage, i) =>
            signals[stage][ages[i + 1]] - signals[stage][ages[0]]
        );
        var gains = (contrasts.TransposeThisAndMultiply(contrasts) + Matrix<double>.Build.DenseIdentity(ages.Length - 1)).Solve(
            Vector<double>.Build.Dense(ages.Length - 1, 1)
        );
        double[] slopes = [-1, .. gains / gains.Sum()];
        var scale = slopes.Sum(Math.Abs) / 2;
        return new TradeLine(
            [.. ages.Where((_, i) => slopes[i] != 0)],
            [.. slopes.Where(slope => slope != 0).Select(slope => slope / scale)],
            weights,
            signals
        );
    }
}

using Graunt.Demography.Randomness;
using Graunt.Estimation.Skeletons.Sampling;
using MathNet.Numerics.Statistics;

namespace Graunt.Estimation.Skeletons;

/// <summary>The posterior of the shares of deaths by age, in the model of Caussinus and Courgeau (2010).</summary>
/// <param name="draws">By age class, then by draw, one chain after another.</param>
internal sealed class Posterior(double[][] draws, AgePrior prior)
{
    public const int Chains = 4;
    public const int MostValues = 20_000_000;

    private const int MostSweepsPerDraw = 16;
    private const int LeastWarmUp = 200;

    private readonly Lazy<double[]>[] sorted = Array.ConvertAll(draws, values => new Lazy<double[]>(() => [.. values.Order()]));

    public double[][] Draws => draws;

    public AgePrior Prior => prior;

    public Mixing[] Mixing { get; } = Array.ConvertAll(draws, values => Sampling.Mixing.Of(values, Chains));

    public Caveat? Caveat =>
        Array.FindAll(Mixing, age => age.IsPoor) is [_, ..] poor
            ? new Caveat(
                $"the sampler has not settled for {poor.Length} of the {Mixing.Length} age classes: as few as {poor.Min(age => age.EffectiveDraws):N0} "
                    + $"effective draws, and rhat up to {poor.Max(age => age.Rhat):0.000}",
                $"raise draws until there are {Sampling.Mixing.EnoughDraws} effective ones and rhat is below {Sampling.Mixing.HighestRhat}",
                Aspect: Aspect.Draws
            )
            : null;

    /// <summary>Runs the chains, and runs them on with more sweeps between draws while they mix poorly.</summary>
    public static Posterior Sample(
        Reference reference,
        double[] site,
        AgePrior prior,
        int draws,
        RandomKey key,
        CancellationToken cancellation
    )
    {
        if ((long)draws * reference.Ages > MostValues)
        {
            throw new ModelException(
                $"{draws:N0} draws of {reference.Ages} age classes are too many to hold",
                $"ask for at most {MostValues / reference.Ages}"
            )
            {
                Fault = ModelFault.TooLarge,
                Aspect = Aspect.Draws,
            };
        }

        var chains = Enumerable.Range(0, Chains).Select(chain => prior.Start(reference, site, key.With(chain))).ToArray();
        var length = 2 * (int)Math.Ceiling(draws / (2.0 * Chains));
        for (var sweeps = 1; ; sweeps *= 4)
        {
            var posterior = new Posterior(Run(chains, reference.Ages, length, sweeps, cancellation), prior);
            if (posterior.Caveat is null || sweeps == MostSweepsPerDraw)
            {
                return posterior;
            }
        }
    }

    public double Quantile(int age, double share) => SortedArrayStatistics.QuantileCustom(sorted[age].Value, share, QuantileDefinition.R7);

    /// <summary>NaN if either share does not vary.</summary>
    public double Correlation(int age, int other) =>
        Mixing[age].Deviation > 0 && Mixing[other].Deviation > 0
            ? MathNet.Numerics.Statistics.Correlation.Pearson(draws[age], draws[other])
            : double.NaN;

    /// <summary>Sums classes within each draw, which keeps their correlations.</summary>
    public Posterior Merge(int[][] groups) =>
        new(
            Array.ConvertAll(groups, group =>
                Enumerable.Range(0, draws[0].Length).Select(draw => group.Sum(age => draws[age][draw])).ToArray()
            ),
            prior.Merge(groups)
        );

    /// <summary>Mean densities over equal bins from 0 to 1. A kernel would smear the spike at 0 that small prior weights give.</summary>
    public IEnumerable<(Interval Shares, double Prior, double Posterior)> Densities(int age, int bins)
    {
        var counts = new double[bins];
        Array.ForEach(draws[age], share => counts[Math.Min(bins - 1, (int)(share * bins))]++);
        double Below(int edge) =>
            edge == 0 ? 0
            : edge == bins ? 1
            : prior.Below(age, (double)edge / bins);
        return counts.Select(
            (count, bin) =>
                (
                    new Interval((double)bin / bins, (bin + 1.0) / bins),
                    (Below(bin + 1) - Below(bin)) * bins,
                    count * bins / draws[age].Length
                )
        );
    }

    private static double[][] Run(IChain[] chains, int ages, int length, int sweeps, CancellationToken cancellation)
    {
        var draws = Enumerable.Range(0, ages).Select(_ => new double[Chains * length]).ToArray();
        foreach (var (index, chain) in chains.Index())
        {
            for (var draw = -Math.Max(LeastWarmUp, length / 10); draw < length; draw++)
            {
                cancellation.ThrowIfCancellationRequested();
                for (var sweep = 0; sweep < sweeps; sweep++)
                {
                    chain.Sweep();
                }

                for (var age = 0; age < ages && draw >= 0; age++)
                {
                    draws[age][(index * length) + draw] = chain.Share(age);
                }
            }
        }

        return draws;
    }
}

using Graunt.Demography.Randomness;
using MathNet.Numerics.LinearAlgebra;

namespace Graunt.Estimation.Skeletons.Classical;

/// <summary>A method that gives one age distribution, whose error comes from a bootstrap.</summary>
internal abstract class ClassicalMethod
{
    public virtual ClassicalEstimate Estimate(
        Reference reference,
        double[] site,
        int resamples,
        RandomKey key,
        CancellationToken cancellation
    )
    {
        RequireIdentified(reference);
        var fit = Fit(reference, site, cancellation);
        var (random, replicates) = (key.Stream(), new List<double[]>());
        for (var i = 0; i < resamples; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (collection, skeletons) = (reference.Resample(ref random), Shares.Multinomial(site.Sum(), site, ref random));

            // A rare stage may drop out of the resampled collection, which then cannot age the skeletons in it.
            skeletons = [.. skeletons.Select((count, stage) => collection.Counts[stage].Sum() > 0 ? count : 0)];
            if (skeletons.Sum() > 0)
            {
                replicates.Add(Fit(collection, skeletons, cancellation).Shares);
            }
        }

        return new ClassicalEstimate(fit.Shares, replicates, fit.Caveat);
    }

    public abstract (double[] Shares, Caveat? Caveat) Fit(Reference reference, double[] site, CancellationToken cancellation);

    /// <summary>By default every share is free, so no class's stages may be a blend of the others'.</summary>
    protected virtual void RequireIdentified(Reference reference)
    {
        var rank = Rank(reference);
        if (rank < reference.Ages)
        {
            throw new ModelException(
                $"this method cannot identify {reference.Ages} age classes: the reference's {reference.Stages} stages tell at most {rank} apart",
                "ask for fewer classes with ages:, or use method: bayes"
            )
            {
                Aspect = Aspect.Method,
            };
        }
    }

    protected static int Rank(Reference reference) =>
        Matrix<double>.Build.DenseOfRowArrays(reference.Frequencies()).Svd(computeVectors: false).S.Count(value => value > 1e-9);
}

internal sealed record ClassicalEstimate(double[] Shares, List<double[]> Resamples, Caveat? Caveat);

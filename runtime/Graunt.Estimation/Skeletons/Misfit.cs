using MathNet.Numerics;

namespace Graunt.Estimation.Skeletons;

/// <summary>Tells when a site's stages are unlike any that the reference gives at the estimated ages.</summary>
internal static class Misfit
{
    private const double Rarity = 1e-4;

    /// <summary>Pearson's chi-square at the posterior mean, with the reference's own sampling error added to the site's.</summary>
    public static Caveat? Of(Reference reference, double[] site, Posterior posterior)
    {
        var (prior, observed, chiSquare) = (reference.PlusOne(), Shares.Of(site), 0.0);
        var shares = Array.ConvertAll(posterior.Mixing, age => age.Mean);
        var squares = posterior
            .Mixing.Select((age, i) => ((age.Mean * age.Mean) + (age.Deviation * age.Deviation)) / prior.AgeTotals[i])
            .ToArray();
        foreach (var (stage, chances) in prior.Frequencies().Index())
        {
            // Halfway to the observed share, so that one skeleton in a rare stage raises no alarm.
            var expected = Shares.Dot(shares, chances);
            var variance =
                ((expected / site.Sum()) + Shares.Dot(squares, chances)) * Math.Max(1, (expected + observed[stage]) / (2 * expected));
            chiSquare += Math.Pow(observed[stage] - expected, 2) / variance;
        }

        return SpecialFunctions.GammaUpperRegularized((site.Length - 1) / 2.0, chiSquare / 2) < Rarity
            ? new Caveat(
                "the site's stages are far from any that the reference gives at the ages that the prior allows, so the intervals are not to be trusted",
                "check that both were staged in the same way, and that the prior is wide enough",
                Aspect: Aspect.Reference
            )
            : null;
    }
}

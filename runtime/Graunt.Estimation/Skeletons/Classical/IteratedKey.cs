namespace Graunt.Estimation.Skeletons.Classical;

/// <summary>Maximum likelihood by the EM algorithm.</summary>
/// <param name="refitsStages">
/// False for Kimura and Chikuni, who take the reference's frequencies as exact; true for Hoenig and Heisey, who fit them to both samples.
/// </param>
internal sealed class IteratedKey(bool refitsStages) : ClassicalMethod
{
    private const int MostIterations = 1_000_000;
    private const double Tolerance = 1e-12;

    // Shares that die away would otherwise reach subnormal numbers, on which arithmetic is many times slower.
    private const double LeastShare = 1e-100;

    public override (double[] Shares, Caveat? Caveat) Fit(Reference reference, double[] site, CancellationToken cancellation)
    {
        var (chances, skeletons, next) = (reference.Frequencies(), site.Sum(), new double[reference.Ages]);
        var shares = Array.ConvertAll(next, _ => 1.0 / reference.Ages);
        var assigned = Array.ConvertAll(chances, _ => new double[reference.Ages]);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            Array.Clear(next);
            for (var stage = 0; stage < site.Length; stage++)
            {
                var (row, factor) = (chances[stage], site[stage] > 0 ? site[stage] / Shares.Dot(shares, chances[stage]) : 0);
                for (var age = 0; age < next.Length; age++)
                {
                    next[age] += assigned[stage][age] = factor * shares[age] * row[age];
                }
            }

            var change = 0.0;
            for (var age = 0; age < next.Length; age++)
            {
                change += Math.Abs((next[age] / skeletons) - shares[age]);
                shares[age] = Math.Max(LeastShare, next[age] / skeletons);
                for (var stage = 0; stage < site.Length && refitsStages; stage++)
                {
                    var chance = (reference.Counts[stage][age] + assigned[stage][age]) / (reference.AgeTotals[age] + next[age]);
                    change += shares[age] * Math.Abs(chance - chances[stage][age]);
                    chances[stage][age] = chance;
                }
            }

            if (change < Tolerance)
            {
                return (Array.ConvertAll(shares, share => share > LeastShare ? share : 0), null);
            }
        }

        return (
            shares,
            new Caveat(
                $"the shares were still moving after {MostIterations:N0} iterations, because the stages barely tell some ages apart",
                "ask for fewer classes with ages:, or use method: bayes",
                Aspect: Aspect.Method
            )
        );
    }
}

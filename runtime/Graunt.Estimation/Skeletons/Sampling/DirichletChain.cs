using Graunt.Demography.Randomness;

namespace Graunt.Estimation.Skeletons.Sampling;

/// <summary>
/// Samples under a Dirichlet prior. Both kinds of Dirichlet are written as independent gammas, so that stages are free of each other:
/// class j has the mass p[j] = amount[j] * sum[j], where sum[j] adds its unscaled chances x[i][j], and stage i expects
/// e[i] = Σ amount[j] x[i][j]. Over x and the logarithms of the amounts, the density is
/// Π Gamma(x[i][j]; n[i][j] + 1, size[j]) Π p[j]^weight[j] Π e[i]^site[i] exp(-scale Σ p[j]). The shares are p / Σ p.
/// </summary>
internal sealed class DirichletChain : IChain
{
    private const int SweepsPerGibbsStep = 4;

    private readonly double[][] counts;
    private readonly double[] site,
        weights,
        sizes,
        expected,
        proposedExpected,
        absorbing;
    private readonly StageRow[] rows;
    private readonly TradeLines lines;
    private readonly double scale;
    private double[] amounts,
        logAmounts,
        sums,
        proposedAmounts,
        proposedLogAmounts,
        proposedSums;
    private RandomStream random;
    private int sweeps;

    public DirichletChain(Reference reference, double[] site, double[] weights, RandomKey key)
    {
        (counts, this.site, this.weights, random) = (reference.Counts, site, weights, key.Stream());
        var (prior, skeletons) = (reference.PlusOne(), Math.Max(1, site.Sum()));
        (sizes, scale) = (prior.AgeTotals, site.Sum() + weights.Sum());
        rows =
        [
            .. prior
                .Frequencies()
                .Select(
                    (means, stage) =>
                        new StageRow(
                            means,
                            [.. means.Select((mean, age) => Math.Sqrt(mean / sizes[age]))],
                            site[stage] / skeletons,
                            (site[stage] + 1) / (skeletons * skeletons)
                        )
                ),
        ];
        lines = new TradeLines(rows, weights);
        double[] ByAge() => new double[weights.Length];
        (sums, proposedAmounts, proposedLogAmounts, proposedSums, absorbing) = (ByAge(), ByAge(), ByAge(), ByAge(), ByAge());
        (expected, proposedExpected) = (new double[rows.Length], new double[rows.Length]);

        // Chains start far apart, so that their agreement means something.
        amounts = Shares.Of(Array.ConvertAll(weights, _ => random.Gamma(0.5)));
        logAmounts = Array.ConvertAll(amounts, amount => Math.Log(amount));
        Recount();
    }

    public double Share(int age) => amounts[age] * sums[age] / Shares.Dot(amounts, sums);

    public void Sweep()
    {
        // Under small weights most classes are all but empty, and trades among those would waste the sweep.
        for (var attempt = 0; attempt < weights.Length * (weights.Length + 2) * 2 / 3; attempt++)
        {
            var line = lines.Pair(ref random);
            if (random.Chance(line.Length(amounts)))
            {
                Trade(line, isSet: false);
            }
        }

        for (var move = 2; move < weights.Length; move++)
        {
            Trade(lines.Set(amounts, ref random), isSet: true);
        }

        for (var stage = 0; stage < rows.Length; stage++)
        {
            RedrawChances(stage);
        }

        if (sweeps++ % SweepsPerGibbsStep == 0)
        {
            AssignAges();
        }

        RedrawSums();
    }

    // Moves deaths between classes, and carries every stage's chances along.
    private void Trade(TradeLine line, bool isSet)
    {
        amounts.CopyTo(proposedAmounts, 0);
        logAmounts.CopyTo(proposedLogAmounts, 0);
        Array.Clear(proposedSums);
        var ratio = line.Propose(logAmounts, proposedLogAmounts, proposedAmounts, ref random);
        ratio += isSet ? Math.Log(lines.ChanceOfSet(proposedAmounts) / lines.ChanceOfSet(amounts)) : 0;
        for (var stage = 0; stage < rows.Length; stage++)
        {
            var row = rows[stage];
            if (double.IsNegativeInfinity(ratio) || row.Carry(amounts, proposedAmounts) is not (> 0 and var jacobian))
            {
                return;
            }

            proposedExpected[stage] = Shares.Dot(proposedAmounts, row.Proposed);
            ratio += Math.Log(jacobian) + row.LogGain(counts[stage]) + StageGain(stage, proposedExpected[stage]);
            for (var age = 0; age < sums.Length; age++)
            {
                proposedSums[age] += row.Proposed[age];
            }
        }

        for (var age = 0; age < sums.Length; age++)
        {
            ratio +=
                (weights[age] * (proposedLogAmounts[age] - logAmounts[age] + Math.Log(proposedSums[age] / sums[age])))
                - (sizes[age] * (proposedSums[age] - sums[age]));
        }

        if (ratio > -random.Exponential())
        {
            (amounts, proposedAmounts, logAmounts, proposedLogAmounts) = (proposedAmounts, amounts, proposedLogAmounts, logAmounts);
            (sums, proposedSums) = (proposedSums, sums);
            proposedExpected.CopyTo(expected, 0);
            Array.ForEach(rows, row => row.Accept());
        }
    }

    // Draws each chance afresh from its prior, or nudges it, while another class takes up as much of the change as the site would notice.
    private void RedrawChances(int stage)
    {
        var (row, chances, total) = (rows[stage], rows[stage].Chances, 0.0);
        for (var age = 0; age < chances.Length; age++)
        {
            total += absorbing[age] = amounts[age] * amounts[age] * row.Variances[age];
        }

        for (var age = 0; age < chances.Length; age++)
        {
            var other = Shares.Pick(absorbing, total, ref random);
            var isNudge = random.Chance(0.5);
            var fresh = isNudge
                ? chances[age] + row.Nudge(age, amounts[age], other == age ? 0 : absorbing[other], ref random)
                : random.Gamma(counts[stage][age] + 1) / sizes[age];
            var change = fresh - chances[age];
            var offset = other == age ? 0 : -change * amounts[age] * amounts[other] * row.Variances[other] / (absorbing[other] + row.Noise);
            if (!(fresh > 0 && chances[other] + offset > 0))
            {
                continue;
            }

            var next = expected[stage] + (amounts[age] * change) + (amounts[other] * offset);
            var ratio =
                StageGain(stage, next)
                + (weights[age] * Math.Log(1 + (change / sums[age])))
                + (weights[other] * Math.Log(1 + (offset / sums[other])))
                + (counts[stage][other] * Math.Log(1 + (offset / chances[other])))
                - (sizes[other] * offset)
                + (isNudge ? (counts[stage][age] * Math.Log(fresh / chances[age])) - (sizes[age] * change) : 0);
            if (ratio > -random.Exponential())
            {
                (chances[age], expected[stage]) = (fresh, next);
                chances[other] += offset;
                sums[age] += change;
                sums[other] += offset;
            }
        }
    }

    // The plain Gibbs step. It crawls along ridges, but pulls in chances that the site wants far from their prior.
    private void AssignAges()
    {
        var skeletons = new double[weights.Length];
        foreach (var (stage, row) in rows.Index())
        {
            var assigned = Shares.Multinomial(site[stage], [.. amounts.Select((amount, age) => amount * row.Chances[age])], ref random);
            for (var age = 0; age < assigned.Length; age++)
            {
                row.Chances[age] = random.Gamma(counts[stage][age] + 1 + assigned[age]);
                skeletons[age] += assigned[age];
            }
        }

        Recount();
        for (var age = 0; age < skeletons.Length; age++)
        {
            amounts[age] = Math.Exp(logAmounts[age] = Shares.LogGammaDraw(weights[age] + skeletons[age], ref random) - Math.Log(sums[age]));
        }
    }

    // The sums and the total mass are independent of the shares and the stage probabilities, so each has an exact draw.
    private void RedrawSums()
    {
        var logGrowth = Math.Log(random.Gamma(scale) / scale / Shares.Dot(amounts, sums));
        for (var age = 0; age < sums.Length; age++)
        {
            var factor = random.Gamma(sizes[age]) / sizes[age] / sums[age];
            foreach (var row in rows)
            {
                row.Chances[age] *= factor;
            }

            amounts[age] = Math.Exp(logAmounts[age] += logGrowth - Math.Log(factor));
        }

        Recount();
    }

    private double StageGain(int stage, double next) =>
        (site[stage] * Math.Log(next / expected[stage])) - (scale * (next - expected[stage]));

    private void Recount()
    {
        Array.Clear(sums);
        for (var stage = 0; stage < rows.Length; stage++)
        {
            expected[stage] = Shares.Dot(amounts, rows[stage].Chances);
            for (var age = 0; age < sums.Length; age++)
            {
                sums[age] += rows[stage].Chances[age];
            }
        }
    }
}

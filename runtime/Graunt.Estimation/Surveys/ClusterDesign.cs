using Graunt.Demography.Surveys;
using MathNet.Numerics.Distributions;

namespace Graunt.Estimation.Surveys;

internal enum ErrorMethod
{
    Linearized,
    Jackknife,
    UnstratifiedJackknife,
}

/// <summary>
/// Variances from the spread of clusters within strata, as if clusters were drawn with replacement. A cluster that is alone in its
/// stratum is compared with the whole sample, as under the rule "adjust" of R's survey package.
/// </summary>
internal sealed class ClusterDesign
{
    private const double RelativeStep = 1e-6;

    private readonly ErrorMethod method;
    private readonly int[] stratumOf;
    private readonly int[] clustersIn;
    private readonly double multiplier;

    public ClusterDesign(IReadOnlyList<Respondent> respondents, ErrorMethod method, double confidence)
    {
        this.method = method;
        stratumOf = new int[respondents.Count == 0 ? 0 : respondents.Max(respondent => respondent.Cluster) + 1];
        clustersIn = new int[respondents.Count == 0 ? 0 : respondents.Max(respondent => respondent.Stratum) + 1];
        Array.Fill(stratumOf, -1);
        foreach (var respondent in respondents.Where(respondent => stratumOf[respondent.Cluster] < 0))
        {
            var stratum = method == ErrorMethod.UnstratifiedJackknife ? 0 : respondent.Stratum;
            stratumOf[respondent.Cluster] = stratum;
            clustersIn[stratum]++;
        }

        var freedom = clustersIn.Sum(clusters => Math.Max(0, clusters - 1));
        multiplier = freedom switch
        {
            0 => double.NaN,
            > 10_000 => Normal.InvCDF(0, 1, (1 + confidence) / 2),
            _ => StudentT.InvCDF(0, 1, freedom, (1 + confidence) / 2),
        };
    }

    public int LoneClusters => clustersIn.Count(clusters => clusters == 1);

    /// <summary>Whether any stratum has two clusters to compare.</summary>
    public bool GivesErrors => !double.IsNaN(multiplier);

    public Estimated Estimate(Statistic statistic)
    {
        double[] totals = [.. statistic.Totals.Select(total => total.Weighted)];
        var value = statistic.Of(totals);
        if (!double.IsFinite(value) || !GivesErrors)
        {
            return new Estimated(double.IsFinite(value) ? value : double.NaN, double.NaN, double.NaN, double.NaN);
        }

        var error = Math.Sqrt(
            Math.Max(0, method == ErrorMethod.Linearized ? Linearized(statistic, totals) : Jackknife(statistic, totals, value))
        );
        double Bound(double margin) =>
            statistic.Scale switch
            {
                IntervalScale.Log => value * Math.Exp(margin / value),
                IntervalScale.Logit => value / (value + ((1 - value) * Math.Exp(-margin / (value * (1 - value))))),
                _ => value + margin,
            };
        return new Estimated(value, error, Bound(-multiplier * error), Bound(multiplier * error));
    }

    private double Linearized(Statistic statistic, double[] totals)
    {
        var scores = new double[stratumOf.Length];
        for (var i = 0; i < totals.Length; i++)
        {
            var slope = totals[i] == 0 ? 0 : Slope(statistic, totals, i);
            foreach (var (cluster, amount) in statistic.Totals[i].Parts)
            {
                scores[cluster] += slope * amount;
            }
        }

        var sums = new double[clustersIn.Length];
        foreach (var cluster in Clusters)
        {
            sums[stratumOf[cluster]] += scores[cluster];
        }

        // No statistic changes with the scale of the weights, so the scores sum to zero, which is then the lone cluster's centre.
        return Clusters.Sum(cluster =>
        {
            var stratum = stratumOf[cluster];
            var n = clustersIn[stratum];
            return n > 1 ? n / (n - 1.0) * Square(scores[cluster] - (sums[stratum] / n)) : Square(scores[cluster]);
        });
    }

    private double Jackknife(Statistic statistic, double[] totals, double value)
    {
        var (ofCluster, ofStratum) = (new double[]?[stratumOf.Length], Array.ConvertAll(clustersIn, _ => new double[totals.Length]));
        for (var i = 0; i < totals.Length; i++)
        {
            foreach (var (cluster, amount) in statistic.Totals[i].Parts)
            {
                ofCluster[cluster] ??= new double[totals.Length];
                ofCluster[cluster]![i] += amount;
                ofStratum[stratumOf[cluster]][i] += amount;
            }
        }

        var replicate = new double[totals.Length];
        return Clusters.Sum(cluster =>
        {
            var (n, stratum) = (clustersIn[stratumOf[cluster]], ofStratum[stratumOf[cluster]]);
            var raising = n > 1 ? n / (n - 1.0) : 1;
            for (var i = 0; i < totals.Length; i++)
            {
                // Rounding must not leave a trace of a total that lay wholly in the dropped cluster.
                var rest = totals[i] - stratum[i] + (raising * (stratum[i] - (ofCluster[cluster]?[i] ?? 0)));
                replicate[i] = rest < totals[i] * 1e-12 ? 0 : rest;
            }

            return Square(statistic.Of(replicate) - value) / raising;
        });
    }

    private IEnumerable<int> Clusters => Enumerable.Range(0, stratumOf.Length).Where(cluster => stratumOf[cluster] >= 0);

    private static double Slope(Statistic statistic, double[] totals, int index)
    {
        var total = totals[index];
        totals[index] = total * (1 + RelativeStep);
        var above = statistic.Of(totals);
        totals[index] = total * (1 - RelativeStep);
        var below = statistic.Of(totals);
        totals[index] = total;
        return (above - below) / (2 * RelativeStep * total);
    }

    private static double Square(double x) => x * x;
}

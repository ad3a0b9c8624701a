namespace Graunt.Estimation.Surveys;

/// <summary>The scale on which an interval is symmetric.</summary>
internal enum IntervalScale
{
    Plain,
    Log,
    Logit,
}

/// <summary>A smooth function of weighted totals, as every survey estimate is.</summary>
internal sealed record Statistic(IReadOnlyList<ClusterTotal> Totals, Func<double[], double> Of, IntervalScale Scale)
{
    public double Value => Of([.. Totals.Select(total => total.Weighted)]);

    public static Statistic Ratio(ClusterTotal above, ClusterTotal below, IntervalScale scale = IntervalScale.Log) =>
        new([above, below], totals => totals[0] / totals[1], scale);

    /// <summary>The sum of some statistics, each times its factor.</summary>
    public static Statistic Sum(IReadOnlyList<(Statistic Term, double Factor)> terms, IntervalScale scale = IntervalScale.Log) =>
        new(
            [.. terms.SelectMany(term => term.Term.Totals)],
            totals =>
            {
                var (sum, at) = (0.0, 0);
                foreach (var (term, factor) in terms)
                {
                    var own = totals[at..(at + term.Totals.Count)];
                    sum += factor * term.Of(own);
                    at += own.Length;
                }

                return sum;
            },
            scale
        );

    /// <summary>The probability that goes with this cumulative hazard.</summary>
    public Statistic Risk() => new(Totals, totals => 1 - Math.Exp(-Of(totals)), IntervalScale.Logit);
}

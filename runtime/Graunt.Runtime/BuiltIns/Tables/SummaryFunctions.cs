using MathNet.Numerics.Statistics;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Summaries of a list, or of a column within each group.</summary>
internal static class SummaryFunctions
{
    /// <summary>A summary of one group's values, with their weights or their partners if it takes any.</summary>
    private delegate double Summary(double[] values, double[]? others);

    public static void AddTo(Implementations all)
    {
        all.Add(SummaryCalls.Count, Count);
        all.Add(SummaryCalls.Sum, call => Summarize(call, (x, _) => Sum(x)));
        all.Add(SummaryCalls.Mean, call => Summarize(call, Mean, SummaryCalls.Weight));
        all.Add(SummaryCalls.Median, call => Summarize(call, (x, _) => Quantile(x, 0.5)));
        all.Add(SummaryCalls.Sd, call => Summarize(call, (x, _) => ArrayStatistics.StandardDeviation(x)));
        all.Add(SummaryCalls.StandardError, call => Summarize(call, (x, _) => ArrayStatistics.StandardDeviation(x) / Math.Sqrt(x.Length)));
        all.Add(SummaryCalls.Min, call => Summarize(call, (x, _) => ArrayStatistics.Minimum(x)));
        all.Add(SummaryCalls.Max, call => Summarize(call, (x, _) => ArrayStatistics.Maximum(x)));
        all.Add(SummaryCalls.Any, call => Summarize(call, (x, _) => x.Contains(1) ? 1 : 0));
        all.Add(SummaryCalls.Every, call => Summarize(call, (x, _) => x.Contains(0) ? 0 : 1));
        all.Add(SummaryCalls.Quantile, call => Summarize(call, (x, _) => Quantile(x, call[SummaryCalls.Share])));
        all.Add(SummaryCalls.Correlation, call =>
            Summarize(call, (x, y) => x.Length < 2 ? double.NaN : Correlation.Pearson(x, y), SummaryCalls.Y)
        );
        all.Add(SummaryCalls.First, call => new SummarySample(call).Pick(rows => rows.FirstOrDefault(-1)));
        all.Add(SummaryCalls.Last, call => new SummarySample(call).Pick(rows => rows.LastOrDefault(-1)));
        all.Add(SummaryCalls.Cumulative, call => Running(call, Operator.Add));
        all.Add(SummaryCalls.CumulativeProduct, call => Running(call, Operator.Multiply));
        all.Add(SummaryCalls.Previous, call => Neighbour(call, offset: -1));
        all.Add(SummaryCalls.Next, call => Neighbour(call, offset: 1));
        all.Add(SummaryCalls.RowNumber, RowNumber);
    }

    private static Value Summarize(Arguments call, Summary summary, Parameter? companion = null)
    {
        var sample = new SummarySample(call);
        var values = sample.Numbers(SummaryCalls.X);
        var others = companion is not null && call.Has(companion) ? sample.Numbers(companion) : null;
        if (companion == SummaryCalls.Weight && others?.Any(weight => weight < 0) == true)
        {
            throw call.Fault(companion, "a weight cannot be negative", "correct the weights");
        }

        var results = new List<double>();
        var skipped = 0;
        foreach (var rows in sample.Members())
        {
            var known = Array.FindAll(rows, row => !double.IsNaN(values[row]) && (others is null || !double.IsNaN(others[row])));
            skipped += rows.Length - known.Length;

            // The sum of nothing is zero, but the sum of values that are all missing is not known.
            var areAllMissing = known.Length == 0 && rows.Length > 0;
            var result = areAllMissing
                ? double.NaN
                : summary(Array.ConvertAll(known, row => values[row]), others is null ? null : Array.ConvertAll(known, row => others[row]));
            results.Add(double.IsFinite(result) ? result : double.NaN);
        }

        sample.WarnOfSkipped(skipped);
        return sample.Spread(new NumberColumn([.. results]));
    }

    // Compensated (Neumaier), so that a total does not depend on how many rows make it up.
    private static double Sum(double[] values)
    {
        var (sum, lost) = (0.0, 0.0);
        foreach (var value in values)
        {
            var next = sum + value;
            lost += Math.Abs(sum) >= Math.Abs(value) ? sum - next + value : value - next + sum;
            sum = next;
        }

        return sum + lost;
    }

    private static double Mean(double[] values, double[]? weights) =>
        weights is null ? Sum(values) / values.Length : Sum([.. values.Zip(weights, (value, weight) => value * weight)]) / Sum(weights);

    private static double Quantile(double[] values, double share) =>
        ArrayStatistics.QuantileCustomInplace(values, share, QuantileDefinition.R7);

    private static Value Count(Arguments call)
    {
        var type = call[SummaryCalls.Counted]?.Type;
        if (type is { Kind: Kind.Table, Shape: Shape.One })
        {
            var table = call.TableOf(SummaryCalls.Counted);
            return call[SummaryCalls.Filter] is { } filter
                ? call.Evaluator.NumbersPerRow(filter, Rows.Of(table)).Count(OperatorRules.Holds)
                : table.RowCount;
        }

        if (type is { IsCell: false })
        {
            return call.ValueOf(SummaryCalls.Counted).Items().Count;
        }

        var sample = new SummarySample(call);
        var values = type is null ? null : sample.Cells(SummaryCalls.Counted);
        var conditions = type?.Kind == Kind.Condition ? ((NumberColumn)values!).Values : null;
        bool Counts(int row) => conditions is null ? values?.IsMissing(row) != true : OperatorRules.Holds(conditions[row]);

        sample.WarnOfSkipped(conditions?.Count(double.IsNaN) ?? 0);
        return sample.Spread(new NumberColumn([.. sample.Members().Select(rows => (double)rows.Count(Counts))]));
    }

    private static Value RowNumber(Arguments call)
    {
        var sample = new SummarySample(call);
        var numbers = new double[sample.Length];
        foreach (var (i, row) in sample.Members().SelectMany(rows => rows.Index()))
        {
            numbers[row] = i + 1;
        }

        return sample.AlongRows(new NumberColumn(numbers));
    }

    private static Column Running(Arguments call, Operator op)
    {
        var sample = new SummarySample(call);
        var totals = sample.Numbers(SummaryCalls.X).ToArray();
        foreach (var rows in sample.Members())
        {
            for (var i = 1; i < rows.Length; i++)
            {
                totals[rows[i]] = OperatorRules.Apply(op, totals[rows[i - 1]], totals[rows[i]]);
            }
        }

        return sample.AlongRows(new NumberColumn(totals));
    }

    private static Column Neighbour(Arguments call, int offset)
    {
        var sample = new SummarySample(call);
        var values = sample.Cells(SummaryCalls.X);
        var sources = new int[values.Length];
        foreach (var rows in sample.Members())
        {
            for (var i = 0; i < rows.Length; i++)
            {
                sources[rows[i]] = i + offset >= 0 && i + offset < rows.Length ? rows[i + offset] : -1;
            }
        }

        return sample.AlongRows(values.Take(sources));
    }
}

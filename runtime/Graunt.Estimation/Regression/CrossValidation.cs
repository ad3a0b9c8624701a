namespace Graunt.Estimation.Regression;

/// <summary>
/// How well a model predicts rows that it was not fitted to. An error is the prediction less the outcome, and each row counts
/// once.
/// </summary>
/// <param name="Unanswered">Rows that the other folds cannot predict, which are in no other figure.</param>
/// <param name="Coverage">The share of outcomes within their prediction interval.</param>
internal sealed record CrossValidation(
    int Rows,
    int Folds,
    int Unanswered,
    double Bias,
    double MeanAbsoluteError,
    double RootMeanSquareError,
    double R2,
    double Coverage,
    double Width,
    double Outside
)
{
    /// <param name="unitOfRow">Rows of one unit stay in one fold; by default each row is a unit.</param>
    public static CrossValidation Of(RegressionFit fit, int folds, int[]? unitOfRow = null, CancellationToken cancellation = default)
    {
        int Unit(int row) => unitOfRow?[row] ?? row;

        // Dealing in the order of multiples of the golden ratio keeps the folds out of step with a grid or a season.
        var units = fit
            .Rows.Select(Unit)
            .Distinct()
            .Order()
            .Index()
            .OrderBy(unit => unchecked((ulong)(unit.Index + 1) * 0x9E3779B97F4A7C15))
            .ToList();
        if (units.Count < 2)
        {
            throw new ModelException(
                $"cross-validation needs at least two {(unitOfRow is null ? "rows" : "groups")}",
                "give it more of them"
            )
            {
                Aspect = Aspect.Groups,
            };
        }

        folds = Math.Min(folds, units.Count);
        var foldOf = units.Index().ToDictionary(dealt => dealt.Item.Item, dealt => dealt.Index % folds);
        var results = new List<(double Outcome, Estimated Predicted, bool IsOutside)>();
        for (var fold = 0; fold < folds; fold++)
        {
            var isHeld = fit.Rows.ToLookup(row => foldOf[Unit(row)] == fold);
            var others = new RegressionFit(fit.Method, fit.Data, isHeld[false], cancellation);
            foreach (var row in isHeld[true])
            {
                var (predicted, isOutside) = others.Predict(fit.Data, row, ofNewRow: true);
                results.Add((fit.Data.Outcome(row), predicted, isOutside));
            }
        }

        var unanswered = results.RemoveAll(result => double.IsNaN(result.Predicted.Value));
        double Mean(Func<double, Estimated, double> value) =>
            results.Sum(result => value(result.Outcome, result.Predicted)) / results.Count;
        var (mean, squared) = (Mean((y, _) => y), Mean((y, predicted) => Math.Pow(predicted.Value - y, 2)));
        return new CrossValidation(
            results.Count,
            folds,
            unanswered,
            Mean((y, predicted) => predicted.Value - y),
            Mean((y, predicted) => Math.Abs(predicted.Value - y)),
            Math.Sqrt(squared),
            1 - (squared / Mean((y, _) => (y - mean) * (y - mean))),
            Mean(Covered),
            Mean((_, predicted) => predicted.High - predicted.Low),
            (double)results.Count(result => result.IsOutside) / results.Count
        );
    }

    private static double Covered(double outcome, Estimated predicted)
    {
        if (double.IsNaN(predicted.High))
        {
            return double.NaN;
        }

        return outcome >= predicted.Low && outcome <= predicted.High ? 1 : 0;
    }
}

namespace Graunt.Estimation.Regression;

/// <param name="Values">NaN is missing. A factor's values are places in its levels, or -1 for a level that is not among them.</param>
/// <param name="Levels">Null for a quantity. The first that occurs is the base.</param>
internal sealed record Predictor(string Name, double[] Values, IReadOnlyList<string>? Levels = null);

/// <summary>The rows that a model is fitted to or asked about; the latter need no <see cref="Y"/>.</summary>
internal sealed record Observations(int Count, IReadOnlyList<Predictor> Predictors)
{
    public double[] Y { get; init; } = [];

    /// <summary>The trials of a logistic model or the exposure of a Poisson model; 1 if absent.</summary>
    public double[]? Sizes { get; init; }

    /// <summary>Precision weights: a row's variance is divided by its weight.</summary>
    public double[]? Weights { get; init; }

    public double Size(int row) => Sizes?[row] ?? 1;

    public double Weight(int row) => Weights?[row] ?? 1;

    /// <summary>The outcome per trial or per unit of exposure.</summary>
    public double Outcome(int row) => Y[row] / Size(row);

    public bool HasPredictors(int row) => Predictors.All(predictor => double.IsFinite(predictor.Values[row]));

    public bool IsComplete(int row) => double.IsFinite(Y[row] + Size(row) + Weight(row)) && HasPredictors(row);

    /// <summary>The complete rows that carry any information. An impossible row is refused.</summary>
    public int[] Usable(IEnumerable<int> rows, Family family) => [.. rows.Where(row => IsComplete(row) && IsInformative(row, family))];

    private bool IsInformative(int row, Family family)
    {
        var (y, size) = (Y[row], Size(row));
        (string, string)? fault = family switch
        {
            _ when Weight(row) < 0 => ($"the weight is {Weight(row):G6}", "a weight must be 0 or more"),
            Family.Linear => null,
            _ when y < 0 => ($"y is {y:G6}, and a count of events cannot be negative", "correct the row, or use family: linear"),
            _ when size < 0 => ($"{(family == Family.Logistic ? "trials" : "exposure")} is {size:G6}", "it must be 0 or more"),
            Family.Logistic when Sizes is null && y is not (0 or 1) => (
                $"y is {y:G6}, but without trials it must be 0 or 1",
                "give y as the number of events, and trials: as the number at risk"
            ),
            Family.Logistic when y > size => (
                $"there are {y:G6} events in {size:G6} trials",
                "events cannot outnumber trials; correct the row"
            ),
            Family.Poisson when size == 0 && y > 0 => (
                $"there are {y:G6} events with no exposure",
                "correct the row, or merge it with another"
            ),
            _ => null,
        };
        return fault is var (message, fix)
            ? throw new ModelException(message, fix) { Aspect = Aspect.Data, Row = row }
            : size > 0 && Weight(row) > 0;
    }
}

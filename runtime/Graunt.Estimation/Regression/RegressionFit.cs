using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Graunt.Estimation.Regression;

/// <summary>A generalised linear model fitted to some rows.</summary>
internal sealed class RegressionFit
{
    private readonly DesignMatrix design;
    private readonly List<int> kept;
    private readonly List<DesignColumn> columns;
    private readonly List<(DesignColumn Column, double[] Combination)> aliases;
    private readonly LikelihoodMaximum solution;
    private readonly Lazy<double> greatestLeverage;
    private readonly CancellationToken cancellation;
    private readonly double quantile;

    /// <param name="rows">By default all. Incomplete ones are left out.</param>
    public RegressionFit(
        RegressionMethod method,
        Observations data,
        IEnumerable<int>? rows = null,
        CancellationToken cancellation = default
    )
    {
        (Method, Data, this.cancellation) = (method, data, cancellation);
        Rows = data.Usable(rows ?? Enumerable.Range(0, data.Count), method.Family);
        if (Rows.Length == 0)
        {
            throw new ModelException("there is no complete row to fit", "check the filter, and the columns for missing values")
            {
                Aspect = Aspect.Data,
            };
        }

        design = new DesignMatrix(method, data, Rows);
        var (all, cells) = (new Triangle(design.Columns.Count), new double[design.Columns.Count + 1]);
        foreach (var row in Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            DesignMatrix.Fill(design.Columns, data, row, cells);
            all.Add(cells);
        }

        kept = all.IndependentColumns();
        columns = kept.ConvertAll(index => design.Columns[index]);
        aliases =
        [
            .. Enumerable.Range(0, design.Columns.Count).Except(kept).Select(index => (design.Columns[index], all.Express(index, kept))),
        ];
        solution = LikelihoodMaximum.Find(method, columns, data, Rows, cancellation);
        Pearson = SumOverRows((row, at) => Math.Pow(method.Residual(data.Y[row], data.Size(row), at), 2) * data.Size(row) / at.Variance);
        Dispersion =
            !method.EstimatesDispersion ? 1
            : ResidualDegrees > 0 ? Pearson / ResidualDegrees
            : double.NaN;
        quantile =
            !method.EstimatesDispersion ? Normal.InvCDF(0, 1, (1 + method.Confidence) / 2)
            : ResidualDegrees > 0 ? StudentT.InvCDF(0, 1, ResidualDegrees, (1 + method.Confidence) / 2)
            : double.NaN;
        greatestLeverage = new(() =>
            Rows.Select(row => CellsOf(data, row))
                .Where(x => !solution.Diverges(x))
                .Select(x => solution.Information.Variance(x))
                .DefaultIfEmpty()
                .Max()
        );
    }

    public RegressionMethod Method { get; }

    public Observations Data { get; }

    public int[] Rows { get; }

    public int Rank => columns.Count;

    public int ResidualDegrees => Rows.Length - Rank;

    public int NullDegrees => Rows.Length - (Method.HasIntercept ? 1 : 0);

    public double Deviance => solution.Deviance;

    public double Pearson { get; }

    public double Dispersion { get; }

    /// <summary>Akaike's criterion; NaN for a quasi-likelihood. A linear model's variance counts as a parameter.</summary>
    public double Aic =>
        Method.Family == Family.Linear
            ? (Rows.Length * (Math.Log(2 * Math.PI * Deviance / Rows.Length) + 1))
                - Rows.Sum(row => Math.Log(Data.Weight(row)))
                + (2 * (Rank + 1))
        : Method.IsQuasi ? double.NaN
        : (2 * Rank) - (2 * SumOverRows((row, at) => Method.LogChance(Data.Y[row], Data.Size(row), at)));

    /// <summary>The deviance of the intercept alone, or of nothing if there is none.</summary>
    public double NullDeviance() => DevianceUpTo(-1);

    /// <summary>The share of the null deviance that an amount makes up; NaN if y varies by no more than rounding.</summary>
    public double Share(double amount, double nullDeviance) =>
        nullDeviance > (Method.Family == Family.Linear ? 1e-26 * SumOverRows((row, _) => Data.Y[row] * Data.Y[row]) : 1e-9)
            ? amount / nullDeviance
            : double.NaN;

    public IEnumerable<Coefficient> Coefficients() =>
        design.Columns.Select(
            (column, index) =>
            {
                var place = kept.IndexOf(index);
                var (estimate, error) =
                    place < 0 || solution.Diverges(Unit(place))
                        ? (double.NaN, double.NaN)
                        : (solution.Coefficients[place], Math.Sqrt(Dispersion * solution.Information.Variance(Unit(place))));
                var statistic = estimate / error;
                return new Coefficient(
                    column.Name,
                    column.Level,
                    estimate,
                    error,
                    estimate - (quantile * error),
                    estimate + (quantile * error),
                    statistic,
                    Tail(statistic * statistic, 1)
                );
            }
        );

    public IEnumerable<TermDeviance> Deviances()
    {
        var whole = NullDeviance();
        var (before, left) = (whole, NullDegrees);
        foreach (var (term, name) in design.Names.Index())
        {
            var degrees = columns.Count(column => column.Term == term);
            var after = degrees == 0 ? before : DevianceUpTo(term);
            var gain = Math.Max(0, before - after);
            var statistic =
                degrees == 0 ? double.NaN
                : Method.EstimatesDispersion ? gain / degrees / Dispersion
                : gain;
            (before, left) = (after, left - degrees);
            yield return new TermDeviance(name, degrees, gain, Share(gain, whole), left, after, statistic, Tail(statistic, degrees));
        }
    }

    public IEnumerable<Caveat> Caveats()
    {
        static string Listed(IEnumerable<string> names) =>
            string.Join(", ", names.Take(8)) + (names.Count() > 8 ? $" and {names.Count() - 8} more" : "");
        var idle = design.Names.Where((_, term) => !design.Columns.Exists(column => column.Term == term));
        if (aliases.Select(alias => alias.Column.Label).Concat(idle).ToList() is [_, ..] aliased)
        {
            yield return new Caveat(
                $"aliased with earlier terms, and so given no estimate: {Listed(aliased)}",
                "the data cannot tell their effects apart; remove a term, or merge levels",
                Aspect: Aspect.Terms
            );
        }

        if (columns.Where((_, place) => solution.Diverges(Unit(place))).Select(column => column.Label).ToList() is [_, ..] divergent)
        {
            yield return new Caveat(
                $"separation: the terms single out rows {(Method.Family == Family.Poisson ? "with no events" : "with no events or nothing but events")}, "
                    + $"so there is no finite estimate for {Listed(divergent)}",
                "merge levels or remove a term; the deviance table still holds",
                Aspect: Aspect.Terms
            );
        }

        if (double.IsNaN(Dispersion))
        {
            yield return new Caveat(
                "there are as many coefficients as rows, so there are no standard errors",
                "use fewer terms, or more rows",
                Aspect: Aspect.Terms
            );
        }
    }

    /// <param name="ofNewRow">The interval and the error are those of one new observation, and not of the mean.</param>
    /// <returns>Per trial or per unit of exposure, and whether the row lies outside the fitted data.</returns>
    public (Estimated Prediction, bool IsOutside) Predict(Observations data, int row, bool ofNewRow)
    {
        var x = CellsOf(data, row);
        if (
            !design.KnowsLevels(data, row)
            || solution.Diverges(x)
            || !aliases.TrueForAll(alias => Follows(alias.Column.At(data, row), alias.Combination, x))
        )
        {
            return (Estimated.None, IsOutside: true);
        }

        var (predictor, leverage) = (Triangle.Dot(solution.Coefficients, x), solution.Information.Variance(x));
        var isOutside = !design.IsInRange(data, row) || leverage > greatestLeverage.Value * (1 + 1e-9);
        var (at, error) = (Method.At(predictor), Math.Sqrt(Dispersion * leverage));
        if (ofNewRow && Method.Family != Family.Linear)
        {
            var (spread, low, high) = CountInterval.Of(Method, at, at.Slope * error, Dispersion, data.Size(row));
            return (new Estimated(at.Mean, spread, low, high), isOutside);
        }

        error = ofNewRow ? Math.Sqrt(Dispersion * (leverage + (1 / (data.Weight(row) > 0 ? data.Weight(row) : double.NaN)))) : error;
        var lowest = Method.At(predictor - (quantile * error)).Mean;
        var highest = Method.At(predictor + (quantile * error)).Mean;
        return (new Estimated(at.Mean, at.Slope * error, lowest, highest), isOutside);
    }

    // An aliased column has no coefficient, which does no harm in a row where it is the same combination of the others.
    private static bool Follows(double cell, double[] combination, double[] x) =>
        Math.Abs(cell - Triangle.Dot(combination, x))
        <= 1e-7 * (Math.Abs(cell) + combination.Zip(x, (a, b) => Math.Abs(a * b)).Sum() + 1e-2);

    private double[] Unit(int place) => [.. columns.Select((_, other) => other == place ? 1.0 : 0)];

    private double[] CellsOf(Observations data, int row)
    {
        var cells = new double[Rank];
        DesignMatrix.Fill(columns, data, row, cells);
        return cells;
    }

    private double SumOverRows(Func<int, Response, double> value) =>
        Rows.Sum(row => Data.Weight(row) * value(row, Method.At(Triangle.Dot(solution.Coefficients, CellsOf(Data, row)))));

    private double DevianceUpTo(int term)
    {
        var first = columns.FindAll(column => column.Term <= term);
        return first.Count < Rank ? LikelihoodMaximum.Find(Method, first, Data, Rows, cancellation).Deviance : Deviance;
    }

    // Upper tails are computed as such, so that a small p keeps its digits.
    private double Tail(double statistic, int degrees) =>
        double.IsNaN(statistic) ? double.NaN
        : double.IsInfinity(statistic) ? 0
        : Method.EstimatesDispersion
            ? SpecialFunctions.BetaRegularized(
                ResidualDegrees / 2.0,
                degrees / 2.0,
                ResidualDegrees / (ResidualDegrees + (degrees * statistic))
            )
        : SpecialFunctions.GammaUpperRegularized(degrees / 2.0, statistic / 2);
}

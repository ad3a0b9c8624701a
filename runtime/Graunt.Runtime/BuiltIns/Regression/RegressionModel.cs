using Graunt.Estimation;
using Graunt.Estimation.Regression;
using GroupKey = System.Collections.Generic.List<(string Name, Graunt.Plan.Expressions.Scalar Cell)>;

namespace Graunt.Runtime.BuiltIns;

/// <summary>A regression as a value: one fit for each group of its table.</summary>
internal sealed class RegressionModel : IHasTables
{
    private readonly Arguments call;
    private readonly List<ColumnType> keys;
    private readonly Dictionary<string, RegressionFit> fitsByKey = [];
    private readonly RegressionMethod method;

    public RegressionModel(Arguments call, double? confidence = null)
    {
        (this.call, Source, keys) = (call, call[RegressionCall.Data], RegressionCalls.KeysOf(call.Call.Type));
        Terms = new RegressionTerms(call);
        var family = call.Chosen(RegressionCall.Family) switch
        {
            RegressionCall.Outcome.Linear => Family.Linear,
            RegressionCall.Outcome.Logistic => Family.Logistic,
            _ => Family.Poisson,
        };
        method = new RegressionMethod(family, Terms.Terms)
        {
            HasIntercept = call[RegressionCall.Intercept],
            IsLogLog = call.Chosen(RegressionCall.Link) == RegressionCall.LinkFunction.Cloglog,
            IsQuasi = call.Chosen(RegressionCall.Dispersion) == RegressionCall.Spread.Estimated,
            Confidence = confidence ?? call[RegressionCalls.Confidence],
        };

        var data = Terms.Over(Source) with
        {
            Y = Terms.Numbers(call[RegressionCall.Y], Source)!,
            Sizes = SizesIn(Source),
            Weights = WeightsIn(Source),
        };
        if (Enumerable.Range(0, data.Count).Where(row => !data.IsComplete(row)).ToList() is [var first, ..] incomplete)
        {
            call.WarnOfRows(
                $"regression left out {Spelling.Counted(incomplete.Count, "row")} with a missing value, first {Source.DescribeRow(first)}",
                "to leave them out on purpose, filter the table with where"
            );
        }

        FitEachGroup(data);
        WarnOfCaveats();
    }

    public Table Source { get; }
    public RegressionTerms Terms { get; }
    public List<(GroupKey Key, RegressionFit Fit)> Fits { get; } = [];

    /// <summary>A table's rows, with what decides how far one new outcome may lie from its mean.</summary>
    public Observations NewObservations(Table table) =>
        method.Family == Family.Linear
            ? Terms.Over(table) with
            {
                Weights = WeightsIn(table),
            }
            : Terms.Over(table) with
            {
                Sizes = SizesIn(table),
            };

    /// <summary>The same model with intervals of another level, if one is given.</summary>
    public RegressionModel At(double? confidence) => confidence is null ? this : new RegressionModel(call, confidence);

    /// <summary>The fit of a row's group; null if there was no such group.</summary>
    public RegressionFit? FitFor(Table table, int row) => fitsByKey.GetValueOrDefault(Joined(KeyAt(table, row)));

    /// <summary>Names the group in any fault that does not name a row.</summary>
    public T InGroup<T>(GroupKey key, Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (ModelException fault) when (keys.Count > 0 && fault.Row is null)
        {
            throw new ModelException($"where {Described(key)}: {fault.Message}", fault.Fix) { Fault = fault.Fault, Aspect = fault.Aspect };
        }
    }

    public Table Table(string name, IReadOnlyList<ColumnType> columns) =>
        ResultRow.Table(
            columns,
            Fits.SelectMany(each =>
                name switch
                {
                    _ when name == RegressionTables.Coefficients.Name => each.Fit.Coefficients().Select(row => RowOf(each.Key, row)),
                    _ when name == RegressionTables.Deviances.Name => each.Fit.Deviances().Select(row => RowOf(each.Key, row)),
                    _ => [RowOf(each.Key, each.Fit)],
                }
            )
        );

    private static ResultRow RowOf(GroupKey key, Coefficient row) =>
        new(key)
        {
            [RegressionTables.Term] = row.Term,
            [RegressionTables.Level] = row.Level,
            Estimate = new Estimated(row.Estimate, row.StandardError, row.Low, row.High),
            [RegressionTables.Statistic] = row.Statistic,
            [RegressionTables.P] = row.P,
        };

    private static ResultRow RowOf(GroupKey key, TermDeviance row) =>
        new(key)
        {
            [RegressionTables.Term] = row.Term,
            [RegressionTables.Df] = row.Degrees,
            [RegressionTables.Deviance] = row.Deviance,
            [Headings.Share] = row.Share,
            [RegressionTables.ResidualDf] = row.ResidualDegrees,
            [RegressionTables.ResidualDeviance] = row.ResidualDeviance,
            [RegressionTables.Statistic] = row.Statistic,
            [RegressionTables.P] = row.P,
        };

    private static ResultRow RowOf(GroupKey key, RegressionFit fit)
    {
        var whole = fit.NullDeviance();
        return new(key)
        {
            [RegressionTables.Rows] = fit.Rows.Length,
            [RegressionTables.Rank] = fit.Rank,
            [RegressionTables.NullDf] = fit.NullDegrees,
            [RegressionTables.NullDeviance] = whole,
            [RegressionTables.ResidualDf] = fit.ResidualDegrees,
            [RegressionTables.ResidualDeviance] = fit.Deviance,
            [RegressionTables.Pearson] = fit.Pearson,
            [RegressionTables.Dispersion] = fit.Dispersion,
            [RegressionTables.R2] = fit.Share(Math.Max(0, whole - fit.Deviance), whole),
            [RegressionTables.Aic] = fit.Aic,
        };
    }

    // Adding zero makes -0 and 0 one key.
    private static string Joined(GroupKey key) =>
        string.Concat(key.Select(each => each.Cell.Text is { } text ? $"{text.Length}:{text}" : $"{each.Cell.Number + 0.0:R};"));

    private void FitEachGroup(Observations data)
    {
        var groups = KeyColumn.GroupsOf(keys.Select(key => KeyColumn.Of(Source, key)), Source.RowCount);
        if (groups.Count == 0)
        {
            throw call.Fault(RegressionCall.Data, "there is no row to fit", "check the filter that selects them");
        }

        foreach (var (group, row) in groups.FirstRows().Index())
        {
            var key = KeyAt(Source, row);
            var fit = InGroup(key, () => new RegressionFit(method, data, groups.RowsOf(group).ToArray(), call.Frame.Cancellation));
            Fits.Add((key, fit));
            fitsByKey[Joined(key)] = fit;
        }
    }

    private void WarnOfCaveats()
    {
        var caveats = from each in Fits from caveat in each.Fit.Caveats() group each.Key by caveat;
        foreach (var same in caveats)
        {
            var others = same.Count() > 1 ? $" and in {Spelling.Counted(same.Count() - 1, "other group")}" : "";
            call.Warn(
                keys.Count == 0 ? same.Key : same.Key with { Message = $"where {Described(same.First())}{others}: {same.Key.Message}" }
            );
        }
    }

    private double[]? SizesIn(Table table) => Terms.Numbers(call[RegressionCall.Trials] ?? call[RegressionCall.Exposure], table);

    private double[]? WeightsIn(Table table) => Terms.Numbers(call[RegressionCall.Weight], table);

    private GroupKey KeyAt(Table table, int row) => KeyColumn.At(keys.Select(key => KeyColumn.Of(table, key)), row);

    private string Described(GroupKey key) =>
        Spelling.List(keys.Zip(key, (column, each) => $"{column.Name} is {each.Cell.Written(column.Type)}"));
}

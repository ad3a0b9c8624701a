using Graunt.Estimation;
using Graunt.Estimation.Regression;

namespace Graunt.Runtime.BuiltIns;

internal static class RegressionFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(RegressionCall.BuiltIn, call => new RegressionModel(call));
        all.Add(FactorCall.BuiltIn, call => call[FactorCall.X]);
        all.Add(PredictCall.BuiltIn, Predict);
        all.Add(CrossValidateCall.BuiltIn, CrossValidate);
    }

    private static Table Predict(Arguments call)
    {
        var (model, table, inputs) = (
            call[RegressionCalls.Model].At(call[RegressionCalls.OtherConfidence]),
            call[PredictCall.Data],
            call[PredictCall.Inputs]
        );
        var ofNewRow = call.Chosen(PredictCall.Interval) == PredictCall.IntervalOf.Prediction;
        var data = ofNewRow ? model.NewObservations(inputs) : model.Terms.Over(inputs);
        var results = new List<(Estimated Prediction, bool? IsOutside)>();
        for (var row = 0; row < data.Count; row++)
        {
            call.Frame.Cancellation.ThrowIfCancellationRequested();
            results.Add(
                data.HasPredictors(row)
                    ? model.FitFor(inputs, row)?.Predict(data, row, ofNewRow) ?? (Estimated.None, true)
                    : (Estimated.None, null)
            );
        }

        void Warn(Func<bool, bool?, bool> applies, string what, string fix)
        {
            var rows = Enumerable
                .Range(0, results.Count)
                .Where(row => applies(!double.IsNaN(results[row].Prediction.Value), results[row].IsOutside))
                .ToList();
            if (rows.Count > 0)
            {
                call.Warn(
                    call.SpanOf(PredictCall.Data),
                    $"{what} in {Spelling.Counted(rows.Count, "row")} of {data.Count:N0}, first {table.DescribeRow(rows[0])}",
                    fix
                );
            }
        }

        Warn(
            (_, isOutside) => isOutside is null,
            "a term is missing, so there is no prediction",
            "fill in the values, or filter the table with where"
        );
        Warn(
            (isAnswered, isOutside) => !isAnswered && isOutside is not null,
            "the fitted data give no estimate for the group, level or combination",
            "fit the model to data that include it, or merge levels"
        );
        Warn(
            (isAnswered, isOutside) => isAnswered && isOutside == true,
            "the prediction lies outside the fitted data",
            "the column outside marks such rows; their intervals hold only if the model does there too"
        );

        var own = call.Call.Type.Columns.Skip(call.TypeOf(PredictCall.Data).Columns.Count);
        var added = ResultRow.Table(
            [.. own],
            results.Select(result => new ResultRow { Estimate = result.Prediction, [PredictCall.Outside] = result.IsOutside })
        );
        return added.Names.Aggregate(table, (wider, name) => wider.With(name, added[name]));
    }

    private static Table CrossValidate(Arguments call)
    {
        var (model, folds) = (call[RegressionCalls.Model].At(call[RegressionCalls.OtherConfidence]), call[CrossValidateCall.Folds]);
        var units = call.Has(CrossValidateCall.By)
            ? Groups.By(call[CrossValidateCall.By].Select(name => new Key(model.Source[name])), model.Source.RowCount).OfRow
            : null;
        var results = model.Fits.ConvertAll(each =>
            (each.Key, Errors: model.InGroup(each.Key, () => CrossValidation.Of(each.Fit, folds, units, call.Frame.Cancellation)))
        );
        var unanswered = results.Sum(result => result.Errors.Unanswered);
        if (unanswered > 0)
        {
            call.WarnOfRows(
                $"cross_validate left out {Spelling.Counted(unanswered, "row")} that the other folds cannot predict",
                "merge rare levels, or use more folds"
            );
        }

        return call.Result(
            from result in results
            let errors = result.Errors
            select new ResultRow(result.Key)
            {
                [RegressionTables.Rows] = errors.Rows,
                [CrossValidateCall.FoldCount] = errors.Folds,
                [CrossValidateCall.Bias] = errors.Bias,
                [CrossValidateCall.Mae] = errors.MeanAbsoluteError,
                [CrossValidateCall.Rmse] = errors.RootMeanSquareError,
                [CrossValidateCall.R2] = errors.R2,
                [CrossValidateCall.Coverage] = errors.Coverage,
                [CrossValidateCall.Width] = errors.Width,
                [CrossValidateCall.Outside] = errors.Outside,
            }
        );
    }
}

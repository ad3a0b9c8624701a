namespace Graunt.Runtime.BuiltIns;

/// <summary>Adjusts parameters until one table matches another, and says plainly when that is no fit.</summary>
internal sealed class Calibration : IHasTables
{
    private const int MostUnknowns = 2000;
    private const double NearBound = 1e-7;

    private readonly Arguments call;
    private readonly Targets targets;
    private readonly List<Adjustment> adjustments;
    private readonly List<(Adjustment Of, int Row)> unknowns;
    private readonly Solution solution;

    private Calibration(Arguments call)
    {
        (this.call, targets) = (call, new Targets(call));
        adjustments =
        [
            .. call[ExperimentBlock.Variables]
                .Children.Zip(call[CalibrationBlock.Adjustments].Children, (variable, adjust) =>
                    new Adjustment((Variable)variable, call.Evaluator.ArgumentsOf(adjust), targets.Table)
                ),
        ];
        unknowns =
        [
            .. adjustments.SelectMany(adjustment => Enumerable.Range(0, adjustment.Keys.RowCount).Select(row => (adjustment, row))),
        ];
        if (unknowns.Count > Math.Min(MostUnknowns, targets.Cells.Count))
        {
            throw RunFaults.NoFit.Stop(
                call.Span,
                unknowns.Count > MostUnknowns
                    ? $"there are {unknowns.Count:N0} values to adjust, and the limit is {MostUnknowns:N0}"
                    : $"{Names(adjustments.Select(adjustment => adjustment.Variable.Parameter))} not identified: {unknowns.Count:N0} values are to be fitted to {Spelling.Counted(targets.Cells.Count, "target")}",
                "adjust fewer, or match more"
            );
        }

        // A simulation changes in small jumps, so its slope shows only over a wide step.
        using var work = call.Frame.Begin($"calibrating {call[Parameter.OwnName]}");
        double[] start = [.. unknowns.Select(unknown => unknown.Of.StartOf(unknown.Row))];
        var isRandom = call[CalibrationBlock.Match] is StepReference { Step.IsRandom: true };
        solution = new LeastSquares(Trial, isRandom ? 0.02 : 1e-6).Minimize(start, Residuals(FrameAt(start)), share => work?.Report(share));
        Judge();
    }

    public static void AddTo(Implementations all)
    {
        all.Add(CalibrationBlock.BuiltIn, call => new Calibration(call));
        all.Add(FittedCall.BuiltIn, call => call[FittedCall.Calibration].Fitted(call[FittedCall.Name]));
    }

    public Table Table(string name, IReadOnlyList<ColumnType> columns) =>
        ResultRow.Table(columns, name == CalibrationBlock.ParametersTable ? ParameterRows() : ResidualRows());

    private IEnumerable<ResultRow> ParameterRows()
    {
        var keys = adjustments.SelectMany(adjustment => adjustment.Keys.Names).Distinct().ToList();
        foreach (var ((adjustment, row), share) in unknowns.Zip(solution.Point))
        {
            yield return new ResultRow(keys.Select(key => (key, adjustment.Keys.Find(key)?.At(row) ?? Scalar.Missing)))
            {
                [CalibrationBlock.Adjusted] = adjustment.Variable.Parameter,
                [CalibrationBlock.Value] = adjustment.ValueAt(share),
                [Headings.Low] = adjustment.Low,
                [Headings.High] = adjustment.High,
                [CalibrationBlock.AtBound] = IsAtBound(share),
            };
        }
    }

    private IEnumerable<ResultRow> ResidualRows() => targets.Cells.Zip(solution.Residuals, (cell, relative) => new ResultRow(
                targets.KeysOf(cell.Row)
            )
            {
                [CalibrationBlock.Measure] = cell.Measure,
                [CalibrationBlock.Fitted] = cell.Value + (relative * cell.Scale),
                [CalibrationBlock.Target] = cell.Value,
                [CalibrationBlock.Residual] = relative * cell.Scale,
                [CalibrationBlock.Relative] = relative,
            });

    private static bool IsAtBound(double share) => share is < NearBound or > 1 - NearBound;

    private static string Names(IEnumerable<string> names)
    {
        const int Shown = 6;
        var all = names.ToList();
        var listed = all.Count > Shown ? all.Take(Shown).Append($"{all.Count - Shown} more") : all;
        return $"{Spelling.List(listed)} {(all.Count == 1 ? "is" : "are")}";
    }

    private Value Fitted(string parameter) =>
        ValueOf(adjustments.Find(adjustment => adjustment.Variable.Parameter == parameter)!, solution.Point);

    private Value ValueOf(Adjustment adjustment, double[] point) => adjustment.ValueAt(point.Where((_, i) => unknowns[i].Of == adjustment));

    private Frame FrameAt(double[] point) =>
        call.Frame.With(adjustments.ToDictionary(adjustment => adjustment.Variable.Id, adjustment => ValueOf(adjustment, point)));

    private double[] Residuals(Frame frame) =>
        [
            .. targets
                .Fitted(new Evaluator(frame).Evaluate(call[CalibrationBlock.Match]))
                .Zip(targets.Cells, (fitted, cell) => (fitted - cell.Value) / cell.Scale),
        ];

    private double[]? Trial(double[] point)
    {
        try
        {
            return Residuals(FrameAt(point));
        }
        catch (FaultException)
        {
            return null;
        }
    }

    /// <summary>Why the model cannot be run a little way on from where the search ended; null if it can.</summary>
    private Diagnostic? LimitNearby()
    {
        const int MostTried = 10;
        var moves = Enumerable
            .Range(0, Math.Min(MostTried, unknowns.Count))
            .SelectMany(i => new[] { (Unknown: i, By: -0.01), (Unknown: i, By: 0.01) });
        foreach (var (unknown, by) in moves)
        {
            double[] near = [.. solution.Point];
            near[unknown] = Math.Clamp(near[unknown] + by, 0, 1);
            try
            {
                Residuals(FrameAt(near));
            }
            catch (FaultException fault)
            {
                return fault.Diagnostic;
            }
        }

        return null;
    }

    private void Judge()
    {
        var (span, name) = (call.Span, call[Parameter.OwnName]);
        var worst = Enumerable.Range(0, solution.Residuals.Length).MaxBy(cell => Math.Abs(solution.Residuals[cell]));
        var (target, miss) = (targets.Cells[worst], solution.Residuals[worst]);
        var bound = unknowns
            .Zip(solution.Point)
            .Where(unknown => IsAtBound(unknown.Second))
            .Select(unknown =>
                $"{unknown.First.Of.Describe(unknown.First.Row)} ({Quantities.Written(unknown.First.Of.ValueAt(unknown.Second), unknown.First.Of.Variable.Type)})"
            )
            .ToList();
        var fits = Math.Abs(miss) <= call[CalibrationBlock.Within];
        if (solution.Undetermined.Count > 0 && (fits || bound.Count == 0))
        {
            throw RunFaults.NoFit.Stop(
                span,
                $"{Names(solution.Undetermined.Select(i => unknowns[i].Of.Describe(unknowns[i].Row)))} not identified: other values would match just as well",
                "adjust fewer, or match something that depends on each"
            );
        }

        if (!fits)
        {
            var limit = LimitNearby();
            var message =
                $"{name} cannot reach its target: at best, {targets.Describe(worst)} is {Quantities.Digits(target.Value + (miss * target.Scale))} against {Quantities.Digits(target.Value)}"
                + (bound.Count > 0 ? $"; {Names(bound)} at a bound" : "")
                + (limit is null ? "" : $"; the model stops the search short of its bounds, because at {limit.Span}, {limit.Message}");
            if (call.Chosen(CalibrationBlock.Misfit) == CalibrationBlock.Response.Refuse)
            {
                var remedy = (limit, bound.Count) switch
                {
                    (not null, _) => "adjust a multiplier instead, as in mortality: model_mortality(e0: 35 years) * level",
                    (_, > 0) => "widen the bounds",
                    _ => "adjust more parameters",
                };
                throw RunFaults.NoFit.Stop(span, message, $"{remedy}, or accept the closest fit with within: or misfit: warn");
            }

            call.Warn(span, message, $"see {name}.residuals");
        }
        else if (bound.Count > 0)
        {
            call.Warn(new Caveat($"{Names(bound)} at a bound", "widen the bounds, to see whether the fit moves"));
        }

        call.Frame.Notices.Remark(
            span,
            $"{name} adjusted {Spelling.Counted(unknowns.Count, "value")} to {Spelling.Counted(targets.Cells.Count, "target")}; the largest residual is "
                + (Math.Abs(miss) < 1e-8 ? "below 0.000001%" : Quantities.Written(Math.Abs(miss), DataType.Probability, 2))
        );
    }
}

namespace Graunt.Runtime.BuiltIns;

/// <summary>One adjusted parameter: a single unknown, or one for each combination of some of the target's keys.</summary>
internal sealed class Adjustment
{
    private readonly List<ScheduleAxis> axes;
    private readonly Formula? start;
    private readonly SourceSpan span;

    public Adjustment(Variable variable, Arguments call, Table target)
    {
        (Variable, span, Low, High) = (variable, call.Span, call[AdjustCall.From], call[AdjustCall.To]);
        if (!(Low < High))
        {
            throw call.Fault(AdjustCall.To, $"the upper bound of {variable.Parameter} must be above the lower one", "correct the bounds");
        }

        var by = call[AdjustCall.By];
        Keys = target.Keep(by.Select(key => key.Name));
        Keys = Keys.Take(by.Count == 0 ? [0] : Groups.By(Keys.Columns.Select(column => new Key(column)), target.RowCount).FirstRows());
        axes =
        [
            .. by.Select(key =>
                ScheduleFunctions.Axis(
                    key.Name,
                    call.Evaluator.Evaluate(key.Value).AsFormula(),
                    key.Value.Type,
                    SexesRead(Keys[key.Name], key.Value.Type),
                    null,
                    Keys,
                    span
                ) with
                {
                    TakesAnyBounds = true,
                }
            ),
        ];
        start = call[AdjustCall.Start];
    }

    public Variable Variable { get; }

    public double Low { get; }

    public double High { get; }

    /// <summary>A row for each unknown.</summary>
    public Table Keys { get; }

    /// <summary>Where the search starts, between 0 and 1: at the parameter's own value, or else midway.</summary>
    public double StartOf(int row)
    {
        var at = new Circumstances(0, 0, Sex.Female);
        foreach (var axis in axes)
        {
            var lower = axis.Lower[row];
            at = axis.Attribute.Dependence switch
            {
                Dependence.Age => at with { Age = lower },
                Dependence.Time => at with { Time = lower },
                Dependence.Sex => at with { Sex = SexWords.Parse(Categories.TextOf(lower)) ?? Sex.Female },
                _ => at,
            };
        }

        var given = axes.Aggregate(Dependence.None, (all, axis) => all | axis.Attribute.Dependence);
        var share = start?.VariesOnlyBy(given) == true ? (start.At(at) - Low) / (High - Low) : double.NaN;
        return share is >= 0 and <= 1 ? share : 0.5;
    }

    public double ValueAt(double share) => share >= 1 ? High : Low + (share * (High - Low));

    /// <summary>The parameter's value. Outside the target's keys, a schedule keeps the value that it started from.</summary>
    public Value ValueAt(IEnumerable<double> shares) =>
        axes.Count == 0
            ? ValueAt(shares.First())
            : (Value)
                new TableFormula(
                    new ScheduleTable(
                        Variable.Parameter,
                        span,
                        Keys,
                        [.. shares.Select(ValueAt)],
                        Variable.Type.Kind == Kind.Flow ? DataType.Flow : DataType.Number,
                        axes
                    ),
                    fallback: start
                );

    public string Describe(int row) =>
        Variable.Parameter + (axes.Count == 0 ? "" : $" for {Spelling.List(axes.Select(axis => axis.Describe(axis.Lower[row])))}");

    private static Column SexesRead(Column cells, DataType type) =>
        type.Kind == Kind.Sex && cells is TextColumn labels
            ? new TextColumn(Array.ConvertAll(labels.Values, label => label is null ? null : SexWords.Read(label) ?? label))
            : cells;
}

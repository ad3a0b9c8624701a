namespace Graunt.Runtime.BuiltIns;

/// <summary>The values that a calibration must match, and the pairing of each with a fitted one.</summary>
internal sealed class Targets
{
    private readonly Arguments call;
    private readonly List<string> keys;

    public Targets(Arguments call)
    {
        (this.call, keys, Table) = (
            call,
            [.. call[CalibrationBlock.Keys]],
            call[CalibrationBlock.To].AsTable(call.TypeOf(CalibrationBlock.To))
        );
        var groups = Groups.By(keys.Select(key => new Key(Table[key])), Table.RowCount);
        if (keys.Count > 0 && groups.Count < Table.RowCount)
        {
            var repeated = Enumerable.Range(0, groups.Count).First(group => groups.RowsOf(group).Length > 1);
            throw Fault(
                CalibrationBlock.To,
                $"{Table.DescribeRow(groups.RowsOf(repeated)[0])} and {Table.DescribeRow(groups.RowsOf(repeated)[1])} have the same keys",
                "select the column that tells them apart, or summarize them"
            );
        }

        // A residual is relative to its target; where that is zero, to the other targets of its column.
        Cells =
        [
            .. Table
                .Names.Except(keys)
                .SelectMany(measure =>
                {
                    var values = Table.Numbers(measure);
                    var usual = values.Where(value => value != 0 && !double.IsNaN(value)).Select(Math.Abs).DefaultIfEmpty(1).Average();
                    return values
                        .Select((value, row) => (measure, row, value, value != 0 ? Math.Abs(value) : usual))
                        .Where(cell => !double.IsNaN(cell.value));
                }),
        ];
        var absent = (Table.RowCount * (Table.Names.Count - keys.Count)) - Cells.Count;
        if (absent > 0)
        {
            call.WarnOfRows(
                $"the calibration skipped {Spelling.Counted(absent, "target")} with a missing value",
                "leave those rows out with where"
            );
        }

        if (Cells.Count == 0)
        {
            throw Fault(CalibrationBlock.To, "there is no target to match", "check the filter that selects its rows");
        }
    }

    public Table Table { get; }

    public List<(string Measure, int Row, double Value, double Scale)> Cells { get; }

    public IEnumerable<(string Name, Scalar Cell)> KeysOf(int row) => keys.Select(key => (key, Table[key].At(row)));

    public string Describe(int cell) =>
        Cells[cell].Measure
        + (keys.Count == 0 ? "" : $" for {string.Join(", ", KeysOf(Cells[cell].Row).Select(key => key.Cell.Label(DataType.Number)))}");

    /// <summary>The fitted value for each target.</summary>
    public double[] Fitted(Value match)
    {
        var fitted = match.AsTable(call.TypeOf(CalibrationBlock.Match));
        var rows = keys.Count == 0 ? Alike(fitted) : Paired(fitted);
        double[] values = [.. Cells.Select(cell => fitted.Numbers(cell.Measure)[rows[cell.Row]])];
        var missing = Array.FindIndex(values, double.IsNaN);
        return missing < 0
            ? values
            : throw Fault(CalibrationBlock.Match, $"the match is missing at {Describe(missing)}", "leave that target out");
    }

    private FaultException Fault(Parameter side, string message, string fix) => RunFaults.TableRows.Stop(call.SpanOf(side), message, fix);

    private int[] Alike(Table fitted) =>
        fitted.RowCount == Table.RowCount
            ? [.. Enumerable.Range(0, Table.RowCount)]
            : throw Fault(
                CalibrationBlock.Match,
                $"the match has {Spelling.Counted(fitted.RowCount, "row")} and the target {Table.RowCount:N0}, with no keys to pair them",
                "select a year, a sex, an age or a text column in both"
            );

    private int[] Paired(Table fitted)
    {
        var groups = Groups.By(
            keys.Select(key => new Key(Reshaping.Concatenate([Table[key], fitted[key]]))),
            Table.RowCount + fitted.RowCount
        );
        return
        [
            .. Enumerable
                .Range(0, Table.RowCount)
                .Select(row =>
                    groups.RowsOf(groups.OfRow[row]) is [_, var twin]
                        ? twin - Table.RowCount
                        : throw Fault(
                            CalibrationBlock.To,
                            $"the match has {Spelling.Counted(groups.RowsOf(groups.OfRow[row]).Length - 1, "row")} for {Table.DescribeRow(row)}",
                            "both sides need the same keys, and the run must cover all the target's years"
                        )
                ),
        ];
    }
}

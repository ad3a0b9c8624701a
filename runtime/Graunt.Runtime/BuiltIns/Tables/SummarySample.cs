namespace Graunt.Runtime.BuiltIns;

/// <summary>What a summary runs over: the groups of the verb's table, or a list as one group.</summary>
internal sealed class SummarySample(Arguments call)
{
    private readonly Rows? rows = call.Call.Arguments is [{ Type.Shape: Shape.List }, ..] ? null : call.Rows;

    public int Length => rows?.Source.RowCount ?? call.ValueOf(call.BuiltIn.Parameters[0]).AsColumn(1, DataType.Number).Length;

    public Column Cells(Parameter parameter)
    {
        var value = rows is null
            ? call.ValueOf(parameter)
            : call.Evaluator.Evaluate(call.Call[parameter]!, Rows.Of(rows.Source, rows.Groups.Value));
        var column = value.AsColumn(Length, call.TypeOf(parameter));
        return column.Length == Length
            ? column
            : throw RunFaults.TableRows.Stop(
                call.SpanOf(parameter),
                $"these lists have {Length:N0} and {column.Length:N0} values",
                "take both from one table"
            );
    }

    public double[] Numbers(Parameter parameter) => ((NumberColumn)Cells(parameter)).Values;

    /// <summary>The rows of each group that pass the filter.</summary>
    public IEnumerable<int[]> Members()
    {
        var groups = rows?.Groups.Value ?? Groups.By([], Length);
        var isFiltered = call.BuiltIn.Takes(SummaryCalls.Filter) && call.Has(SummaryCalls.Filter);
        var kept = isFiltered ? Numbers(SummaryCalls.Filter) : null;
        WarnOfSkipped(kept?.Count(double.IsNaN) ?? 0);
        var all = Enumerable.Range(0, groups.Count).Select(group => groups.RowsOf(group).ToArray());
        return kept is null ? all : all.Select(members => Array.FindAll(members, row => OperatorRules.Holds(kept[row])));
    }

    public Value Pick(Func<int[], int> choose) => Spread(Cells(SummaryCalls.X).Take([.. Members().Select(choose)]));

    /// <summary>Gives each row its group's result.</summary>
    public Value Spread(Column byGroup) => rows is null ? byGroup.At(0) : (Value)rows.Pick(byGroup.Take(rows.GroupOfRow.Value));

    public Column AlongRows(Column byRow) => rows?.Pick(byRow) ?? byRow;

    public void WarnOfSkipped(int count)
    {
        if (count > 0)
        {
            call.WarnOfRows(
                $"{call.BuiltIn.Name} skipped {Spelling.Counted(count, "row")} with a missing value",
                "to skip them on purpose, add where: not is_missing(...); to count them, give them a value with if is_missing(...) then"
            );
        }
    }
}

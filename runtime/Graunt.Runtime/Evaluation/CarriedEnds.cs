namespace Graunt.Runtime.Evaluation;

/// <summary>A column of lower bounds carries its classes' ends through the table verbs, so that no later step has to guess them.</summary>
internal static class CarriedEnds
{
    /// <summary>Gives each column that has none the ends that stand beside it, as age_end does beside age.</summary>
    public static Table Attach(Table table) =>
        table.Names.Aggregate(table, (sofar, name) => sofar[name] is NumberColumn { Ends: null } ? Attach(sofar, name) : sofar);

    /// <summary>New ends replace those that their column carried.</summary>
    public static Table AfterSetting(Table table, string name) =>
        name.EndsWith(ColumnType.EndSuffix, StringComparison.Ordinal) ? Attach(table, name[..^ColumnType.EndSuffix.Length]) : table;

    /// <summary>For a store that keeps only columns.</summary>
    public static Table WithEndsAsColumns(this Table table) =>
        table.Names.Aggregate(table, (sofar, name) =>
            table[name] is NumberColumn { Ends: { } ends } && table.Find(name + ColumnType.EndSuffix) is null
                ? sofar.With(name + ColumnType.EndSuffix, new NumberColumn(ends))
                : sofar
        );

    /// <summary>A group that joins several classes is none of them.</summary>
    public static Column WhereAgreed(Column key, Groups groups)
    {
        if (key is not NumberColumn { Ends: { } ends } bounds)
        {
            return key;
        }

        var firsts = groups.FirstRows();
        return ends.Index().All(end => end.Item.Equals(ends[firsts[groups.OfRow[end.Index]]])) ? key : new NumberColumn(bounds.Values);
    }

    /// <summary>Each class but the last runs up to the next.</summary>
    public static Column WithoutGaps(Column column)
    {
        if (column is not NumberColumn { Ends: { } ends } bounds)
        {
            return column;
        }

        double[] starts = [.. bounds.Values.Distinct().Order()];
        return new NumberColumn(bounds.Values)
        {
            Ends =
            [
                .. bounds.Values.Select(
                    (start, row) => start == starts[^1] ? ends[row] : starts.ElementAtOrDefault(Array.BinarySearch(starts, start) + 1)
                ),
            ],
        };
    }

    /// <summary>The ends after a shift or a change of unit; null after any other operation.</summary>
    public static double[]? Through(Operator op, Value[] operands)
    {
        if (
            op == Operator.Floor
            && operands[0] is Value.OfColumn { Content: NumberColumn { Ends: { } own } starts }
            && starts.Values.All(start => !(start % 1 > 0))
        )
        {
            return own;
        }

        var commutes = op is Operator.Add or Operator.Multiply;
        var (column, other) = commutes && operands[0] is Value.OfScalar ? (operands[1], operands[0]) : (operands[0], operands[^1]);
        if (
            column is not Value.OfColumn { Content: NumberColumn { Ends: { } ends } }
            || other is not Value.OfScalar { Content.Number: var amount }
        )
        {
            return null;
        }

        var keepsOrder = op is Operator.Add or Operator.Subtract || (op is Operator.Multiply or Operator.Divide && amount > 0);
        return keepsOrder ? Array.ConvertAll(ends, end => OperatorRules.Apply(op, end, amount)) : null;
    }

    private static Table Attach(Table table, string name)
    {
        if (table.Find(name + ColumnType.EndSuffix) is not NumberColumn ends || table.Find(name) is not NumberColumn starts)
        {
            return table;
        }

        var areClasses = !starts.Values.Where((start, row) => ends.Values[row] <= start).Any();
        return table.With(name, new NumberColumn(starts.Values) { Ends = areClasses ? ends.Values : null });
    }
}

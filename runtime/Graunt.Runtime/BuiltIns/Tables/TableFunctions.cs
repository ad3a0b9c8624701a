namespace Graunt.Runtime.BuiltIns;

/// <summary>The table verbs. A table holds only the columns that the study uses, so it may lack some that its type lists.</summary>
internal static class TableFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(ReadCall.BuiltIn, Read);
        all.Add(InlineTableCall.BuiltIn, Inline);
        all.Add(WhereCall.BuiltIn, Where);
        all.Add(TableCalls.Add, Add);
        all.Add(TableCalls.Select, Select);
        all.Add(RenameCall.BuiltIn, Rename);
        all.Add(TableCalls.Summarize, Summarize);
        all.Add(SortCall.BuiltIn, Sort);
        all.Add(JoinCall.BuiltIn, Join);
        all.Add(StackCall.BuiltIn, call => Reshaping.Stack(call[StackCall.Tables]));
        all.Add(LongerCall.BuiltIn, Longer);
        all.Add(WiderCall.BuiltIn, Wider);
        all.Add(ValueCall.BuiltIn, OnlyValue);
        all.Add(TableCalls.Combinations, Combinations);
    }

    /// <summary>The groups of a table's rows by some of its columns.</summary>
    public static Groups GroupsOf(Table table, DataType type, IEnumerable<string> keys) =>
        Groups.By(keys.Select(name => table[name].AsKey(type.FindColumn(name)!.Type)), table.RowCount);

    private static Groups GroupsOf(Arguments call) => GroupsOf(call[TableCalls.Input], call.TypeOf(TableCalls.Input), call[TableCalls.By]);

    private static Table Read(Arguments call) =>
        call.Frame.Execution.Options.Files.Load(
            FileRequest.Of(call),
            call[TableCalls.Used],
            call.SpanOf(ReadCall.File),
            int.MaxValue,
            call.Frame.Cancellation
        );

    private static Table Inline(Arguments call)
    {
        // An open class has no end.
        static Column Closed(Column column) =>
            column is NumberColumn numbers
                ? new NumberColumn(Array.ConvertAll(numbers.Values, x => double.IsInfinity(x) ? double.NaN : x))
                : column;

        var fields = call[TableCalls.Columns];
        var lines = Array.ConvertAll(call[InlineTableCall.Lines], line => (int)line);
        var origin = new RowOrigin(call.SpanOf(InlineTableCall.Lines).Source.Name, "line", lines);
        return new Table(
            [.. fields.Select(field => field.Name)],
            [.. fields.Select(field => Closed(call.Evaluator.List(field.Value)))],
            lines.Length,
            origin
        );
    }

    private static Table Where(Arguments call)
    {
        var table = call[TableCalls.Input];
        var conditions = call.Evaluator.NumbersPerRow(call[WhereCall.Test], Rows.Of(table));
        var unknown = conditions.Count(double.IsNaN);
        if (unknown > 0)
        {
            var first = table.DescribeRow(Array.FindIndex(conditions, double.IsNaN));
            call.WarnOfRows(
                $"where dropped {Spelling.Counted(unknown, "row")} in which the condition is missing, first {first}",
                "to drop them on purpose, add not is_missing(...) to the condition"
            );
        }

        return table.Take([.. Enumerable.Range(0, conditions.Length).Where(row => OperatorRules.Holds(conditions[row]))]);
    }

    private static Table Add(Arguments call)
    {
        var table = call[TableCalls.Input];
        var groups = call.Has(TableCalls.By) ? GroupsOf(call) : null;
        foreach (var (name, value) in call[TableCalls.Columns])
        {
            table = CarriedEnds.AfterSetting(table.With(name, call.Evaluator.PerRow(value, Rows.Of(table, groups))), name);
        }

        return table;
    }

    private static Table Select(Arguments call)
    {
        var (table, fields) = (call[TableCalls.Input], call[TableCalls.Columns]);
        var columns = fields.Select(field => call.Evaluator.PerRow(field.Value, Rows.Of(table)));
        return new Table([.. fields.Select(field => field.Name)], [.. columns], table.RowCount, table.Origin);
    }

    private static Table Rename(Arguments call)
    {
        var table = call[TableCalls.Input];
        var names = call[RenameCall.Names].ToDictionary(field => ((TextConstant)field.Value).Value!, field => field.Name);
        return new Table([.. table.Names.Select(name => names.GetValueOrDefault(name, name))], table.Columns, table.RowCount, table.Origin);
    }

    private static Table Summarize(Arguments call)
    {
        var (source, groups, keys) = (call[TableCalls.Input], GroupsOf(call), call[TableCalls.By]);
        var firsts = keys.Count == 0 ? [-1] : groups.FirstRows();
        var ownGroup = new Lazy<int[]>(() => [.. Enumerable.Range(0, groups.Count)]);
        var table = new Table(keys, [.. keys.Select(key => CarriedEnds.WhereAgreed(source[key], groups).Take(firsts))], groups.Count);
        foreach (var (name, value) in call[TableCalls.Columns])
        {
            table = table.With(name, call.Evaluator.PerRow(value, new Rows(table, source, new(groups), ownGroup)));
        }

        return table;
    }

    private static Table Sort(Arguments call)
    {
        var (table, descending) = (call[TableCalls.Input], call[SortCall.Descending]);
        var keys = call[SortCall.Keys]
            .Children.Select(
                (key, i) =>
                    call.Evaluator.PerRow(key, Rows.Of(table)).AsKey(key.Type) with
                    {
                        Descending = OperatorRules.Holds(descending[i]),
                    }
            );
        return table.Take(Groups.By(keys, table.RowCount).SortedRows);
    }

    private static Table Join(Arguments call)
    {
        var (left, keep) = (call[TableCalls.Input], call.Chosen(JoinCall.Keep));
        var joined = Joins.Join(
            left,
            call[JoinCall.Other],
            call[JoinCall.By],
            keepsLeft: keep != JoinCall.Kept.Matched,
            keepsRight: keep == JoinCall.Kept.All
        );
        if (joined.LeftAlone > 0 && !call.IsWritten(JoinCall.Keep))
        {
            call.WarnOfRows(
                $"join found no match for {Spelling.Counted(joined.LeftAlone, "row")}, first {left.DescribeRow(joined.FirstAlone)}, so the other table's columns are missing there",
                "write keep: matched to drop them, or keep: left if this is meant"
            );
        }

        return joined.Table;
    }

    private static Table Longer(Arguments call) =>
        Reshaping.Longer(call[TableCalls.Input], call[LongerCall.Columns], call[LongerCall.Names], call[LongerCall.Values]);

    private static Table Wider(Arguments call)
    {
        var (table, names, values) = (call[TableCalls.Input], call[WiderCall.Names], call[WiderCall.Values]);
        var labels = table[names].Labels(call.TypeOf(TableCalls.Input).FindColumn(names)!.Type);
        var fill = (call[WiderCall.Fill] ?? Scalar.Missing).AsColumn(1, call.TypeOf(TableCalls.Input).FindColumn(values)!.Type);
        return Reshaping.Wider(table.Keep(table.Names.Except([names, values])), labels, table[values], call[WiderCall.Columns], fill);
    }

    private static Table Combinations(Arguments call) =>
        Reshaping.Combinations([.. call[TableCalls.Columns].Select(list => (list.Name, call.Evaluator.List(list.Value)))]);

    private static Value OnlyValue(Arguments call)
    {
        var table = call[TableCalls.Input];
        if (table.RowCount != 1)
        {
            var fix = table.RowCount == 0 ? "check the filter that selects it" : "keep one with where, or summarize them";
            throw RunFaults.TableRows.Stop(
                call.SpanOf(TableCalls.Input),
                $"value needs a table of one row, but this has {table.RowCount:N0}",
                fix
            );
        }

        return call.Evaluator.PerRow(call[ValueCall.Column], Rows.Of(table)).At(0);
    }
}

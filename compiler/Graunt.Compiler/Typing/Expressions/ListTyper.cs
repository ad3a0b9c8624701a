using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>Lists and inline tables, whose items must share one type.</summary>
internal static class ListTyper
{
    public static TypedExpression List(ListSyntax list, DataType? expected, Scope scope) =>
        Of([.. list.Items.Select(item => scope.Infer(item, expected))], "list", list.Span, scope);

    public static TypedExpression Table(TableSyntax table, Scope scope)
    {
        var columns = new List<TypedField>();
        foreach (var (index, name) in table.Header.Index())
        {
            columns.AddRange(Columns(name, [.. table.Rows.Select(row => row[index])], scope));
        }

        if (columns.GroupBy(column => column.Name).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            var last = table.Header.Last(name => repeated.Key.StartsWith(name.Text, StringComparison.Ordinal));
            throw MeaningFaults.Duplicate.Stop(last.Span, $"the table has two columns called {repeated.Key}", "rename one");
        }

        var fields = new TypedFields(columns, table.Span);
        if (TypedExpression.AnyFaulty(fields.Children))
        {
            return new TypedFault(table.Span, fields);
        }

        var lines = table.Rows.Select(row => new TypedConstant(row[0].Span.Line, DataType.Number, row[0].Span));
        return TypedCall.Of(
            InlineTableCall.BuiltIn,
            fields.Table,
            table.Span,
            (TableCalls.Columns, fields),
            (InlineTableCall.Lines, new TypedList([.. lines], DataType.Number.List, table.Span))
        );
    }

    // A column of ranges becomes two, of their bounds.
    private static TypedField[] Columns(NameSyntax name, List<ExpressionSyntax> cells, Scope scope)
    {
        var values = scope.Guard(name.Span, () => Of(Cells(cells, scope), $"column {name.Text}", name.Span, scope));
        if (values.Type.Kind == Kind.Range)
        {
            var bound = DataType.Of(BoundKind(values.Type.Over, AxisRoles.Of(name.Text)));
            return
            [
                new(name.Text, Bounds(RangeCalls.Lower, values, bound)),
                new(name.Text + ColumnType.EndSuffix, Bounds(RangeCalls.Upper, values, bound)),
            ];
        }

        if (!values.Type.IsCell && !values.IsFaulty)
        {
            throw MeaningFaults.Misplaced.Stop(
                cells[0].Span,
                $"a cell of a table cannot hold {values.Type.One.Described()}",
                "give a quantity, a range, a text or a condition"
            );
        }

        return [new(name.Text, values)];
    }

    private static Kind BoundKind(Kind over, string? role) =>
        (over, role) switch
        {
            (Kind.Number or Kind.Duration, "age") => Kind.Age,
            (Kind.Number, "time" or "birth_date") => Kind.Date,
            _ => over,
        };

    private static TypedList Bounds(BuiltIn side, TypedExpression classes, DataType type) =>
        new(
            [.. classes.Children.Select(range => TypedCall.Of(side, type, range.Span, (RangeCalls.Range, range)))],
            type.List,
            classes.Span
        );

    private static List<TypedExpression> Cells(List<ExpressionSyntax> cells, Scope scope)
    {
        var areWords = cells.TrueForAll(cell =>
            cell is TextSyntax or TruthSyntax { Value: null } || (cell is NameSyntax name && scope.Bindings[name] is WordSymbol)
        );
        var areSexes = cells.TrueForAll(cell => cell is NameSyntax { Text: "female" or "male" } or TruthSyntax);
        return cells.ConvertAll(cell =>
            areWords && cell is NameSyntax word
                ? new TypedConstant(word.Text, areSexes ? DataType.Sex : DataType.Text with { Levels = [word.Text] }, word.Span)
                : scope.Infer(cell)
        );
    }

    private static TypedExpression Of(List<TypedExpression> items, string what, SourceSpan span, Scope scope)
    {
        if (TypedExpression.AnyFaulty(items))
        {
            return new TypedFault(span, items);
        }

        foreach (var item in items)
        {
            scope.Typer.Columns.UseAll(item);
            if (item.Type.Shape is Shape.List or Shape.Rows || KinTyper.IsKin(item.Type))
            {
                throw MeaningFaults.Misplaced.Stop(
                    item.Span,
                    $"a {what} cannot hold {(item.Type.Shape == Shape.Rows ? "a column" : item.Type.Described())}",
                    "give single values"
                );
            }
        }

        var areTexts = items.Count > 0 && items.TrueForAll(item => item.Type.Kind == Kind.Text);
        var common = areTexts ? CommonText(items) : Common(items, what);
        var converted = items.ConvertAll(item => Conversions.ToCommon(item, common));
        var areSchedules = items.Exists(item => item.Type.Shape == Shape.Schedule);
        return new TypedList(
            converted,
            areSchedules ? Models.Schedules with { Over = common.Kind } : Conversions.ListOf(converted, common),
            span
        );
    }

    private static DataType CommonText(List<TypedExpression> items) =>
        items.TrueForAll(item => item.Type.Levels is not null)
            ? DataType.Text with
            {
                Levels = [.. items.SelectMany(item => item.Type.Levels!).Distinct()],
            }
            : DataType.Text;

    private static DataType Common(List<TypedExpression> items, string what)
    {
        var first = items.Find(item => !item.IsBareZero && item.Type.Kind != Kind.Missing) ?? items.Find(item => item.IsBareZero);
        var common = first?.Type.One ?? DataType.Missing;
        foreach (var item in items)
        {
            if (item.IsBareZero && common.IsQuantity)
            {
                continue;
            }

            // A bare number among percentages is more likely a slip than a fraction.
            var isSlip = (common.Kind, item.Type.Kind) is (Kind.Probability, Kind.Number) or (Kind.Number, Kind.Probability);
            if (isSlip || Units.Common(common, item.Type) is not { } wider)
            {
                throw MeaningFaults.UnitMismatch.Stop(
                    item.Span,
                    $"this is {item.Type.Described()}, but the {what} holds {common.Described()} elsewhere",
                    KindAdvice.For(item, common) ?? "give all its values one kind"
                );
            }

            common = wider;
        }

        return common;
    }
}

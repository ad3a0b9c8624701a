using System.Globalization;

namespace Graunt.Compiler.Typing;

/// <summary>The table verbs that stack tables, turn them round, or make them from lists.</summary>
internal static class ReshapeTyper
{
    public static TypedExpression Longer(CallSyntax syntax, Scope scope) => ArgumentTyper.Call(syntax, scope, call => Longer(call, scope));

    public static TypedExpression Wider(CallSyntax syntax, Scope scope) => ArgumentTyper.Call(syntax, scope, call => Wider(call, scope));

    public static TypedExpression Stack(CallSyntax call, Scope scope)
    {
        var tables = call
            .Arguments.SelectMany(argument => argument.Value.AsItems)
            .Select(syntax => ArgumentTyper.Table(syntax, StackCall.BuiltIn, scope))
            .ToList();
        if (tables.Count == 0 || call.Arguments.Any(argument => argument.Name is not null))
        {
            throw MeaningFaults.MissingArgument.Stop(
                call.Span,
                "stack needs tables, given without names",
                "to tell them apart, give each a column with add"
            );
        }

        if (TypedExpression.AnyFaulty(tables))
        {
            return new TypedFault(call.Span, tables);
        }

        var columns = tables[0].Type.Columns.Select(column => new ColumnType(column.Name, column.Type)).ToList();
        foreach (var table in tables.Skip(1))
        {
            var extra = table.Type.Columns.Where(column => tables[0].Type.FindColumn(column.Name) is null);
            var lacking = columns.Where(column => table.Type.FindColumn(column.Name) is null);
            if (extra.Concat(lacking).FirstOrDefault() is { } lone)
            {
                throw MeaningFaults.UnknownColumn.Stop(
                    table.Span,
                    $"only one of the tables has a column {lone.Name}",
                    "select the same columns in each, or add it as missing"
                );
            }

            columns = columns.ConvertAll(column => column with { Type = Stacked(column, table.Type.FindColumn(column.Name)!, table.Span) });
        }

        var type = DataType.Table(columns);
        var alike = tables.ConvertAll(table => TableConformance.To(table, type, StackCall.BuiltIn.Name, scope));
        return TypedCall.Of(StackCall.BuiltIn, type, call.Span, (StackCall.Tables, new TypedList(alike, type.List, call.Span)));
    }

    public static TypedExpression Combinations(CallSyntax call, Scope scope)
    {
        if (call.Arguments.Count == 0)
        {
            throw MeaningFaults.MissingArgument.Stop(
                call.Span,
                "combinations needs at least one column",
                $"write {TableCalls.Combinations.Usage}"
            );
        }

        var lists = new List<TypedField>();
        foreach (var (name, syntax) in call.Arguments)
        {
            var list = Conversions.To(scope.Plain.Infer(syntax), DataType.Unknown.List);
            if (
                name is null
                || lists.Exists(earlier => earlier.Name == name.Text)
                || list is not ({ Type.IsCell: true } or { IsFaulty: true })
            )
            {
                throw MeaningFaults.WrongKind.Stop(
                    syntax.Span,
                    "each column needs a name of its own, and a list or a range",
                    "write combinations(age: 0..9, sex: [female, male])"
                );
            }

            lists.Add(new(name.Text, list));
        }

        var fields = new TypedFields(lists, call.Span);
        return TypedExpression.AnyFaulty(fields.Children)
            ? new TypedFault(call.Span, fields)
            : TypedCall.Of(TableCalls.Combinations, fields.Table, call.Span, (TableCalls.Columns, fields));
    }

    private static DataType Stacked(ColumnType first, ColumnType second, SourceSpan span)
    {
        if (Units.Common(first.Type, second.Type) is { } common)
        {
            return common;
        }

        var fix = (first.Origin?.WhyText ?? second.Origin?.WhyText) is { } why
            ? $"it is read as text, because {why}"
            : "convert one of them with add";
        throw MeaningFaults.UnitMismatch.Stop(
            span,
            $"{first.Name} is {first.Type.Described()}, but {(first.Name == second.Name ? "here it" : second.Name)} is {second.Type.Described()}",
            fix
        );
    }

    private static TypedCall Longer(TypedCall longer, Scope scope)
    {
        var site = longer.Site;
        site.ExactlyOne(LongerCall.Columns, LongerCall.Keep);
        var table = site.TypeOf(TableCalls.Input);
        var spared = site.Words(LongerCall.Keep).SelectMany(name => new[] { name, name + ColumnType.EndSuffix }).ToList();
        var turned = site.Has(LongerCall.Columns)
            ? site.Words(LongerCall.Columns).Select(name => table.FindColumn(name)!).ToList()
            : [.. table.Columns.Where(column => !spared.Contains(column.Name))];
        if (turned.Count == 0)
        {
            throw MeaningFaults.MissingArgument.Stop(longer.Span, "longer has no column to turn", "list at least one in columns");
        }

        turned.ForEach(column => scope.Typer.Columns.Use(column, longer.Span));
        var common = turned.Aggregate((sofar, column) => sofar with { Type = Stacked(sofar, column, longer.Span) }).Type;
        var kept = table.Columns.Except(turned).ToList();
        var (names, values) = (site.Words(LongerCall.Names)[0], site.Words(LongerCall.Values)[0]);
        if (new[] { names, values }.FirstOrDefault(name => names == values || kept.Exists(column => column.Name == name)) is { } taken)
        {
            throw MeaningFaults.Duplicate.Stop(
                longer.Span,
                $"the table would have two columns called {taken}",
                "choose other names with names: and values:"
            );
        }

        var labels = turned.ConvertAll(column => column.Name);
        var labelType = labels.TrueForAll(DataType.Sex.Levels!.Contains)
            ? DataType.Sex
            : DataType.Text with
            {
                Levels = labels,
                Nuance = labels.TrueForAll(IsNumeral) ? Nuance.Numeral : Nuance.None,
            };
        var type = DataType.Table([.. kept, new(names, labelType), new(values, common)]);
        return longer.With(type, (LongerCall.Columns, TypedList.Words(labels, longer.Span)), (LongerCall.Keep, null));
    }

    private static bool IsNumeral(string label) =>
        char.IsAsciiDigit(label.FirstOrDefault())
        && double.TryParse(label, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _);

    private static TypedExpression? Filling(TypedExpression? fill, ColumnType values) =>
        fill is null
            ? null
            : Conversions.To(fill, values.Type)
                ?? throw MeaningFaults.WrongKind.Stop(
                    fill.Span,
                    $"fill needs {values.Type.Described()}, as {values.Name} is, but this is {fill.Type.Described()}",
                    KindAdvice.For(fill, values.Type) ?? "give one value of that kind"
                );

    private static TypedCall Wider(TypedCall wider, Scope scope)
    {
        var site = wider.Site;
        var table = site.TypeOf(TableCalls.Input);
        var names = table.FindColumn(site.Words(WiderCall.Names)[0])!;
        var values = table.FindColumn(site.Words(WiderCall.Values)[0])!;
        var labels = site.Has(WiderCall.Columns) ? site.Words(WiderCall.Columns) : names.Type.Levels;
        if (labels is null)
        {
            throw MeaningFaults.MissingArgument.Stop(
                wider.Span,
                $"the values of {names.Name} are not known before the run",
                "list the new columns, as in columns: [`1990`, `2000`]"
            );
        }

        var kept = table.Columns.Except([names, values]).Select(column => column with { Origin = null }).ToList();
        if (labels.FirstOrDefault(label => kept.Exists(column => column.Name == label)) is { } taken)
        {
            throw MeaningFaults.Duplicate.Stop(wider.Span, $"the table already has a column {taken}", "rename it first");
        }

        scope.Typer.Columns.UseAll(wider[TableCalls.Input]!);
        var type = DataType.Table(kept.Concat(labels.Select(label => new ColumnType(label, values.Type))));
        return wider.With(
            type,
            (WiderCall.Columns, TypedList.Words(labels, wider.Span)),
            (WiderCall.Fill, Filling(wider[WiderCall.Fill], values))
        );
    }
}

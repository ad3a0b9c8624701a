using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>The table verbs that take any number of columns.</summary>
internal static class VerbTyper
{
    private delegate TypedExpression Verb(TypedExpression table, List<ArgumentSyntax> arguments, SourceSpan span, Scope scope);

    public static TypedExpression Add(CallSyntax call, Scope scope) => OnTable(TableCalls.Add, call, scope, Add);

    public static TypedExpression Summarize(CallSyntax call, Scope scope) => OnTable(TableCalls.Summarize, call, scope, Summarize);

    public static TypedExpression Select(CallSyntax call, Scope scope) => OnTable(TableCalls.Select, call, scope, Select);

    public static TypedExpression Rename(CallSyntax call, Scope scope) => OnTable(RenameCall.BuiltIn, call, scope, Rename);

    public static TypedExpression Sort(CallSyntax call, Scope scope) => OnTable(SortCall.BuiltIn, call, scope, Sort);

    private static TypedExpression OnTable(BuiltIn builtIn, CallSyntax call, Scope scope, Verb verb)
    {
        if (call.Arguments is not [{ Name: null or { Text: "table" } } first, _, ..])
        {
            throw MeaningFaults.MissingArgument.Stop(
                call.Span,
                $"{builtIn.Name} needs a table and at least one column",
                $"write {builtIn.Usage}"
            );
        }

        var table = ArgumentTyper.Table(first.Value, builtIn, scope);
        if (table.IsFaulty)
        {
            return table;
        }

        // A piped table stands before the call.
        scope.Typer.Names.RowScopes.Add((call.Span with { Start = Math.Max(first.Value.Span.End, call.Span.Start) }, table.Type));
        var rest = call.Arguments.Skip(1).ToList();
        if (Declarations.Repeats(rest.Select(argument => argument.Name).OfType<NameSyntax>()).FirstOrDefault() is { } repeat)
        {
            throw new FaultException(repeat);
        }

        return verb(table, rest, call.Span, scope);
    }

    /// <summary>A table of people stays one while its id and its date are as they were.</summary>
    private static DataType Reshaped(DataType table, IEnumerable<ColumnType> columns)
    {
        var result = DataType.Table(columns);
        bool Keeps(ColumnType key) => result.FindColumn(key.Name) is { Origin: { } origin } column && column.Name == origin.Name;

        return Keeps(RunCalls.Id) && Keeps(Headings.Year) ? result with { People = table.People } : result;
    }

    private static bool IsKeys(ArgumentSyntax argument) => argument.Name?.Text == TableCalls.By.Name;

    private static TypedExpression? Keys(BuiltIn verb, TypedExpression table, List<ArgumentSyntax> arguments, Scope scope) =>
        arguments.Find(IsKeys) is { } by ? ArgumentTyper.Argument(TableCalls.By, by.Value, verb, table, scope) : null;

    private static FaultException Unnamed(ExpressionSyntax value) =>
        MeaningFaults.MissingArgument.Stop(value.Span, "a new column needs a name", $"write name: {value.Span.Excerpt}");

    private static TypedExpression Computed(BuiltIn verb, DataType type, TypedExpression table, TypedFields fields, TypedExpression? keys)
    {
        var call = TypedCall.Of(verb, type, fields.Span, (TableCalls.Input, table), (TableCalls.Columns, fields), (TableCalls.By, keys));
        return keys is { IsFaulty: true } ? new TypedFault(call.Span, call) : call;
    }

    private static TypedExpression Add(TypedExpression table, List<ArgumentSyntax> arguments, SourceSpan span, Scope scope)
    {
        var keys = Keys(TableCalls.Add, table, arguments, scope);
        var inner = scope.Over(table.Type);
        var rows = inner.Rows!;
        var fields = new List<TypedField>();
        foreach (var (label, syntax) in arguments.Where(argument => !IsKeys(argument)))
        {
            var written = label?.Text ?? throw Unnamed(syntax);
            var value = inner.InferPerRow(syntax);

            // A header's letter case must not decide whether a column is replaced or added; Lx beside lx is added.
            var name = rows.Table.FindColumn(written) is { Origin: not null } old ? old.Name : written;
            var column = new ColumnType(name, value.Type.One);
            var columns = rows.Table.Columns;
            var replaces = columns.Any(other => other.Name == name);
            rows.Table = Reshaped(
                rows.Table,
                replaces ? columns.Select(other => other.Name == name ? column : other) : columns.Append(column)
            );
            fields.Add(new(name, value));
        }

        return Computed(TableCalls.Add, rows.Table, table, new TypedFields(fields, span), keys);
    }

    private static TypedExpression Summarize(TypedExpression table, List<ArgumentSyntax> arguments, SourceSpan span, Scope scope)
    {
        var keys = Keys(TableCalls.Summarize, table, arguments, scope);
        var inner = scope.Over(table.Type);
        var groups = DataType.Table(
            (keys?.Items ?? []).Select(key => table.Type.FindColumn(key.Known!.Value.Text!)! with { Origin = null })
        );
        var fields = new List<TypedField>();
        foreach (var (label, syntax) in arguments.Where(argument => !IsKeys(argument)))
        {
            var name = label?.Text ?? throw Unnamed(syntax);
            inner.Rows!.Groups = groups;
            var value = inner.InferPerRow(syntax);
            if (keys is not { IsFaulty: true })
            {
                value = inner.Guard(syntax.Span, () => PerGroup(value, isInside: false, groups, table.Type));
            }

            if (groups.Columns.Any(column => column.Name == name))
            {
                throw MeaningFaults.Duplicate.Stop(label.Span, $"{name} is already a key of the groups", "give the summary another name");
            }

            groups = DataType.Table([.. groups.Columns, new(name, value.Type.One)]);
            fields.Add(new(name, value));
        }

        return Computed(TableCalls.Summarize, groups, table, new TypedFields(fields, span), keys);
    }

    // Outside its summaries, a value may use only what is one per group; inside them, only the table's own columns.
    private static TypedExpression PerGroup(TypedExpression value, bool isInside, DataType groups, DataType table)
    {
        if (value.Type.Shape != Shape.Rows)
        {
            return value;
        }

        var part = value.Resolved;
        if (part is TypedColumn { Column.Name: var name } && (isInside ? table : groups).Columns.All(known => known.Name != name))
        {
            throw isInside
                ? MeaningFaults.Misplaced.Stop(value.Span, $"{name} is already a summary", "use it outside the summary")
                : MeaningFaults.Misplaced.Stop(
                    value.Span,
                    $"{value.Span.Excerpt} has a value for each row, but summarize gives one row for each group",
                    "put it in a summary such as sum or mean, or list it in by:"
                );
        }

        foreach (var child in part.Children)
        {
            PerGroup(child, isInside || SummaryTyper.IsSummary(part), groups, table);
        }

        return value;
    }

    private static TypedExpression Select(TypedExpression table, List<ArgumentSyntax> arguments, SourceSpan span, Scope scope)
    {
        var inner = scope.Over(table.Type);
        var selected = new List<TypedField>();
        var spelledOut = arguments.SelectMany(argument =>
            argument.Name is null
                ? PassedArgument.Words(argument.Value, table.Type, scope).Select(item => argument with { Value = item })
                : [argument]
        );
        foreach (var (label, syntax) in spelledOut)
        {
            if (syntax is BrokenSyntax && label is null)
            {
                return new TypedFault(span, table);
            }

            var name = label ?? ArgumentTyper.AsName(syntax) ?? throw Unnamed(syntax);

            // A table of people also offers what each person has.
            var isColumn = label is null && (table.Type.People is null || table.Type.FindColumn(name.Text) is not null);
            var value = isColumn
                ? inner.Guard(name.Span, () => inner.Column(NameTyper.ColumnOf(table.Type, name), name))
                : inner.InferPerRow(syntax);
            if (selected.Exists(column => column.Name == name.Text))
            {
                throw MeaningFaults.Duplicate.Stop(name.Span, $"{name.Text} is selected twice", "remove one of them");
            }

            selected.Add(new(name.Text, value));
        }

        var fields = new TypedFields(selected, span);
        var columns = selected.Select(column => new ColumnType(column.Name, column.Value.Type.One)
        {
            Origin = (column.Value.Resolved as TypedColumn)?.Column.Origin,
        });
        var call = TypedCall.Of(
            TableCalls.Select,
            Reshaped(table.Type, columns),
            span,
            (TableCalls.Input, table),
            (TableCalls.Columns, fields)
        );
        return TypedExpression.AnyFaulty(fields.Children) ? new TypedFault(span, call) : call;
    }

    private static TypedExpression Rename(TypedExpression table, List<ArgumentSyntax> arguments, SourceSpan span, Scope scope)
    {
        var labels = new Dictionary<string, NameSyntax>();
        foreach (var (label, syntax) in arguments)
        {
            var passed = PassedArgument.Words(syntax, table.Type, scope);
            if (passed is [BrokenSyntax])
            {
                return new TypedFault(span, table);
            }

            if (label is null || passed is not [var only] || ArgumentTyper.AsName(only) is not { } old)
            {
                throw MeaningFaults.Misplaced.Stop(syntax.Span, "rename needs a new name and an old one", "write rename(new: old)");
            }

            var column = scope.Column(NameTyper.ColumnOf(table.Type, old), old).Column;
            if (!labels.TryAdd(column.Name, label))
            {
                throw MeaningFaults.Duplicate.Stop(old.Span, $"{old.Text} is renamed twice", "copy a column with add");
            }
        }

        var columns = table
            .Type.Columns.Select(column => labels.TryGetValue(column.Name, out var label) ? column with { Name = label.Text } : column)
            .ToList();
        if (labels.Values.FirstOrDefault(label => columns.Count(column => column.Name == label.Text) > 1) is { } taken)
        {
            throw MeaningFaults.Duplicate.Stop(
                taken.Span,
                $"the table already has a column {taken.Text}",
                "choose another name, or leave the other out with select"
            );
        }

        var names = new TypedFields(
            [.. labels.Select(pair => new TypedField(pair.Value.Text, TypedConstant.Word(pair.Key, pair.Value.Span)))],
            span
        );
        return TypedCall.Of(RenameCall.BuiltIn, Reshaped(table.Type, columns), span, (TableCalls.Input, table), (RenameCall.Names, names));
    }

    private static TypedCall Sort(TypedExpression table, List<ArgumentSyntax> arguments, SourceSpan span, Scope scope)
    {
        if (arguments.Find(argument => argument.Name is not null && !IsKeys(argument))?.Name is { } named)
        {
            throw MeaningFaults.UnknownArgument.Stop(
                named.Span,
                $"sort has no argument called {named.Text}",
                $"write {SortCall.BuiltIn.Usage}"
            );
        }

        var inner = scope.Over(table.Type);
        TypedExpression Key(ExpressionSyntax key) =>
            PassedArgument.Words(key, table.Type, scope) is [var only]
            && ArgumentTyper.AsName(only) is { } name
            && table.Type.FindColumn(name.Text) is { } column
                ? inner.Column(column, name)
                : inner.InferPerRow(key);

        var items = arguments.SelectMany(argument => PassedArgument.Words(argument.Value, table.Type, scope)).ToList();
        var keys = items.ConvertAll(item => Key(CallBinder.Descending(item) ?? item));
        var directions = items.ConvertAll(item => TypedConstant.Truth(CallBinder.Descending(item) is not null, item.Span));
        return TypedCall.Of(
            SortCall.BuiltIn,
            table.Type,
            span,
            (TableCalls.Input, table),
            (SortCall.Keys, new TypedList(keys, DataType.Missing.List, span)),
            (SortCall.Descending, new TypedList(directions, DataType.Condition.List, span))
        );
    }
}

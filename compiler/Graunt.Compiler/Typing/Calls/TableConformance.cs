namespace Graunt.Compiler.Typing;

/// <summary>Gives a user's table the column names and kinds that a built-in declares, so that the runtime meets one spelling.</summary>
internal static class TableConformance
{
    public static TypedCall To(TypedExpression table, DataType wanted, string user, Scope scope)
    {
        var pairs = TableShape.Match(table.Type, wanted, user, table.Span, converts: true);
        return Select(
            table,
            pairs.ConvertAll(pair => new TypedField(pair.Wanted.Name, Convert(scope.Column(pair.Found, table.Span), pair.Wanted.Type)))
        );
    }

    public static TypedCall Select(TypedExpression table, IReadOnlyList<TypedField> columns)
    {
        var fields = new TypedFields(columns, table.Span);
        return TypedCall.Of(TableCalls.Select, fields.Table, table.Span, (TableCalls.Input, table), (TableCalls.Columns, fields));
    }

    /// <summary>The table with a column under the given name, where it has that only under a synonym.</summary>
    public static TypedExpression WithName(TypedExpression table, string name, Scope scope)
    {
        if (table.Type.FindByAnyName(name) is not { } column || column.Name == name)
        {
            return table;
        }

        scope.Typer.Columns.Use(column, table.Span);
        var type = table.Type with
        {
            Columns = [.. table.Type.Columns.Select(other => other.Name == column.Name ? other with { Name = name } : other)],
        };
        var renamed = new TypedFields([new(name, TypedConstant.Word(column.Name, table.Span))], table.Span);
        return TypedCall.Of(RenameCall.BuiltIn, type, table.Span, (TableCalls.Input, table), (RenameCall.Names, renamed));
    }

    public static TypedCall Founders(TypedExpression table, Scope scope)
    {
        var states = scope.Declarations.States.Keys.Select(state => new ColumnType(state, DataType.Text));
        var possible = FoundersCall.Columns.Concat(states).Select(column => column with { IsOptional = true });
        var founders = To(table, DataType.Table(possible), PopulationBlock.Initial.Name, scope);

        bool Has(ColumnType column) => founders.Type.FindColumn(column.Name) is not null;

        var hasAges = Has(Headings.ExactAge) || Has(FoundersCall.Birth);
        var hasSexes = Has(Headings.Sex) || (Has(FoundersCall.Females) && Has(FoundersCall.Males));
        if (!hasAges || !hasSexes)
        {
            throw MeaningFaults.UnknownColumn.Stop(
                table.Span,
                "this table does not say who is there at the start",
                "give it the columns age, sex and population; or age, female and male; or, with a row for each person, sex and birth_date"
            );
        }

        return TypedCall.Of(FoundersCall.BuiltIn, Models.Founders, table.Span, (FoundersCall.Rows, founders));
    }

    // Labels of ages stay text until the table is used.
    private static TypedExpression Convert(TypedColumn cells, DataType wanted) =>
        Conversions.ToKind(cells, wanted) ?? (cells.Type.IsText ? cells : cells.As(wanted.As(Shape.Rows)));
}

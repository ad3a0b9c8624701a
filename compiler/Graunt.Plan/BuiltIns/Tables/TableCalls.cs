using static Graunt.Plan.BuiltIns.Parameter;
using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>The table verbs, and the parameters that they share.</summary>
internal static class TableCalls
{
    public static readonly Parameter<ATable> Input = new("table", AnyTable, "the table") { UsesNamedColumnsOnly = true };
    public static readonly Optional<Many<AText>> By = new("by", Text.List, "columns that make groups") { Reading = Reading.ColumnName };
    public static readonly Parameter<NamedExpressions> Columns = Supplied<NamedExpressions>("columns");

    /// <summary>The columns that the study uses from a file or a history.</summary>
    public static readonly Parameter<Many<AText>> Used = Supplied<Many<AText>>("columns");

    public static readonly BuiltIn<ATable> Add = new(
        "add",
        "Adds or replaces columns. Each may use those before it, and summaries over its group.",
        AnyTable,
        Input,
        Columns,
        By
    )
    {
        Usage = "add(table, name: value, ..., by: [columns])",
    };

    public static readonly BuiltIn<ATable> Select = new("select", "Keeps the given columns, in that order.", AnyTable, Input, Columns)
    {
        Usage = "select(table, column, name: value, ...)",
    };

    public static readonly BuiltIn<ATable> Summarize = new(
        "summarize",
        "Gives one row per group, in the order of the groups' values.",
        AnyTable,
        Input,
        Columns,
        By
    )
    {
        Usage = "summarize(table, name: summary, ..., by: [columns])",
    };

    public static readonly BuiltIn<ATable> Combinations = new(
        "combinations",
        "A table with a row for each combination of the values in some lists or ranges.",
        AnyTable,
        Columns
    )
    {
        Usage = "combinations(name: list, ...)",
    };

    public static BuiltIn[] All =>
        [
            ReadCall.BuiltIn,
            WhereCall.BuiltIn,
            Add,
            Select,
            RenameCall.BuiltIn,
            Summarize,
            SortCall.BuiltIn,
            JoinCall.BuiltIn,
            StackCall.BuiltIn,
            LongerCall.BuiltIn,
            WiderCall.BuiltIn,
            ValueCall.BuiltIn,
            Combinations,
            InlineTableCall.BuiltIn,
        ];
}

internal static class ReadCall
{
    public static readonly Parameter<AText> File = new("file", Text, "a path from the script's folder");

    public static readonly Parameter[] Options =
    [
        new Optional<AText>("decimal", Text, "the decimal mark, \".\" or \",\""),
        new Optional<AText>("dates", Text, "the order of day, month and year: \"dmy\", \"mdy\" or \"ymd\""),
        new Optional<AText>("sheet", Text, "the name of a workbook's sheet"),
        new Optional<AWholeNumber>("header", Number, "the line that holds the column names; 0 if none does") { Bounds = Bounds.Whole(0) },
        new Optional<AText>("encoding", Text, "such as \"utf-8\" or \"windows-1252\""),
        new Optional<AText>("separator", Text, "one character, \"tab\" or \"spaces\""),
        new Optional<AText>("labels", Text, "Stata's value labels as \"text\" or as \"codes\""),
        new Optional<Many<AText>>("text", Text.List, "columns to keep as they are typed"),
        new Optional<Many<AText>>("missing", Text.List, "more spellings of a missing cell, such as \"-\"") { Alias = "missing_as" },
    ];

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "read",
        "Reads a table from delimited text, Excel, Parquet or Stata. Its columns are known before the run.",
        AnyTable,
        [File, .. Options, TableCalls.Used]
    )
    {
        File = File,
    };
}

internal static class WhereCall
{
    public static readonly Parameter<AnExpression> Test = new("condition", Condition, "about each row") { Reading = Reading.Rows };

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "where",
        "Keeps the rows for which a condition holds.",
        AnyTable,
        TableCalls.Input,
        Test
    )
    {
        Resolve = call => call.TypeOf(TableCalls.Input),
    };
}

internal static class RenameCall
{
    /// <summary>Each new name, with the old one as a text.</summary>
    public static readonly Parameter<NamedExpressions> Names = Supplied<NamedExpressions>("names");

    public static readonly BuiltIn<ATable> BuiltIn = new("rename", "Renames columns.", AnyTable, TableCalls.Input, Names)
    {
        Usage = "rename(table, new: old, ...)",
    };
}

internal static class SortCall
{
    public static readonly Parameter<AnExpression> Keys = Supplied<AnExpression>("keys");
    public static readonly Parameter<Many<AQuantity>> Descending = Supplied<Many<AQuantity>>("descending");

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "sort",
        "Sorts rows; ties keep their order, and missing values come last.",
        AnyTable,
        TableCalls.Input,
        Keys,
        Descending
    )
    {
        Usage = "sort(table, column, descending(column), ...)",
    };
}

internal static class JoinCall
{
    public enum Kept
    {
        Left,
        Matched,
        All,
    }

    public static readonly Parameter<ATable> Other = new("other", AnyTable, "the table to look in") { UsesNamedColumnsOnly = true };
    public static readonly Optional<Many<AText>> By = new("by", Text.List, "the keys; by default the columns that both tables have")
    {
        Reading = Reading.ColumnName,
    };
    public static readonly Parameter<Kept> Keep = new(
        "keep",
        Category<Kept>(),
        "rows of the first table, rows found in both, or rows of either"
    )
    {
        Default = "left",
    };

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "join",
        "Puts beside each row the rows of another table that have the same keys.",
        AnyTable,
        TableCalls.Input,
        Other,
        By,
        Keep
    );
}

internal static class StackCall
{
    public static readonly Parameter<Many<ATable>> Tables = Supplied<Many<ATable>>("tables");

    public static readonly BuiltIn<ATable> BuiltIn = new("stack", "Puts tables with the same columns one below another.", AnyTable, Tables)
    {
        Usage = "stack(table, table, ...)",
    };
}

internal static class LongerCall
{
    public static readonly Optional<Many<AText>> Columns = new("columns", Text.List, "the columns to turn")
    {
        Reading = Reading.ColumnName,
    };
    public static readonly Parameter<AText> Names = new("names", Text, "the new column that holds their names")
    {
        Reading = Reading.Word,
        Default = "name",
    };
    public static readonly Parameter<AText> Values = new("values", Text, "the new column that holds their values")
    {
        Reading = Reading.Word,
        Default = "value",
    };
    public static readonly Optional<Many<AText>> Keep = new("keep", Text.List, "instead of columns: turn all but these")
    {
        Reading = Reading.ColumnName,
    };

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "longer",
        "Turns columns into rows.",
        AnyTable,
        TableCalls.Input,
        Columns,
        Names,
        Values,
        Keep
    );
}

internal static class WiderCall
{
    public static readonly Parameter<AText> Names = new("names", Text, "the column whose values name the new columns")
    {
        Reading = Reading.ColumnName,
    };
    public static readonly Parameter<AText> Values = new("values", Text, "the column that fills them") { Reading = Reading.ColumnName };
    public static readonly Optional<Many<AText>> Columns = new(
        "columns",
        Text.List,
        "the new columns, where they cannot be known before the run"
    )
    {
        Reading = Reading.Word,
    };

    public static readonly Optional<AValue> Fill = new("fill", Unknown, "the value of a cell that no row fills; by default missing");

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "wider",
        "Turns rows into columns.",
        AnyTable,
        TableCalls.Input,
        Names,
        Values,
        Columns,
        Fill
    );
}

internal static class ValueCall
{
    public static readonly Parameter<AnExpression> Column = new("column", Unknown, "a column, or an expression over columns")
    {
        Reading = Reading.Rows,
    };

    public static readonly BuiltIn<AValue> BuiltIn = new("value", "The one value of a one-row table.", Unknown, TableCalls.Input, Column)
    {
        Resolve = call => call.TypeOf(Column).One,
    };
}

internal static class InlineTableCall
{
    /// <summary>The line of the script on which each row stands.</summary>
    public static readonly Parameter<Many<AQuantity>> Lines = Supplied<Many<AQuantity>>("lines");

    public static readonly BuiltIn<ATable> BuiltIn = new("table", "A table written in the script.", Unknown, TableCalls.Columns, Lines)
    {
        Form = Form.Hidden,
    };
}

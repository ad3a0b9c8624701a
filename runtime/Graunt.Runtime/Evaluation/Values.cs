namespace Graunt.Runtime.Evaluation;

/// <summary>A model that offers tables after a dot.</summary>
internal interface IHasTables
{
    /// <param name="columns">As the plan declares them.</param>
    Table Table(string name, IReadOnlyList<ColumnType> columns);
}

/// <summary>Reads values as the plan's types say that they are. Another case is a fault of Graunt's own.</summary>
internal static class Values
{
    public static Scalar AsScalar(this Value value) => ((Value.OfScalar)value).Content;

    public static Formula AsFormula(this Value value) =>
        value is Value.OfFormula varying ? varying.Content : Formula.From(value.AsScalar());

    /// <summary>A single value stands for each of that many rows.</summary>
    public static Column AsColumn(this Value value, int length, DataType type) =>
        value switch
        {
            Value.OfColumn { Content: NumberColumn empty } when type.IsText => new TextColumn(new string?[empty.Length]),
            Value.OfColumn column => column.Content,
            _ when type.IsText => new TextColumn([.. Enumerable.Repeat(value.AsScalar().Text, length)]),
            _ => new NumberColumn([.. Enumerable.Repeat(value.AsScalar().Number, length)]),
        };

    /// <summary>A table as it is; a single value or a list as a table of one column.</summary>
    public static Table AsTable(this Value value, DataType type) =>
        value is Value.OfTable table ? table.Content : Table.Of((Headings.Value.Name, value.AsColumn(1, type)));

    public static IReadOnlyList<Value> Items(this Value value) =>
        value switch
        {
            Value.OfList list => list.Content,
            Value.OfColumn column => [.. column.Content.Cells().Select(cell => (Value)cell)],
            _ => [value],
        };

    public static IHasTables WithTables(this Value value) =>
        value switch
        {
            Value.OfAnswers answers => answers.Content,
            Value.OfCemetery cemetery => cemetery.Content,
            Value.OfPosterior posterior => posterior.Content,
            Value.OfRegression regression => regression.Content,
            Value.OfCalibration calibration => calibration.Content,
            _ => ((Value.OfExperiment)value).Content,
        };

    public static IReadOnlyList<ColumnType> ColumnsOf(DataType type) =>
        type.Kind == Kind.Table ? type.Columns : [Headings.Value.Of(type.One)];
}

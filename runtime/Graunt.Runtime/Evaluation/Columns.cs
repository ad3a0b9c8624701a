namespace Graunt.Runtime.Evaluation;

/// <summary>Reads a table's columns through their handles, and a column's cells as scalars.</summary>
internal static class Columns
{
    public static Column Of(IEnumerable<Scalar> cells, DataType type) =>
        type.IsText ? new TextColumn([.. cells.Select(cell => cell.Text)]) : new NumberColumn([.. cells.Select(cell => cell.Number)]);

    public static Scalar At(this Column column, int row) =>
        column is NumberColumn numbers ? numbers.Values[row] : (Scalar)((TextColumn)column).Values[row];

    public static IEnumerable<Scalar> Cells(this Column column) => Enumerable.Range(0, column.Length).Select(column.At);

    /// <summary>As a key to group or sort by, with categories in their declared order.</summary>
    public static Key AsKey(this Column column, DataType type) => new(column, type.IsClosed ? type.Levels : null);

    /// <summary>Each cell as a label; see <see cref="Scalar.Label"/>.</summary>
    public static string?[] Labels(this Column column, DataType type)
    {
        if (column is TextColumn texts)
        {
            return texts.Values;
        }

        var numbers = ((NumberColumn)column).Values;
        var labels = numbers.Distinct().ToDictionary(number => number, number => ((Scalar)number).Label(type));
        return Array.ConvertAll(numbers, number => labels[number]);
    }

    public static bool Has(this Table table, ColumnType column) => table.Find(column.Name) is not null;

    public static Column Cells(this Table table, ColumnType column) => table[column.Name];

    public static Column? Find(this Table table, ColumnType column) => table.Find(column.Name);

    public static double[] Numbers(this Table table, Heading<AQuantity> column) => table.Numbers(column.Name);

    public static double[]? FindNumbers(this Table table, Heading<AQuantity> column) => (table.Find(column.Name) as NumberColumn)?.Values;
}

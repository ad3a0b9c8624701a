namespace Graunt.Runtime.Evaluation;

/// <summary>One of the user's columns, which a result repeats as a key.</summary>
internal sealed record KeyColumn(string Name, Column Cells, DataType Type)
{
    public string?[] Labels => Cells.Labels(Type);

    public static KeyColumn Of(Table table, ColumnType column) => new(column.Name, table[column.Name], column.Type);

    public static Groups GroupsOf(IEnumerable<KeyColumn> keys, int rows) => Groups.By(keys.Select(key => key.Cells.AsKey(key.Type)), rows);

    public static List<(string Name, Scalar Cell)> At(IEnumerable<KeyColumn> keys, int row) =>
        [.. keys.Select(key => (key.Name, key.Cells.At(row)))];
}

namespace Graunt.Runtime.Evaluation;

/// <summary>The rows that an expression is computed for.</summary>
/// <param name="Table">Whose columns the expression names.</param>
/// <param name="Source">What a summary runs over: the same table, or in summarize the one behind the groups.</param>
/// <param name="GroupOfRow">The group whose summary each row gets.</param>
/// <param name="Selection">Which of the table's rows these are, inside one branch of an <c>if</c>; null for all.</param>
internal sealed record Rows(Table Table, Table Source, Lazy<Groups> Groups, Lazy<int[]> GroupOfRow, int[]? Selection = null)
{
    public int Count => Selection?.Length ?? Table.RowCount;

    public static Rows Of(Table table, Groups? groups = null)
    {
        var grouping = new Lazy<Groups>(() => groups ?? Tables.Verbs.Groups.By([], table.RowCount));
        return new Rows(table, table, grouping, new(() => grouping.Value.OfRow));
    }

    public Rows Subset(int[] rows) => this with { Selection = Selection is null ? rows : Array.ConvertAll(rows, row => Selection[row]) };

    /// <summary>These rows of a column that has one value for each of the table's.</summary>
    public Column Pick(Column column) => Selection is null ? column : column.Take(Selection);

    public string Describe(int row) => Table.DescribeRow(Selection?[row] ?? row);
}

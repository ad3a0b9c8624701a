namespace Graunt.Tables;

/// <summary>Named columns of equal length. Units are not stored here: the plan knows them.</summary>
internal sealed class Table(IReadOnlyList<string> names, IReadOnlyList<Column> columns, int rowCount, RowOrigin? origin = null)
{
    public IReadOnlyList<string> Names { get; } = names;

    public IReadOnlyList<Column> Columns { get; } = columns;

    public int RowCount { get; } = rowCount;

    /// <summary>Where the rows were written down, if they come from a file or a script.</summary>
    public RowOrigin? Origin { get; } = origin;

    public Column this[string name] => Find(name) ?? throw new KeyNotFoundException($"The table has no column '{name}'.");

    public static Table Of(params IReadOnlyList<(string Name, Column Column)> columns) =>
        new([.. columns.Select(c => c.Name)], [.. columns.Select(c => c.Column)], columns.Count == 0 ? 0 : columns[0].Column.Length);

    public Column? Find(string name)
    {
        var index = IndexOf(name);
        return index >= 0 ? Columns[index] : null;
    }

    public double[] Numbers(string name) => ((NumberColumn)this[name]).Values;

    public string?[] Texts(string name) => ((TextColumn)this[name]).Values;

    public Table Take(int[] rows) => new(Names, [.. Columns.Select(c => c.Take(rows))], rows.Length, Origin?.Take(rows));

    /// <summary>Replaces the column of that name, or adds it at the end.</summary>
    public Table With(string name, Column column)
    {
        var index = IndexOf(name);
        return index < 0
            ? new Table([.. Names, name], [.. Columns, column], RowCount, Origin)
            : new Table(Names, [.. Columns.Select((old, i) => i == index ? column : old)], RowCount, Origin);
    }

    public Table Keep(IEnumerable<string> names)
    {
        string[] kept = [.. names];
        return new Table(kept, [.. kept.Select(name => this[name])], RowCount, Origin);
    }

    /// <summary>A row as a message names it, such as "line 12 of mx.csv".</summary>
    public string DescribeRow(int row) => Origin?.Describe(row) ?? $"row {row + 1}";

    private int IndexOf(string name)
    {
        for (var i = 0; i < Names.Count; i++)
        {
            if (Names[i] == name)
            {
                return i;
            }
        }

        return -1;
    }
}

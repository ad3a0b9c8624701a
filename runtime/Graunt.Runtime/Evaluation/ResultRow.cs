using Graunt.Estimation;

namespace Graunt.Runtime.Evaluation;

/// <summary>
/// One row of a built-in's result. Each cell goes by its column's handle, so it cannot land in another column or be of
/// another sort. Null is a missing cell, or a column that this call was not asked for.
/// </summary>
internal sealed class ResultRow
{
    public ResultRow() { }

    /// <param name="keys">Cells of the user's own columns.</param>
    public ResultRow(IEnumerable<(string Name, Scalar Cell)> keys) => Cells.AddRange(keys);

    public List<(string Name, Scalar Cell)> Cells { get; } = new(capacity: 8);

    /// <summary>The columns estimate, se, low and high.</summary>
    public Estimated Estimate
    {
        set
        {
            this[Headings.Estimate] = value.Value;
            this[Headings.Se] = value.StandardError;
            this[Headings.Low] = value.Low;
            this[Headings.High] = value.High;
        }
    }

    public double? this[Heading<AQuantity> column]
    {
        set => Cells.Add((column.Name, value ?? double.NaN));
    }
    public string? this[Heading<AText> column]
    {
        set => Cells.Add((column.Name, value));
    }
    public Sex? this[Heading<ASex> column]
    {
        set => Cells.Add((column.Name, value?.Name()));
    }
    public bool? this[Heading<AFlag> column]
    {
        set => Cells.Add((column.Name, value is { } holds ? Convert.ToDouble(holds) : double.NaN));
    }
    public AgeGroup? this[ClassHeading<AnAgeGroup> columns]
    {
        set => (this[columns.Lower], this[columns.Upper]) = (value?.Lower, value?.Upper);
    }
    public Period? this[ClassHeading<APeriod> columns]
    {
        set => (this[columns.Lower], this[columns.Upper]) = (value?.Lower, value?.Upper);
    }

    /// <summary>A table with the declared columns, each of which every row must fill. What is not finite is missing.</summary>
    public static Table Table(IReadOnlyList<ColumnType> columns, IEnumerable<ResultRow> rows)
    {
        var fillers = columns.ToDictionary(column => column.Name, column => new Filler(column.Type.IsText));
        var count = 0;
        foreach (var row in rows)
        {
            foreach (var (name, cell) in row.Cells)
            {
                if (fillers.TryGetValue(name, out var filler))
                {
                    filler.Add(cell);
                }
                else if (!cell.IsMissing)
                {
                    throw new InvalidOperationException($"The column {name} is not declared.");
                }
            }

            count++;
        }

        var filled = columns.Select(column => fillers[column.Name].Build()).ToList();
        var odd = filled.FindIndex(column => column.Length != count);
        if (odd >= 0)
        {
            throw new InvalidOperationException($"The column {columns[odd].Name} is not filled once in each row.");
        }

        return new Table([.. columns.Select(column => column.Name)], filled, count);
    }

    private sealed class Filler(bool isText)
    {
        private readonly List<double> numbers = [];
        private readonly List<string?> texts = [];

        public void Add(Scalar cell)
        {
            if (isText)
            {
                texts.Add(cell.Text);
            }
            else
            {
                numbers.Add(double.IsFinite(cell.Number) ? cell.Number : double.NaN);
            }
        }

        public Column Build() => isText ? new TextColumn([.. texts]) : new NumberColumn([.. numbers]);
    }
}

namespace Graunt.Reporting;

/// <summary>The first rows of a table, rounded and labelled for reading. No cell holds a control character.</summary>
internal sealed record TableText(
    IReadOnlyList<string> Headers,
    IReadOnlyList<bool> AlignRight,
    IReadOnlyList<string[]> Rows,
    int RowsLeftOut
)
{
    public const string Missing = "–";

    private const int LongestCell = 200;

    public static TableText Of(ShownTable table, int maxRows)
    {
        var count = Math.Clamp(maxRows, 0, table.RowCount);
        var ends = new HashSet<string>();

        // Shorter names first, so that a column taken as an upper bound does not start a class of its own.
        foreach (var column in table.Columns.OrderBy(column => column.Name.Length))
        {
            if (!ends.Contains(column.Name) && ShownClasses.EndOf(table, column, count) is { } end)
            {
                ends.Add(end.Name);
            }
        }

        var columns = table
            .Columns.Where(column => !ends.Contains(column.Name))
            .Select(column => (Start: column, End: ends.Contains(column.Name + "_end") ? ShownClasses.EndOf(table, column, count) : null))
            .ToList();
        var formats = Formats([.. columns.Select(column => column.Start)], count);
        var cells = columns.Zip(formats, (column, format) => Cells(column.Start, column.End, format, count)).ToList();
        return new TableText(
            [.. columns.Select(column => ValueText.Heading(PlainText.Visible(column.Start.Name), column.Start.Measure))],
            [.. columns.Select(column => column is ({ Numbers: not null, Measure: not (Measure.Condition or Measure.Day) }, null))],
            [.. Enumerable.Range(0, count).Select(row => cells.Select(column => column[row]).ToArray())],
            table.RowCount - count
        );
    }

    /// <summary>Rates or shares within a decimal of each other, such as an estimate and its truth, are rounded alike.</summary>
    private static IEnumerable<ColumnFormat> Formats(List<ShownColumn> columns, int count)
    {
        ColumnFormat Format(ShownColumn column, int least) => new(column.Measure, column.Numbers?.Take(count) ?? [], least);

        var own = columns.ConvertAll(column => (column.Measure, Format(column, 0).Decimals));
        var used = own.Where(format => format.Measure is Measure.Rate or Measure.Share).ToHashSet();
        return columns.Zip(own, (column, format) =>
            Format(column, used.Contains((format.Measure, format.Decimals + 1)) ? format.Decimals + 1 : 0)
        );
    }

    private static string[] Cells(ShownColumn column, ShownColumn? end, ColumnFormat format, int count)
    {
        if (column.Numbers is not { } numbers)
        {
            return
            [
                .. column
                    .Texts![..count]
                    .Select(text => text is null ? Missing : PlainText.Visible(PlainText.Shortened(text, LongestCell))),
            ];
        }

        return
        [
            .. numbers
                .Take(count)
                .Select(
                    (value, row) =>
                        double.IsNaN(value) ? Missing
                        : end is null ? format.Text(value)
                        : ShownClasses.Label(column, value, end.Numbers![row])
                ),
        ];
    }
}

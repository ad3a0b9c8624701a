using System.Globalization;

namespace Graunt.Reporting.Figures.Charts;

/// <summary>Rows that share a value.</summary>
internal sealed record RowGroup(string Label, int[] Rows);

/// <summary>A column as a figure uses it, with its upper bounds if it holds classes.</summary>
internal sealed class ChartVariable
{
    private readonly ShownColumn column;
    private readonly double[]? ends;

    public ChartVariable(ShownTable table, string name)
    {
        column = table.Columns.FirstOrDefault(column => column.Name == name)
            ?? throw new FigureException(
                $"the table has no column `{name}`",
                $"use one of {string.Join(", ", table.Columns.Take(20).Select(column => $"`{column.Name}`"))}"
            );
        column = column with { Numbers = WithoutNoise(column.Numbers) };
        ends = WithoutNoise(ShownClasses.EndOf(table, column, table.RowCount)?.Numbers);
    }

    public string Name => column.Name;

    public Measure Measure => column.Measure;

    public bool IsText => column.Numbers is null || Measure == Measure.Condition;

    public bool HasClasses => ends is not null;

    public bool HoldsTime => ShownClasses.HoldsTime(column);

    public double this[int row] => column.Numbers![row];

    /// <summary>NaN for an open class, and where there are no classes.</summary>
    public double End(int row) => ends is not null && double.IsFinite(ends[row]) ? ends[row] : double.NaN;

    public bool IsMissing(int row) => column.Numbers is { } numbers ? double.IsNaN(numbers[row]) : column.Texts![row] is null;

    public bool IsWhole(IEnumerable<int> rows) => rows.All(row => double.IsInteger(this[row]) || IsMissing(row));

    public string Label(int row) =>
        IsMissing(row) ? "missing"
        : column.Numbers is null ? PlainText.Shortened(column.Texts![row]!, 300)
        : HasClasses ? ShownClasses.Label(column, this[row], End(row))
        : ValueText.Of(this[row], Measure);

    /// <summary>The rows of each value: texts as they first appear, numbers from the smallest, and missing last.</summary>
    public List<int[]> Split(IEnumerable<int> rows) =>
        column.Numbers is null
            ? [.. rows.GroupBy(row => column.Texts![row]).OrderBy(group => group.Key is null).Select(group => group.ToArray())]
            :
            [
                .. rows.GroupBy(row => (Start: this[row], End: End(row)))
                    .OrderBy(group => double.IsNaN(group.Key.Start))
                    .ThenBy(group => group.Key)
                    .Select(group => group.ToArray()),
            ];

    /// <summary>Labels the groups of <see cref="Split"/>, with all the digits if rounding would make two alike.</summary>
    public List<RowGroup> Labelled(List<int[]> groups, bool withUnit)
    {
        if (IsText || HasClasses)
        {
            return [.. groups.Select(rows => new RowGroup(Label(rows[0]), rows))];
        }

        var format = new ColumnFormat(Measure, groups.Select(rows => this[rows[0]]));
        var labels = groups.Select(rows => withUnit ? Label(rows[0]) : format.Text(this[rows[0]])).ToList();
        var distinct = labels.Distinct().Count() == labels.Count;
        string Exact(int row) =>
            FormattableString.Invariant($"{this[row] * (Measure == Measure.Share ? 100 : 1):G15}")
            + (withUnit && Measure == Measure.Share ? "%" : "");
        return [.. groups.Select((rows, index) => new RowGroup(distinct || IsMissing(rows[0]) ? labels[index] : Exact(rows[0]), rows))];
    }

    /// <summary>The values as the slots of an axis.</summary>
    public List<RowGroup> Categories(IEnumerable<int> rows)
    {
        var groups = Split(rows);
        return IsText && groups.Count > FigureLimits.Categories
            ? throw new FigureException(
                $"`{Name}` has {ShownNumber.Count(groups.Count, "value")}, and an axis can name at most {FigureLimits.Categories}",
                "keep fewer with `where`, or group them first"
            )
            : Labelled(groups, withUnit: false);
    }

    /// <summary>Refuses what has no place on a numeric axis.</summary>
    public void RequireNumbers(IEnumerable<int> rows, bool log)
    {
        if (column.Numbers is null)
        {
            throw new FigureException(
                $"`{Name}` holds text, and this {(log ? "log scale" : "axis")} needs numbers",
                "name a column of numbers"
            );
        }

        foreach (var row in rows)
        {
            var vanishing = log && this[row] is > 0 and < 1 / FigureLimits.Magnitude;
            if (vanishing || Math.Abs(this[row]) > FigureLimits.Magnitude || End(row) > FigureLimits.Magnitude)
            {
                throw new FigureException(
                    $"`{Name}` is {Label(row)} in row {row + 1}, which no axis can show",
                    "look for a division by zero, or leave such rows out with `where`"
                );
            }

            if (log && this[row] <= 0)
            {
                throw new FigureException(
                    $"`{Name}` is {ValueText.Of(this[row], Measure)} in row {row + 1}, and a log scale has no place for zero or negative values",
                    $"use a plain scale, or keep only the rows where `{Name}` is above zero"
                );
            }
        }
    }

    /// <summary>So that 0.1 + 0.2 and 0.3 are one place, one panel and one series.</summary>
    private static double[]? WithoutNoise(double[]? values) =>
        values is null
            ? null
            : Array.ConvertAll(values, value =>
                double.IsInteger(value)
                    ? value
                    : double.Parse(value.ToString("G13", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            );
}

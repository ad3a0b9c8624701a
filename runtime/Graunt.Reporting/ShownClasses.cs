namespace Graunt.Reporting;

/// <summary>ShownClasses of ages or dates, held as the columns NAME and NAME_end.</summary>
internal static class ShownClasses
{
    private static readonly string[] TimeWords = ["age", "âge", "year", "period", "cohort", "date", "time", "duration"];

    /// <summary>The column's upper bounds, if it has them and they bound a class in each of the first rows.</summary>
    public static ShownColumn? EndOf(ShownTable table, ShownColumn column, int rows)
    {
        // Counts at the start and at the end of a year, such as herd and herd_end, are no class.
        if (column is not { Numbers: { } starts, Measure: Measure.Years or Measure.Date or Measure.Day or Measure.Number })
        {
            return null;
        }

        var name = column.Name + "_end";
        var end = table.Columns.FirstOrDefault(other => other.Name == name);
        return
            end?.Numbers is { } ends
            && (end.Measure == column.Measure || end.Measure == Measure.Number || column.Measure == Measure.Number)
            && Enumerable.Range(0, rows).All(row => double.IsNaN(ends[row]) || ends[row] > starts[row])
            ? end
            : null;
    }

    /// <summary>Ages and dates; those read from a file are bare numbers, known only by their name.</summary>
    public static bool HoldsTime(ShownColumn column) =>
        column.Measure is Measure.Years or Measure.Date or Measure.Day
        || (column.Measure == Measure.Number && column.Name.Split('_', ' ').Intersect(TimeWords, StringComparer.OrdinalIgnoreCase).Any());

    public static string Label(ShownColumn column, double start, double end)
    {
        var format = new ColumnFormat(column.Measure, [start, end]);
        string Bound(double value)
        {
            var text = format.Text(value);
            return text.Contains('.') && !text.Contains('e') ? text.TrimEnd('0').TrimEnd('.') : text;
        }

        if (!double.IsFinite(end))
        {
            return Bound(start) + (column.Measure == Measure.Day ? " onwards" : "+");
        }

        var dash = column.Measure == Measure.Day || start < 0 ? " to " : "–";
        if (HoldsTime(column) && double.IsInteger(start) && double.IsInteger(end))
        {
            return end - start == 1 ? Bound(start) : Bound(start) + dash + Bound(end - 1);
        }

        return $"{Bound(start)}{dash}<{Bound(end)}";
    }
}

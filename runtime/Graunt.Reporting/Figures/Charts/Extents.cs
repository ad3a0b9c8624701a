namespace Graunt.Reporting.Figures.Charts;

/// <summary>The stretch of an axis that a row covers.</summary>
internal readonly record struct Extent(double Start, double End, bool Open = false)
{
    public double Width => End - Start;

    public double Middle => Start + (Width / 2);

    public bool Overlaps(Extent other) => Math.Min(End, other.End) - Math.Max(Start, other.Start) > 1e-6 * Math.Min(Width, other.Width);
}

/// <summary>Works out each row's extent, from its class or else from the spacing of the values.</summary>
internal static class Extents
{
    /// <summary>An open class is as wide as the closed class below it.</summary>
    public static Dictionary<int, Extent> OfClasses(ChartVariable column, IReadOnlyList<int> rows)
    {
        var closed = rows.Where(row => !double.IsNaN(column.End(row)))
            .Select(row => new Extent(column[row], column.End(row)))
            .Distinct()
            .OrderBy(extent => extent.End)
            .ThenBy(extent => extent.Start)
            .ToList();
        var ends = closed.ConvertAll(extent => extent.End);
        double WidthBelow(double start)
        {
            var found = ends.BinarySearch(start);
            return closed.Count == 0 ? 1 : closed[found >= 0 ? found : Math.Max(0, ~found - 1)].Width;
        }

        return rows.ToDictionary(
            row => row,
            row =>
                double.IsNaN(column.End(row))
                    ? new Extent(column[row], column[row] + WidthBelow(column[row]), Open: true)
                    : new Extent(column[row], column.End(row))
        );
    }

    /// <summary>Each value starts a class that runs to the next, as ages and years do. A hole in an even series stays a hole.</summary>
    public static Dictionary<int, Extent> FromLowerBounds(ChartVariable column, IReadOnlyList<int> rows)
    {
        var values = rows.Select(row => column[row]).Distinct().Order().ToList();
        var gaps = values.Zip(values.Skip(1), (value, next) => next - value).DefaultIfEmpty(1).ToList();
        var usual = gaps.Order().ElementAt(gaps.Count / 2);
        bool IsUsual(int index) => index >= 0 && index < gaps.Count && Math.Abs(gaps[index] - usual) <= 1e-6 * usual;
        var even = Enumerable.Range(0, gaps.Count).Count(IsUsual) >= 0.75 * gaps.Count;
        bool IsHole(int index) => even && gaps[index] > 1.5 * usual && IsUsual(index - 1) && IsUsual(index + 1);

        var extents = values
            .Index()
            .ToDictionary(
                value => value.Item,
                value => new Extent(
                    value.Item,
                    value.Index == values.Count - 1 ? value.Item + gaps[^1]
                        : IsHole(value.Index) ? value.Item + usual
                        : values[value.Index + 1]
                )
            );
        return rows.ToDictionary(row => row, row => extents[column[row]]);
    }

    /// <summary>Each value lies inside its cell, as the values of a parameter do.</summary>
    public static Dictionary<int, Extent> AroundValues(ChartVariable column, IReadOnlyList<int> rows, bool log)
    {
        var values = rows.Select(row => column[row]).Distinct().Order().ToList();
        double Between(double one, double other) => log ? Math.Sqrt(one) * Math.Sqrt(other) : (one + other) / 2;
        double Beyond(double value, double edge) => log ? value * (value / edge) : (2 * value) - edge;

        var edges = values.Zip(values.Skip(1), Between).ToList();
        var lone = values[0] + (values[0] == 0 ? 0.5 : Math.Abs(values[0]) / 2);
        edges = edges.Count == 0 ? [Beyond(values[0], lone), lone] : [Beyond(values[0], edges[0]), .. edges, Beyond(values[^1], edges[^1])];
        var extents = values.Index().ToDictionary(value => value.Item, value => new Extent(edges[value.Index], edges[value.Index + 1]));
        return rows.ToDictionary(row => row, row => extents[column[row]]);
    }

    /// <summary>Tells the reader that an open class's width is a convention.</summary>
    public static void NoteOpenClass(FigureData data, ChartVariable column, IReadOnlyDictionary<int, Extent> extents)
    {
        var open = data.Rows.Where(row => extents[row].Open).DistinctBy(row => extents[row]).Take(2).ToList();
        if (open.Count > 0)
        {
            data.Footnotes.Add(
                open.Count == 1
                    ? $"The open class {column.Label(open[0])} is drawn as if it ended at {ValueText.Of(extents[open[0]].End, column.Measure)}."
                    : "Each open class is drawn as wide as the class before it."
            );
        }
    }
}

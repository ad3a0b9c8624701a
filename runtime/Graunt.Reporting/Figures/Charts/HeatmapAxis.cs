using Graunt.Reporting.Figures.Scales;

namespace Graunt.Reporting.Figures.Charts;

/// <summary>The edges of a heat map's cells along one axis.</summary>
internal sealed class HeatmapAxis
{
    private const int MostValueLabels = 12;

    private readonly ChartVariable column;
    private readonly bool log;
    private readonly List<RowGroup>? categories;
    private readonly Dictionary<int, Extent> extents;

    public HeatmapAxis(FigureData data, ChartVariable column, bool log)
    {
        (this.column, this.log) = (column, log);
        if (column.IsText && !log)
        {
            categories = column.Categories(data.Rows);
            extents = categories
                .SelectMany((category, slot) => category.Rows.Select(row => (row, new Extent(slot - 0.5, slot + 0.5))))
                .ToDictionary();
            return;
        }

        column.RequireNumbers(data.Rows, log);
        extents = data
            .Panels.SelectMany(panel =>
                column.HasClasses ? Extents.OfClasses(column, panel.Rows)
                : column.HoldsTime ? Extents.FromLowerBounds(column, panel.Rows)
                : Extents.AroundValues(column, panel.Rows, log)
            )
            .ToDictionary();
        Extents.NoteOpenClass(data, column, extents);
    }

    public Extent this[int row] => extents[row];

    public Scale ScaleFor(int[] rows, bool vertical)
    {
        if (categories is not null)
        {
            return new CategoryScale([.. categories.Select(category => category.Label)], ordered: false) { Reversed = vertical };
        }

        var groups = column.HasClasses || column.HoldsTime ? [] : column.Split(rows);
        return new NumberScale(rows.SelectMany(row => new[] { extents[row].Start, extents[row].End }), column.Measure, log, margin: 0)
        {
            Whole = column.IsWhole(rows),
            Preferred =
                groups.Count > MostValueLabels
                    ? []
                    : [.. column.Labelled(groups, withUnit: false).Select(group => new TickValue(column[group.Rows[0]], group.Label))],
        };
    }
}

using Graunt.Reporting.Figures.Drawing;
using Graunt.Reporting.Figures.Scales;
using OxyPlot;

namespace Graunt.Reporting.Figures.Charts;

/// <summary>Lines, points and bars, with their intervals.</summary>
internal sealed class SeriesChart : Chart
{
    private readonly Figure figure;
    private readonly SeriesPlaces places;
    private readonly List<DataSeries> series;
    private readonly ChartVariable[] band;
    private readonly Measure measure;

    /// <summary>By panel, then by series, in the order of X.</summary>
    private readonly int[][][] rows;

    private readonly bool marked;

    public SeriesChart(FigureData data)
        : base(data)
    {
        figure = data.Figure;
        band = figure.Band is var (low, high) ? [data.Column(low), data.Column(high)] : [];
        foreach (var column in data.Y.Concat(band))
        {
            column.RequireNumbers(data.Rows, figure.LogY);
        }

        measure = FigureData.SharedMeasure([.. data.Y, .. band]);
        places = new SeriesPlaces(data);
        series = data.Series(FigureLimits.Series);
        rows = [.. data.Panels.Select(panel => series.Select(one => RowsOf(panel, one)).ToArray())];
        marked = rows.SelectMany(panel => panel).All(line => line.Length <= SeriesMarks.MostMarkedOnLine);
        if (band.Length > 0)
        {
            var subject = data.Y.Count > 1 ? $" around {data.Y[0].Name}" : "";
            data.Footnotes.Insert(
                0,
                $"{(figure.Kind == FigureKind.Lines ? "Band" : "Whiskers")}{subject}: {band[0].Name} to {band[1].Name}."
            );
        }
    }

    public override IReadOnlyList<ChartAxes> Frames(double panelWidth)
    {
        var xTitle = FigureData.AxisTitle(figure.XTitle, Data.X.Name, Data.X.Measure);
        var yTitle = FigureData.AxisTitle(figure.YTitle, string.Join(", ", figure.Y), measure);
        var sideways = places.SidewaysScale(panelWidth, slotHeight: figure.Kind == FigureKind.Lines ? 0 : (series.Count * 10) + 8);
        var (sharedX, sharedY) = (places.AreCategories ? places.ScaleFor(0) : null, figure.FreeScales ? null : ValueScale(Data.Rows));
        return
        [
            .. Data
                .Panels.Select(panel => sharedY ?? ValueScale(panel.Rows))
                .Select(
                    (values, index) =>
                        sideways is null
                            ? new ChartAxes(sharedX ?? places.ScaleFor(index), xTitle, values, yTitle)
                            : new ChartAxes(values, yTitle, sideways, xTitle, Sideways: true)
                ),
        ];
    }

    public override double DrawKey(SvgCanvas canvas, OxyRect room) =>
        series.Count == 1 && figure.Color is null
            ? 0
            : Legend.Draw(
                canvas,
                room,
                figure.Color,
                [.. series.Select(one => new LegendEntry(one.Label, (_, box) => DrawSwatch(canvas, box, one)))],
                swatchWidth: figure.Kind == FigureKind.Points ? 10 : 30
            );

    public override void Draw(Panel panel, int index, ChartAxes frame)
    {
        var (along, values) = frame.Sideways ? (frame.Upwards, frame.Across) : (frame.Across, frame.Upwards);
        var marks = new SeriesMarks(panel, frame.Sideways);
        var dodged = figure.Kind == FigureKind.Bars || (figure.Kind == FigureKind.Points && places.AreCategories);
        var share = dodged ? places.Slot(along, index) * (figure.Kind == FigureKind.Bars ? 0.8 : 0.5) / series.Count : 0;
        var zero = figure.LogY ? double.NaN : values.Position(0);
        if (zero is > 0 and <= 1)
        {
            marks.Baseline(zero);
        }

        foreach (var (order, one) in series.Index())
        {
            var offset = (order - ((series.Count - 1) / 2.0)) * share;
            double Bound(int side, int row) => band.Length > 0 && one.YIndex == 0 ? values.Position(band[side][row]) : double.NaN;
            Mark[] points =
            [
                .. rows[index]
                    [order]
                    .Select(row => new Mark(
                        along.Position(places[row]) + offset,
                        values.Position(one.Y[row]),
                        Bound(0, row),
                        Bound(1, row)
                    )),
            ];
            switch (figure.Kind)
            {
                case FigureKind.Lines:
                    marks.Line(points, StyleOf(one), marked);
                    break;
                case FigureKind.Points:
                    marks.Points(points, StyleOf(one), crowded: Data.Panels[index].Rows.Length > 400);
                    break;
                default:
                    marks.Bars(points, StyleOf(one), zero, share);
                    break;
            }
        }
    }

    private int[] RowsOf(RowGroup panel, DataSeries one)
    {
        var sorted = panel.Rows.Where(one.Rows.Contains).OrderBy(row => places[row]).ToArray();
        for (var index = 1; index < sorted.Length && figure.Kind != FigureKind.Points; index++)
        {
            if (places[sorted[index]] == places[sorted[index - 1]])
            {
                var place = $"`{figure.X}` {Data.X.Label(sorted[index])}";
                throw Data.Clash(sorted[index - 1], sorted[index], place, figure.Kind == FigureKind.Lines ? "a line" : "a bar");
            }
        }

        return sorted;
    }

    private NumberScale ValueScale(int[] shown)
    {
        var values = Data
            .Y.Concat(band)
            .SelectMany(column => shown.Select(row => column[row]))
            .Where(value => !double.IsNaN(value))
            .ToList();

        // Lines and points take in zero when that costs less than a third of the axis.
        var nearZero =
            values.Count > 0 && values.Min() > 0 && values.Min() < values.Max() / 3 && measure is not (Measure.Date or Measure.Day);
        if (figure.Kind == FigureKind.Bars || (nearZero && !figure.LogY))
        {
            values.Add(0);
        }

        return new NumberScale(values, measure, figure.LogY, margin: 0.06) { Whole = values.All(double.IsInteger) };
    }

    /// <summary>The columns of one group share its colour, and every series has a form of its own.</summary>
    private SeriesStyle StyleOf(DataSeries one)
    {
        var style = Palette.Style(series.Count == Data.Y.Count ? one.YIndex : one.GroupIndex, (one.GroupIndex * Data.Y.Count) + one.YIndex);

        // Whiskers would be lost on a dark bar.
        return figure.Kind == FigureKind.Bars && band.Length > 0
            ? style with
            {
                Color = OxyColor.Interpolate(style.Color, OxyColors.White, 0.4),
            }
            : style;
    }

    private void DrawSwatch(SvgCanvas canvas, OxyRect box, DataSeries one)
    {
        var style = StyleOf(one);
        if (figure.Kind == FigureKind.Bars)
        {
            Bar.Draw(canvas, box, style);
        }

        if (figure.Kind == FigureKind.Lines)
        {
            Legend.Fill(canvas, box, band.Length > 0 && one.YIndex == 0 ? style.BandFill : OxyColors.Undefined);
            Legend.Line(canvas, box, style);
        }

        if (figure.Kind == FigureKind.Points || (figure.Kind == FigureKind.Lines && marked))
        {
            Legend.Marker(canvas, box, style);
        }
    }
}

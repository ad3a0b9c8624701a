using Graunt.Reporting.Figures.Drawing;
using Graunt.Reporting.Figures.Scales;
using OxyPlot;

namespace Graunt.Reporting.Figures.Charts;

/// <summary>Coloured cells, on one colour scale for all the panels.</summary>
internal sealed class HeatmapChart : Chart
{
    private readonly HeatmapAxis x;
    private readonly HeatmapAxis y;
    private readonly ChartVariable fill;
    private readonly NumberScale shades;
    private readonly OxyPalette palette;

    public HeatmapChart(FigureData data)
        : base(data)
    {
        var figure = data.Figure;
        fill = data.Column(figure.Fill!);
        fill.RequireNumbers(data.Rows, figure.LogFill);
        x = new HeatmapAxis(data, data.X, figure.LogX);
        y = new HeatmapAxis(data, data.Y[0], figure.LogY);
        foreach (var panel in data.Panels)
        {
            RefuseOverlaps(panel.Rows);
        }

        var values = data.Rows.Where(row => !fill.IsMissing(row)).Select(row => fill[row]).ToList();
        var (low, high) = (values.Min(), values.Max());
        var diverging = low < 0 && high > 0;
        var reach = Math.Max(-low, high);
        palette = diverging ? Palette.Diverging : Palette.Sequential;
        shades = new NumberScale(diverging ? [-reach, reach] : [low, high], fill.Measure, figure.LogFill, margin: 0)
        {
            Whole = fill.IsWhole(data.Rows),
        };
        if (values.Count < data.Rows.Length || data.Panels.Any(panel => HasHoles(panel.Rows)))
        {
            data.Footnotes.Add("Grey cells have no value.");
        }
    }

    public override double Tallness => 1.15;

    public override IReadOnlyList<ChartAxes> Frames(double panelWidth)
    {
        var figure = Data.Figure;
        var xTitle = FigureData.AxisTitle(figure.XTitle, Data.X.Name, Data.X.Measure);
        var yTitle = FigureData.AxisTitle(figure.YTitle, Data.Y[0].Name, Data.Y[0].Measure);
        var (across, upwards) = (x.ScaleFor(Data.Rows, vertical: false), y.ScaleFor(Data.Rows, vertical: true));
        var sideways = across is CategoryScale names && !names.FitsAcross(panelWidth) && upwards is not CategoryScale;
        return
        [
            .. Data
                .Panels.Select(panel => figure.FreeScales ? y.ScaleFor(panel.Rows, vertical: true) : upwards)
                .Select(scale =>
                    sideways
                        ? new ChartAxes(scale, yTitle, x.ScaleFor(Data.Rows, vertical: true), xTitle, Sideways: true)
                        : new ChartAxes(across, xTitle, scale, yTitle)
                ),
        ];
    }

    public override double DrawKey(SvgCanvas canvas, OxyRect room)
    {
        const double Indent = 14;
        var title = TextMetrics.Wrap(ValueText.Heading(fill.Name, fill.Measure), room.Width - Indent, maxLines: 3);
        foreach (var (index, line) in title.Index())
        {
            canvas.Write(room.Left + Indent, room.Top + ((index + 0.5) * TextMetrics.LineHeight), line, TextStyle.Left);
        }

        var bar = new OxyRect(
            room.Left + Indent,
            room.Top + (title.Count * TextMetrics.LineHeight) + 3,
            Math.Min(380, room.Width - (2 * Indent)),
            11
        );
        var step = bar.Width / Palette.Shades;
        foreach (var (index, color) in palette.Colors.Index())
        {
            canvas.DrawCells([new OxyRect(bar.Left + (index * step), bar.Top, step, bar.Height)], color);
        }

        foreach (var tick in shades.TicksAcross(bar.Width))
        {
            var (at, half) = (bar.Left + (tick.Position * bar.Width), TextMetrics.Width(tick.Lines[0]) / 2);
            canvas.DrawLine([new(at, bar.Bottom), new(at, bar.Bottom + 4)], Palette.SoftInk);
            canvas.Write(Math.Min(Math.Max(at, room.Left + half), room.Right - half), bar.Bottom + 13, tick.Lines[0], TextStyle.Centred);
        }

        return bar.Bottom + 28 - room.Top;
    }

    public override void Draw(Panel panel, int index, ChartAxes frame)
    {
        DataPoint At(double first, double second) => frame.Sideways ? frame.At(second, first) : frame.At(first, second);
        OxyRect Cell(int row) => panel.Rectangle(At(x[row].Start, y[row].Start), At(x[row].End, y[row].End));
        int Shade(int row) => Math.Clamp((int)(shades.Position(fill[row]) * Palette.Shades), 0, Palette.Shades - 1);

        panel.Custom(canvas =>
        {
            canvas.DrawCells([panel.Area], Palette.NoValue);
            foreach (var shade in Data.Panels[index].Rows.Where(row => !fill.IsMissing(row)).GroupBy(Shade).OrderBy(shade => shade.Key))
            {
                canvas.DrawCells([.. shade.Select(Cell)], palette.Colors[shade.Key]);
            }
        });
    }

    private bool HasHoles(int[] rows)
    {
        static double Span(HeatmapAxis axis, int[] rows) => rows.Max(row => axis[row].End) - rows.Min(row => axis[row].Start);

        var whole = Span(x, Data.Rows) * Span(y, Data.Figure.FreeScales ? rows : Data.Rows);
        return rows.Sum(row => x[row].Width * y[row].Width) < whole * (1 - 1e-7);
    }

    /// <summary>Sweeps along X. The cells under the sweep are disjoint along Y, so a tree of them finds any overlap.</summary>
    private void RefuseOverlaps(int[] rows)
    {
        var crossed = new SortedSet<int>(
            Comparer<int>.Create((row, other) => y[row].Overlaps(y[other]) ? 0 : y[row].Start.CompareTo(y[other].Start))
        );
        var leaving = new PriorityQueue<int, double>();
        foreach (var row in rows.OrderBy(row => x[row].Start))
        {
            while (leaving.TryPeek(out var passed, out _) && !x[passed].Overlaps(x[row]))
            {
                crossed.Remove(leaving.Dequeue());
            }

            if (crossed.TryGetValue(row, out var other))
            {
                throw Data.Clash(
                    other,
                    row,
                    $"`{Data.X.Name}` {Data.X.Label(row)} and `{Data.Y[0].Name}` {Data.Y[0].Label(row)}",
                    "a cell"
                );
            }

            crossed.Add(row);
            leaving.Enqueue(row, x[row].End);
        }
    }
}

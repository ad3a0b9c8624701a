using Graunt.Reporting.Figures.Drawing;
using Graunt.Reporting.Figures.Scales;
using OxyPlot;

namespace Graunt.Reporting.Figures.Charts;

/// <summary>Males on the left and females on the right. The first series is filled, and the others are outlines over it.</summary>
internal sealed class PyramidChart : Chart
{
    private static readonly OxyColor Filled = OxyColor.Parse("#8dbfdd");
    private static readonly SeriesStyle[] Outlines = [Palette.Style(1, 0), Palette.Style(5, 1), Palette.Style(2, 2)];

    private readonly List<DataSeries> series;
    private readonly List<Side> sides = [];
    private readonly Dictionary<int, Extent> ages = [];
    private readonly Measure measure;
    private readonly bool perYear;

    public PyramidChart(FigureData data)
        : base(data)
    {
        foreach (var column in data.Y.Prepend(data.X))
        {
            column.RequireNumbers(data.Rows, log: false);
        }

        measure = FigureData.SharedMeasure(data.Y);
        series = data.Series(FigureLimits.Overlays);
        var sex = data.Column(data.Figure.Sex!);
        foreach (var (index, panel) in data.Panels.Index())
        {
            foreach (var (order, one) in series.Index())
            {
                AddSides(index, order, [.. panel.Rows.Where(one.Rows.Contains)], sex);
            }
        }

        var widths = ages.Values.Select(age => age.Width).ToList();
        perYear = widths.Max() - widths.Min() > 1e-6 * widths.Max() && AddsUp();
        if (perYear)
        {
            data.Footnotes.Add("ShownClasses differ in width, so each value is divided by the years in its class.");
        }

        Extents.NoteOpenClass(data, data.X, ages);
    }

    public override double Tallness => 1.25;

    public override IReadOnlyList<ChartAxes> Frames(double panelWidth)
    {
        var figure = Data.Figure;
        var title = FigureData.AxisTitle(figure.YTitle, string.Join(", ", figure.Y), measure) + (perYear ? " per year of age" : "");
        var (youngest, oldest) = (ages.Values.Min(age => age.Start), ages.Values.Max(age => age.End));

        // The names of the sides stand in the room above the oldest class.
        var ageScale = new NumberScale([youngest, oldest + ((oldest - youngest) * 0.09)], Data.X.Measure, log: false, margin: 0)
        {
            Whole = true,
        };
        return
        [
            .. Enumerable
                .Range(0, Data.Panels.Count)
                .Select(panel =>
                {
                    var longest = sides
                        .Where(side => !figure.FreeScales || side.Panel == panel)
                        .SelectMany(side => side.Rows.Select(row => Math.Abs(Length(side, row))))
                        .Where(length => length > 0)
                        .DefaultIfEmpty(1)
                        .Max();
                    var counts = new NumberScale([-longest, longest], measure, log: false, margin: 0.03) { Mirrored = true };
                    return new ChartAxes(counts, title, ageScale, FigureData.AxisTitle(figure.XTitle, Data.X.Name, Data.X.Measure));
                }),
        ];
    }

    public override double DrawKey(SvgCanvas canvas, OxyRect room) =>
        series.Count == 1 && Data.Figure.Color is null
            ? 0
            : Legend.Draw(
                canvas,
                room,
                Data.Figure.Color,
                [
                    new LegendEntry(series[0].Label, (_, box) => Legend.Fill(canvas, box, Filled)),
                    .. series
                        .Skip(1)
                        .Zip(Outlines, (one, style) => new LegendEntry(one.Label, (_, box) => Legend.Line(canvas, box, style))),
                ]
            );

    public override void Draw(Panel panel, int index, ChartAxes frame)
    {
        foreach (var side in sides.Where(side => side.Panel == index))
        {
            var known = side.Rows.Where(row => !double.IsNaN(Length(side, row))).ToList();
            if (side.Series > 0)
            {
                var style = Outlines[side.Series - 1];
                panel.Line(Outline(side, known, frame), style.Color, thickness: 1.5, style.Dashes);
                continue;
            }

            var bars = known.ConvertAll(row => panel.Rectangle(frame.At(0, ages[row].Start), frame.At(Length(side, row), ages[row].End)));
            panel.Custom(canvas => DrawBars(canvas, bars));
        }

        panel.Line([new(0.5, 0), new(0.5, 1)], Palette.SoftInk, thickness: 0.8);
        panel.Custom(canvas =>
        {
            canvas.Write(panel.Area.Center.X - 8, panel.Area.Top + 8, "male", TextStyle.Right);
            canvas.Write(panel.Area.Center.X + 8, panel.Area.Top + 8, "female", TextStyle.Left);
        });
    }

    /// <summary>ShownClasses are set apart where they are tall enough; single years would only shimmer.</summary>
    private static void DrawBars(SvgCanvas canvas, List<OxyRect> bars)
    {
        if (bars.Count(bar => bar.Height > 6) <= bars.Count / 2)
        {
            canvas.DrawCells(bars, Filled);
            return;
        }

        bars.ForEach(bar => Legend.Fill(canvas, bar.Inflate(0, -Math.Min(0.5, bar.Height / 8)), Filled));
    }

    private IEnumerable<DataPoint> Outline(Side side, List<int> rows, ChartAxes frame)
    {
        foreach (var (index, row) in rows.Index())
        {
            if (index > 0 && ages[row].Start - ages[rows[index - 1]].End > 1e-6)
            {
                yield return DataPoint.Undefined;
            }

            yield return frame.At(Length(side, row), ages[row].Start);
            yield return frame.At(Length(side, row), ages[row].End);
        }

        if (rows.Count > 0)
        {
            yield return frame.At(0, ages[rows[^1]].End);
        }
    }

    private double Length(Side side, int row) => side.Sign * series[side.Series].Y[row] / (perYear ? ages[row].Width : 1);

    /// <summary>A wider class holds more people, but not a higher rate or prevalence. Shares count only if they make up a whole.</summary>
    private bool AddsUp()
    {
        double Total(Side side) => side.Rows.Select(row => series[side.Series].Y[row]).Where(value => !double.IsNaN(value)).Sum();
        static bool IsWhole(double total) => Math.Abs(total - 1) < 0.02;

        return measure is Measure.Count or Measure.Number
            || (
                measure == Measure.Share
                && sides
                    .GroupBy(side => (side.Panel, side.Series))
                    .Any(pair => IsWhole(pair.Sum(Total)) || pair.All(side => IsWhole(Total(side))))
            );
    }

    private void AddSides(int panel, int order, int[] rows, ChartVariable sex)
    {
        var (x, y) = (Data.X, series[order].Y);
        foreach (var (row, extent) in x.HasClasses ? Extents.OfClasses(x, rows) : Extents.FromLowerBounds(x, rows))
        {
            if (extent.Width < 1e-6)
            {
                throw new FigureException(
                    $"the class of `{x.Name}` in row {row + 1} is too narrow to draw",
                    "group the ages into classes first"
                );
            }

            ages[row] =
                y[row] < 0
                    ? throw new FigureException(
                        $"`{y.Name}` is {y.Label(row)} in row {row + 1}, and a pyramid cannot show a negative value",
                        "overlay the two populations to show their gap, or draw bars with x: age, y: population, color: sex"
                    )
                    : extent;
        }

        foreach (var group in sex.Split(rows))
        {
            var sign = sex.Label(group[0]) switch
            {
                "male" => -1,
                "female" => 1,
                var other => throw new FigureException(
                    $"`{sex.Name}` is \"{other}\" in row {group[0] + 1}, and a pyramid has sides only for female and male",
                    "recode the column, or leave such rows out with `where`"
                ),
            };
            int[] sorted = [.. group.OrderBy(row => x[row])];
            foreach (var (row, next) in sorted.Zip(sorted.Skip(1)))
            {
                if (ages[row].Open || ages[row].Overlaps(ages[next]))
                {
                    throw Data.Clash(row, next, $"`{x.Name}` {x.Label(next)} for {sex.Label(row)}s", "a bar");
                }
            }

            sides.Add(new Side(panel, order, sign, sorted));
        }
    }

    /// <summary>One sex of one series, from the youngest.</summary>
    private sealed record Side(int Panel, int Series, int Sign, int[] Rows);
}

using System.Text.RegularExpressions;
using Graunt.Reporting;
using Graunt.Reporting.Figures;
using Graunt.Tests.Reporting;
using static Graunt.Tests.Reporting.Shown;

namespace Graunt.Tests.BuiltIns;

public class FigureRefusalTests
{
    private static readonly ShownTable Twice = Table(
        Numbers("age", 5, 5),
        Numbers("y", 1, 2),
        Numbers("year", 1990, 1990),
        Texts("sex", "male", "male"),
        Texts("area", "north", "south")
    );

    [Theory]
    [InlineData("Lines")]
    [InlineData("Bars")]
    [InlineData("Pyramid")]
    public void Two_rows_at_one_place_are_refused_with_the_column_that_tells_them_apart(string kind)
    {
        var figure = new Figure(Enum.Parse<FigureKind>(kind), Twice, "age", ["y"]) { Sex = "sex" };

        AssertRefused(figure, "rows 1 and 2 both fall at `age` 5", "`color: area` or `panels: area`");
        Assert.Contains("south", new Drawn(figure with { Color = "area" }).Texts);
    }

    [Fact]
    public void Cells_that_coincide_or_overlap_are_refused()
    {
        AssertRefused(new Figure(FigureKind.Heatmap, Twice, "year", ["age"]) { Fill = "y" }, "`year` 1990 and `age` 5", "`panels: area`");

        var withTotal = Table(Numbers("year", 1, 1, 1), Numbers("age", [0, 20, 10]), Numbers("age_end", 20, 40, 30), Numbers("y", 1, 2, 3));
        AssertRefused(new Figure(FigureKind.Heatmap, withTotal, "year", ["age"]) { Fill = "y" }, "`age` 10–29", "`panels:");
    }

    [Fact]
    public void A_log_scale_refuses_zero_wherever_it_would_fall()
    {
        var table = Table(Numbers("good", 1, 2), Numbers("bad", 1, 0));
        Figure[] figures =
        [
            new(FigureKind.Lines, table, "good", ["bad"]) { LogY = true },
            new(FigureKind.Points, table, "bad", ["good"]) { LogX = true },
            new(FigureKind.Lines, table, "good", ["good"]) { LogY = true, Band = ("bad", "good") },
            new(FigureKind.Heatmap, table, "good", ["good"]) { Fill = "bad", LogFill = true },
        ];

        Assert.All(figures, figure => AssertRefused(figure, "`bad` is 0 in row 2, and a log scale", "above zero"));
        AssertRefused(new Figure(FigureKind.Bars, table, "good", ["good"]) { LogY = true }, "bars start at zero", "draw points");
    }

    [Fact]
    public void Limits_are_stated()
    {
        var figure = new Figure(FigureKind.Lines, Table(Numbers("x", Steps(1, 25)), Numbers("y", Steps(1, 25))), "x", ["y"]);

        AssertRefused(figure with { Panels = "x" }, "`x` has 25 values, and the limit is 24 panels", "`where`");
        AssertRefused(figure with { Color = "x" }, "the limit is 12 series", "`where`");
        AssertRefused(figure with { Data = figure.Data with { RowCount = 30_000_000 } }, "the limit is 200,000 points", "summarize");
    }

    [Fact]
    public void What_an_axis_or_a_pyramid_cannot_hold_is_refused()
    {
        var table = Table(
            Numbers("age", 1),
            Numbers("rate", Measure.Rate, 1),
            Numbers("share", Measure.Share, 1),
            Numbers("ratio", double.PositiveInfinity),
            Numbers("loss", -1),
            Texts("sex", "male"),
            Texts("both", "total")
        );

        AssertRefused(new Figure(FigureKind.Lines, table, "age", ["rate", "share"]), "different units", "a plot of its own");
        AssertRefused(new Figure(FigureKind.Lines, table, "age", ["ratio"]), "`ratio` is ∞ in row 1", "division by zero");
        AssertRefused(new Figure(FigureKind.Lines, table, "age", ["sex"]), "`sex` holds text", "numbers");
        AssertRefused(new Figure(FigureKind.Pyramid, table, "age", ["loss"]) { Sex = "sex" }, "negative", "overlay");
        AssertRefused(new Figure(FigureKind.Pyramid, table, "age", ["rate"]) { Sex = "both" }, "\"total\" in row 1", "recode");
    }

    [Fact]
    public void Any_small_table_is_either_drawn_within_its_box_or_refused()
    {
        double[] pool = [0, 1, 2, 3, 5, 10, 0.5, 1993, 727_856, 0.3, 0.1 + 0.2, -4, 1e-9, 1e18, 1e299, 5e-324, Missing];
        var random = new Random(1662);
        var drawnCount = 0;
        for (var trial = 0; trial < 3000; trial++)
        {
            var (rows, reach) = (random.Next(1, 5), random.Next(4, pool.Length + 1));
            var (xMeasure, yMeasure) = ((Measure)random.Next(8), (Measure)random.Next(8));
            ShownColumn Column(string name, Measure measure) => Numbers(name, measure, random.GetItems(pool[..reach], rows));
            string Sometimes(string name) => random.Next(4) == 0 ? name : null;
            var table = Table(
                Column("x", xMeasure),
                Column(Sometimes("x_end") ?? "other", xMeasure),
                Column("y", yMeasure),
                Column("z", yMeasure),
                Texts("sex", random.GetItems(["male", "female", "female", null], rows))
            );
            var figure = new Figure((FigureKind)random.Next(5), table, Sometimes("sex") ?? "x", ["y"])
            {
                Sex = "sex",
                Fill = "z",
                Color = Sometimes("z"),
                Panels = Sometimes("sex"),
                Band = random.Next(4) == 0 ? ("y", "z") : null,
                FreeScales = random.Next(2) == 0,
                LogX = random.Next(6) == 0,
                LogY = random.Next(6) == 0,
                LogFill = random.Next(6) == 0,
            };

            string svg = null;
            var fault = Record.Exception(() => svg = FigureSvg.Render(figure));
            var columns = table.Columns.Select(column => $"{column.Name} {column.Measure} {string.Join(' ', column.Numbers ?? [])}");
            var inputs = $"{figure} {string.Join("; ", columns)}";
            Assert.True(fault is null or FigureException, $"{inputs}\n{fault}");
            Assert.False(svg is not null && Regex.IsMatch(svg, @"NaN|Infinity|[xy]=""-|points=""[^""]*(-|\d{4})"), inputs);
            drawnCount += fault is null ? 1 : 0;
        }

        Assert.InRange(drawnCount, 1000, 3000);
    }

    private static void AssertRefused(Figure figure, string message, string fix)
    {
        var refusal = Assert.Throws<FigureException>(() => FigureSvg.Render(figure));
        Assert.Contains(message, refusal.Message);
        Assert.Contains(fix, refusal.Fix);
    }
}

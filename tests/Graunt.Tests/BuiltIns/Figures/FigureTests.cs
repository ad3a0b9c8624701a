using System.Globalization;
using System.Text.RegularExpressions;
using Graunt.Reporting;
using Graunt.Reporting.Figures;
using Graunt.Tests.Reporting;
using static Graunt.Tests.Reporting.Shown;

namespace Graunt.Tests.BuiltIns;

public class FigureTests
{
    private const double Pixel = 0.05;

    [Fact]
    public void Shares_lie_at_their_percentage_and_classes_at_their_middle()
    {
        var table = Table(
            Numbers("age", Measure.Years, 20, 0, 60),
            Numbers("age_end", Measure.Years, 60, 20, Missing),
            Numbers("dead", Measure.Share, 0.4, 0.1, 0.2)
        );

        var drawn = new Drawn(new Figure(FigureKind.Lines, table, "age", ["dead"]));

        var points = Drawn.Points(drawn.All("polyline", "stroke", Drawn.FirstColor).Single());
        Assert.Equal([drawn.Y("10"), drawn.Y("40"), drawn.Y("20")], points.Select(point => point.Y), Near);
        Assert.Equal([drawn.X("0–19"), drawn.X("20–59"), drawn.X("60+")], points.Select(point => point.X), Near);
        Assert.Equal((80 - 40) / (40.0 - 10), (points[2].X - points[1].X) / (points[1].X - points[0].X), 0.001);
        Assert.Contains("dead (%)", drawn.Texts);
        Assert.Contains("The open class 60+ is drawn as if it ended at 100 years.", drawn.Texts);
    }

    [Fact]
    public void A_log_axis_spaces_equal_ratios_equally()
    {
        var drawn = new Drawn(
            new Figure(FigureKind.Points, Table(Numbers("x", 1, 2, 3), Numbers("y", 0.01, 1, 100)), "x", ["y"]) { LogY = true }
        );

        var heights = drawn.All("circle").ConvertAll(point => Drawn.Number(point, "cy"));
        Assert.Equal([drawn.Y("0.01"), drawn.Y("1"), drawn.Y("100")], heights, Near);
        Assert.Equal(heights[0] - heights[1], heights[1] - heights[2], Pixel);
    }

    [Fact]
    public void A_missing_value_breaks_a_line_and_its_band_and_a_lone_value_still_shows()
    {
        double[] values = [.. Steps(1, 30).Select(value => value is 10 or 12 ? Missing : value)];
        var table = Table(
            Numbers("x", Steps(1, 30)),
            Numbers("y", values),
            Numbers("low", values),
            Numbers("high", values.Select(y => y + 1))
        );

        var drawn = new Drawn(new Figure(FigureKind.Lines, table, "x", ["y"]) { Band = ("low", "high") });

        var lines = drawn.All("polyline", "stroke-width", "1.8").Select(Drawn.Points).Where(points => points.Distinct().Count() > 1);
        Assert.Equal([9, 18], lines.Select(points => points.Count));
        Assert.Equal(2, drawn.All("polygon").Count);
        Assert.Single(drawn.All("circle"));
    }

    [Fact]
    public void Bars_start_at_zero_on_either_side_of_it()
    {
        var drawn = new Drawn(
            new Figure(FigureKind.Bars, Table(Texts("kind", "gain", "loss"), Numbers("change", 60, -20)), "kind", ["change"])
        );

        var edges = drawn
            .All("rect", "fill", Drawn.FirstColor)
            .SelectMany(bar => new[] { Drawn.Number(bar, "y"), Drawn.Number(bar, "y") + Drawn.Number(bar, "height") });
        Assert.Equal([drawn.Y("60"), drawn.Y("0"), drawn.Y("0"), drawn.Y("−20")], edges, Near);
    }

    [Fact]
    public void Series_differ_in_more_than_colour()
    {
        var drawn = new Drawn(new Figure(FigureKind.Lines, SampleFigures.Bias, "age", ["estimate", "truth"]) { Color = "source" });

        var lines = drawn.All("polyline", "stroke-width", "1.8");
        Assert.Equal(4, lines.Select(line => (string)line.Attribute("stroke-dasharray")).Distinct().Count());
    }

    [Theory]
    [InlineData("Count", 100, 400, 1)]
    [InlineData("Share", 0.1, 0.4, 1)]
    [InlineData("Share", 0.02, 0.08, 4)]
    [InlineData("Rate", 0.1, 0.4, 4)]
    public void A_wider_class_of_a_pyramid_is_no_longer_for_holding_more_people(string measure, double narrow, double wide, double ratio)
    {
        var table = Table(
            Texts("sex", "male", "male", "female", "female"),
            Numbers("age", [0, 5, 0, 5]),
            Numbers("age_end", 5, 25, 5, 25),
            Numbers("y", Enum.Parse<Measure>(measure), narrow, wide, narrow, wide)
        );

        var drawn = new Drawn(new Figure(FigureKind.Pyramid, table, "age", ["y"]) { Sex = "sex" });

        var bars = drawn.All("rect", "fill", "#8dbfdd");
        Assert.Equal(ratio, Drawn.Number(bars[1], "width") / Drawn.Number(bars[0], "width"), 0.01);
        Assert.Equal(drawn.X("0"), Drawn.Number(bars[0], "x") + Drawn.Number(bars[0], "width"), Pixel);
        Assert.Equal(drawn.X("0"), Drawn.Number(bars[2], "x"), Pixel);
        Assert.Equal(ratio == 1, drawn.Texts.Exists(text => text.EndsWith("per year of age", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_lexis_cell_starts_at_its_year_and_absent_years_stay_grey()
    {
        double[] years = [1910, 1911, 1912, 1913, 1919, 1920, 1921, 1922];
        var table = Table(
            Numbers("year", Measure.Date, years),
            Numbers("age", Measure.Years, years.Select(_ => 20.0)),
            Numbers("gap", -2, 0, 2, 1, 1, 1, 1, 1)
        );

        var drawn = new Drawn(new Figure(FigureKind.Heatmap, table, "year", ["age"]) { Fill = "gap" });

        string ColorIn(double year) =>
            drawn.ColorAt(drawn.X("1912") + ((year - 1912) / 2 * (drawn.X("1914") - drawn.X("1912"))), drawn.Y("20") - 5);
        Assert.Equal(["#2166ac", "#f7f7f7", "#b2182b", "#c8c8c8"], new[] { 1910.9, 1911.9, 1912.1, 1916 }.Select(ColorIn));
        Assert.Contains("Grey cells have no value.", drawn.Texts);
    }

    [Fact]
    public void Text_is_kept_as_written_whatever_it_looks_like()
    {
        const string Name = "q_{x}^{2} <b>&é\u0001\ud800";
        var table = Table(Texts(Name, Name), Numbers("y", 1));

        var drawn = new Drawn(
            new Figure(FigureKind.Bars, table, Name, ["y"])
            {
                Title = Name,
                YTitle = Name,
                Panels = Name,
            }
        );

        Assert.Equal(5, drawn.Texts.Count(text => text == "q_{x}^{2} <b>&é␁\uFFFD"));
    }

    [Fact]
    public void An_empty_table_and_rows_with_no_place_are_reported_on_the_figure()
    {
        static List<string> Texts(double[] x) =>
            new Drawn(new Figure(FigureKind.Lines, Table(Numbers("x", x), Numbers("y", x)), "x", ["y"])).Texts;

        Assert.Equal(["Nothing to draw: the table has no rows"], Texts([]));
        Assert.Contains("Not drawn: 2 rows with no x.", Texts([1, Missing, Missing]));
    }

    [Fact]
    public void A_figure_stands_alone_and_its_bytes_do_not_depend_on_the_culture()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator, commas.NumberFormat.NegativeSign) = (
            ",",
            ".",
            "~"
        );
        var usual = SampleFigures.All.Select(FigureSvg.Render).ToList();
        var original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = commas;
        try
        {
            Assert.Equal(usual, SampleFigures.All.Select(FigureSvg.Render));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }

        Assert.All(usual, svg => Assert.DoesNotMatch(new Regex(@"href|url\(|<script|<image|\r|NaN"), svg));
    }

    private static bool Near(double expected, double actual) => Math.Abs(expected - actual) <= Pixel;
}

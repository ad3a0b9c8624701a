namespace Graunt.Tests.Language;

public class ExpressionTests : ScriptTests
{
    [Theory]
    [InlineData("1 + 2 * 3 ^ 2", 19, "number")]
    [InlineData("-2 ^ 2", -4, "number")]
    [InlineData("15_000 + 1e-3", 15000.001, "number")]
    [InlineData("80 per 1000", 0.08, "probability")]
    [InlineData("100% - 22.4%", 0.776, "probability")]
    [InlineData("2 per 1000 per month", 0.024, "per year")]
    [InlineData("18 months", 1.5, "years")]
    [InlineData("730.5 days", 2, "years")]
    [InlineData("1 / (2.5 years)", 0.4, "per year")]
    [InlineData("30 people / 200 years", 0.15, "per year")]
    [InlineData("0.3 per year * 6 months", 0.15, "number")]
    [InlineData("44_000 people * 10%", 4400, "people")]
    [InlineData("100 people per month", 1200, "people per year")]
    [InlineData("hazard(26%, over: 1 year)", 0.3011050927839216, "per year")]
    [InlineData("risk(0.3 per year, over: 2 years)", 0.4511883639059736, "probability")]
    [InlineData("sqrt((3 per year) ^ 2 + (4 per year) ^ 2)", 5, "per year")]
    [InlineData("1994-01-01 - 1993", 1, "years")]
    [InlineData("1992-07-01 + 6 months", 1993, "calendar year")]
    [InlineData("round(7.26, to: 0.1) + min(1, 2) + max([3, 9, 4])", 17.3, "number")]
    [InlineData("if 49.99 in 15..49 and not 50 in 15..49 then 1 else 0", 1, "number")]
    [InlineData("if 1918-12-31 in 1914..1918 and not 1919-01-01 in 1914..1918 then 1 else 0", 1, "number")]
    [InlineData("if 11.5 months in 6..11 months and not 2 years in 6 months..<2 years then 1 else 0", 1, "number")]
    [InlineData("interpolate(1955, [1950, 1960], [2 years, 4 years])", 3, "years")]
    [InlineData("16 |> sqrt() |> max(3)", 4, "number")]
    public void An_expression_has_its_value_and_its_unit(string expression, double value, string unit)
    {
        var run = Work.Run($"output o = {expression}");
        Assert.Equal(value, run.Value("o"), 1e-12);
        Assert.Contains($"value: {unit}\n", run.Text("run.yaml"));
    }

    [Fact]
    public void Definitions_come_in_any_order_and_lines_continue()
    {
        var run = Work.Run(
            """
            output o = décès +   # a comment
              double(Δ,
                     by: 2)
              |> abs()
            function double(x, by) = x * by
            let Δ = -10
            param décès = 5
            """
        );
        Assert.Equal(15, run.Value("o"));
    }

    [Fact]
    public void Keywords_are_good_column_names_and_a_definition_shadows_a_built_in()
    {
        var run = Work.Run(
            """
            function sum(x) = 42
            let t = table {
              population | survey | rate | `odd name`
              1          | 2      | 3    | 4
            }
            output o = value(t, population + survey + rate + `odd name`) + sum(1)
            """
        );
        Assert.Equal(52, run.Value("o"));
    }

    [Fact]
    public void Row_and_study_settle_a_name_that_is_both()
    {
        const string Script = "param tfr = 2\nlet t = table {\n tfr\n 3\n}\noutput o = value(t, {0})";
        Work.Refuses(Script.Replace("{0}", "tfr"), "G210", "row.tfr", "study.tfr");
        Assert.Equal(32, Work.Run(Script.Replace("{0}", "row.tfr * 10 + study.tfr")).Value("o"));
    }

    [Fact]
    public void An_import_brings_definitions_and_params_but_no_outputs()
    {
        Work.Folder.Write("lib/rates.csv", "n\n7\n");
        Work.Folder.Write("lib/part.graunt", "param k = 1\noutput n = value(read(\"rates.csv\"), row.n) * k");
        var run = Work.Run("import \"lib/part.graunt\"\noutput o = n", "--set", "k=3");
        Assert.Equal(21, run.Value("o"));
        Assert.False(File.Exists(Path.Combine(run.Results, "n.csv")));
    }

    [Fact]
    public void The_innermost_replacement_wins_and_cuts_the_default_off()
    {
        var run = Work.Run(
            """
            param a = under(b, a: 10) + 1
            let b = a * 2
            output own = a
            output nested = under(under(b, a: 3) + b, a: 100)
            """
        );
        Assert.Equal(21, run.Value("own"));
        Assert.Equal(206, run.Value("nested"));
    }

    [Fact]
    public void A_day_is_written_as_a_day_and_a_missing_value_as_an_empty_cell()
    {
        var run = Work.Run("output o = table {\n d | x | ok\n 1993-10-21 | missing | true\n}");
        Assert.Equal("d,x,ok\n1993-10-21,,true\n", run.Text("o.csv"));
    }

    [Theory]
    [InlineData("expect 0.1 + 0.2 == 0.3", 0)]
    [InlineData("expect 109 == 100 within 10%", 0)]
    [InlineData("expect 111 == 100 within 10%", 1)]
    [InlineData("expect 22.4% == 22.5% within 0.002", 0)]
    [InlineData("expect 50 years == 51 years within 6 months", 1)]
    [InlineData("expect [1, 2, 3] < 3", 1)]
    [InlineData("expect value(table {\n x\n 1\n missing\n} |> where(is_missing(x)), x) > 0", 1)]
    [InlineData("expect (table {\n x\n 1\n} |> where(x > 5)).x > 0", 1)]
    public void An_expectation_sets_the_exit_status(string script, int status) => Assert.Equal(status, Work.Try(script).Status);

    [Fact]
    public void A_failed_expectation_shows_both_sides() =>
        Work.Refuses("expect 0.3 per year > 1 per month", "G408", "0.3 per year", "12 per year");
}

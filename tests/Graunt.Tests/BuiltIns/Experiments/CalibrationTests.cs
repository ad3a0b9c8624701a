namespace Graunt.Tests.BuiltIns;

public class CalibrationTests : ScriptTests
{
    [Fact]
    public void Levels_by_year_and_sex_are_recovered_from_the_events_that_they_gave()
    {
        var run = Work.Run(
            """
            param tfr = 3
            param e0 = 50 years
            population p { start: 2000, initial: combinations(age: 0..79, female: [100], male: [100]), mortality: model_mortality(e0: e0), fertility: gamma_fertility(total: tfr, mean_age: 28) }
            let events = vital(project(p, until: 2003), by: sex) |> select(year, sex, births, deaths)
            calibration fit {
              adjust tfr by year from 0.5 to 8
              adjust e0 by year, sex from 25 years to 85 years
              match: events
              to: under(events, tfr: 2 + number(floor(time) - 2000), e0: if sex == male and time >= 2001 then 35 years else 60 years)
            }
            output fit
            output residuals = fit.residuals
            """
        );
        Assert.Equal([2, 3, 4, 60, 60, 60, 35, 60, 35], run["fit"].Select(row => Math.Round(row["value"], 5)));
        Assert.Equal(12, run["residuals"].Count);
        Assert.Contains("largest residual", run.Out);
    }

    [Fact]
    public void Calibrations_run_in_stages_and_a_param_may_default_to_one() =>
        Work.Run(
            """
            param a = 1
            param b = under(first, a) + 1
            calibration first { adjust a from 0 to 10, match: under(a * b, b: 2), to: 6 }
            calibration second { adjust b from 0 to 100, match: under(first, a) * b, to: 30 }
            expect b == 4 within 1e-6
            expect under(second, b) == 10 within 1e-6
            """
        );

    [Theory]
    [InlineData("adjust a from 0 to 2, match: a * 2, to: 6", "G411", "cannot reach its target", "a (2) is at a bound")]
    [InlineData("adjust a from -5 to 5, match: a ^ 2 + 1, to: 0.5", "G411", "at best, value is 1", "against 0.5")]
    [InlineData("adjust a from 0 to 9, adjust b from 0 to 9, match: a + b, to: 6", "G411", "a and b are not identified", "1 target")]
    [InlineData(
        "adjust a from 0 to 9, adjust b from 0 to 9, match: t |> select(year, n: n * (a + b)), to: t",
        "G411",
        "a and b are not identified",
        "just as well"
    )]
    [InlineData("adjust a from 0 to 9, adjust b from 0 to 9, match: a, to: 6", "G214", "b is not identified", "does not depend")]
    [InlineData("adjust a from 1 year to 9 years, match: a, to: 6 years", "G214", "a is a number", "duration")]
    [InlineData("adjust a from 0 to 9, match: t |> where(year == 1) |> add(n: a), to: t", "G404", "0 rows", "line 6")]
    public void What_is_no_fit_is_said_plainly(string block, string code, string first, string second) =>
        Work.Refuses(
            $"param a = 1\nparam b = 1\nlet t = table {{\n year | n\n 1 | 2\n 2 | 4\n}}\ncalibration c {{ {block} }}\noutput c",
            code,
            first,
            second
        );

    [Fact]
    public void The_closest_fit_is_accepted_only_when_asked_for_and_with_a_warning()
    {
        // Least squares on relative residuals: the mean of 1/2 and 1/4 over the mean of their squares.
        var run = Work.Run(
            "param a = 1\nlet t = table {\n year | n\n 1 | 2\n 2 | 4\n}\ncalibration c { adjust a from 0 to 9, match: t |> add(n: a), to: t, misfit: warn }\noutput o = under(c, a)"
        );
        Assert.Equal(2.4, run.Says("warning[G410]", "cannot reach its target").Value("o"), 1e-5);
    }
}

using Graunt.Tests.Support;

namespace Graunt.Tests.BuiltIns;

public sealed class RegressionScriptTests : ScriptTests
{
    // By hand: mean x 3, Sxx 10, Sxy 6, Syy 6, so y = 2.2 + 0.6 x with a residual sum of squares of 2.4.
    private const string Line = "let points = table {\n x | y | g\n 1 | 2 | a\n 2 | 4 | a\n 3 | 5 | b\n 4 | 4 | b\n 5 | 5 | b\n}\n";

    // Student's t, 97.5%, 3 degrees of freedom.
    private const double T3 = 3.182446305;

    [Fact]
    public void A_line_has_the_textbook_errors_and_intervals()
    {
        var outcome = Work.Run(
                Line
                    + """
                    let model = regression(points, y, terms: [x])
                    output coefficients = model.coefficients
                    output fit = model.fit
                    output means = predict(model, combinations(x: [4, 7]))
                    output singles = predict(model, combinations(x: [4]), interval: prediction)
                    """
            )
            .Says("outside the fitted data in 1 row of 2");
        Assert.Equal(0.6, outcome["coefficients"][1]["estimate"], 1e-12);
        Assert.Equal(Math.Sqrt(0.8 / 10), outcome["coefficients"][1]["se"], 1e-12);
        Assert.Equal(0.6, outcome["fit"][0]["r2"], 1e-12);
        Assert.Equal(4.6 + (T3 * Math.Sqrt(0.8 * 0.3)), outcome["means"][0]["high"], 1e-7);
        Assert.Equal(4.6 - (T3 * Math.Sqrt(0.8 * 1.3)), outcome["singles"][0]["low"], 1e-7);
        Assert.Equal(["false", "true"], outcome["means"].Select(row => row.Text("outside")));
    }

    [Fact]
    public void Shares_are_the_gains_in_r2_of_nested_regressions()
    {
        // The groups' means, 3 and 14/3, explain 10/3 of 6.
        var outcome = Work.Run(
            Line + "let model = regression(points, y, terms: [g, x, g * x])\noutput shares = model.deviance\noutput fit = model.fit"
        );
        Assert.Equal(10.0 / 18, outcome["shares"][0]["share"], 1e-12);
        Assert.Equal(1 - (2.0 / 3 / 6), outcome["shares"].Sum(row => row["share"]), 1e-12);
        Assert.Equal("g * x", outcome["shares"][2].Text("term"));
    }

    [Fact]
    public void A_summary_in_a_term_stays_that_of_the_fitted_table() =>
        Assert.Equal(
            4.6,
            Work.Run(Line + "output p = predict(regression(points, y, terms: [x - mean(x)]), combinations(x: [4, 5]))")["p"][0]["estimate"],
            1e-12
        );

    [Fact]
    public void Each_group_has_its_own_model()
    {
        var outcome = Work.Run(
                Line
                    + """
                    let model = regression(points, y, terms: [], by: [g])
                    output means = model.coefficients
                    output predicted = predict(model, combinations(g: ["b", "a", "c"]))
                    output errors = cross_validate(model)
                    """
            )
            .Says("no estimate for the group, level or combination in 1 row");
        Assert.Equal([3, 4.666667], outcome["means"].Select(row => Math.Round(row["estimate"], 6)));
        Assert.Equal([4.666667, 3, double.NaN], outcome["predicted"].Select(row => Math.Round(row["estimate"], 6)));
        Assert.Equal(2, outcome["errors"][0]["rmse"], 1e-12);
    }

    [Fact]
    public void Leaving_one_out_gives_the_residual_over_one_less_the_leverage()
    {
        double[] errors = [-0.8 / 0.4, 0.6 / 0.7, 1 / 0.8, -0.6 / 0.7, -0.2 / 0.4];
        var outcome = Work.Run(Line + "output errors = cross_validate(regression(points, y, terms: [x]), folds: 5)");
        Assert.Equal(Math.Sqrt(errors.Average(error => error * error)), outcome["errors"][0]["rmse"], 1e-12);
        Assert.Equal(0.4, outcome["errors"][0]["outside"]);
    }

    [Fact]
    public void A_group_stays_in_one_fold()
    {
        // Each group is predicted by the other's mean: errors of 8/3, 2/3, 2, 1 and 2.
        var errors = Work.Run(Line + "output errors = cross_validate(regression(points, y, terms: []), by: g)")["errors"][0];
        Assert.Equal(2, errors["folds"]);
        Assert.Equal(5.0 / 3, errors["mae"], 1e-12);
    }

    [Fact]
    public void A_row_within_each_range_but_away_from_the_cloud_is_outside()
    {
        var outcome = Work.Run(
            Line
                + """
                let model = regression(points |> add(z: x + y / 10), y * y, terms: [x, z])
                output p = predict(model, combinations(x: [1], z: [1.2, 5]))
                """
        );
        Assert.Equal(["false", "true"], outcome["p"].Select(row => row.Text("outside")));
    }

    [Fact]
    public void Weights_give_the_weighted_mean_and_a_base_can_be_chosen()
    {
        var rows = Work.Run(Line + "output c = regression(points, y, terms: [factor(g, base: \"b\")], weight: x).coefficients")["c"];
        Assert.Equal(56.0 / 12, rows[0]["estimate"], 1e-12);
        Assert.Equal("a", rows[1].Text("level"));
        Assert.Equal((10.0 / 3) - (56.0 / 12), rows[1]["estimate"], 1e-12);
    }

    [Fact]
    public void An_aliased_model_predicts_only_where_the_alias_holds()
    {
        var outcome = Work.Run(
                Line + "output p = predict(regression(points |> add(z: 2 * x), y, terms: [x, z]), combinations(x: [4], z: [8, 6]))"
            )
            .Says("aliased");
        Assert.Equal([4.6, double.NaN], outcome["p"].Select(row => Math.Round(row["estimate"], 9)));
    }

    [Theory]
    [InlineData("x > 2, terms: [x], family: logistic")]
    [InlineData("x > 2, terms: [x - 2.5], family: logistic")]
    [InlineData("x > 2, terms: [x], family: logistic, link: cloglog")]
    [InlineData("x > 3, terms: [g], family: poisson")]
    public void Separation_gives_no_estimate(string arguments) =>
        Assert.All(Work.Run(Line + $"output c = regression(points, {arguments}).coefficients").Says("separation")["c"], row =>
            Assert.True(double.IsNaN(row["estimate"]))
        );

    [Fact]
    public void Incomplete_rows_are_counted() =>
        Work.Run(Line + "output f = regression(points, if x == 2 then missing else y, terms: [x]).fit").Says("left out 1 row", "line 4");

    [Theory]
    [InlineData("regression(points, y, terms: [x], family: logistic).fit", "line 3", "must be 0 or 1")]
    [InlineData("regression(points, y, terms: [x], family: logistic, trials: x).fit", "line 3", "2 events in 1 trials")]
    [InlineData("regression(points, y, terms: [x], family: poisson, exposure: x - 1).fit", "line 3", "no exposure")]
    [InlineData("regression(points, y, terms: [x], trials: x).fit", "no meaning", "family: logistic")]
    [InlineData("regression(points, g, terms: [x]).fit", "y needs a quantity", "compare text")]
    [InlineData("regression(points, y, terms: [previous(x)]).fit", "order of the rows", "add")]
    [InlineData("regression(points, y, terms: [factor(x, base: 9)]).fit", "x is never 9", "1, 2, 3, 4 or 5")]
    [InlineData("regression(points |> where(x > 9), y, terms: [g]).fit", "no complete row", "filter")]
    [InlineData("points |> add(f: factor(x))", "only as a term", "terms")]
    [InlineData("predict(regression(points, y, terms: [x]), combinations(z: [1]))", "needs a column x", "it has z")]
    [InlineData("predict(regression(points, y, terms: [x]), points |> add(low: 1))", "a column low", "rename")]
    public void A_mistake_is_refused_with_its_fix(string expression, string cause, string fix) =>
        Assert.Equal(1, Work.Try($"{Line}output result = {expression}").Says(cause, fix).Status);
}

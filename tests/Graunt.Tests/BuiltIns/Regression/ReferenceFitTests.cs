using Graunt.Tests.Support;

namespace Graunt.Tests.BuiltIns;

/// <summary>Against R's glm, on the data sets of the aods3 package.</summary>
public sealed class ReferenceFitTests : ScriptTests
{
    [SharedTheory]
    [InlineData("dja_logit", "[group], family: logistic, trials: n")]
    [InlineData("dja_quasibinomial", "[group], family: logistic, trials: n, dispersion: estimated")]
    [InlineData("dja_cloglog", "[group], family: logistic, trials: n, link: cloglog")]
    [InlineData("dja_poisson", "[group], family: poisson, exposure: trisk * 1 year")]
    [InlineData("dja_quasipoisson", "[group], family: poisson, exposure: trisk, dispersion: estimated")]
    [InlineData("dja_village", "[village, group], family: poisson, exposure: trisk")]
    [InlineData("orob2_interaction", "[seed, root, seed * root], family: logistic, trials: n")]
    [InlineData("orob2_quasi", "[seed, root, seed * root], family: logistic, trials: n, dispersion: estimated")]
    [InlineData("cohorts_ap", "[factor(age), factor(period)], family: poisson, exposure: n")]
    [InlineData("cohorts_ap_quasi", "[factor(age), factor(period)], family: poisson, exposure: n, dispersion: estimated")]
    [InlineData("cohorts_apc_aliased", "[factor(age), factor(period), cohort], family: poisson, exposure: n")]
    public void A_fit_equals_that_of_R(string model, string arguments)
    {
        List<CsvRow> Expected(string table) =>
            Csv.Read(Repository.Shared($"estimation/herd/expected_glm_{table}.csv")).FindAll(row => row.Text("model") == model);
        var fit = Assert.Single(Expected("fit"));
        var outcome = Work.Run(
            $"""
            let model = regression(read("{Repository.Shared($"estimation/herd/{fit.Text("data")}.csv")}"), m, terms: {arguments})
            output coefficients = model.coefficients
            output deviance = model.deviance
            output fit = model.fit
            """
        );

        // R stopped this fit at its default tolerance, and takes its errors from the step before the last.
        var tolerance = model == "cohorts_apc_aliased" ? 1e-4 : 1e-6;
        Same(
            fit,
            outcome["fit"][0],
            1e-6,
            "rows",
            "rank",
            "null_deviance",
            "df_null=null_df",
            "deviance=residual_deviance",
            "df_residual=residual_df",
            "dispersion",
            "aic"
        );
        Same(fit, outcome["fit"][0], tolerance, "pearson_chi2=pearson");
        Assert.Equal(Expected("anova").Count - 1, outcome["deviance"].Count);
        foreach (var (expected, actual) in Expected("anova").Skip(1).Zip(outcome["deviance"]))
        {
            Same(expected, actual, 1e-6, "df", "deviance", "resid_df=residual_df", "resid_deviance=residual_deviance", "p");
        }

        Assert.Equal(Expected("coefficients").Count, outcome["coefficients"].Count);
        foreach (var (expected, actual) in Expected("coefficients").Zip(outcome["coefficients"]))
        {
            if (expected.Text("term") is "villageMAH" or "villageMAK")
            {
                Assert.True(double.IsNaN(actual["estimate"]));
                outcome.Says(
                    "no finite estimate for village (MAH), village (MAK)",
                    "aliased with earlier terms, and so given no estimate: group (TREAT)"
                );
                continue;
            }

            Same(expected, actual, 1e-6, "estimate");
            Same(expected, actual, tolerance, "se", "statistic", "p");
        }
    }

    private static void Same(CsvRow expected, CsvRow actual, double tolerance, params string[] columns) => Assert.All(columns, column =>
        {
            var (theirs, ours) = (expected[column.Split('=')[0]], actual[column.Split('=')[^1]]);
            Assert.True(
                double.IsNaN(theirs)
                    ? double.IsNaN(ours)
                    : Math.Abs(ours - theirs) <= tolerance * Math.Max(Math.Abs(theirs), column == "p" ? 1 : 1e-3),
                $"{ours}, not {theirs}"
            );
        });
}

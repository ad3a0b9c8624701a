using System.Globalization;
using Graunt.Estimation.Skeletons;
using Graunt.Estimation.Skeletons.Classical;
using Xunit.Abstractions;

namespace Graunt.Tests.BuiltIns;

/// <summary>Against importance sampling in R, and against the R package ALKr.</summary>
public class OtherToolsTests(ITestOutputHelper output) : ScriptTests
{
    private static readonly string Target = $"read(\"{Palaeo("coimbra_sutures_target")}\")";

    [SharedFact]
    public void The_site_example_matches_importance_sampling_on_the_Coimbra_sutures()
    {
        var ages = Work.RunFile(
            "examples/skeletons/site.graunt",
            "--set",
            $"reference=read(\"{Palaeo("coimbra_sutures_reference")}\")",
            "--set",
            $"site={Target}"
        )["ages"];
        Assert.Equal(["age", "mean", "sd", "q05", "q50", "q95"], ages[0].Columns);
        Assert.Equal([19, 30, 40, 50, 60, 70, 80], ages.Select(row => row["age"]));
        Compare("uniform", ages);
    }

    [SharedFact]
    public void A_standard_matches_importance_sampling_on_the_Coimbra_sutures()
    {
        var rows = Csv.Read(Palaeo("coimbra_sutures_reference"));
        var totals = rows[0].Columns.Skip(1).Select(age => rows.Sum(row => row[age]).ToString(CultureInfo.InvariantCulture));
        Compare(
            "reference_shares",
            Work.Run(
                $$"""
                estimator e: age_structure { reference: read("{{Palaeo("coimbra_sutures_reference")}}"), standard: [{{string.Join(
                    ", ",
                    totals
                )}}] }
                output ages = posterior(e, {{Target}}).ages
                """
            )["ages"]
        );
    }

    [SharedTheory]
    [InlineData("forward_key", "forward_key")]
    [InlineData("ialk", "kimura_chikuni")]
    [InlineData("hoenig_heisey", "hoenig_heisey")]
    public void The_keys_match_on_three_age_classes(string method, string column)
    {
        var found = Work.Run(
            $$"""
            estimator e: age_structure { reference: read("{{Palaeo(
                "coimbra_sutures_reference"
            )}}"), ages: [19..39, 40..59, 60..], method: {{method}}, resamples: 0 }
            output ages = estimate(e, {{Target}})
            """
        )["ages"];
        Agree(
            Csv.Read(Palaeo("coimbra_sutures_expected_ml_3ages")).ConvertAll(row => row[column]),
            found.ConvertAll(row => row["estimate"]),
            1e-8
        );
    }

    [SharedTheory]
    [InlineData(false, "kc_converged")]
    [InlineData(true, "hh_converged")]
    public void The_iterated_keys_match_on_sixteen_ages_of_horse_mackerel(bool refitsStages, string column)
    {
        // The key was sampled by length, so it is raised to that year's catch first.
        var (key, catches) = (Csv.Read(Palaeo("hom_key_sample1")), Csv.Read(Palaeo("hom_lengths")));
        double[][] raised =
        [
            .. key.Select(row => row.Columns.Skip(1).Select(age => row[age]).ToArray())
                .Zip(catches, (counts, caught) => Array.ConvertAll(counts, count => count * caught["catch_1992"] / counts.Sum())),
        ];
        var fit = new IteratedKey(refitsStages).Fit(
            new Reference(raised),
            [.. catches.Select(row => row["catch_1993"])],
            CancellationToken.None
        );
        Assert.Null(fit.Caveat);
        Agree(Csv.Read(Palaeo("hom_expected_sample1")).ConvertAll(row => row[column]), [.. fit.Shares], 1e-6);
    }

    private static string Palaeo(string name) => Repository.Shared($"estimation/palaeo/{name}.csv");

    private void Compare(string prior, List<CsvRow> found)
    {
        var expected = Csv.Read(Palaeo("coimbra_sutures_expected_bayes")).FindAll(row => row.Text("prior") == prior);
        foreach (
            var (theirs, ours, tolerance) in new[]
            {
                ("post_mean", "mean", 0.005),
                ("post_sd", "sd", 0.005),
                ("q05", "q05", 0.01),
                ("q50", "q50", 0.01),
                ("q95", "q95", 0.01),
            }
        )
        {
            Agree(expected.ConvertAll(row => row[theirs]), found.ConvertAll(row => row[ours]), tolerance);
        }
    }

    private void Agree(List<double> expected, List<double> found, double tolerance)
    {
        Assert.Equal(expected.Count, found.Count);
        var gap = expected.Zip(found, (first, second) => Math.Abs(first - second)).Max();
        output.WriteLine($"largest gap {gap:G2}");
        Assert.InRange(gap, 0, tolerance);
    }
}

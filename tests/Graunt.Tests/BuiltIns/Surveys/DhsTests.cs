using System.Text;

namespace Graunt.Tests.BuiltIns;

/// <summary>The DHS Program's model women's file, against three R packages. One run serves every test.</summary>
public sealed class DhsTests(DhsTests.ModelFile model) : ScriptTests, IClassFixture<DhsTests.ModelFile>
{
    private const double Point = 1e-6;
    private const double Error = 0.01;

    [SharedFact]
    public void The_example_gives_the_known_35q15_and_total_fertility()
    {
        var run = Work.RunFile("examples/surveys/dhs.graunt", "--set", $"women=read(\"{Shared("zz_women.csv")}\")");

        Assert.Equal(["sex", "q", "se"], run["adult"][0].Columns);
        Assert.Equal(["tfr", "se"], run["fertility"][0].Columns);
        Compare(Expected("35q15_0-6y"), "q_exp", "se_q_exp_strata_v022", run["adult"], column: "q");
        Near.Relatively(Expected("tfr_demogsurv")[0]["tfr"], run["fertility"][0]["tfr"], Point);
        run.Says("642 of 35,082 records are left out", "unknown sex", "unknown status", "1 stratum has only one cluster");
    }

    [SharedFact]
    public void Adult_rates_in_whole_months_match_DHS_rates() =>
        Compare(Expected("adult_rates_dhsrates"), "ASMR", "SE", BySex(model.Run["adult_rates"]), per: 1000);

    [SharedTheory]
    [InlineData("linearized", "se_lin")]
    [InlineData("unstratified_jackknife", "se_jk1")]
    public void Adult_mortality_on_exact_dates_matches_demogsurv(string method, string error) =>
        Compare(Expected("35q15_demogsurv"), "est", error, model.Run[$"adult_{method}"]);

    [SharedTheory]
    [InlineData("dhs", "sib_agg")]
    [InlineData("visibility", "sib_ind")]
    public void Adult_rates_with_a_month_after_death_match_siblingsurvival(string weights, string estimator) =>
        Compare(
            Expected("visibility_0-6y").FindAll(row => row.Text("estimator") == estimator),
            "rate",
            "se_strata_v023",
            BySex(model.Run[$"weights_{weights}"])
        );

    [SharedFact]
    public void Fertility_rates_in_whole_months_match_DHS_rates_and_demogsurv()
    {
        Compare(Expected("asfr_dhsrates"), "ASFR", "SE", model.Run["fertility_v022"], per: 1000);
        Compare(Expected("asfr_demogsurv"), "asfr", "se_asfr", model.Run["fertility_v024"]);
    }

    [SharedTheory]
    [InlineData("linearized", "se_lin")]
    [InlineData("unstratified_jackknife", "se_jk1")]
    public void Total_fertility_in_whole_months_matches_demogsurv(string method, string error) =>
        Compare(Expected("tfr_demogsurv")[..1], "tfr", error, model.Run[$"total_{method}"]);

    [SharedFact]
    public void Child_mortality_by_synthetic_cohort_matches_DHS_rates() =>
        Compare(Expected("child_dhsrates").FindAll(row => row.Text("measure") != "PNNMR"), "R", "SE", model.Run["cohorts"], per: 1000);

    [SharedTheory]
    [InlineData(0, "0-4")]
    [InlineData(5, "5-9")]
    [InlineData(10, "10-14")]
    public void Child_mortality_by_constant_hazards_matches_demogsurv(int lag, string years) =>
        Compare(
            [
                .. Expected("child_demogsurv")
                    .Where(row => row.Text("tips") == years && row.Text("age_cuts_months").StartsWith("0 1 3 6", StringComparison.Ordinal))
                    .Reverse(),
            ],
            "est",
            "se_lin",
            model.Run[$"hazards_{lag}"].FindAll(row => row.Text("measure") is "infant" or "under_five")
        );

    [SharedFact]
    public void Children_ever_born_are_the_weighted_mean_of_v201() =>
        Near.Relatively(model.Run.Value("v201"), model.Run["parity"][0]["estimate"], 1e-12);

    [SharedFact]
    public void A_Stata_file_with_value_labels_gives_what_its_codes_give()
    {
        // Labels in no known language can be understood only through their codes.
        var bytes = Encoding.Latin1.GetString(File.ReadAllBytes(Repository.Shared("estimation/stata/zz_women_first200_v114.dta")));
        Assert.Contains("female", bytes, StringComparison.Ordinal);
        File.WriteAllBytes(
            Path.Combine(Work.Folder.Root, "women.dta"),
            Encoding.Latin1.GetBytes(bytes.Replace("male", "zzzz", StringComparison.Ordinal))
        );
        var run = Work.Run(
            """
            estimator adults: sibling_mortality { measure: probability }
            estimator young: child_mortality { by: [sex] }
            function both(women) = stack(estimate(adults, dhs(women)) |> select(sex, estimate), estimate(young, dhs(women)) |> select(sex, estimate))
            output labelled = both(read("women.dta"))
            output coded = both(read("women.dta", labels: "codes"))
            """
        );

        Assert.Equal(run.Text("coded.csv"), run.Text("labelled.csv"));
        Assert.Contains(run["labelled"], row => row["estimate"] > 0);
    }

    private static string Shared(string name) => Repository.Shared($"estimation/dhs/{name}");

    private static List<CsvRow> Expected(string name) => Csv.Read(Shared($"expected_{name}.csv"));

    private static List<CsvRow> BySex(List<CsvRow> rows) => [.. rows.OrderBy(row => row.Text("sex"), StringComparer.Ordinal)];

    private static void Compare(
        List<CsvRow> expected,
        string value,
        string error,
        List<CsvRow> actual,
        double per = 1,
        string column = "estimate"
    )
    {
        Assert.Equal(expected.Count, actual.Count);
        foreach (var (theirs, ours) in expected.Zip(actual))
        {
            Near.Relatively(theirs[value] / per, ours[column], Point);
            Near.Relatively(theirs[error] / per, ours["se"], Error);
        }
    }

    public sealed class ModelFile : ScriptTests
    {
        private Outcome run;

        internal Outcome Run =>
            run ??= Work.Run(
                $"""
                let women = read("{Shared("zz_women.csv")}")
                let v022s = dhs(women)
                let v023s = dhs(women, stratum: v023)
                let v024s = dhs(women, stratum: v024)
                output v201 = value(women |> summarize(mean: sum(row.v201 * v005) / sum(v005)), mean)
                {Output("parity", "children_ever_born { }", "v022s")}
                {Output("adult_rates", "sibling_mortality { }", "v022s")}
                {Output("adult_linearized", "sibling_mortality { convention: exact, measure: probability }")}
                {Output(
                    "adult_unstratified_jackknife",
                    "sibling_mortality { convention: exact, measure: probability, se: unstratified_jackknife }"
                )}
                {Output("weights_dhs", "sibling_mortality { convention: siblingsurvival, ages: 15..64 step 5 }", "v023s")}
                {Output(
                    "weights_visibility",
                    "sibling_mortality { convention: siblingsurvival, ages: 15..64 step 5, weights: visibility }",
                    "v023s"
                )}
                {Output("fertility_v022", "fertility_rates { }", "v022s")}
                {Output("fertility_v024", "fertility_rates { }")}
                {Output("total_linearized", "fertility_rates { measure: total }")}
                {Output("total_unstratified_jackknife", "fertility_rates { measure: total, se: unstratified_jackknife }")}
                {Output("cohorts", "child_mortality { se: unstratified_jackknife }")}
                {Output("hazards_0", "child_mortality { convention: exact }")}
                {Output("hazards_5", "child_mortality { convention: exact, lag: 5 years }")}
                {Output("hazards_10", "child_mortality { convention: exact, lag: 10 years }")}
                """
            );

        // demogsurv gives its strata to the survey package as ~v024+v025, and its linearised errors are those of v024 alone.
        private static string Output(string name, string method, string data = "v024s") =>
            $"estimator {name}_method: {method}\noutput {name} = estimate({name}_method, {data})";
    }
}

namespace Graunt.Tests.BuiltIns;

public class AgeStructureTests : ScriptTests
{
    private const string Reference = "stage,20-39,40-59,60+\n1,20,6,1\n2,5,12,7\n3,0,4,15\n";
    private const string Site = "stage,count\n3,5\n1,9\n2,6\n";

    private static readonly ExactPosterior Exact = new(
        [
            [20, 6, 1],
            [5, 12, 7],
            [0, 4, 15],
        ],
        [9, 6, 5],
        [1, 1, 1]
    );

    [Fact]
    public void The_tables_of_a_posterior_match_exact_enumeration()
    {
        var found = Work.Run(
            Script(
                "draws: 20_000, level: 80%",
                more: """
                let p = posterior(e, site)
                output summary = p.ages
                output correlations = p.correlations
                output densities = p.densities |> where(age == 20)
                output merged = merge_ages(p, [20..59, 60..]).ages
                output drawn = p.draws |> summarize(share: mean(share), by: age)
                """
            )
        );
        var (first, summary) = (found["ages"][0], found["summary"][0]);
        Near.InStandardErrors(Exact.Mean(0), first["estimate"], first["monte_carlo_error"]);
        Assert.Equal((first["estimate"], first["se"], first["median"]), (summary["mean"], summary["sd"], summary["q50"]));
        Assert.Equal(first["estimate"], found["drawn"][0]["share"], 1e-9);
        foreach (var (column, share) in new[] { ("low", 0.1), ("q25", 0.25), ("q50", 0.5), ("high", 0.9), ("q95", 0.95) })
        {
            Near.InStandardErrors(share, Exact.Below(0, summary[column]), Math.Sqrt(share * (1 - share) / first["effective_draws"]));
        }

        static double Covariance(int age, int other) => Exact.MeanProduct(age, other) - (Exact.Mean(age) * Exact.Mean(other));
        var error = 1 / Math.Sqrt(first["effective_draws"]);
        Near.InStandardErrors(
            Covariance(0, 1) / Math.Sqrt(Covariance(0, 0) * Covariance(1, 1)),
            found["correlations"][1]["correlation"],
            error
        );
        Near.InStandardErrors(1, found["merged"][0]["sd"] / Math.Sqrt(Covariance(2, 2)), error);
        Assert.Equal((20, 60), (found["merged"][0]["age"], found["merged"][0]["age_end"]));
        Assert.All(found["densities"], row => Assert.Equal(2 * (1 - row["share"]), row["prior"], 1e-9));
        Near.InStandardErrors(Exact.Below(0, 0.4), found["densities"].Take(20).Sum(row => row["posterior"] * 0.02), error / 2);
    }

    [Theory]
    [InlineData("20-39,40-59,60+", "20,40,60")]
    [InlineData("20,40,60", "20,40,60")]
    [InlineData("age_20_39,age_40_59,age_60_plus", "20,40,60")]
    [InlineData("X20.39,X40.59,X60.", "20,40,60")]
    [InlineData("20 à 39 ans,40 à 59 ans,60 ans et plus", "20,40,60")]
    [InlineData("<40,40-59,60-79", "0,40,60")]
    [InlineData("young,middle,old", "young,middle,old")]
    [InlineData("class1,class2,class3", "class1,class2,class3")]
    public void Classes_may_be_headed_in_many_ways(string headings, string ages)
    {
        var found = Work.Run(Script("method: forward_key", Reference.Replace("20-39,40-59,60+", headings, StringComparison.Ordinal)))[
            "ages"
        ];
        Assert.Equal(ages, string.Join(',', found.Select(row => row.Text("age"))));
        Assert.Equal(((9 * 20 / 27.0) + (6 * 5 / 24.0)) / 20, found[0]["estimate"], 1e-12);
    }

    [Fact]
    public void Classes_are_put_in_order_and_an_absent_stage_has_no_skeletons()
    {
        var found = Work.Run(Script("method: forward_key", "stage,60+,20-59\nopen,1,3\nclosed,5,1\n", "stage,count\nOpen,8\n"))["ages"];
        Assert.Equal([(20, 0.75), (60, 0.25)], found.Select(row => (row["age"], row["estimate"])));
    }

    [Theory]
    [InlineData("0.05 per year")]
    [InlineData("life_table(0.05 per year)")]
    public void A_standard_may_be_the_deaths_of_a_mortality_schedule(string standard)
    {
        var prior = Work.Run(Script($"standard: {standard}, draws: 2000", more: "output p = posterior(e, site).ages"))["p"];
        Assert.All(prior.Zip([1 - Math.Exp(-1), Math.Exp(-1) - Math.Exp(-2), Math.Exp(-2)]), pair =>
            Assert.Equal(pair.Second, pair.First["prior"], 1e-9)
        );
    }

    [Fact]
    public void Candidates_come_from_a_table()
    {
        Work.Folder.Write("candidates.csv", "candidate,age,share\na,20-39,6\na,40-59,3\na,60+,1\nb,20-39,3\nb,40-59,4\nb,60+,3\n");
        var chances = ExactPosterior.CandidateChances(
            [
                [20, 6, 1],
                [5, 12, 7],
                [0, 4, 15],
            ],
            [9, 6, 5],
            [
                [0.6, 0.3, 0.1],
                [0.3, 0.4, 0.3],
            ]
        );
        var first = Work.Run(Script("candidates: read(\"candidates.csv\"), draws: 8000"))["ages"][0];
        Near.InStandardErrors((0.6 * chances[0]) + (0.3 * chances[1]), first["estimate"], first["monte_carlo_error"]);
    }

    [Fact]
    public void A_site_that_the_reference_cannot_explain_raises_a_warning()
    {
        Assert.DoesNotContain("warning", Work.Run(Script("draws: 2000")).Error, StringComparison.Ordinal);
        Work.Run(Script("draws: 400", "stage,20-39,40+\n1,300,100\n2,100,300\n", "stage,count\n1,500\n2,2\n"))
            .Says("far from any that the reference gives");
    }

    [Fact]
    public void A_class_with_no_reference_skeletons_has_uniform_stage_probabilities_and_a_warning()
    {
        var first = Work.Run(Script("draws: 4000", "stage,20-39,40+\n1,9,0\n2,1,0\n3,2,0\n")).Says("no skeleton aged 40+")["ages"][0];
        Near.InStandardErrors(
            new ExactPosterior(
                [
                    [9, 0],
                    [1, 0],
                    [2, 0],
                ],
                [9, 6, 5],
                [1, 1]
            ).Mean(0),
            first["estimate"],
            first["monte_carlo_error"]
        );
    }

    [Theory]
    [InlineData("regression", "cannot identify 3 age classes")]
    [InlineData("ialk", "cannot identify 3 age classes")]
    [InlineData("hoenig_heisey", "cannot identify 3 age classes")]
    [InlineData("gompertz", "cannot identify its 2 parameters")]
    [InlineData("gompertz_makeham", "cannot identify its 3 parameters")]
    public void A_method_that_is_not_identified_says_so(string method, string message) =>
        Work.Refuses(
            Script($"method: {method}", "stage,20-39,40-59,60+\n1,20,6,1\n2,5,12,7\n", "stage,count\n1,9\n2,6\n"),
            "G405",
            message
        );

    [Theory]
    [InlineData("standard: [1, 2]", Reference, Site, "G405", "2 shares, but there are 3")]
    [InlineData("standard: [1, 0, 2]", Reference, Site, "G405", "40-59 next to no weight")]
    [InlineData("merge: [20..49, 50..]", Reference, Site, "G405", "40-59 lies in none")]
    [InlineData("method: bootstrap", Reference, Site, "G405", "needs candidates")]
    [InlineData("method: gompertz", "stage,young,old\n1,2,1\n2,1,2\n", Site, "G405", "only names")]
    [InlineData("draws: 400", "stage,20-39,40+,Total\n1,2,1,3\n2,1,2,3\n", Site, "G405", "Total is not an age class")]
    [InlineData("draws: 400", "stage,20-39,30-49\n1,2,1\n2,1,2\n", Site, "G405", "overlap")]
    [InlineData("method: ialk", "stage,20-39,40+\n1,2,0\n2,1,0\n", Site, "G405", "no skeleton aged 40+")]
    [InlineData("draws: 400", "stage,20-39,40+\n1,2,\n2,1,2\n", Site, "G404", "40+ is missing")]
    [InlineData("draws: 400", Reference, "stage,count\n1,9\n4,6\n", "G404", "the reference has no stage 4")]
    [InlineData("draws: 400", Reference, "stage,count\n1,9\n1,6\n", "G404", "listed twice")]
    [InlineData("draws: 400", Reference, "stage,count\n1,0.4\n2,0.6\n", "G404", "give counts, not shares")]
    [InlineData("draws: 400", Reference, "stage,count\n1,-1\n2,6\n", "G404", "count is negative")]
    [InlineData("draws: 400", Reference, "stage,count\n1,0\n2,0\n", "G405", "no skeletons")]
    public void Bad_input_is_refused(string properties, string reference, string site, string code, string message) =>
        Work.Refuses(Script(properties, reference, site), code, message);

    private string Script(string properties, string reference = Reference, string site = Site, string more = "")
    {
        Work.Folder.Write("reference.csv", reference);
        Work.Folder.Write("site.csv", site);
        return $$"""
            let site = read("site.csv")
            estimator e: age_structure { reference: read("reference.csv", header: 1), {{properties}} }
            output ages = estimate(e, site)
            {{more}}
            """;
    }
}

namespace Graunt.Tests.BuiltIns;

public sealed class HouseholdTests : ScriptTests
{
    // Ten years of one household: two members live through them, and one dies of war after 7.5. Another household has one member.
    private const string Two = """
        let answers = survey_answers(
          table {
            respondent | interview
            1          | 2010
            2          | 2010
          },
          table {
            respondent | relation | entry | death   | cause
            1          | member   | 2000  | missing | missing
            1          | member   | 2000  | missing | missing
            1          | member   | 2000  | 2007.5  | war
            2          | member   | 2000  | 2001    | missing
            2          | member   | 2000  | missing | missing
          },
          recall: 10 years)

        """;

    [SharedFact]
    public void The_Iraq_survey_gives_its_rates_before_and_during_the_war()
    {
        var run = Work.Run(
            $$"""
            let living = read("{{Repository.Shared(
                "estimation/crisis/iraq2011_members.csv"
            )}}") |> add(respondent: cluster * 1000 + hh, formed: year_hh_formed + 0.5)
            let dead = read("{{Repository.Shared(
                "estimation/crisis/iraq2011_deaths.csv"
            )}}") |> add(respondent: cluster * 1000 + hh, formed: year_hh_formed + 0.5)
            let homes = stack(living |> select(respondent, cluster, gov), dead |> select(respondent, cluster, gov))
              |> summarize(people: count(), by: [respondent, cluster, gov]) |> add(interview: 2012)
            let members = stack(
              living |> select(respondent, entry: max(formed, 2011 - age), death: missing, cause: "none"),
              dead |> select(respondent, entry: formed, death: death_year + ((if is_missing(death_month) then 6 else death_month) - 0.5) / 12, cause: war_death)
            ) |> add(relation: "member")
            estimator crude: household_mortality { during: [2001..<2003 + 2 / 12, 2003 + 2 / 12..<2011.5] }
            estimator violent: household_mortality { during: 2003 + 2 / 12..<2011.5, cause: "Y" }
            output clusters = estimate(crude, survey_answers(homes, members))
            output strata = estimate(crude, survey_answers(homes |> add(stratum: gov), members))
            output violence = estimate(violent, survey_answers(homes, members))
            """
        );

        var expected = Csv.Read(Repository.Shared("estimation/crisis/iraq2011_expected_design.csv"));
        Assert.Equal([2.892, 4.536], run["clusters"].Select(row => Math.Round(row["estimate"] * 1000, 3)));
        foreach (var (theirs, clusters, strata) in expected.Zip(run["clusters"], run["strata"]))
        {
            Near.Relatively(theirs["cdr_per1000"], clusters["estimate"] * 1000, 1e-6);
            Near.Relatively(theirs["se_clusters"], clusters["se"] * 1000, 1e-6);
            Near.Relatively(theirs["se_clusters_within_gov"], strata["se"] * 1000, 1e-6);
        }

        Assert.Equal(expected[1]["violent_deaths"], run["violence"][0]["deaths"]);
    }

    [Fact]
    public void Rates_by_cause_share_their_exposure_and_keep_deaths_of_unknown_cause()
    {
        var rows = Work.Run(
            Two + "estimator e: household_mortality { window: 10 years, by: [cause] }\noutput rates = estimate(e, answers)"
        )["rates"];

        Assert.Equal(["unknown", "war"], rows.Select(row => row.Text("cause")));
        Assert.All(rows, row => Near.Relatively(1 / 38.5, row["estimate"], 1e-12));
    }

    [Fact]
    public void Excess_deaths_are_the_rise_in_the_rate_times_the_years_lived() =>
        Near.Relatively(
            ((1 / 17.5) - (1 / 21.0)) * 1000 * 5,
            Work.Run(
                Two
                    + "estimator e: excess_mortality { during: 2005..2009, baseline: 2000..2004, population: 1000 people }\noutput toll = estimate(e, answers)"
            )["toll"][0]["estimate"],
            1e-12
        );

    [Theory]
    [InlineData("household_mortality { window: 11 years }", "recall deaths only from 2000")]
    [InlineData("excess_mortality { during: 2004..2009, baseline: 2000..2004 }", "overlaps the period")]
    [InlineData("sibling_mortality { }", "did not ask about siblings")]
    public void An_estimator_that_the_answers_cannot_serve_is_refused(string method, string message) =>
        Work.Refuses(Two + $"estimator e: {method}\noutput rates = estimate(e, answers)", "G405", message);
}

namespace Graunt.Tests.BuiltIns;

public sealed class HandComputedTests : ScriptTests
{
    // Respondents 1 and 2 are a couple, who report the same two children. Respondent 3 is a widow.
    private const string Families = """
        let people = table {
          respondent | sex    | birth | interview | weight
          1          | female | 1970  | 2000      | 1
          2          | male   | 1965  | 2000      | 1
          3          | female | 1960  | 2000      | 2
        }
        let relatives = table {
          respondent | relation | sex    | birth | death   | reporters | eligible
          1          | child    | male   | 1990  | 1993.5  | 2         | missing
          1          | child    | female | 1991  | missing | 2         | missing
          2          | child    | male   | 1990  | 1993.5  | 2         | missing
          2          | child    | female | 1991  | missing | 2         | missing
          3          | child    | male   | 1988  | missing | 1         | missing
          3          | child    | male   | 1989  | missing | 1         | missing
          3          | child    | male   | 1995  | missing | 1         | missing
          1          | mother   | female | 1945  | 1993.25 | 4         | missing
          1          | father   | male   | 1940  | 1993.25 | 4         | missing
          2          | mother   | female | 1940  | 1980    | 1         | missing
          2          | father   | male   | 1935  | missing | 1         | missing
          3          | mother   | female | 1935  | missing | 2         | missing
          3          | father   | male   | 1930  | missing | 2         | missing
          1          | sibling  | female | 1968  | missing | missing   | true
          1          | sibling  | female | 1966  | 1993.5  | missing   | false
          3          | sibling  | female | 1940  | missing | missing   | false
        }
        let answers = survey_answers(people, relatives)

        """;

    [Theory]
    [InlineData("parents", 2 / (1.5 + 1.5 + (2 * 2)))]
    [InlineData("mothers", 1 / (1.5 + (2 * 2)))]
    [InlineData("weighted", 1 / (0.75 + 0.75 + (2 * 2)))]
    public void A_child_counts_as_the_chosen_reporters_say(string reporters, double rate) =>
        Near.Relatively(rate, Estimate($"kin_mortality {{ children: 0..9, during: 1993, reporters: {reporters} }}")[0]["estimate"], 1e-12);

    [Fact]
    public void A_parent_counts_as_one_over_the_children_who_could_report() =>
        Near.Relatively(
            2 / 4.0 / ((0.5 / 4) + 1 + (2 * 2 / 2.0)),
            Estimate("kin_mortality { parents: 40..79, during: 1993 }")[0]["estimate"],
            1e-12
        );

    // The first sibship has two eligible survivors, and the second has one.
    [Theory]
    [InlineData("dhs", 1 / (1 + 0.5 + 2))]
    [InlineData("visibility", 0.5 / (1 + (0.5 / 2) + 2))]
    [InlineData("gakidou_king", 0.5 / (((1 + 1 + 0.5) / 2) + (2 * (1 + 1))))]
    public void A_sister_counts_as_the_chosen_weights_say(string weights, double rate) =>
        Near.Relatively(
            rate,
            Estimate($"sibling_mortality {{ ages: 15..59, during: 1993, convention: exact, weights: {weights} }}")[0]["estimate"],
            1e-12
        );

    [Fact]
    public void Deaths_that_halve_with_each_survivor_are_extrapolated_to_sibships_with_none()
    {
        // Sibships with 1, 2 and 3 survivors weigh 4, 2 and 1, and each loses a sister at midyear: 8 more deaths go unseen.
        var run = Work.Run(
            """
            estimator e: sibling_mortality { ages: 15..59, during: 1993, convention: exact, weights: gakidou_king_extrapolated }
            output rates = estimate(e, survey_answers(
              table {
                respondent | weight
                1          | 4
                2          | 4
                3          | 3
              } |> add(sex: "female", birth: 1960, interview: 2000),
              table {
                respondent | death
                1          | 1993.5
                2          | 1993.5
                2          | missing
                3          | 1993.5
                3          | missing
                3          | missing
              } |> add(relation: "sibling", sex: "female", birth: 1962, eligible: true)))
            """
        );

        Near.Relatively(15 / (11 + (15 * 0.5)), run["rates"][0]["estimate"], 1e-9);
    }

    [Fact]
    public void The_clustering_index_is_the_mean_gap_from_the_binomial()
    {
        var rows = Estimate("clustering_index { during: 1993 }");

        // Sibships of two: half lose one, so p is 1/4. Couples: a third lose both, so p is 1/3.
        Near.Relatively(((1 / 16.0) + (2 / 16.0) + (1 / 16.0)) / 3, rows[0]["estimate"], 1e-12);
        Near.Relatively(((2 / 9.0) + (4 / 9.0) + (2 / 9.0)) / 3, rows[1]["estimate"], 1e-12);
    }

    [Fact]
    public void Both_distributions_are_given_for_each_size()
    {
        var sibships = Estimate("clustering_distribution { during: 1993 }").FindAll(row => row.Text("group") == "sibships");

        Assert.Equal([0.5, 0.5, 0], sibships.Select(row => row["estimate"]));
        Assert.Equal([9 / 16.0, 6 / 16.0, 1 / 16.0], sibships.Select(row => Math.Round(row["binomial"], 12)));
    }

    [Fact]
    public void Parity_is_weighted_by_the_women_of_the_standard()
    {
        const string Standard =
            "table {\nage | sex | population\n30..34 | female | 10\n35..39 | female | 20\n40..49 | female | 10\n30..49 | male | 999\n}";

        Near.Relatively(
            ((30 * 2) + (10 * 3)) / 40.0,
            Estimate($"children_ever_born {{ ages: 30..49 step 10, standard: {Standard} }}")[0]["estimate"],
            1e-12
        );
        Near.Relatively((2 + (2 * 3)) / 3.0, Estimate("children_ever_born { }")[0]["estimate"], 1e-12);
    }

    [Fact]
    public void Maternal_and_paternal_orphans_include_double_ones() =>
        Assert.Equal([0.5, 0.25, 0.25, 0.5], Estimate("orphanhood { ages: 0..59 }").Select(row => row["estimate"]));

    [Theory]
    [InlineData("linearized")]
    [InlineData("jackknife")]
    public void The_error_of_a_stratified_mean_is_the_textbook_one(string method)
    {
        // Two strata of equal weight, with parities 0, 2 and 1, 1, 4: the variance is the sum of s^2 / n over 4.
        var run = Work.Run(
            $$"""
            estimator e: children_ever_born { se: {{method}} }
            output parity = estimate(e, survey_answers(
              table {
                respondent | stratum | weight
                1          | town    | 3
                2          | town    | 3
                3          | country | 2
                4          | country | 2
                5          | country | 2
              } |> add(sex: "female", birth: 1970, interview: 2000),
              combinations(respondent: [2, 2, 3, 4, 5, 5, 5, 5]) |> add(relation: "child")))
            """
        );

        Near.Relatively(Math.Sqrt(((2 / 2.0) + (3 / 3.0)) / 4), run["parity"][0]["se"], 1e-8);
    }

    [Fact]
    public void Records_of_unknown_sex_status_or_date_are_counted() =>
        Work.Run(
                Families
                    + """
                    let vague = relatives |> add(
                      sex: if birth == 1988 then missing else sex,
                      alive: if birth == 1989 then missing else birth != 1995 and is_missing(death))
                    estimator e: kin_mortality { children: 0..9, during: 1993, by: [sex] }
                    output rates = estimate(e, survey_answers(people, vague))
                    """
            )
            .Says("3 of 7 records are left out: 1 for unknown date, 1 for unknown sex and 1 for unknown status");

    [Theory]
    [InlineData("people |> where(respondent > 1), relatives", "not in the table of respondents")]
    [InlineData("people |> add(respondent: 1), relatives", "the same as in an earlier row")]
    [InlineData("people |> add(weight: -1), relatives", "the weight is negative")]
    [InlineData("people |> add(interview: 1992), relatives", "after the interview")]
    [InlineData("people |> add(asked_parents: false), relatives", "was not asked about parents")]
    [InlineData("people, relatives |> add(relation: \"aunt\")", "relation cannot be aunt")]
    [InlineData("people, relatives |> add(alive: true)", "alive, but has a date of death")]
    public void Tables_that_contradict_themselves_are_refused(string tables, string message) =>
        Work.Refuses(Families + $"let other = survey_answers({tables})\noutput rows = other.reports", "G404", message);

    private List<CsvRow> Estimate(string method) =>
        Work.Run(Families + $"estimator e: {method}\noutput result = estimate(e, answers)")["result"];
}

namespace Graunt.Tests.BuiltIns;

/// <summary>Runs share their seed and the name of their survey, so they sample the same people.</summary>
public sealed class FieldworkTests : ScriptTests
{
    private const string Asks = "ask children, ask parents, ask siblings";

    private const string Country = """
        population country {
          start: 1920
          initial: stable(size: 5000, at: 2000)
          mortality: model_mortality(e0: 40 years)
          fertility: gamma_fertility(total: 6, mean_age: 29 years)
          areas: 20
        }
        let history = simulate(country, until: 2001)
        let answers = conduct(s, history)

        """;

    private const string Outputs = "output respondents = answers.respondents\noutput reports = answers.reports\n";

    [Theory]
    [InlineData("simple(9000)")]
    [InlineData("clusters(count: 10, people: 9000)")]
    [InlineData("simple(9000), strata: sex")]
    public void A_sample_larger_than_the_population_is_refused(string sample) =>
        Work.Refuses(Country + Outputs + $"survey s {{ on: 2000, sample: {sample} }}", "G405", "the sample is of 9,000 people, but only");

    [Theory]
    [InlineData("simple(600), strata: age < 5, allocation: equal")]
    [InlineData("clusters(count: 10, people: 600), strata: area <= 5")]
    [InlineData("clusters(count: 20, people: 600, chances: equal)")]
    public void Weights_add_up_to_the_eligible_population(string sample)
    {
        var run = Work.Run(Country + Outputs + $"survey s {{ on: 2000, sample: {sample} }}\noutput all = pyramid(history, at: 2000)");

        Assert.Equal(600, run["respondents"].Count);
        Near.Relatively(run["all"].Sum(row => row["population"]), run["respondents"].Sum(row => row["weight"]), 1e-9);
    }

    [Fact]
    public void Equal_allocation_takes_as_many_from_a_small_stratum() =>
        Assert.Equal(
            300,
            Work.Run(Country + Outputs + "survey s { on: 2000, sample: simple(600), strata: age < 5, allocation: equal }")["respondents"]
                .Count(row => row["birth"] > 1995)
        );

    [Fact]
    public void Non_response_removes_people_and_changes_nothing_else()
    {
        var (all, some) = (
            Survey("errors { heaping: 50% }"),
            Survey("errors { heaping: 50% }, response: if sex == male then 60% else 100%")
        );
        int Count(Outcome run, string sex) => run["respondents"].Count(row => row.Text("sex") == sex);

        Assert.Equal(Count(all, "female"), Count(some, "female"));
        Near.Share(0.6, Count(some, "male"), Count(all, "male"));
        Assert.Subset(Lines(all), Lines(some));
    }

    [Fact]
    public void Omission_grows_with_time_and_touches_only_the_dead()
    {
        var (all, some) = (Survey(""), Survey("errors { omission: 10%, forgetting: 0.03 per year }"));
        var (before, after) = (all["reports"].FindAll(IsDead), some["reports"].FindAll(IsDead));

        foreach (var isRecent in new[] { true, false })
        {
            var chances = before
                .Where(row => row["death"] > 1990 == isRecent)
                .Select(row => 0.9 * Math.Exp(-0.03 * (2000 - row["death"])))
                .ToList();
            Near.InStandardErrors(
                chances.Sum(),
                after.Count(row => row["death"] > 1990 == isRecent),
                Math.Sqrt(chances.Sum(chance => chance * (1 - chance)))
            );
        }

        Assert.Equal(all["reports"].Count(row => !IsDead(row)), some["reports"].Count(row => row.Text("alive") == "true"));
        Assert.Equal(all.Text("respondents.csv"), some.Text("respondents.csv"));
    }

    [Fact]
    public void Heaping_moves_ages_to_the_nearest_five()
    {
        var pairs = Survey("")["respondents"]
            .Zip(Survey("errors { heaping: 40% }")["respondents"], (real, told) => (Real: Age(real), Told: Age(told)))
            .ToList();
        var movable = pairs.FindAll(pair => pair.Real >= 10 && pair.Real % 5 != 0);

        Assert.All(pairs, pair =>
            Assert.True(pair.Told == pair.Real || (pair.Real >= 10 && pair.Told % 5 == 0 && Math.Abs(pair.Told - pair.Real) <= 2))
        );
        Near.Share(0.4, movable.Count(pair => pair.Told != pair.Real), movable.Count);
    }

    [Fact]
    public void Displaced_deaths_keep_their_age_and_adoption_revives_the_parents_of_the_young()
    {
        var (real, told) = (Survey(""), Survey("errors { displaced_deaths: 30%, displacement: 2 years, adoption: 50% }"));
        var born = real["respondents"].ConvertAll(row => row["birth"]);
        var dead = real["reports"]
            .Zip(told["reports"])
            .Where(pair => IsDead(pair.First))
            .ToLookup(pair =>
                pair.First.Text("relation") is "mother" or "father" && pair.First["death"] - born[(int)pair.First["respondent"] - 1] < 5
            );

        Near.Share(0.5, dead[true].Count(pair => !IsDead(pair.Second)), dead[true].Count());
        Near.Share(0.3, dead[false].Count(pair => pair.Second["death"] == pair.First["death"] - 2), dead[false].Count());
        Assert.All(dead[false], pair =>
            Assert.Equal(pair.First["death"] - pair.First["birth"], pair.Second["death"] - pair.Second["birth"], 1e-9)
        );
    }

    [Fact]
    public void Simulated_answers_give_the_same_estimates_as_tables_and_as_a_DHS_file()
    {
        var run = Work.Run(
            Country
                + $$"""
                survey s { on: 2000-09-01, who: sex == female and age in 15..49, sample: clusters(count: 10, people: 300), {{Asks}} }
                estimator adults: sibling_mortality { measure: probability }
                estimator total: fertility_rates { measure: total }
                estimator young: child_mortality { }
                function part(result) = result |> select(estimate: estimate * 1 year / 1 year, se: se * 1 year / 1 year)
                function every(data) = stack(part(estimate(adults, data)), part(estimate(total, data)), part(estimate(young, data)))
                output direct = every(answers)
                output mapped = every(survey_answers(answers.respondents, answers.reports))
                output filed = every(dhs(dhs_table(answers)))
                """
        );

        Assert.Equal(run.Text("direct.csv"), run.Text("mapped.csv"));
        Assert.All(run["direct"].Zip(run["filed"]), pair => Near.Relatively(pair.First["estimate"], pair.Second["estimate"], 1e-6));
    }

    [Fact]
    public void A_census_finds_the_truth_about_the_living()
    {
        var run = Work.Run(
            Country
                + $$"""
                survey s { on: 2000, sample: everyone(), {{Asks}}, ask household { recall: 1 year } }
                estimator orphans: orphanhood { by: [sex] }
                estimator parity: children_ever_born { by: [age] }
                output first = assess(orphans, answers)
                output second = assess(parity, answers)
                output members = answers.reports |> where(relation == member and alive) |> summarize(people: sum(1 / reporters))
                output all = pyramid(history, at: 2000)
                """
        );

        Assert.All(run["first"].Concat(run["second"]), row => Near.Relatively(row["truth"], row["estimate"], 1e-12));
        Near.Relatively(run["all"].Sum(row => row["population"]), run["members"][0]["people"], 1e-9);
    }

    [Fact]
    public void A_truth_before_the_interview_needs_its_date() =>
        Work.Refuses(
            Country + "survey s { on: 2000, sample: everyone() }\nestimator e: fertility_rates { }\noutput t = truth(e, history)",
            "G405",
            "at:"
        );

    private static bool IsDead(CsvRow report) => !double.IsNaN(report["death"]);

    private static double Age(CsvRow respondent) => Math.Floor(2000 - respondent["birth"]);

    private static HashSet<string> Lines(Outcome run) =>
        [.. run["reports"].Select(row => string.Join(',', row.Columns.Skip(1).Select(row.Text)))];

    private Outcome Survey(string more) => Work.Run(Country + Outputs + $"survey s {{ on: 2000, sample: simple(1200), {Asks}\n{more} }}");
}

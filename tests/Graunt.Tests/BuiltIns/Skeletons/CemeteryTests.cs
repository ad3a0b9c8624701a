namespace Graunt.Tests.BuiltIns;

public class CemeteryTests : ScriptTests
{
    private const string Town = """
        let staging = table {
          stage | `20-49` | `50+`
          early | 80      | 30
          late  | 20      | 70
        }
        population town {
          start: 1340
          initial: stable(size: 20_000)
          mortality: model_mortality(e0: 30 years)
          fertility: gamma_fertility(total: 4.5, mean_age: 29 years)
        }
        crisis plague { during: 1348, kills: 30% }
        let history = simulate(town, with: [plague], until: 1350)
        estimator e: age_structure { reference: staging, draws: 2000 }

        """;

    [Fact]
    public void A_cemetery_holds_the_deaths_of_its_period_staged_at_the_frequencies_of_the_reference()
    {
        var found = Work.Run(
            Town
                + """
                let pit = cemetery(history, staging, during: 1348, sex: female, cause: plague)
                let dead = lives(history) |> where(died and exit - birth >= 20 years)
                output victims = dead |> where(sex == female and cause == "plague") |> summarize(young: count(exit - birth < 50 years), adults: count())
                output everyone = dead |> summarize(young: mean(exit - birth < 50 years))
                output site = pit.site
                output assessed = assess(e, pit)
                output overall = truth(e, history)
                """
        );
        var (young, adults) = (found["victims"][0]["young"], found["victims"][0]["adults"]);
        Assert.Equal(adults, found["site"].Sum(row => row["count"]));
        Near.InStandardErrors(
            (0.8 * young) + (0.3 * (adults - young)),
            found["site"][0]["count"],
            Math.Sqrt((0.16 * young) + (0.21 * (adults - young)))
        );
        Assert.Equal(young / adults, found["assessed"][0]["truth"], 1e-12);
        Near.InStandardErrors(young / adults, found["assessed"][0]["estimate"], found["assessed"][0]["se"]);
        Assert.Equal(found["everyone"][0]["young"], found["overall"][0]["truth"], 1e-12);
    }

    [Fact]
    public void Skeletons_are_a_random_sample_of_the_dead()
    {
        var ages = Work.Run(Town + "output ages = cemetery(history, staging, during: 1340..1347, skeletons: 500).ages")["ages"];
        Assert.Equal(500, ages.Sum(row => row["skeletons"]));
        Near.Share(ages[0]["deaths"] / ages.Sum(row => row["deaths"]), ages[0]["skeletons"], 500);
    }

    [Theory]
    [InlineData("during: 1341, skeletons: 50_000", "too few for 50,000 skeletons")]
    [InlineData("during: 1341, cause: plague", "received 0 deaths")]
    [InlineData("during: 1341..1360", "1350")]
    public void A_cemetery_cannot_hold_more_than_the_history_gives(string arguments, string message) =>
        Work.Refuses(Town + $"output site = cemetery(history, staging, {arguments}).site", "G405", message);

    [Fact]
    public void The_Frenouville_example_merges_fourteen_classes_into_eight_and_owns_to_its_stand_in()
    {
        var found = Work.RunFile("examples/skeletons/frenouville.graunt");
        Assert.Equal(found["eight_classes"].Select(row => row["age"]), found["merged"].Select(row => row["age"]));
        Assert.Equal(found["fourteen_classes"][1]["mean"] + found["fourteen_classes"][2]["mean"], found["merged"][1]["mean"], 1e-9);
        Assert.Equal(0.02 / 1.02, found["fourteen_classes"][0]["prior"], 1e-12);
        Assert.Contains("cannot reproduce", found.Text("report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_methods_example_gives_an_error_for_each_method_in_each_ground()
    {
        var errors = Work.RunFile("examples/skeletons/methods.graunt")["errors"];
        Assert.Equal(16, errors.Count);
        Assert.All(errors, row => Assert.InRange(row["error"], double.Epsilon, 1));
    }
}

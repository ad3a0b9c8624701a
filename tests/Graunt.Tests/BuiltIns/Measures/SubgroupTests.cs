namespace Graunt.Tests.BuiltIns;

/// <summary>The well fall ill at 0.2 a year and die at 0.01; the ill die at 0.1, and have half the births.</summary>
public class SubgroupTests : ScriptTests
{
    private const string Town = """
population town {
  start: 2000
  initial: table {
    age    | female | male
    20..29 | 10_000 | 10_000
  }
  state health: well, ill
  mortality: if health == ill then 0.1 per year else 0.01 per year
  fertility: if age < 15 then 0 else if health == ill then 0.1 per year else 0.2 per year
  birth_interval: 0 years
  event onset { when: health == well and age >= 15, rate: 0.2 per year, set: health = ill }
  event visit { when: age >= 15, rate: 2 per year }
}

""";

    // Years lived in five years by one who starts well.
    private static readonly double Well = (1 - Math.Exp(-0.21 * 5)) / 0.21;
    private static readonly double Ill = 0.2 / 0.11 * (((1 - Math.Exp(-0.1 * 5)) / 0.1) - Well);

    [Theory]
    [InlineData("simulate(town, until: 2005)")]
    [InlineData("project(town, until: 2005, step: 3 months)")]
    public void Events_and_years_of_life_by_state_are_those_of_the_model(string engine)
    {
        var run = Work.Run(
            $"""
{Town}let run = {engine}
output dying = deaths(run, during: 2000..2004, ages: 15.., by: health) |> summarize(n: sum(deaths), t: sum(exposure), by: health)
output bearing = births(run, during: 2000..2004, ages: 15.., who: health == ill)
output own = event_counts(run, during: 2000..2004, ages: 15.., who: health == well) |> summarize(n: sum(events), by: event)
output balance = vital(run, during: 2000..2004, by: [health])
output everyone = vital(run, during: 2000..2004)
output older = vital(run, during: 2000..2004, who: age >= 15 and sex == male)
output at_end = structure(run, by: [health, sex])
output table = life_table(run, by: health, who: sex == male, ages: [0..24, 25..29, 30..])
output summary = indicators(run, during: 2000..2004, who: health == ill)
"""
        );
        void Count(double expected, double actual)
        {
            if (engine.StartsWith("project"))
            {
                Near.Relatively(expected, actual, 0.005);
            }
            else
            {
                Near.InStandardErrors(expected, actual, Math.Sqrt(2 * expected));
            }
        }

        Count(20_000 * Well * 0.01, run["dying"][0]["n"]);
        Count(20_000 * Ill * 0.1, run["dying"][1]["n"]);
        Count(20_000 * Ill * 0.1, run["dying"][1]["t"] * 0.1);
        Count(10_000 * Ill * 0.1, run["bearing"][0]["births"]);
        Count(20_000 * Well * 0.2, run["own"][0]["n"]);
        Count(20_000 * Well * 0.2, run["own"][1]["n"] / 10);
        Count(10_000 * ((Well * 0.01) + (Ill * 0.1)), run["older"][0]["deaths"]);
        Count(10_000 * 0.2 / 0.11 * (Math.Exp(-0.5) - Math.Exp(-1.05)), run["at_end"][3]["population"]);
        Assert.All(["population", "births", "deaths", "exposure"], column =>
            Near.Relatively(run["everyone"][0][column], run["balance"].Sum(row => row[column]), 1e-9)
        );
        Assert.Equal(0, run["balance"][1]["births"]);
        Assert.All(run["table"], row => Assert.Equal("male", row.Text("sex")));
        Near.Rate(0.1, run["table"][4]["mx"] * 2000, 2000);
        Assert.Equal(28, run["summary"][0]["mean_age_at_birth"], 2.0);
    }

    [Fact]
    public void A_condition_on_a_relative_changes_when_the_relative_does()
    {
        var run = Work.Run(
            $"""
{Town}let run = simulate(town, until: 2005)
let children = lives(run) |> where(not is_missing(mother)) |> join(lives(run) |> select(mother: id, lost: exit), by: mother)
output measured = value(vital(run, during: 2000..2004, who: not mother.alive), exposure)
output by_hand = sum(max(0, children.exit - children.lost))
"""
        );
        Assert.NotEqual(0, run.Value("by_hand"));
        Near.Relatively(run.Value("by_hand"), run.Value("measured"), 1e-9);
    }

    [Fact]
    public void A_cause_is_no_subgroup_of_the_living() =>
        Work.Refuses($"{Town}output o = deaths(simulate(town, until: 2001), who: cause == normal)", "G213", "where(cause");

    [Fact]
    public void A_life_expectancy_is_an_output_and_one_range_of_ages_is_single_years()
    {
        var run = Work.Run(
            """
schedule m = (if sex == male then 0.04 per year else 0.02 per year) * (if year < 2000 then 2 else 1)
output e = life_expectancy(m, at: 2005)
output table = life_table(m, at: 2005, ages: 0..100)
"""
        );
        Assert.Equal([50, 25], run["e"].Select(row => Math.Round(row["value"], 6)));
        Assert.Equal(202, run["table"].Count);
    }
}

namespace Graunt.Tests.BuiltIns;

public class KinQueryTests : ScriptTests
{
    private const string Study = """
        param start = 1850
        param moving = 0%
        population p {
          start: start
          initial: stable(size: 4000, at: 2020)
          mortality: model_mortality(e0: 70 years)
          fertility: gamma_fertility(total: 4, mean_age: 28 years)
          areas: 300
          mobility: moving
        }
        crisis flu { during: 2020, kills: 20% }
        let history = simulate(p, with: [flu], until: 2021)
        let young = people(history, at: 2021, who: age in 1..9)

        """;

    [Fact]
    public void A_cause_is_a_share_of_everyone_and_not_only_of_the_bereaved()
    {
        var run = Work.Run(Study + "output o = young |> summarize(n: count(), lost: mean(mother.cause == flu))", "--set", "start=1950");
        var row = Assert.Single(run["o"]);

        // About two children share each mother.
        Near.InStandardErrors(0.2, row["lost"], Math.Sqrt(0.2 * 0.8 / (row["n"] / 2)));
        Assert.DoesNotContain("warning", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("grandparents")]
    [InlineData("mother.siblings")]
    public void Counting_relatives_from_before_the_start_gives_a_warning(string relatives)
    {
        var script = Study + $"output o = young |> summarize(n: mean(count({relatives})))";
        Work.Run(script, "--set", "start=2005").Says("warning[G410]", "never in the simulation");
        Assert.DoesNotContain("never in the simulation", Work.Run(script, "--set", "start=1900").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Mobility_is_the_chance_that_a_first_child_is_born_away_from_its_grandmother()
    {
        var run = Work.Run(
            Study
                + """
                output o = people(history, at: 2020, who: sex == female and age in 25..45 and parity > 0)
                  |> summarize(n: count(), moved: count(area != mother.area))
                """,
            "--set",
            "start=1900",
            "--set",
            "moving=40%"
        );
        Near.Share(0.4 * 299 / 300, run["o"][0]["moved"], run["o"][0]["n"]);
    }

    [Fact]
    public void A_missing_value_in_a_note_gives_a_warning() =>
        Work.Run("let t = combinations(n: [1, 2])\nnote \"{min(t.n, where: t.n > 5)}\"").Says("warning[G410]", "this value is missing");

    [Fact]
    public void Forks_that_share_their_dead_generations_give_what_plain_runs_do()
    {
        const string Shrinking = """
            param toll = 10%
            population p {
              start: 1800
              initial: stable(size: 60_000)
              mortality: model_mortality(e0: 50 years)
              fertility: gamma_fertility(total: 2.2, mean_age: 28 years)
            }
            crisis c { during: 1970, kills: toll, clustering: family(factor: 3) }
            let history = simulate(p, with: [c], until: 1990)
            let kin = people(history) |> summarize(n: count(), children: sum(count(children)), unions: count(in_union))

            """;
        var forked = Work.Run(Shrinking + "experiment e { vary toll in [10%, 50%, 30%], collect: kin }\noutput e")["e"][2];
        var plain = Work.Run(Shrinking + "output kin", "--set", "toll=30%")["kin"][0];
        Assert.All(plain.Columns, column => Assert.Equal(plain[column], forked[column]));
    }
}

namespace Graunt.Tests.BuiltIns;

public class ObservedTableTests : ScriptTests
{
    private const string Country =
        "population p { start: 2000, initial: stable(size: SIZE, growth: 0 per year), mortality: 0.02 per year, fertility: 0.04 per year, sex_ratio: 1, fathers: false }\n";

    [Fact]
    public void Uneven_groups_take_their_stated_ends()
    {
        Work.Folder.Write("rates.csv", "age,mx\n0,0.05\n1-4,0.01\n5-14,0.002\n15-44,0.004\n45+,0.05\n");
        Near.Relatively(10 * 0.002 / (1 + (5 * 0.002)), Work.Run("output o = life_table(read(\"rates.csv\"))")["o"][2]["qx"], 1e-9);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 5)]
    [InlineData(80, 85)]
    public void Survivors_fall_steadily_as_a_rate_rises(int from, int to)
    {
        var rows = Work.Run(
            $$"""
            param m = 0.1
            let rates = combinations(age: [{{from}}, {{to}}]) |> add(age_end: if age == {{from}} then {{to}} else 200, rate: m)
            experiment e { vary m in combinations(k: 1..150).k * 0.02 / {{to - from}}, collect: last(life_table(rates).lx) }
            output e
            """
        )["e"];
        Assert.Equal(150, rows.Count);
        Assert.All(rows.Zip(rows.Skip(1), (lower, higher) => higher["value"] / lower["value"]), ratio =>
            Assert.InRange(ratio, 0.96, 0.995)
        );
    }

    [Fact]
    public void A_table_of_adults_has_their_life_expectancy_and_none_at_birth()
    {
        var run = Work.Run(Country.Replace("SIZE", "1000") + "output o = life_table(project(p, until: 2001), who: age >= 15)");
        var rows = run.Says("nobody lived at ages 0 to 15")["o"];
        Assert.All(rows.Where(row => row["age"] < 15), row => Assert.True(double.IsNaN(row["ex"]) && double.IsNaN(row["mx"])));
        Assert.All(rows.Where(row => row["age"] >= 15), row => Near.Relatively(50, row["ex"], 1e-6));
    }

    [Fact]
    public void A_shaky_life_expectancy_is_flagged_only_where_it_is_used()
    {
        var script = Country.Replace("SIZE", "2000") + "output o = indicators(simulate(p, until: 2001)).";
        Work.Run(script + "e0_male").Says("males' life expectancy rests on few deaths");
        Assert.DoesNotContain("warning", Work.Run(script + "growth").Error);
    }
}

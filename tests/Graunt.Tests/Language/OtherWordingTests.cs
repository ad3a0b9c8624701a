namespace Graunt.Tests.Language;

public class OtherWordingTests : ScriptTests
{
    private const string Visits = "let t = table {\n b | v\n 2020-01-01 | 2020-06-01\n 2020-01-01 | 2021-01-01\n} |> add(age: v - b)\n";

    [Theory]
    [InlineData("count(t, where: age == 0)", 1)]
    [InlineData("count(t, where: v - b == 0 years)", 1)]
    [InlineData("count(t, where: v - b == 0)", 0)]
    [InlineData("count(t, where: age in [0 years, 1 year])", 2)]
    [InlineData("round(2021-01-01 - 2020-01-01, to: 1 day) / 1 day", 366)]
    [InlineData("day(2020-01-01 + (1 year + 1 day))", 2)]
    [InlineData("day(2020-03-05 - (1 month - 2 days))", 7)]
    [InlineData("count(combinations(x: [\"a\", \"b\"]) |> add(n: 1) |> wider(x, n))", 1)]
    public void It_means_what_it_says(string expression, double value) =>
        Assert.Equal(value, Work.Run($"{Visits}output o = {expression}").Value("o"), 1e-9);

    [Theory]
    [InlineData("join(combinations(age: [15, 25, 35], k: [1]))")]
    [InlineData("add(age: floor(age))")]
    [InlineData("add(age: if f > 0 then age else missing)")]
    public void Classes_keep_their_ends(string verb)
    {
        Work.Folder.Write("f.csv", "age,f\n15-24,0.1\n25-34,0.2\n35-49,0.05\n");
        var run = Work.Run($"schedule s = f by age from read(\"f.csv\") |> select(age, f) |> {verb}\noutput o = lookup(s, age: 49)");
        Assert.Equal(0.05, run.Value("o"));
    }

    [Fact]
    public void Time_and_year_are_one_column_of_a_table_of_people() =>
        Assert.Equal(
            10,
            Work.Run(
                    """
                    population p { start: 2000, initial: cohort(size: 10), mortality: 0 per year }
                    output o = count(people(simulate(p, until: 2010), at: [2005, 2005.5]), where: time == 2005)
                    """
                )
                .Value("o")
        );

    [Fact]
    public void A_likely_slip_is_told_before_the_fault_that_it_causes() =>
        Work.Refuses(
            """
            population p { start: 2000, initial: stable(size: 200, growth: 0 per year), mortality: 0.02 per year, immigration: 50 per year }
            output o = vital(simulate(p, until: 2002))
            """,
            "G407",
            "write 50 people per year"
        );
}

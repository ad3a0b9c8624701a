namespace Graunt.Tests.BuiltIns;

/// <summary>A flow's total does not depend on how finely its expression is cut.</summary>
public class FlowTests : ScriptTests
{
    private const string Closed = """
population p {
  start: 2000
  initial: table {
    age   | female | male
    0..59 | 10000  | 10000
  }
  mortality: 0 per year
}
let rows = table {
  age    | n
  20..29 | 700
  30..34 | 300
}
schedule by_age: people per year = n by age from rows
schedule counts: people = n by age from rows

""";

    [Theory]
    [InlineData("if age < 60 then 1000 people per year else 0", 1000, 500)]
    [InlineData("if age >= 18 then 1000 people per year else 0", 1000, 500)]
    [InlineData("if age in 3..5 months then 1000 animals per year else 0", 1000, 500)]
    [InlineData("if age < 15 then 100 people per year else if age < 40 then 800 people per year else 100 people per year", 1000, 500)]
    [InlineData("if sex == male then 600 people per year else 400 people per year", 1000, 600)]
    [InlineData("if sex == male and age in 20..39 then 1000 people per year else 0", 1000, 1000)]
    [InlineData("1000 people per year * (if sex == male then 60% else 40%)", 1000, 600)]
    [InlineData("(if sex == male then 600 else 400) * 1 people per year", 1000, 600)]
    [InlineData("(if sex == male then 500 else 500) * 1 people per year", 1000, 500)]
    [InlineData("1000 people per year * (if sex == male then 50% else 50%)", 1000, 500)]
    [InlineData("1000 people per year * (if age < 30 then 2 else 2)", 2000, 1000)]
    [InlineData("1000 people per year * (if sex == male then 150 else 50) / 200", 1000, 750)]
    [InlineData("1000 people * density(uniform(20 years, 30 years), age)", 1000, 500)]
    [InlineData("if year < 2005 then 1000 people per year else by_age", 1000, 500)]
    [InlineData("if year > 2005.5 and sex == male then 0 else 1000 people per year", 1000, 500)]
    [InlineData("by_age + 1000 people per year", 2000, 1000)]
    [InlineData("by_age * (if age < 30 then 2 else 1)", 1700, 850)]
    [InlineData("if sex == male then by_age else 400 people per year", 1400, 1000)]
    public void Each_written_total_arrives_once_in_both_engines(string flow, double total, double men)
    {
        var run = Work.Run(
            $"{Closed}population q extends p {{ immigration: {flow} }}\noutput expected = vital(project(q, until: 2001), by: sex)\noutput drawn = vital(simulate(q, until: 2001))"
        );
        Near.Relatively(total, run["expected"].Sum(row => row["immigrants"]), 1e-6);
        Near.Relatively(men, run["expected"][1]["immigrants"], 1e-6);

        // A simulation meets the total to a person.
        Assert.Equal(total, run["drawn"][0]["immigrants"], 1.0);
    }

    [Theory]
    [InlineData("1000 people per year * (if sex == male then 1.2 else 0.8)", "its own total")]
    [InlineData("1000 people per year * (if age < 60 then 1 else 0)", "if age < 60 then")]
    [InlineData("by_age * (if sex == male then 2 else 1)", "both sexes")]
    [InlineData("1000 people per year / (if age < 60 then 1 else 2)", "all ages")]
    [InlineData("counts per year", "people per year")]
    [InlineData("min(by_age, 50 people per year)", "different groups")]
    public void What_could_mean_two_totals_is_refused(string flow, string text) =>
        Work.Refuses($"{Closed}population q extends p {{ immigration: {flow} }}\noutput o = vital(project(q, until: 2001))", "G205", text);

    [Theory]
    [InlineData("emigration + 0 people per year", 500)]
    [InlineData("emigration + 100 people per year", 600)]
    [InlineData("100 people per year", 100)]
    [InlineData("min(emigration, 5000 people per year)", 500)]
    [InlineData("if age < 200 then emigration + 0 people per year else 0", 500)]
    public void In_a_crisis_those_touched_keep_their_share_of_the_normal_flow(string replacement, double men)
    {
        var run = Work.Run(
            $$"""
{{Closed}}population q extends p { emigration: 1000 people per year }
crisis c { during: 2000, who: sex == male, emigration: {{replacement}} }
output o = vital(project(q, with: [c], until: 2001), by: sex)
"""
        );

        // Each sex's share follows its numbers, which change by at most 2% in the half year between the two moves.
        Near.Relatively(500, run["o"][0]["emigrants"], 0.01);
        Near.Relatively(men, run["o"][1]["emigrants"], 0.01);
    }
}

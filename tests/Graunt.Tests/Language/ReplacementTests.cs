namespace Graunt.Tests.Language;

public class ReplacementTests : ScriptTests
{
    [Fact]
    public void Under_reaches_the_argument_of_a_function()
    {
        var run = Work.Run(
            """
param e0 = 60 years
schedule m = model_mortality(e0: e0)
function worse(s) = under(s, e0: 40 years)
output o = lookup(life_expectancy(worse(m)), age: 0, sex: female)
"""
        );
        Near.Relatively(40, run.Value("o"), 1e-3);
    }

    [Fact]
    public void A_year_plus_a_duration_is_a_date_whether_or_not_it_is_varied()
    {
        var run = Work.Run(
            """
param start = 2000
let finish = start + 10 years
experiment e { vary start in [2000, 2010], collect: finish }
output e
"""
        );
        Assert.Equal([2010, 2020], run["e"].Select(row => row["value"]));
    }

    [Fact]
    public void In_a_crisis_the_normal_rate_reaches_inside_life_expectancy()
    {
        var run = Work.Run(
            """
population p {
  start: 2000
  initial: stable(size: 1000)
  mortality: model_mortality(e0: 60 years)
  fertility: gamma_fertility(total: 3, mean_age: 28 years)
}
crisis war { during: 2002..2003, mortality: model_mortality(e0: life_expectancy(mortality) - 10 years) }
output o = value(indicators(project(p, until: 2005, with: [war]), during: 2003), e0_female)
"""
        );
        Near.Relatively(50, run.Value("o"), 0.01);
    }
}

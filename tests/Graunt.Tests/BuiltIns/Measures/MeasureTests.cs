namespace Graunt.Tests.BuiltIns;

public class MeasureTests : ScriptTests
{
    [Fact]
    public void The_structure_of_a_population_with_no_events_is_its_table_grown_older()
    {
        var run = Work.Run(
            """
population p {
  start: 2000
  initial: table {
    age    | female | male
    0..9   | 100    | 300
    30..39 | 400    | 200
  }
  mortality: 0 per year
}
output o = structure(project(p, until: 2010, open_age: 100))
"""
        );
        var row = Assert.Single(run["o"]);
        Assert.Equal(1000, row["population"], 1e-9);
        Assert.Equal(0.5, row["women"], 1e-9);
        Assert.Equal((0.4 * 15) + (0.6 * 45), row["mean_age"], 1e-9);
        Assert.Equal(0.2, row["young"], 1e-9);
    }
}

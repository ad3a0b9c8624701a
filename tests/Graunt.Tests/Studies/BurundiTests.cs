namespace Graunt.Tests.Studies;

public class BurundiTests : ScriptTests
{
    [Fact]
    public void The_quick_grid_shows_the_papers_findings()
    {
        var run = Work.RunFile("examples/burundi-1993/study.graunt", "--params", "quick.yaml");
        var (grid, rates) = (run["grid"], run["rates"]);
        Assert.All(grid, row => Assert.Equal((150, 6000), (row["clusters"], row["respondents"])));

        Assert.All(rates.Where(row => row["contagion"] == 1), row => Near.InStandardErrors(row["truth"], row["estimate"], row["se"]));
        foreach (var series in grid.GroupBy(row => (row["tfr"], row["toll"])))
        {
            Assert.Equal(series.Select(row => row["correlation"]).Order(), series.Select(row => row["correlation"]));
            Assert.Equal(series.Select(row => row["bias_children"]).OrderDescending(), series.Select(row => row["bias_children"]));
        }

        Assert.All(grid.Where(row => row["contagion"] >= 3), row => Assert.True(row["bias_children"] < row["bias_parents"]));

        var toll = Assert.Single(run["death_toll"]);
        Assert.Equal(117_832, toll["reported"], 0.01);
        // The stand-in's reported deaths are in proportion to its risks and its people, and each age's are raised by its correction.
        var increases = run["corrections"]
            .Where(row => row.Text("model") == "with toll")
            .ToDictionary(row => row["age"], row => row["increase"]);
        var standIns = Repository.File("examples/burundi-1993/stand-ins.graunt");
        var deaths = Work.Run($"import \"{standIns}\"\noutput o = join(stand_in_rates, stand_in_pyramid)")["o"];
        Near.Relatively(deaths.Sum(row => row["estimate"] * row["population"] * (1 + increases[row["age"]])), toll["corrected"], 1e-9);
    }
}

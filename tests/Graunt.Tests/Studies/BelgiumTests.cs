namespace Graunt.Tests.Studies;

/// <summary>Expected values are Lambert's (2014). docs/validation.md explains those that are not reached.</summary>
public class BelgiumTests : ScriptTests
{
    private const string Study = "examples/belgium-1914/study.graunt";

    [SharedFact]
    public void The_real_files_give_the_papers_levels_and_deficit()
    {
        static string Real(string name, string file) => $"{name}=read(\"{Repository.Shared($"rates/belgium/{file}.csv")}\")";
        var run = Work.RunFile(
            Study,
            "--set",
            Real("pyramid_1911", "population_1911_01_01"),
            "--set",
            Real("life_tables", "life_tables_by_sex_derived")
        );

        var (levels, paper) = (run["levels"], Csv.Read(Repository.File("examples/belgium-1914/published-levels.csv")));
        Assert.Equal(paper.Select(row => row["year"]), levels.Select(row => row["year"]));
        foreach (var (ours, theirs) in levels.Zip(paper))
        {
            Assert.Equal(theirs["e0_male"], ours["e0_male"], 1.5);
            Assert.Equal(theirs["e0_female"], ours["e0_female"], 1.5);
            Assert.Equal(
                theirs["tfr_from_registered_births"] / paper[0]["tfr_from_registered_births"],
                ours["tfr"] / levels[0]["tfr"],
                0.04
            );
        }

        // docs/validation.md reports a gap of 1.0%.
        Near.Relatively(398_000, run["deficit"].Sum(row => row["persons"]), 0.015);
        Assert.Equal(run["deficit"].Sum(row => row["persons"]), run["events_lost"].Sum(row => row["persons"]), 0.01);
        Assert.Equal("fertility", run["deficit"].MaxBy(row => row["persons"]).Text("component"));
        Assert.All(run["against_census"].Where(row => row["age"] < 75), row => Near.Relatively(row["counted"], row["reconstructed"], 0.01));
    }

    [Fact]
    public void An_earlier_stage_is_fitted_once_however_later_ones_vary_its_params() =>
        Assert.DoesNotMatch("(to_registers|without_migrants|to_census)#", Work.Graunt("plan", Repository.File(Study)).Succeeded().Out);

    [Fact]
    public void The_stand_ins_run_and_each_cause_is_a_loss()
    {
        var deficit = Work.RunFile(Study)["deficit"];
        Assert.Equal(["fertility", "migration", "military", "mortality"], deficit.Select(row => row.Text("component")).Order());
        Assert.All(deficit, row => Assert.True(row["persons"] > 0));
    }
}

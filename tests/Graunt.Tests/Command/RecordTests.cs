namespace Graunt.Tests.Command;

public class RecordTests : ScriptTests
{
    private const string Script = """
        import "part.graunt"
        param rates = read("usual.csv")
        population p { start: 2000, initial: cohort(size: size), mortality: value(rates, m) * 1 per year }
        output alive = vital(simulate(p, until: 2003)) |> select(year, population)
        plot alive { x: year, y: population }
        """;

    public RecordTests()
    {
        Work.Folder.Write("study/s.graunt", Script);
        Work.Folder.Write("study/part.graunt", "param size = 1000");
        Work.Folder.Write("study/usual.csv", "m\n0.1\n");
        Work.Folder.Write("mine.csv", "m\n0.2\n");
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("parquet")]
    public void A_run_is_repeated_with_its_settings_and_its_seed(string format)
    {
        var record = Run("a", "--set", "rates=read(\"mine.csv\")", "--seed", "9", "--format", format).Text("run.yaml");
        Assert.StartsWith("format: 1\n", record);
        Assert.DoesNotContain(Work.Folder.Root, record);
        Work.Folder.Write("study/s.graunt", Script.ReplaceLineEndings("\r\n"));
        Assert.Contains("all 2 outputs", Work.Graunt("replay", "a/run.yaml").Succeeded().Out);
    }

    [Theory]
    [InlineData("study/part.graunt", "param size = 1001", "the script study/part.graunt has changed")]
    [InlineData("study/usual.csv", "m\n0.11\n", "the input study/usual.csv has changed")]
    [InlineData("a/alive.csv", "year\n1\n", "the output a/alive.csv has changed")]
    [InlineData("a/run.yaml", "format: 1\nversion: 1\n", "not a whole run record")]
    [InlineData("a/run.yaml", "format: 99\n", "format 99")]
    public void Replay_names_what_changed(string file, string content, string text)
    {
        Run("a");
        Work.Folder.Write(file, content);
        Assert.Equal(1, Work.Graunt("replay", "a/run.yaml").Says(text).Status);
    }

    [Fact]
    public void Replay_names_the_version_when_results_differ()
    {
        var record = Run("a").Text("run.yaml");
        Work.Folder.Write("a/run.yaml", record.Replace("seed: 1", "seed: 2").Replace("version: ", "version: 0.0.0-"));
        Assert.Equal(1, Work.Graunt("replay", "a").Says("alive.csv comes out differently", "made with version 0.0.0-").Status);
    }

    [Fact]
    public void Diff_says_what_differs_and_by_how_much()
    {
        Run("a");
        Run("b");
        Assert.Contains("the same", Work.Graunt("diff", "a", "b").Out);
        Work.Folder.Write("study/usual.csv", "m\n0\n");
        Run("b", "--set", "size=2000");
        var was = Work.Graunt("diff", "a", "b").Succeeded().Out;
        var last = Csv.Read(Work.Folder["a/alive.csv"])[2]["population"];
        Assert.All(
            [
                "parameter size: 1000 -> 2000",
                "input usual.csv: changed",
                "figure alive.svg: changed",
                $"population: 3 of 3 values differ, most in row 3 (year 2002): {last} -> 2000 (+{2000 - last}",
            ],
            text => Assert.Contains(text, was)
        );
    }

    private Outcome Run(string folder, params string[] options) =>
        Work.Graunt(["run", "study/s.graunt", "--out", folder, .. options]).Succeeded();
}

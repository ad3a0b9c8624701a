using Graunt.Cli;
using Graunt.Plan.BuiltIns;
using Graunt.Plan.Types;
using Graunt.Runtime.BuiltIns;

namespace Graunt.Tests.Releases;

/// <summary>What a release offered keeps working, and what its users stored opens whole.</summary>
public class PromiseTests : ScriptTests
{
    private static readonly string Release = Repository.File("tests/Graunt.Tests/Releases/0.1.0");

    public static TheoryData<string> Examples => [.. Lines("columns.txt").Select(line => line[0]).Distinct()];

    [Theory]
    [MemberData(nameof(Examples))]
    public void Each_example_compiles_and_keeps_its_output_columns(string script)
    {
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, Release, CancellationToken.None);
        var compilation = new Graunt.Cli.Study(terminal).Compile(script, []);
        Assert.DoesNotContain(compilation.Diagnostics, diagnostic => diagnostic.IsError);

        var outputs = compilation.Plan.Items.OfType<Plan.OutputItem>().ToDictionary(output => output.Name, output => output.Value.Type);
        foreach (var line in Lines("columns.txt").Where(line => line[0] == script))
        {
            var type = outputs[line[1]];
            var columns = type.Kind == Kind.Table ? type.Columns.Select(column => column.Name) : ["value"];
            AssertKeeps(line[2].Split(','), columns);
        }
    }

    [Theory]
    [InlineData("bereavement.graunt")]
    [InlineData("famine.graunt")]
    [InlineData("follow-up.graunt")]
    [InlineData("belgium-1914/study.graunt")]
    [InlineData("herd/interference.graunt")]
    [InlineData("herd/lambs.graunt")]
    [InlineData("surveys/dhs.graunt")]
    public void The_quick_examples_run(string script) => Work.Graunt("run", $"{Release}/examples/{script}", "--out", "out").Succeeded();

    [Fact]
    public void Each_built_in_keeps_its_arguments_in_order_and_its_columns() =>
        Assert.All(File.ReadLines($"{Release}/built-ins.txt"), line =>
        {
            var parts = line.Split('(', ')').Select(part => part.Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToList();
            var overloads = Catalogue.Find(Enum.Parse<Form>(parts[0][0], ignoreCase: true), parts[0][1]);
            Assert.Contains(overloads, builtIn => Takes(builtIn, parts[1]) && !parts[2].Except(ColumnsOf(builtIn.Result)).Any());
        });

    [Fact]
    public void Each_command_keeps_its_flags() => Assert.All(Lines("commands.txt"), line =>
        {
            var help = Work.Graunt(line[0], "--help").Succeeded().Out;
            Assert.All(line.Skip(1), flag => Assert.Matches($@"(?m)^  (-\S+, )*{flag}\s", help));
        });

    [Theory]
    [InlineData("totals")]
    [InlineData("plain")]
    [InlineData("harsh")]
    public void A_record_of_format_1_replays(string record) =>
        Assert.Contains("confirmed", Work.Graunt("replay", $"{Release}/records/{record}").Succeeded().Out);

    [Fact]
    public void Two_records_of_format_1_can_be_compared() =>
        Assert.Contains("toll", Work.Graunt("diff", $"{Release}/records/plain", $"{Release}/records/harsh").Out);

    [Fact]
    public void A_parameter_file_gives_the_tables_that_it_gave()
    {
        var run = Work.Graunt(
                "run",
                $"{Release}/study/study.graunt",
                "--params",
                "harsh.yaml",
                "--set",
                "label=set by hand",
                "--out",
                "out"
            )
            .Succeeded();

        Assert.All(Directory.GetFiles($"{Release}/records/harsh", "*.csv"), table =>
            Assert.Equal(File.ReadAllText(table), run.Text(Path.GetFileName(table)))
        );
    }

    [Fact]
    public void Each_saved_run_opens_whole()
    {
        var store = new RunStore($"{Release}/store");
        var outcomes = SavedRuns().Select(path => store.Load(path.Replace("/", ""))).ToList();

        // Of about 1,040 people, the flood kills 5% in two runs and 20% in two.
        var killed = outcomes.Select(outcome => Assert.Single(Assert.Single(outcome.Tables).Numbers("value"))).Order();
        Assert.Equal([0.05, 0.05, 0.2, 0.2], killed.Select(count => Math.Round(count / 1040, 2)));
    }

    [Fact]
    public void A_store_takes_new_runs_beside_its_old_ones()
    {
        foreach (var path in SavedRuns())
        {
            Work.Folder.Write($"store/{path}", File.ReadAllBytes($"{Release}/store/{path}"));
        }

        // Another version may draw otherwise, so its runs are not taken for this one's.
        Work.Graunt("run", $"{Release}/study/study.graunt", "--store", "store", "--out", "out").Succeeded().Says("4 runs to do");

        Assert.All(SavedRuns(), path =>
            Assert.Equal(File.ReadAllBytes($"{Release}/store/{path}"), File.ReadAllBytes(Work.Folder[$"store/{path}"]))
        );
    }

    private static IEnumerable<string[]> Lines(string file) => File.ReadLines($"{Release}/{file}").Select(line => line.Split(' '));

    private static IEnumerable<string> SavedRuns() =>
        Directory
            .GetFiles($"{Release}/store", "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath($"{Release}/store", path).Replace('\\', '/'));

    // Columns may be added, but those that were there keep their order.
    private static void AssertKeeps(string[] before, IEnumerable<string> now) => Assert.Equal(before, now.Where(before.Contains));

    // A function's arguments may be given by position, so new ones come last.
    private static bool Takes(BuiltIn builtIn, string[] names)
    {
        var spellings = Plan.Manual.Written(builtIn).Select(parameter => new[] { parameter.Name, parameter.Alias }).ToList();
        return builtIn.Form == Form.Function
            ? names.Length <= spellings.Count && names.Zip(spellings).All(pair => pair.Second.Contains(pair.First))
            : names.All(name => spellings.Exists(spelling => spelling.Contains(name)));
    }

    private static IEnumerable<string> ColumnsOf(DataType type) =>
        type
            .Columns.Select(column => column.Name)
            .Concat(type.Members.SelectMany(member => member.Type.Columns.Select(column => $"{member.Name}.{column.Name}")));
}

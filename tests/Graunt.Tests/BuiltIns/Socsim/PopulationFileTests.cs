using System.Globalization;

namespace Graunt.Tests.BuiltIns;

public class PopulationFileTests : ScriptTests
{
    // A widow with two children by her first husband has married again; her daughter died on her first birthday.
    private const string People = """
        1 1 1 0 900 0 0 0 0 5 2 4 0 0
        2 0 1 0 880 0 0 0 0 5 1 4 1260 0
        3 0 1 0 890 0 0 0 0 0 2 4 0 0
        4 0 1 0 1215 1 2 0 0 0 0 1 0 0
        5 1 1 0 1240 1 2 4 4 0 0 1 1252 0

        """;

    private const string Marriages = "1 1 2 1201 1260 3 0 0\n2 1 3 1260 0 16 1 0\n";
    private const string Read = "let history = socsim_history(\"a.opop\", start: 1900, first_month: 1201)\n";
    private const string Copy = Read + "output b = socsim_files(history)";

    public PopulationFileTests()
    {
        Work.Folder.Write("a.opop", People);
        Work.Folder.Write("a.omar", Marriages);
    }

    [Fact]
    public void Kin_and_measures_are_read_from_a_history()
    {
        var run = Work.Run(
            Read
                + """
                output boy = people(history, at: [1904, 1905]) |> where(id == 4) |> add(siblings: count(siblings), orphan: not father.alive)
                output dead = deaths(history, during: 1900..1904, ages: [0..0, 1..1]) |> where(sex == female and cause == normal)
                output unions = unions(history)
                """
        );
        Assert.Equal([(1, "false"), (1, "true")], run["boy"].Select(row => (row["siblings"], row.Text("orphan").ToLowerInvariant())));
        Near.Relatively(1900 + (14.5 / 12), run["boy"][0]["birth_date"], 1e-9);
        Assert.Equal([0, 1], run["dead"].Select(row => row["deaths"]));
        Assert.Equal(["death", ""], run["unions"].Select(row => row.Text("ended_by")));
    }

    [Fact]
    public void Those_who_died_before_the_start_are_kin_but_not_lives()
    {
        var run = Work.Run(
            """
            let history = socsim_history("a.opop", start: 1900, first_month: 1261, last_month: 1272)
            output lives = lives(history)
            output boy = people(history, at: 1901) |> where(id == 4) |> add(siblings: count(siblings))
            """
        );
        Assert.Equal([1, 3, 4], run["lives"].Select(row => row["id"]));
        Assert.Equal(1, run["boy"][0]["siblings"]);
    }

    [Fact]
    public void Both_files_are_inputs_and_both_outputs_are_hashed_and_replayed()
    {
        var run = Work.Run(Copy);
        Assert.Equal((People.ReplaceLineEndings("\n"), Marriages), (run.Text("b.opop"), run.Text("b.omar")));
        Assert.All(["a.opop", "a.omar", "b.opop", "b.omar"], name => Assert.Contains(name, run.Text("run.yaml"), StringComparison.Ordinal));
        Work.Graunt("replay", run.Results).Succeeded();
        Work.Folder.Write("a.omar", Marriages + "\n");
        Work.Graunt("replay", run.Results).Says("the input a.omar has changed");
    }

    [Fact]
    public void An_output_cannot_replace_the_files_that_it_was_read_from()
    {
        Work.Folder.Write("study.graunt", Read + "output a = socsim_files(history, first_month: 2401)");
        Work.Graunt("run", "study.graunt", "--out", ".").Says("a.opop is an input of this run");
        Assert.Equal(People, File.ReadAllText(Work.Folder["a.opop"]));
    }

    [Fact]
    public void An_experiment_runs_again_when_only_the_marriages_change()
    {
        Work.Folder.Write(
            "study.graunt",
            Read + "param n = 1\nlet wed = unions(history) |> add(n_again: n)\nexperiment e { vary n in [1], collect: wed }\noutput e"
        );
        double Wedding() => Work.Graunt("run", "study.graunt", "--out", "out").Succeeded()["e"][0]["start"];
        var before = Wedding();
        Work.Folder.Write("a.omar", Marriages.Replace("1201", "1213", StringComparison.Ordinal));
        Near.Relatively(1, Wedding() - before, 1e-6);
    }

    [Fact]
    public void Founders_keep_their_living_kin_and_their_partners()
    {
        var run = Work.Run(
            """
            population town { start: 2000, initial: socsim_population("a.opop"), mortality: 0 per year }
            output people = people(simulate(town, until: 2001), at: 2000) |> add(mother_age: mother.age, partner_age: partner.age)
            """
        );
        Assert.Equal([360.5, 370.5, 45.5], run["people"].Select(row => Math.Round(12 * row["age"], 3)));
        Assert.Equal([370.5, 360.5, double.NaN], run["people"].Select(row => Math.Round(12 * row["partner_age"], 3)));
        Assert.Equal(360.5, 12 * run["people"][2]["mother_age"], 3);
    }

    [Fact]
    public void Founders_keep_their_dead_and_their_past_unions()
    {
        var run = Work.Run(
            """
            population town { start: 2000, initial: socsim_population("a.opop"), mortality: 0 per year }
            output b = socsim_files(simulate(town, until: 2001), first_month: 1261)
            """
        );
        Assert.Equal((People.ReplaceLineEndings("\n"), Marriages), (run.Text("b.opop"), run.Text("b.omar")));
    }

    [Fact]
    public void People_out_of_order_are_numbered_again_and_keep_their_kin()
    {
        Work.Folder.Write("a.opop", string.Join('\n', People.Split('\n').Reverse()));
        var rows = Work.Run(Read + "output lives = lives(history)").Says("new ones")["lives"];
        Assert.Equal([(3, 1), (3, 1)], rows.Skip(3).Select(row => (row["mother"], row["father"])));
    }

    [Fact]
    public void Cohabitants_who_marry_stay_in_one_union()
    {
        Work.Folder.Write("a.opop", "1 1 1 0 900 0 0 0 0 0 2 4 0 0\n2 0 1 0 880 0 0 0 0 0 2 4 0 0");
        Work.Folder.Write("a.omar", "1 1 2 1201 1230 5 0 0\n2 1 2 1230 0 16 1 1");
        Assert.Equal("1 1 2 1201 0 16 0 0\n", Work.Run(Copy).Says("cohabitations").Text("b.omar"));
    }

    [Theory]
    [InlineData("a.opop", "4 0 1 0 1215 1 2", "4 0 1 0 1215 9 2", "line 4 of a.opop", "not in the file")]
    [InlineData("a.opop", "4 0 1 0 1215 1 2", "4 0 1 0 1215 3 2", "line 4 of a.opop", "must be female")]
    [InlineData("a.opop", "4 0 1 0 1215", "3 0 1 0 1215", "line 4 of a.opop", "already used")]
    [InlineData("a.opop", "4 0 1 0 1215", "1e+05 0 1 0 1215", "line 4 of a.opop", "scipen")]
    [InlineData("a.opop", "1252 0", "1230 0", "line 5 of a.opop", "before being born")]
    [InlineData("a.opop", " 1252 0", "", "line 5 of a.opop", "12 fields")]
    [InlineData("a.omar", "2 1 3 1260 0 16 1 0\n", "", "line 1 of a.opop", "latest marriage is 2")]
    [InlineData("a.omar", "2 1 3 1260", "2 1 3 1250", "line 2 of a.omar", "one union at a time")]
    [InlineData("a.omar", "1260 3", "0 16", "line 1 of a.omar", "outlasts a spouse")]
    public void Files_that_contradict_themselves_are_refused_by_line(string file, string good, string bad, string line, string cause)
    {
        Work.Folder.Write(file, File.ReadAllText(Work.Folder[file]).Replace(good, bad, StringComparison.Ordinal));
        Work.Refuses(Copy, "G301", line, cause);
    }

    [Fact]
    public void Married_people_need_their_marriage_file()
    {
        File.Delete(Work.Folder["a.omar"]);
        Work.Refuses(Copy, "G301", "there is no file a.omar");
    }

    [Fact]
    public void Nobody_is_written_as_born_before_the_first_month()
    {
        const string Script = """
            population old { start: 2000, initial: combinations(age: 100..100, sex: [female]) |> add(age_end: 101, population: 50), mortality: 0 per year }
            let history = simulate(old, until: 2001)

            """;
        Assert.Equal(2401, Work.Run(Script + "output b = socsim_files(history)")["b"][0]["first_month"]);
        Work.Try(Script + "output b = socsim_files(history, first_month: 1201)").Says("give 1213 or more");
    }

    [Fact]
    public void Numbers_of_every_length_are_written_in_full()
    {
        int[] numbers =
        [
            0,
            int.MaxValue,
            .. Enumerable.Range(1, 9).Select(power => (int)Math.Pow(10, power)).SelectMany(ten => new[] { ten - 1, ten, ten + 1 }),
        ];
        using var stream = new MemoryStream();
        var rows = new Runtime.BuiltIns.RowWriter(stream);
        rows.Flush(numbers.Aggregate(0, (at, number) => rows.EndRow(rows.Digit(rows.Number(at, number), 7))));
        Assert.Equal(string.Concat(numbers.Select(number => $"{number} 7\n")), System.Text.Encoding.ASCII.GetString(stream.ToArray()));
    }

    [SharedFact]
    public void A_round_trip_keeps_every_link_month_and_status_that_socsim_wrote()
    {
        var run = Work.Run(
            $"output b = socsim_files(socsim_history(\"{Repository.Shared("socsim/result.opop")}\", start: 1850, first_month: 1201))"
        );

        // The next event and the fertility multiplier are not kept.
        static IEnumerable<string> Kept(string path) =>
            Rows(path).Select(row => string.Join(' ', row.Length == 8 ? row : [.. row[..3], .. row[4..13]]));
        Assert.Equal(Kept(Repository.Shared("socsim/result.opop")), Kept(Path.Combine(run.Results, "b.opop")));
        Assert.Equal(Kept(Repository.Shared("socsim/result.omar")), Kept(Path.Combine(run.Results, "b.omar")));
    }

    [SharedFact]
    public void A_survey_of_socsim_output_reports_each_womans_children()
    {
        var path = Repository.Shared("socsim/result.opop");
        var run = Work.Run(
            $$"""
            survey women { on: 2000, who: sex == female, sample: everyone(), ask children }
            output reported = count(conduct(women, socsim_history("{{path}}", start: 1850, first_month: 1201)).reports)
            """
        );
        var people = Rows(path).ToList();
        Assert.Equal(people.Count(row => row[5] > 0 && people[(int)row[5] - 1][12] == 0), run.Value("reported"));
    }

    private static IEnumerable<double[]> Rows(string path) =>
        File.ReadLines(path)
            .Select(line =>
                Array.ConvertAll(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), word =>
                    double.Parse(word, CultureInfo.InvariantCulture)
                )
            );
}

namespace Graunt.Tests.BuiltIns;

public class ExperimentTests : ScriptTests
{
    private const string Study = """
        param toll = 10%
        param tfr = 4
        population p { start: 1960, initial: stable(size: 800), mortality: model_mortality(e0: 50 years), fertility: gamma_fertility(total: tfr, mean_age: 28) }
        crisis c { during: 1990, kills: toll, clustering: family(factor: 3), fertility: fertility * 0.7 }
        let history = simulate(p, with: [c], until: 2000)
        let years = vital(history, during: 1989..1992 step 1) |> select(year, births, deaths)
        let size = count(lives(history))

        """;

    private const string Grid =
        Study + "experiment e { vary toll in [5%, 20%], vary tfr in [3, 6], replicates: 2, collect: years }\noutput e\n";

    [Fact]
    public void A_grid_is_stacked_in_order_with_the_same_bytes_on_any_number_of_threads()
    {
        var run = Work.Run(Grid, "--threads", "1");
        Assert.Equal(["toll", "tfr", "replicate", "year", "births", "deaths"], run["e"][0].Columns);
        Assert.Equal(
            [(0.05, 3, 1), (0.05, 3, 2), (0.05, 6, 1)],
            run["e"].Where(row => row["year"] == 1989).Take(3).Select(row => (row["toll"], row["tfr"], row["replicate"]))
        );
        Assert.Equal(run.Text("e.csv"), Work.Run(Grid, "--threads", "5").Text("e.csv"));
    }

    [Fact]
    public void A_forked_run_gives_what_a_plain_run_of_its_cell_does()
    {
        var cell = Work.Run(Grid)["e"].Where(row => row["toll"] == 0.2 && row["tfr"] == 6 && row["replicate"] == 1);
        var plain = Work.Run(Study + "output years", "--set", "toll=20%", "--set", "tfr=6")["years"];
        Assert.Equal(plain.Select(row => (row["births"], row["deaths"])), cell.Select(row => (row["births"], row["deaths"])));
    }

    [Theory]
    [InlineData("common", 2)]
    [InlineData("independent", 4)]
    public void Common_randomness_shares_the_years_before_a_crisis(string randomness, int histories)
    {
        var run = Work.Run(
            Study
                + $"experiment e {{ vary toll in [5%, 20%], replicates: 2, randomness: {randomness}, collect: sum(lives(history).birth - 1900, where: lives(history).birth < 1990) }}\noutput e"
        );
        Assert.Equal(histories, run["e"].Select(row => row["value"]).Distinct().Count());
    }

    [Fact]
    public void Designs_come_from_a_table_or_a_Latin_hypercube_and_collect_several_tables()
    {
        var run = Work.Run(
            """
            param a = 1
            param b = 1%
            let twice = 2 * a
            let both = combinations(k: [1, 2]) |> add(x: k * b)
            experiment listed { design: combinations(a: [3, 4]) |> add(b: row.a * 1%), collect: [twice, both] }
            experiment drawn { vary a in 0..<10, vary b in [1%, 2%], samples: 10, collect: twice }
            output first = listed.twice
            output second = listed.both
            output drawn
            """
        );
        Assert.Equal("a,b,replicate,value\n3,0.03,1,6\n4,0.04,1,8\n", run.Text("first.csv"));
        Assert.Equal([0.03, 0.06, 0.04, 0.08], run["second"].Select(row => row["x"]));
        Assert.Equal(Enumerable.Range(0, 10), run["drawn"].Select(row => (int)row["a"]).Order());
        Assert.Equal(5, run["drawn"].Count(row => row["b"] == 0.01));
    }

    [Fact]
    public void A_failed_run_is_reported_with_its_values_and_the_others_are_kept()
    {
        var outcome = Work.Try(Study + "experiment e { vary toll in [5%, 150%, 20%], collect: size }\noutput e");
        Assert.Equal(1, outcome.Says("error[G412]", "toll = 150%, replicate 1", "kills must be between").Status);
        Assert.Equal([0.05, 0.2], outcome["e"].Select(row => row["toll"]));
    }

    [Fact]
    public void Only_what_changed_is_run_again()
    {
        Outcome Again(string script, params string[] options)
        {
            Work.Folder.Write("s.graunt", script);
            return Work.Graunt(["run", "s.graunt", "--out", "out", .. options]).Succeeded();
        }

        var bytes = Again(Grid).Says("8 runs to do").Text("e.csv");
        Assert.Equal(
            bytes,
            Again("# moved down\n" + Grid + "plot e { x: year, y: births, kind: points }")
                .Says("0 runs to do, 8 already saved")
                .Text("e.csv")
        );
        Again(Grid.Replace("[3, 6]", "[3, 6, 5]")).Says("4 runs to do, 8 already saved");
        Again(Grid.Replace("50 years", "51 years")).Says("8 runs to do");
        Again(Grid, "--seed", "2").Says("8 runs to do");

        var entries = Directory.GetFiles(Work.Folder["out/.runs"], "*", SearchOption.AllDirectories);
        Array.ForEach(entries, entry =>
            File.WriteAllBytes(entry, entry.Sum(c => c) % 2 == 0 ? File.ReadAllBytes(entry)[..^9] : File.ReadAllBytes(entries[0])[1..])
        );
        Assert.Equal(bytes, Again(Grid).Says("8 runs to do").Text("e.csv"));
    }

    [Fact]
    public void A_changed_input_file_makes_saved_runs_stale()
    {
        Work.Folder.Write("s.graunt", "param a = 1\nexperiment e { vary a in [1, 2], collect: a * sum(read(\"n.csv\").n) }\noutput e");
        Assert.All([3, 4], n =>
        {
            Work.Folder.Write("n.csv", $"n\n{n}\n");
            Assert.Equal(2 * n, Work.Graunt("run", "s.graunt", "--out", "out").Succeeded()["e"][1]["value"]);
        });
    }

    [Fact]
    public void Runs_that_do_not_fit_in_memory_together_take_turns()
    {
        var gate = new Graunt.Runtime.BuiltIns.MemoryGate(100);
        var (inside, most) = (0, 0);
        Graunt.Runtime.Workers.Run(
            4,
            _ =>
            {
                gate.Claim(60, CancellationToken.None);
                Interlocked.Exchange(ref most, Math.Max(most, Interlocked.Increment(ref inside)));
                Thread.Sleep(20);
                Interlocked.Decrement(ref inside);
                gate.Release();
            },
            CancellationToken.None
        );
        Assert.Equal(1, most);
    }
}

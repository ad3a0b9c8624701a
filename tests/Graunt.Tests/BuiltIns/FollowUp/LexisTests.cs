using Graunt.Tests.Support;

namespace Graunt.Tests.BuiltIns;

public sealed class LexisTests : ScriptTests
{
    // One cohort. 2 dies at 0.25, 3 is sold at 1.25, and 4 is bought at 0.5 and last seen at 1.75.
    private const string Flock = """
        let flock = table {
          id | birth   | entry   | exit    | died | cause   | sex
          1  | 2002.25 | 2002.25 | 2004.25 | 0    | missing | female
          2  | 2002.5  | 2002.5  | 2002.75 | 1    | illness | male
          3  | 2002.5  | 2002.5  | 2003.75 | 0    | sale    | male
          4  | 2002.75 | 2003.25 | 2004.5  | 0    | missing | female
        }

        """;

    [SharedTheory]
    [InlineData("squares", "age_period", "age period")]
    [InlineData("triangles", "triangles", "age period cohort")]
    public void The_nickel_cohort_splits_as_in_Epi(string unit, string file, string keys)
    {
        var expected = Csv.Read(Repository.Shared($"estimation/lexis/nickel_expected_{file}.csv"));
        var cells = Work.Run(
            $"""
            let workers = read("{Repository.Shared("estimation/lexis/nickel.csv")}") |> add(entry: birth + age_in, exit: birth + age_out)
            output cells = lexis(workers, width: 5 years, unit: {unit})
            """
        )["cells"];
        Assert.Equal(expected.Count, cells.Count);
        Assert.All(expected, row =>
        {
            var cell = Assert.Single(cells, cell => keys.Split(' ').All(key => cell[key] == row[key]));
            Assert.Equal(row["person_years"], cell["exposure"], 1e-6);
            Assert.Equal(row["events"], cell["events"]);
        });
    }

    [SharedFact]
    public void Collared_caribou_of_unknown_age_split_by_calendar_year()
    {
        var cells = Work.Run(
            $"""
            let caribou = read("{Repository.Shared(
                "estimation/herd/caribou.csv"
            )}") |> select(id, entry: start, exit: end, died: fate == "dead")
            output cells = lexis(caribou, unit: vertical, by: [period])
            """
        )["cells"];
        Assert.Equal(
            Csv.Read(Repository.Shared("estimation/herd/caribou_expected_by_year.csv"))
                .Select(row => (row["year"], row["animal_days"], row["deaths"])),
            cells.Select(row =>
                (row["period"], Math.Round(row["exposure"] * (DateTime.IsLeapYear((int)row["period"]) ? 366 : 365), 6), row["events"])
            )
        );
    }

    [Theory]
    [InlineData(
        "unit: horizontal",
        "age cohort at_risk entries events withdrawals censored exposure",
        "0 2002 3 1 1 0 0 2.75; 1 2002 3 0 0 1 1 2"
    )]
    [InlineData(
        "unit: vertical",
        "period at_risk entries events withdrawals censored exposure",
        "2002 3 0 1 0 0 1.5; 2003 2 1 0 1 0 2.5; 2004 2 0 0 0 2 0.75"
    )]
    [InlineData("unit: squares", "age period events exposure", "0 2002 1 1.5; 0 2003 0 1.25; 1 2003 0 1.25; 1 2004 0 0.75")]
    [InlineData("unit: triangles", "age period at_risk entries", "0 2002 3 0; 0 2003 2 1; 1 2003 3 0; 1 2004 2 0")]
    [InlineData("unit: horizontal, by: [age, period]", "age period at_risk", "0 2002 3; 1 2003 3")]
    [InlineData("unit: vertical, by: [age], periods: 2003", "age period at_risk over", "1 2003 2 1")]
    [InlineData("unit: horizontal, by: [], ages: [0..]", "age at_risk events exposure", "0 6 1 4.75")]
    [InlineData("by: [sex], event: offtake", "events withdrawals exposure", "0 0 3.25; 1 1 1.5")]
    [InlineData("by: [], event: [\"sale\", \"illness\"]", "events withdrawals", "2 0")]
    [InlineData("unit: horizontal, width: 1 month, by: [], ages: 0 months..<6 months", "at_risk events exposure", "15 1 1.25")]
    [InlineData("by: [period], origin: 2002.5", "period exposure", "2001.5 0.25; 2002.5 2.5; 2003.5 2")]
    public void Units_hold_what_a_count_by_hand_gives(string arguments, string columns, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                "; ",
                Work.Run($"{Flock}output cells = lexis(flock, {arguments})")["cells"]
                    .Select(row => string.Join(' ', columns.Split(' ').Select(column => Math.Round(row[column], 9))))
            )
        );

    [Theory]
    [InlineData("squares")]
    [InlineData("horizontal")]
    [InlineData("vertical")]
    [InlineData("triangles")]
    public void Weeks_lose_no_time_and_no_event(string unit)
    {
        var cells = Work.Run($"{Flock}output cells = lexis(flock, width: 1 week, unit: {unit})")["cells"];
        Assert.Equal(4.75, cells.Sum(row => row["exposure"]), 1e-8);
        Assert.Equal((1, 1), (cells.Sum(row => row["events"]), cells.Sum(row => row["withdrawals"])));
    }

    [Fact]
    public void The_example_reads_days_and_keeps_a_death_on_the_day_of_birth()
    {
        Work.Folder.Write(
            "x.csv",
            "id,birth,entry,exit,died\na,2001-01-01,2001-01-01,2003-01-01,1\nb,2005-03-04,2005-03-04,2005-03-04,1\n"
        );
        var cells = Work.RunFile("examples/follow-up.graunt", "--set", "records=read(\"x.csv\")", "--set", "width=1 year")["cells"];
        Assert.Equal(["age", "period", "exposure", "events"], cells[0].Columns);
        Assert.Equal(
            [(0, 2001, 1, 0), (0, 2005, 0, 1), (1, 2002, 1, 1)],
            cells.Select(row => (row["age"], row["period"], row["exposure"], row["events"]))
        );
    }

    [Fact]
    public void A_death_on_a_birthday_ends_the_year_of_age_despite_rounding()
    {
        Work.Folder.Write("x.csv", "id,birth,entry,exit,died\n1,2045.3,2047.3,2048.3,1\n2,2045.1,2047.1,2048.1,1\n");
        var cell = Assert.Single(Work.Run("output cells = lexis(read(\"x.csv\"), unit: horizontal)")["cells"]);
        Assert.Equal((2, 2, 2), (cell["age"], cell["at_risk"], cell["events"]));
    }

    [Fact]
    public void Impossible_records_are_all_reported_by_row()
    {
        Work.Folder.Write(
            "x.csv",
            "id,birth,entry,exit,died\n1,1990,2000,1999,0\n2,1990,1989,2001,0\n2,1990,2000,2001,0\n4,1990,2000,,0\n5,1990,2000,2001,2\n"
        );
        Assert.Equal(
            1,
            Work.Try("output cells = lexis(read(\"x.csv\"))")
                .Says(
                    "line 2 of x.csv: exit is before entry",
                    "line 3 of x.csv: entry is before birth",
                    "line 4 of x.csv: the id repeats that of line 3",
                    "line 5 of x.csv: exit is missing",
                    "line 6 of x.csv: died must be 0 or 1"
                )
                .Status
        );
    }

    [Theory]
    [InlineData("follow_up(flock, events: combinations(id: [2], year: [2003], event: [\"abortion\"]))", "the event is after exit")]
    [InlineData("follow_up(flock, events: combinations(id: [4], year: [2003], event: [\"abortion\"]))", "the event is before entry")]
    [InlineData("follow_up(flock, deliveries: combinations(mother: [9], year: [2003], born_alive: [1]))", "no record has this id")]
    [InlineData("follow_up(flock, deliveries: combinations(mother: [3], year: [2003], born_alive: [1]))", "the mother is male")]
    [InlineData("flock, ages: 0 months..<6 months", "falls inside a unit")]
    [InlineData("flock, by: [cohort]", "halves of two cohorts")]
    [InlineData("flock, by: [herd]", "no column herd")]
    [InlineData("flock, event: intake", "needs a column intake")]
    [InlineData("flock, event: parturition", "needs a table of deliveries")]
    [InlineData("flock |> select(entry, exit, died)", "no column birth")]
    [InlineData("flock |> select(entry, exit)", "needs a column died")]
    [InlineData("flock |> add(exit: exit * 5), width: 1 day", "mistyped date")]
    public void A_mistake_is_refused(string arguments, string message) =>
        Assert.Equal(1, Work.Try($"{Flock}output cells = lexis({arguments})").Says(message).Status);

    [Fact]
    public void A_misspelt_event_gets_a_warning() =>
        Work.Run($"{Flock}output cells = lexis(flock, event: \"sael\")").Says("no exit or event is called sael", "illness and sale");
}

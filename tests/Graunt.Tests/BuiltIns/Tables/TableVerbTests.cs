namespace Graunt.Tests.BuiltIns;

public class TableVerbTests : ScriptTests
{
    private const string Herds = """
        let herds = table {
          village | sex    | n       | deaths
          "b"     | male   | 10      | 1
          "a"     | female | 30      | 6
          "a"     | male   | 10      | 0
          "b"     | female | missing | 2
        }

        """;

    [Theory]
    [InlineData("herds |> where(sex == male) |> select(village, dead: deaths)", "village,dead\nb,1\na,0\n")]
    [InlineData("herds |> sort(village, descending(deaths)) |> select(deaths)", "deaths\n6\n0\n2\n1\n")]
    [InlineData("herds |> sort(n) |> select(deaths)", "deaths\n1\n0\n6\n2\n")]
    [InlineData(
        "herds |> summarize(d: sum(deaths), rows: count(), each: d / rows, by: [village])",
        "village,d,rows,each\na,6,2,3\nb,3,2,1.5\n"
    )]
    [InlineData("herds |> where(deaths > 9) |> summarize(d: sum(deaths), m: mean(deaths))", "d,m\n0,\n")]
    [InlineData(
        "herds |> add(share: deaths / sum(deaths), run: cumulative(deaths), by: village) |> where(village == \"a\") |> select(share, run)",
        "share,run\n1,6\n0,6\n"
    )]
    [InlineData(
        "herds |> summarize(m: mean(deaths, weight: n, where: not is_missing(n)), q: quantile(deaths, 25%), s: sd(n, where: sex == male))",
        "m,q,s\n3.8,0.75,0\n"
    )]
    [InlineData("herds |> select(village, sex, deaths) |> wider(names: sex, values: deaths)", "village,female,male\nb,2,1\na,6,0\n")]
    [InlineData(
        "herds |> where(deaths == 6) |> longer([n, deaths], names: what, values: x) |> select(what, x)",
        "what,x\nn,30\ndeaths,6\n"
    )]
    [InlineData("herds |> rename(place: village) |> where(place in [\"a\"] and deaths in 1..6) |> select(place, n)", "place,n\na,30\n")]
    [InlineData("stack(herds |> select(n, deaths), herds |> select(deaths, n)) |> summarize(d: sum(deaths))", "d\n18\n")]
    [InlineData("herds |> join(table {\n sex | k\n \"F\" | 1\n \"hommes\" | 2\n}) |> select(k)", "k\n2\n1\n2\n1\n")]
    [InlineData("herds |> add(x: if deaths == 0 then 0 else 6 / deaths) |> select(x)", "x\n6\n1\n0\n3\n")]
    [InlineData(
        "combinations(age: 0..9 step 5, sex: [female, male]) |> add(label: text(sex, age)) |> select(label)",
        "label\nfemale0\nmale0\nfemale5\nmale5\n"
    )]
    [InlineData("table {\n age | x\n 0 | 1\n 1..4 | 2\n 5.. | 3\n}", "age,age_end,x\n0,1,1\n1,5,2\n5,,3\n")]
    public void A_verb_gives_the_table_worked_out_by_hand(string expression, string expected)
    {
        var run = Work.Run($"{Herds}output o = {expression}");
        Assert.Equal(expected, run.Text("o.csv"));
        Assert.DoesNotContain("warning", run.Error);
    }

    [Theory]
    [InlineData("herds |> where(n > 5)", "where dropped 1 row")]
    [InlineData("herds |> summarize(s: sum(n))", "sum skipped 1 row")]
    [InlineData("herds |> add(x: 1 / deaths)", "divides by zero in 1 row, first in line 5 of study.graunt")]
    [InlineData("herds |> add(x: if n > 20 then 1 else 0)", "the condition is missing in 1 row")]
    [InlineData("herds |> join(table {\n village | k\n \"a\" | 1\n})", "no match for 2 rows")]
    public void A_step_that_meets_missing_values_says_how_many(string expression, string warning) =>
        Work.Run($"{Herds}output o = {expression}").Says("warning[G409]", warning);

    [Theory]
    [InlineData("herds |> join(herds |> select(village, k: n), by: village)", "G404", "several times in both tables")]
    [InlineData("herds |> join(herds, by: village)", "G202", "not a key")]
    [InlineData("herds |> select(sex, n) |> wider(names: sex, values: n)", "G404", "both belong in one cell")]
    [InlineData("herds |> summarize(x: n, by: village)", "G213", "one row for each group")]
    [InlineData("stack(herds, herds |> select(n))", "G209", "only one of the tables")]
    [InlineData("herds |> add(x: n + village)", "G205", "cannot add")]
    public void A_step_that_would_mislead_is_refused(string expression, string code, string text) =>
        Work.Refuses($"{Herds}output o = {expression}", code, text);

    [Fact]
    public void A_file_is_read_whatever_the_case_of_its_headers_and_by_its_labels()
    {
        Work.Folder.Write("t.csv", "Period; Sex ;AGE;Mx\n1950-1955;M;0-4;0,5\n1950-1955;F;5+;0,25\n1955-1960;F;5+;0,75\n");
        var run = Work.Run(
            """output o = read("t.csv") |> where(period == "1950-1955" and sex == female and age >= 5) |> select(age, age_end, mx)"""
        );
        Assert.Equal("age,age_end,mx\n5,,0.25\n", run.Text("o.csv"));
    }

    [Fact]
    public void Only_the_columns_that_a_script_uses_are_loaded_or_can_be_at_fault()
    {
        Work.Folder.Write("t.csv", "a,b,day\n1,2,03/04/1995\n");
        Assert.Equal(1, Work.Run("output o = sum(read(\"t.csv\").a)").Value("o"));
        Assert.Contains("columns: [a]", Work.Graunt("plan", "study.graunt").Out);
        Work.Refuses("output o = read(\"t.csv\")", "G301", "dates:");
        Assert.Contains("1995-04-03", Work.Run("output o = read(\"t.csv\", dates: \"dmy\")").Text("o.csv"));
    }

    [Fact]
    public void A_column_spoilt_by_one_cell_names_that_cell()
    {
        Work.Folder.Write("t.csv", "mx\n0.1\n0.0o3\n0.2\n");
        Work.Refuses("output o = read(\"t.csv\") |> add(twice: mx * 2)", "G205", "line 3", "0.0o3");
    }

    [Fact]
    public void Lx_never_stands_in_for_lx()
    {
        Work.Folder.Write("t.csv", "age,Lx\n0,97000\n");
        Work.Refuses("output o = read(\"t.csv\") |> select(lx)", "G209");
    }
}

namespace Graunt.Tests.BuiltIns;

public sealed class DhsLayoutTests : ScriptTests
{
    private const string Women = """
        V005,V008,V011,V021,V022,V201,B3$01,B4$01,B5$01,B7$01,B3$02,B4$02,B5$02,B7$02,V999
        1000000,1400,1100,1,1,2,1380,male,no,0,1350,female,yes,,x
        3000000,1400,1000,2,1,1,1390,female,yes,,,,,,y
        """;

    private const string Births = """
        caseid,v005,v008,v011,v021,v022,b3,b4,b5,b7
        a,1000000,1400,1100,1,1,1380,1,0,0
        b,3000000,1400,1000,2,1,1390,2,1,
        a,1000000,1400,1100,1,1,1350,2,1,
        """;

    [Fact]
    public void A_births_file_and_a_labelled_womens_file_give_the_same_answers()
    {
        Work.Folder.Write("women.csv", Women);
        Work.Folder.Write("births.csv", Births);
        var run = Work.Run(
            """
            let women = dhs(read("women.csv"))
            let births = dhs(read("births.csv"))
            estimator e: child_mortality { }
            output first = women.reports
            output second = births.reports
            output young = estimate(e, births)
            """
        );

        Assert.Equal(run.Text("first.csv"), run.Text("second.csv"));
        Near.Relatively(1 / 5.0, run["young"][0]["estimate"], 1e-12);
    }

    [Fact]
    public void Only_the_columns_that_are_needed_are_loaded()
    {
        Work.Folder.Write("women.csv", Women);
        Work.Folder.Write("study.graunt", "let answers = dhs(read(\"women.csv\"))\noutput rows = answers.reports");
        var plan = Work.Graunt("plan", "study.graunt").Succeeded().Out;

        Assert.Contains("V011", plan, StringComparison.Ordinal);
        Assert.DoesNotContain("V999", plan, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("read(\"births.csv\")", "women who have had no birth")]
    [InlineData("read(\"women.csv\") |> add(v020: 1)", "women who have never married")]
    public void Fertility_needs_all_women(string table, string message)
    {
        Work.Folder.Write("women.csv", Women);
        Work.Folder.Write("births.csv", Births);
        Work.Refuses($"estimator e: fertility_rates {{ }}\noutput rates = estimate(e, dhs({table}))", "G405", message);
    }

    [Theory]
    [InlineData("V022", "other", "dhs needs a column v022")]
    [InlineData("B7$02", "other", "but not the b7")]
    [InlineData("male,no", "male,perhaps", "\"perhaps\" is not a value that b5 can have")]
    [InlineData("1100,1,1", "1100,,1", "the cluster is missing")]
    public void A_faulty_file_is_refused(string good, string bad, string message)
    {
        Work.Folder.Write("women.csv", Women.Replace(good, bad, StringComparison.Ordinal));
        var run = Work.Try("let answers = dhs(read(\"women.csv\"))\noutput rows = answers.reports");

        Assert.Equal(1, run.Says(message).Status);
    }

    [Fact]
    public void A_birth_history_that_is_cut_short_is_noticed()
    {
        Work.Folder.Write("women.csv", Women.Replace("1,1,2,", "1,1,3,", StringComparison.Ordinal));
        Work.Run("let answers = dhs(read(\"women.csv\"))\noutput rows = answers.reports").Says("1 of 2 women have fewer births listed");
    }
}

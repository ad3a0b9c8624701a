namespace Graunt.Tests.Language;

/// <summary>Ranges and dates as people type them.</summary>
public class TypedRangeTests : ScriptTests
{
    private const string Records = "let t = table {\n age | year | exit\n 20 | 1993 | 2003-07-15\n}\n";

    [Theory]
    [InlineData("age in 15-49", "15..49")]
    [InlineData("age in 15 - 49", "15..49")]
    [InlineData("age in [0-4, 5..9]", "0..4")]
    [InlineData("age == 15-19", "15..19")]
    [InlineData("year in 1990-1994", "1990..1994")]
    [InlineData("year in 1990-94", "1990..1994")]
    [InlineData("age * 1 year in 6-11 months", "6..11 months")]
    [InlineData("exit < 21/10/1993", "1993-10-21")]
    [InlineData("exit < 10/21/1993", "1993-10-21")]
    [InlineData("exit < 21-10-1993", "1993-10-21")]
    [InlineData("exit < 1993/10/21", "1993-10-21")]
    [InlineData("exit < 21/10/93", "1993-10-21")]
    [InlineData("exit < 1993-10", "1993-10-01")]
    [InlineData("exit < 10/1993", "1993-10-01")]
    [InlineData("exit - 21/10/1993 > 1 year", "1993-10-21")]
    public void In_a_condition_they_are_refused(string condition, string instead) =>
        Work.Refuses($"{Records}output o = where(t, {condition})", "G109", $"write {instead}");

    [Theory]
    [InlineData("let ages = 15-49\nschedule s = if age in ages then 1 else 0")]
    [InlineData("function f(a) = age in a\nschedule s = if f(15-49) then 1 else 0")]
    [InlineData("let t = table {\n age | n\n 0-4 | 1\n 5-9 | 2\n}")]
    [InlineData("crisis c { during: 1914-1918, kills: 1% }")]
    [InlineData("crisis c { during: 1914-18, kills: 1% }")]
    [InlineData("let t = life_table(0.1 per year, ages: 0-99 step 5)")]
    [InlineData("population p { start: 1/7/2000, initial: cohort(9), mortality: 0 }")]
    [InlineData("param a = 2000-01-01\nexperiment e { vary a in [21/10/1993], collect: a }")]
    public void So_are_they_wherever_else_one_is_wanted(string script) => Work.Refuses(script, "G109");

    [Theory]
    [InlineData("cutoff", "01/07/2004")]
    [InlineData("cutoff", "2004-07")]
    [InlineData("ages", "15-49")]
    public void And_from_outside_the_script(string name, string value)
    {
        const string Script = "param cutoff = 2004-07-01\nparam ages = 0..9\noutput o = 1";
        Work.Folder.Write("p.yaml", $"{name}: {value}");
        Assert.NotEqual(0, Work.Try(Script, "--set", $"{name}={value}").Says("error[G109]").Status);
        Assert.NotEqual(0, Work.Try(Script, "--params", "p.yaml").Says("error[G109]").Status);
    }

    [Theory]
    [InlineData("3 - 5", -2)]
    [InlineData("2020-1993", 27)]
    [InlineData("5/1000", 0.005)]
    [InlineData("1-0.25", 0.75)]
    [InlineData("number(date(2020 - 10))", 2010)]
    [InlineData("100/4/5", 5)]
    public void Arithmetic_stays_arithmetic(string sum, double value)
    {
        var run = Work.Run($"output o = {sum}");
        Assert.Equal(value, run.Value("o"));
        Assert.DoesNotContain("warning", run.Error);
    }

    [Fact]
    public void Where_a_number_would_do_it_gets_a_warning() =>
        Assert.Equal(-34, Work.Run("output o = 15-49").Says("warning[G219]", "15..49").Value("o"));

    [Theory]
    [InlineData("exit < 21.10.1993", "G101", "1993-10-21")]
    [InlineData("age in 15 to 49", "G101", "15..49")]
    [InlineData("age in \"15-49\"", "G205", "15..49")]
    [InlineData("exit < \"2004-07\"", "G205", "date(")]
    public void Other_spellings_are_refused_too(string condition, string code, string fix) =>
        Work.Refuses($"{Records}output o = where(t, {condition})", code, fix);
}

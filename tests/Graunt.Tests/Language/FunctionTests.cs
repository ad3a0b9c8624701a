namespace Graunt.Tests.Language;

/// <summary>A function takes columns, conditions and terms.</summary>
public class FunctionTests : ScriptTests
{
    private const string Rows = """
let t = table {
  sex    | age | a | b | n
  female | 10  | 1 | 0 | 30
  male   | 20  | 0 | 1 | 20
  male   | 30  | 1 | 1 | 10
}

""";

    [Theory]
    [InlineData("f(d, c) = where(d, c)", "f(t, n > 10 and age < 15)", "where(t, n > 10 and age < 15)")]
    [InlineData("f(d, c) = where(d, c)", "f(t, sex == male)", "where(t, sex == male)")]
    [InlineData("f(d, x, g) = summarize(d, m: mean(x), by: g)", "f(t, n * 2, sex)", "summarize(t, m: mean(n * 2), by: sex)")]
    [InlineData(
        "f(d, s, g) = summarize(d, m: s, by: g)",
        "f(t, sum(n) / count(), [sex, b])",
        "summarize(t, m: sum(n) / count(), by: [sex, b])"
    )]
    [InlineData("f(d, age) = summarize(d, m: sum(n), by: age)", "f(t, sex)", "summarize(t, m: sum(n), by: sex)")]
    [InlineData("f(d, age) = summarize(d, m: age, by: age)", "f(t, 5)", "summarize(t, m: 5, by: age)")]
    [InlineData("f(x) = sort(select(t, x, n), descending(x))", "f(age)", "sort(select(t, age, n), descending(age))")]
    [InlineData("f(x) = sum(t.x)", "f(n)", "60")]
    [InlineData("f(x) = sum(t.x)", "f(\"age\")", "60")]
    [InlineData("f(d, x) = rename(d, y: x)", "f(t, n)", "rename(t, y: n)")]
    [InlineData("f(d, x) = g(d, x + 1)\nfunction g(e, y) = add(e, z: y)", "f(t, n)", "add(t, z: n + 1)")]
    [InlineData(
        "f(x) = regression(t, n, terms: [x]).coefficients",
        "f(factor(sex))",
        "regression(t, n, terms: [factor(sex)]).coefficients"
    )]
    [InlineData("f(x, y) = regression(t, y, terms: [a * x]).coefficients", "f(age, n)", "regression(t, n, terms: [a * age]).coefficients")]
    public void A_call_means_its_body_with_the_arguments_in_place(string function, string call, string same)
    {
        var run = Work.Run($"{Rows}function {function}\noutput o = {call}\noutput same = {same}");
        Assert.Equal(run.Text("same.csv"), run.Text("o.csv"));
    }

    // Lincoln and Petersen: 30 x 20 / 10 are on neither list.
    [Fact]
    public void A_list_of_terms_can_be_passed()
    {
        var run = Work.Run(
            $"{Rows}function unlisted(chosen) = exp(first(regression(t, n, terms: chosen, family: poisson).coefficients.estimate))\noutput o = unlisted([a, b])"
        );
        Assert.Equal(60, run.Value("o"), 1e-4);
    }

    [Fact]
    public void A_definition_that_is_passed_is_not_taken_for_the_column_of_its_name() =>
        Assert.Equal(21, Work.Run($"{Rows}let n = 7\nfunction f(d, x) = sum(add(d, y: x).y)\noutput o = f(t, n)").Value("o"));

    [Fact]
    public void A_scripts_function_does_not_replace_a_built_in_in_what_it_imports()
    {
        Work.Folder.Write("lib.graunt", "function twice_mean(v) = 2 * mean(v)");
        Assert.Equal(8, Work.Run("import \"lib.graunt\"\nfunction mean(v) = median(v)\noutput o = twice_mean([1, 2, 9])").Value("o"));
    }

    [Fact]
    public void A_guard_protects_a_param_from_its_bounds() =>
        Assert.Equal(9, Work.Run("param q = 100%\noutput o = if q < 100% then hazard(q, over: 1 year) else 9 per year").Value("o"));

    [Theory]
    [InlineData("interpolate(2, [], [])")]
    [InlineData("1993-10-21 - (1990..1995)")]
    [InlineData("1 in normal(1, 2)")]
    public void Nonsense_is_refused_and_is_no_internal_error(string value) => Assert.Equal(1, Work.Try($"output o = {value}").Status);
}

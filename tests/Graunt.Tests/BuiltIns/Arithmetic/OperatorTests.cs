using System.Text.RegularExpressions;
using Graunt.Tests.Language;

namespace Graunt.Tests.BuiltIns;

public class OperatorTests : ScriptTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(101, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Constants_lists_columns_and_schedules_agree(int seed)
    {
        var random = new RandomExpressions(seed);
        var answered = 0;
        for (var trial = 0; trial < 25; trial++)
        {
            var expression = random.Any();
            var inputs = RandomExpressions.Inputs.Zip(random.Values()).ToDictionary(input => input.First, input => input.Second.Value);
            string With(Func<string, string> input) => Regex.Replace(expression, @"\b[xydrwc]\b", name => input(name.Value));
            var row = $"let t = table {{\n{string.Join(" | ", inputs.Keys)}\n{string.Join(" | ", inputs.Values)}\n}}\n";

            var folded = Answer($"output o = {With(name => $"({inputs[name]})")}");
            string[] others =
            [
                $"{row}output o = {With(name => $"value(t, {name})")}",
                $"{row}output o = {With(name => $"t.{name}")}",
                $"{row}output o = select(t, value: {expression})",
                $"{row}output o = lookup({With(name => $"(if age < 200 then value(t, {name}) else missing)")}, age: 5)",
            ];
            Assert.All(others, script => Assert.Equal((script, folded), (script, Answer(script))));
            answered += folded.StartsWith("value") ? 1 : 0;
        }

        Assert.InRange(answered, 10, 25);
    }

    [Theory]
    [InlineData("0 * unknown")]
    [InlineData("lookup(unknown * z, age: 5)")]
    [InlineData("lookup(z * unknown, age: 5)")]
    public void Zero_times_missing_is_missing(string product)
    {
        var run = Work.Run(
            $$"""
let t = table {
  k | y
  1 | missing
  2 | 2
}
let unknown = value(where(t, k == 1), y)
schedule z = if age < 10 then 0 else 1
output o = {{product}}
"""
        );
        Assert.Equal(double.NaN, run.Value("o"));
    }

    [Fact]
    public void Texts_are_joined_and_compared_inside_a_schedule()
    {
        var run = Work.Run(
            """
param a = 1
param b = 2
schedule m = model_mortality(e0: 50 years + number(text(a, b) == "12") * 1 year)
output o = lookup(life_expectancy(m), age: 0, sex: female)
"""
        );
        Near.Relatively(51, run.Value("o"), 1e-3);
    }

    // What has no answer stops a single value, and leaves a gap with a warning in a column.
    private string Answer(string script)
    {
        var outcome = Work.Try(script);
        var hasNone = outcome.Error.Contains("[G401]") || outcome.Error.Contains("so the result is missing there");
        return hasNone ? "no answer" : outcome.Succeeded().Text("o.csv");
    }
}

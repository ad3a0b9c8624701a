using System.Text.RegularExpressions;
using Graunt.Plan.BuiltIns;

namespace Graunt.Tests.Language;

/// <summary>An expression means the same inline, through a let, through a function, under `under` and in an experiment.</summary>
public class SameMeaningTests : ScriptTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 6)];

    public static TheoryData<string> Functions => [.. SampleCall.All.Select(call => call.Function).Distinct()];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_random_expression_has_one_value_and_one_set_of_warnings(int seed)
    {
        var random = new RandomExpressions(seed);
        var names = string.Join(", ", RandomExpressions.Inputs);
        for (var trial = 0; trial < 25; trial++)
        {
            var expression = random.Any();
            var inputs = RandomExpressions.Inputs.Zip(random.Values(), (name, values) => (Name: name, values.Value, values.Other)).ToList();
            var lets = string.Concat(inputs.Select(input => $"let {input.Name} = {input.Value}\n"));
            var others = string.Concat(inputs.Select(input => $"param {input.Name} = {input.Other}\n"));
            var given = string.Join(", ", inputs.Select(input => $"{input.Name}: {input.Value}"));
            var inline = Regex.Replace(expression, @"\b[xydrwc]\b", name => $"({inputs.Single(input => input.Name == name.Value).Value})");
            var varied = string.Concat(inputs.Select(input => $"vary {input.Name} in [{input.Value}]\n"));

            AssertSame(
                $"output o = {inline}",
                $"{lets}output o = {expression}",
                $"function f({names}) = {expression}\noutput o = f({given})",
                $"{others}output o = under({expression}, {given})",
                $"{others}function g(v) = under(v, {given})\noutput o = g({expression})"
            );

            // An experiment words its faults by the run in which they arise.
            var plain = Work.Try($"output o = {inline}");
            var experiment = Work.Try($"{others}experiment e {{\n{varied}collect: {expression}\n}}\noutput o = e.value");
            Assert.True(Values(plain) == Values(experiment), $"{inline}\n{plain.Error}\n{experiment.Error}");
        }
    }

    [Theory]
    [MemberData(nameof(Functions))]
    public void A_call_has_one_value_and_one_set_of_warnings_with_and_without_its_optional_arguments(string function)
    {
        Work.Folder.Write("rows.csv", "a,b\n1,2\n3,4\n");
        Work.Folder.Write("rates.txt", "* rates\ndeath 1 F single 0\n100 0 0.01\ndeath 1 M single 0\n100 0 0.01\n");
        Work.Folder.Write("a.opop", "1 1 1 0 1000 0 0 0 0 0 0 1 0 1\n2 0 1 0 1000 0 0 0 0 0 0 1 1250 0\n");
        var random = new Random(1);
        foreach (var sample in SampleCall.All.Where(call => call.Function == function))
        {
            string[][] choices =
            [
                [],
                sample.Optional,
                [.. sample.Optional.Where(_ => random.Next(2) == 0)],
            ];
            foreach (var optional in choices.DistinctBy(chosen => chosen.Length))
            {
                var wordings = Wordings(sample, [.. sample.Needed, .. optional]).Select(script => SampleCall.World + script).ToArray();
                Work.Run(wordings[0]);
                AssertSame(wordings);
            }
        }
    }

    // A factor is part of a term, a row's number has no meaning outside a verb, and under is one of the wordings.
    [Fact]
    public void Every_function_has_a_sample_call() =>
        Assert.Equal(
            ["row_number", "factor", "under"],
            Catalogue.Names(Form.Function).Except(SampleCall.All.Select(call => call.Function))
        );

    private static IEnumerable<string> Wordings(SampleCall sample, string[] arguments)
    {
        var declared = Catalogue
            .Find(Form.Function, sample.Function)
            .Where(builtIn => builtIn.Usage is null)
            .SelectMany(builtIn => builtIn.Parameters);
        var parts = arguments.Select(argument => argument.Split(": ", 2)).ToList();
        bool IsValue(string[] part) =>
            part.Length == 1
                ? part[0] == "rows" && part == parts[0]
                : declared.Any(parameter => parameter.Name == part[0] && parameter.Reading == Plan.BuiltIns.Reading.Value);
        var lifted = parts.Where(IsValue).Select((part, i) => (Part: part, Name: $"given{i}", Value: part[^1])).ToList();
        string Named(string[] part) => string.Join(": ", [.. part[..^1], lifted.Find(each => each.Part == part).Name ?? part[^1]]);
        string Definitions(string keyword) => string.Concat(lifted.Select(each => $"{keyword} {each.Name} = {each.Value}\n"));
        string Used(string call) => sample.Use.Replace("@", call);
        var call = $"{sample.Function}({string.Join(", ", parts.Select(Named))})";
        var given = string.Join(", ", lifted.Select(each => $"{each.Name}: {each.Value}"));

        yield return Used($"{sample.Function}({string.Join(", ", arguments)})");
        yield return $"{Definitions("let")}let whole = {call}\n{Used("whole")}";
        yield return $"function f({string.Join(", ", lifted.Select(each => each.Name))}) = {call}\n{Used($"f({given})")}";
        yield return $"{Definitions("param")}param idle = 1\n{Used($"under({call}, idle: 2, {given})")}";
    }

    private static string Values(Outcome outcome) => outcome.Status == 0 ? outcome.Text("o.csv") : "refused";

    private void AssertSame(params string[] scripts)
    {
        string Meaning(string script)
        {
            var outcome = Work.Try(script);
            var messages = outcome.Error.Split('\n').Where(line => Regex.IsMatch(line, @"^(warning|error)\[")).Distinct().Order();
            return string.Join('\n', messages.Append(Values(outcome)));
        }

        var first = Meaning(scripts[0]);
        foreach (var script in scripts.Skip(1))
        {
            var other = Meaning(script);
            Assert.True(first == other, $"{scripts[0]}\n=> {first}\n\n{script}\n=> {other}".Replace(SampleCall.World, ""));
        }
    }
}

using System.Text.RegularExpressions;
using Graunt.Plan.BuiltIns;

namespace Graunt.Tests.Language;

/// <summary>Whatever a page or a message names is in the catalogue.</summary>
public class NamedBuiltInTests
{
    // Words of the grammar, mathematics, and names from Stata, R and Kubernetes.
    private static readonly string[] Foreign = ["descending", "lower_bounds", "f", "l", "ln", "dofb", "options", "completions"];

    [Fact]
    public void In_the_manual()
    {
        var pages = Directory
            .GetFiles(Repository.File("docs"), "*.md")
            .Append(Repository.File("README.md"))
            .Where(page => !page.EndsWith("architecture.md"));
        var spans = pages
            .SelectMany(page => Regex.Matches(Regex.Replace(File.ReadAllText(page), "(?ms)^```.*?^```", ""), "`([^`\n]+)`"))
            .Select(span => span.Groups[1].Value)
            .ToList();
        Assert.Contains("missing:", spans);
        Assert.All(spans.SelectMany(span => Unknown(span, @"^([a-z_0-9]+):(?: |$)")).Distinct(), Assert.Fail);
    }

    [Fact]
    public void In_messages()
    {
        var files = new[] { "compiler", "runtime" }.SelectMany(folder =>
            Directory.GetFiles(Repository.File(folder), "*.cs", SearchOption.AllDirectories)
        );
        var code = files
            .Where(file =>
                !file.Contains("/obj/")
                && !file.Contains("Graunt.Reporting")
                && !file.Contains("Cluster")
                && !file.EndsWith("MeaningFaults.cs")
            )
            .Select(File.ReadAllText);
        var texts = code.SelectMany(source =>
                Regex.Matches(Regex.Replace(source, @"(?m)^\s*//.*$|\{[^{}\n]*\}", "X"), @"(?<!@)""((?:[^""\\\n]|\\.)*)""")
            )
            .Select(text => text.Groups[1].Value)
            .Where(text => text.Contains(' '))
            .ToList();
        Assert.Contains(texts, text => text.Contains("number(X)"));
        Assert.All(
            texts.SelectMany(text => Unknown(text, @"\b(?:add|adding|write|with|or|give|remove) ([a-z_0-9]+):(?: |$)")).Distinct(),
            Assert.Fail
        );
    }

    [Fact]
    public void A_name_that_is_not_there_is_noticed() =>
        Assert.Equal(3, Unknown("reed(x), read(x, absent: 1), add gone: 2", "add ([a-z]+):").Count());

    private static IEnumerable<string> Unknown(string text, string property)
    {
        static bool Takes(BuiltIn builtIn, string name) =>
            builtIn.Parameters.Any(parameter => parameter.Name == name || parameter.Alias == name);

        foreach (Match call in Regex.Matches(text, @"(?<![\w.\\])([a-z][a-z_0-9]*)\((?=([^()]*))"))
        {
            var name = call.Groups[1].Value;
            var found = Catalogue.Find(Form.Function, name);
            var labels = Regex.Matches(call.Groups[2].Value, @"(?:^|, )([a-z_0-9]+):").Select(label => label.Groups[1].Value);
            var isWrong =
                found.Count == 0
                    ? !Foreign.Contains(name)
                    : found[0].Usage is null && !labels.All(label => found.Any(builtIn => Takes(builtIn, label)));
            if (isWrong)
            {
                yield return $"{name} in: {text}";
            }
        }

        foreach (
            var name in Regex
                .Matches(text, property)
                .Select(match => match.Groups[1].Value)
                .Where(name => !Foreign.Contains(name) && !Catalogue.All.Any(builtIn => Takes(builtIn, name)))
        )
        {
            yield return $"{name}: in: {text}";
        }
    }
}

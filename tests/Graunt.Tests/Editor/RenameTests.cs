using System.Text.Json.Nodes;

namespace Graunt.Tests.Editor;

[Collection(nameof(SharedServer))]
public sealed class RenameTests(SharedServer server) : EditorTests(server)
{
    // § stands for the name wherever it must change; the same word spelt out must stay.
    [NodeTheory]
    [InlineData("param ‸§ = 1 # old\nlet a = (§) + study.§ + under(§, §: 2)\nnote \"😀 old {{old}} {§ |> abs()}\"\noutput §")]
    [InlineData("let § = 1\nfunction f(old) = old\nlet t = table {\n  old\n  ‸§\n}\nlet a = t.old + f(old: §)")]
    [InlineData("let old = 1\nfunction f(‸§) = 2 * §\nlet a = f(§: old)")]
    [InlineData("function §(a) = a\nlet b = 1 |> ‸§()")]
    [InlineData(
        "process p {\n  state s: young, ‸§\n  event e { when: s != §, rate: 1 per year, set: s = § }\n}\nprocess q { state s: young, § }"
    )]
    [InlineData("process p {\n  event ‸§ { rate: 1 per year, dies: true }\n}\nschedule a = since(§) < 1 year and mother.cause == §")]
    [InlineData("param ‸§ = 1\nlet a = 2 * §\nexperiment e { vary § in [1, 2], collect: a }")]
    [InlineData("let ‸§ = 1\nlet a = § + unknown")]
    [InlineData(
        """
            population p {
              start: 1900, initial: stable(size: 100), mortality: model_mortality(e0: 50 years), fertility: gamma_fertility(total: 4, mean_age: 29 years)
              state ‸§: well, ill
            }
            output o = people(simulate(p, until: 1901), at: 1900) |> summarize(share: mean(§ == ill))
            """
    )]
    public void Every_use_is_renamed_and_nothing_else(string script)
    {
        var changes = Rename(Type(script.Replace("§", "old", StringComparison.Ordinal)), "âgé_2");
        Assert.Equal(
            script.Replace("§", "âgé_2", StringComparison.Ordinal).Replace("‸", "", StringComparison.Ordinal),
            changes["study.graunt"]
        );
    }

    [NodeFact]
    public void Renaming_reaches_scripts_that_are_not_open()
    {
        Save("parts/base.graunt", "let old = 1\nnote \"{old}\"");
        Save("other/second.graunt", "import \"../parts/base.graunt\"\noutput b = old");
        Save("unrelated.graunt", "let old = 2");
        Assert.Equal(
            new Dictionary<string, string>
            {
                ["parts/base.graunt"] = "let fresh = 1\nnote \"{fresh}\"",
                ["other/second.graunt"] = "import \"../parts/base.graunt\"\noutput b = fresh",
                ["study.graunt"] = "import \"parts/base.graunt\"\noutput a = fresh",
            },
            Rename(Type("import \"parts/base.graunt\"\noutput a = ‸old"), "fresh")
        );
    }

    [NodeTheory]
    [InlineData("let a = a‸bs(1)", "b", "abs is built in")]
    [InlineData("crisis c { kil‸ls: 1% }", "b", "kills is built in")]
    [InlineData("let t = combinations(n: [1, 2]) |> where(‸n > 1)", "b", "rename a column with")]
    [InlineData("let ‸a = 1", "2b", "is not a name")]
    [InlineData("let ‸a = 1", "b # c", "is not a name")]
    [InlineData("let ‸a = 1", "if", "a word of the language")]
    [InlineData("let ‸a = 1", "sum", "the name of a built-in")]
    [InlineData("let ‸a = 1\nlet b = 2", "b", "b is already given")]
    [InlineData("let ‸a = 1\nfunction f(b) = a + b", "b", "b already means something else")]
    [InlineData("let a = 1\nfunction f(‸b) = a + b", "a", "a already means something else")]
    [InlineData("let ‸a = 1\nlet t = combinations(n: [1, 2]) |> where(n > a)", "n", "both a column")]
    [InlineData("let ‸a = 1\nlet b = (a +", "c", "first correct the error")]
    [InlineData("let ‸a = 1\nfunction f(t) = t.a", "c", "nothing calls f")]
    [InlineData("param ‸a = 1\nlet b = a\nexperiment e { vary a in [1, 2], collect: b }\nlet c = e.a", "d", "an experiment names a column")]
    [InlineData("process p { state s: well, ‸ill }\nlet t = table {\n  s\n  \"ill\"\n}", "sick", "also stands as data")]
    public void A_renaming_that_could_change_the_study_is_refused(string script, string name, string reason)
    {
        var request = Type(script);
        request["newName"] = name;
        Assert.Contains(reason, (string)Client.Try("textDocument/rename", request)["error"], StringComparison.Ordinal);
    }

    [NodeFact]
    public void The_editor_learns_beforehand_what_can_be_renamed()
    {
        Assert.Equal("0:4-0:7", Span(Client.Ask("textDocument/prepareRename", Type("let é‸té = abs(1)"))));
        Assert.Contains(
            "built in",
            (string)Client.Try("textDocument/prepareRename", Type("let été = a‸bs(1)"))["error"],
            StringComparison.Ordinal
        );
    }

    private Dictionary<string, string> Rename(JsonObject request, string name)
    {
        request["newName"] = name;
        return Client
            .Ask("textDocument/rename", request)["changes"]
            .AsObject()
            .ToDictionary(file => NameOf(file.Key), file => Apply(TextOf(NameOf(file.Key)), file.Value));
    }
}

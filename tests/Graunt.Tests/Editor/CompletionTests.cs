namespace Graunt.Tests.Editor;

[Collection(nameof(SharedServer))]
public sealed class CompletionTests(SharedServer server) : EditorTests(server)
{
    private const string Study = """
        param toll = 8%
        let décès = table {
          région | `80+`
          "Liège" | 1
        }
        function twice(amount) = 2 * amount
        process illness { state health: well, ill }

        """;

    [NodeTheory]
    [InlineData("popu‸", "population", "toll")]
    [InlineData("population p {\n  start: 1900\n  ‸", "mortality:,fertility:,fertility,unions,state,event", "start:,toll,name:")]
    [InlineData("population p {\n  event e { ra‸ }\n}", "rate:,when:,set:", "mortality:")]
    [InlineData("survey s {\n  ask household {\n    ‸", "recall:", "sample:")]
    [InlineData("survey s { ask ‸", "children,siblings", "sample")]
    [InlineData("estimator e: ‸", "kin_mortality", "simulate")]
    [InlineData("estimator e: kin_mortality {\n  ‸\n}", "cause:", "start:")]
    [InlineData("experiment e { vary ‸", "toll", "décès")]
    [InlineData("plot décès |> where(true) { ‸", "x:,title:", "table:")]
    [InlineData("plot décès { x: ‸", "région,80+", "toll")]
    [InlineData("plot décès { kind: ‸ }", "pyramid,bars", "région")]
    [InlineData("let a = gamma_fertility(total: 3, ‸", "mean_age:", "total:")]
    [InlineData("let a = twice(‸)", "amount:,toll", "région")]
    [InlineData("let a = under(toll, ‸", "toll:", "décès:")]
    [InlineData("let a = décès |> ‸", "summarize,twice", "toll")]
    [InlineData("let a = décès |> where(ré‸\nlet later = 1", "région,toll,later,sum", "amount")]
    [InlineData("let a = décès\n  |> add(b: 1)\n  |> add(c: (if ‸", "b,région", "c")]
    [InlineData("let a = décès |> where(région == ‸)", "Liège", "well")]
    [InlineData("let a = décès.‸", "région", "toll")]
    [InlineData("schedule s = ‸ by age from décès", "80+", "toll")]
    [InlineData("schedule s = if sex == ‸", "female,male", "well")]
    [InlineData("schedule s = mother.‸", "alive,health", "toll")]
    [InlineData("crisis c {\n  who: health in [‸\n  kills: toll\n}", "well,ill", "female")]
    [InlineData("process q { event e { set: ‸", "health", "toll")]
    [InlineData("process q { event e { set: health = ‸", "ill", "female")]
    [InlineData("function f(size) = 1 + ‸", "size,toll,year", "amount")]
    [InlineData("let a = décès |> add(b: under(‸", "toll,région", "alive")]
    [InlineData("let a = décès |> summarize(n: count(), by: [‸", "région", "toll")]
    [InlineData("let a = 5 ‸", "years,per", "toll")]
    [InlineData("note \"😀 {sum(décès.‸\"", "80+", "toll")]
    public void What_fits_is_offered_in_a_half_written_script(string typed, string offered, string withheld)
    {
        var labels = Client.Ask("textDocument/completion", Type(Study + typed)).AsArray().Select(item => (string)item["label"]).ToList();
        Assert.All(offered.Split(','), label => Assert.Contains(label, labels));
        Assert.All(withheld.Split(','), label => Assert.DoesNotContain(label, labels));
    }

    [NodeTheory]
    [InlineData("# to‸")]
    [InlineData("let a = \"to‸\"")]
    [InlineData("note \"{toll} {{to‸\"")]
    [InlineData("let ‸")]
    public void Nothing_is_offered_in_comments_texts_and_new_names(string typed) =>
        Assert.Empty(Client.Ask("textDocument/completion", Type(Study + typed)).AsArray());

    [NodeTheory]
    [InlineData("let a = dé‸c + 1", "décès", "let a = décès + 1")]
    [InlineData("let a = décès.‸", "80+", "let a = décès.`80+`")]
    [InlineData("let a = décès |> where(région == L‸)", "Liège", "let a = décès |> where(région == \"Liège\")")]
    public void A_choice_replaces_the_word_as_a_script_must_write_it(string typed, string label, string expected)
    {
        var item = Client.Ask("textDocument/completion", Type(Study + typed)).AsArray().Single(item => (string)item["label"] == label);
        Assert.Equal(Study + expected, Apply(TextOf("study.graunt"), new System.Text.Json.Nodes.JsonArray(item["textEdit"].DeepClone())));
    }

    [NodeFact]
    public void A_script_cut_off_anywhere_still_gets_answers()
    {
        var (script, random) = (File.ReadAllText(Repository.File("examples/first-crisis.graunt")), new Random(1));
        var offers = 0;
        for (var i = 0; i < 20; i++)
        {
            var cut = random.Next(script.Length);
            var request = Type(script[..cut] + "‸" + script[Math.Min(script.Length, cut + random.Next(1000))..]);
            Client.Ask("textDocument/hover", request);
            Client.Ask("textDocument/documentSymbol", request);
            offers += Client.Ask("textDocument/completion", request).AsArray().Count;
        }

        Assert.NotEqual(0, offers);
    }
}

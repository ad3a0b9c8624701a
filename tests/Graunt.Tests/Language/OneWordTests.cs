namespace Graunt.Tests.Language;

public class OneWordTests : ScriptTests
{
    private const string World = """
population town { start: 2000, initial: stable(size: 1000), mortality: model_mortality(e0: 50 years), fertility: gamma_fertility(total: 6, mean_age: 28 years) }
survey s { on: 2010, sample: everyone(), ask children }
let past = simulate(town, until: 2010)
let records = lives(past)
let rates = table {
  age  | mx            | persons
  0..4 | 0.04 per year | 100
  5..  | 0.02 per year | 900
}

""";

    [Theory]
    [InlineData("output o = count(where(records, @ < 2005))", "birth_date birth")]
    [InlineData("output o = count(people(past, who: @ < 2005))", "birth_date birth")]
    [InlineData("output o = lexis(select(records, entry, exit, died, @: birth), by: [age])", "birth_date birth")]
    [InlineData("output o = sum(pyramid(past).@)", "population persons people")]
    [InlineData("output o = sum(rates.@)", "population persons people")]
    [InlineData("output o = lookup(if @ < 2005 then 1 else 2, year: 2006)", "year time period")]
    [InlineData("output o = lookup(if year < 2005 then 1 else 2, @: 2006)", "year time")]
    [InlineData("output o = lexis(records, by: [@]) |> where(@ == 2005)", "year time period")]
    [InlineData("output o = vital(past) |> summarize(n: sum(births), by: @)", "year time period")]
    [InlineData(
        "estimator e: fertility_rates { during: 2005..2006, by: @, measure: total }\noutput o = estimate(e, conduct(s, past))",
        "year time period"
    )]
    [InlineData("estimator e: event_rates { by: [@] }\noutput o = estimate(e, records).events", "year period")]
    [InlineData(
        "output o = join(select(vital(past), year, births), rename(select(vital(past), year, deaths), @: year), by: year)",
        "year period"
    )]
    [InlineData("output o = life_table(select(rates, age, @: mx))", "rate mx estimate")]
    [InlineData("output o = standardize(select(rates, age, @: mx), rates)", "rate mx estimate")]
    [InlineData("output o = life_table(0.1 per year).@", "rate mx")]
    [InlineData("output o = regression(records, exit - entry, terms: [sex], @: 80%).coefficients", "confidence level")]
    [InlineData("output o = 20 @ per year", "people animals")]
    public void Each_spelling_of_an_idea_gives_the_same_table(string script, string words)
    {
        var tables = words.Split(' ').Select(word => Work.Run(World + script.Replace("@", word)).Text("o.csv"));
        Assert.Single(tables.Distinct());
    }

    [Fact]
    public void A_scripts_own_names_come_before_the_other_spellings()
    {
        var run = Work.Run(
            $"{World}param year = 2003\nlet rate = 7\nlet pi = 3\noutput o = [lookup(if time < year then 1 else 2, time: 2004), first(add(rates, x: rate).x), pi]"
        );
        Assert.Equal([2, 7, 3], run["o"].Select(row => row["value"]));
    }

    [Fact]
    public void A_survey_estimator_takes_a_level()
    {
        var run = Work.Run($"{World}estimator e: children_ever_born {{ confidence: 50% }}\noutput o = estimate(e, conduct(s, past))");
        var row = run["o"][0];
        var margin =
            row["low"] + row["high"] - (2 * row["estimate"]) < 1e-9
                ? row["high"] - row["estimate"]
                : row["estimate"] * Math.Log(row["high"] / row["estimate"]);
        Assert.Equal(0.6745, margin / row["se"], 0.002);
    }

    [Fact]
    public void So_does_a_prediction()
    {
        var run = Work.Run(
            $"{World}let t = combinations(x: 1..400) |> add(y: sin(x))\noutput o = predict(regression(t, y, terms: [x]), where(t, x == 9), confidence: 50%)"
        );
        var row = run["o"][0];
        Assert.Equal(0.6745, (row["high"] - row["estimate"]) / row["se"], 0.002);
    }
}

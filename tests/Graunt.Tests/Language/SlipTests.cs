namespace Graunt.Tests.Language;

/// <summary>Values that cannot be meant.</summary>
public class SlipTests : ScriptTests
{
    private const string Town =
        "population p { start: 2000, initial: stable(size: 1000), mortality: model_mortality(e0: 60 years), fertility: gamma_fertility(total: 3, mean_age: 28 years) }\n";

    [Theory]
    [InlineData("sex_ratio: 105", "write 1.05")]
    [InlineData("sex_ratio: 51.2%", "0.512 / (1 - 0.512)")]
    [InlineData("intake: 20 per year", "20 animals per year")]
    [InlineData("intake: if age < 1 then 20 per year else 0", "20 animals per year")]
    [InlineData("emigration: 20 per year", "20 people per year")]
    [InlineData("net_migration: -20 per year", "20 leave")]
    [InlineData("mortality: if age > 20 then 8 per year else 0", "per 1000 per year")]
    [InlineData("fertility: 2.1 per year", "gamma_fertility")]
    [InlineData("fertility: if age in 15..49 then 80 per year else 0", "per 1000 per year")]
    public void A_value_in_another_unit_gets_a_warning(string property, string fix) =>
        Work.Try($"{Town}population q extends p {{ {property} }}\noutput o = vital(project(q, until: 2001))").Says("warning[G219]", fix);

    [Theory]
    [InlineData(
        "start: 1, mortality: 3 per year, fertility: if age >= 0.5 then 6 per year else 0, birth_interval: 1 month, litter_size: 8, sex_ratio: 0.1, fathers: false"
    )]
    [InlineData(
        "start: 1, mortality: 0.1 per year, fertility: if age >= 1 then 1.2 per year else 0, intake: if month(year) == 3 then 6 per year else 0, emigration: if age < 1 then 12 per year else 0"
    )]
    [InlineData("start: -30_000, mortality: model_mortality(e0: 22 years), fertility: gamma_fertility(total: 8, mean_age: 26 years)")]
    public void Herds_and_the_distant_past_get_none(string properties)
    {
        var start = properties.Split(',')[0];
        var run = Work.Run(
            $"population p {{ initial: stable(size: 500, growth: 0 per year), {properties} }}\noutput o = vital(project(p, until: {start[7..]} + 1, step: 1 month))"
        );
        Assert.DoesNotContain("G219", run.Error);
    }

    [Theory]
    [InlineData("19500304,19900101,20030715", "ymd")]
    [InlineData("18326,32874,37817", "spreadsheet")]
    public void Day_numbers_are_not_taken_as_years(string dates, string layout)
    {
        Work.Folder.Write("r.csv", $"birth,entry,exit,died\n{dates},1");
        const string Script = "estimator m: event_rates { }\noutput o = estimate(m, read(\"r.csv\"))";
        Work.Refuses(Script, "G404", $"date(birth, layout: {layout})");
        Work.Run("output o = read(\"r.csv\") |> where(exit < 2004-07-01)").Says("warning[G219]", $"date(exit, layout: {layout})");

        var converted =
            $" |> add(birth: date(birth, layout: {layout}), entry: date(entry, layout: {layout}), exit: date(exit, layout: {layout})))";
        Assert.Equal(13 + (195 / 365.0), Work.Run(Script[..^1] + converted)["o"][0]["exposure"], 1e-9);
    }

    [Theory]
    [InlineData("date(19931021)", "layout: ymd")]
    [InlineData("date(1993.10)", "1993-10-01")]
    [InlineData("round(3.14159, 2)", "digits: 2")]
    public void So_does_a_written_value(string value, string fix) => Work.Run($"output o = {value}").Says("warning[G219]", fix);

    [Fact]
    public void The_hint_on_a_missing_outcome_keeps_the_survivors()
    {
        Work.Folder.Write("r.csv", "entry,exit,cause\n2018,2019,mort\n2018,2020,\n2018,2020,\n");
        const string Script =
            "estimator m: event_rates { }\noutput o = estimate(m, records)\nlet records = read(\"r.csv\") |> add(died: cause == \"mort\")";
        const string Fix = "add(died: if is_missing(died) then false else died)";
        Work.Refuses(Script, "G404", Fix);
        Assert.Equal(0.2, Work.Run($"{Script} |> {Fix}")["o"][0]["estimate"], 1e-12);
    }

    [Fact]
    public void A_calibration_names_the_limit_that_stops_it()
    {
        const string Script = """
param e0 = 35 years
param level = 1
population parish { start: 1665, initial: stable(size: 2000, growth: 0 per year), mortality: model_mortality(e0: e0) * level }
calibration fitted { ADJUST, match: sum(vital(project(parish, until: 1666)).deaths), to: 420 people }
output o = under(fitted, sum(vital(project(parish, until: 1666)).deaths))
""";
        Work.Refuses(Script.Replace("ADJUST", "adjust e0 from 2 years to 80 years"), "G411", "between 20 years and 90 years", "multiplier");
        Near.Relatively(420, Work.Run(Script.Replace("ADJUST", "adjust level from 1 to 30")).Value("o"), 1e-4);
    }

    [Theory]
    [InlineData("function older(a) = count(siblings, where: age > a)\nschedule s = older(age)", "with itself")]
    [InlineData(
        "let child = age < 15\nlet t = people(simulate(p, until: 2001)) |> add(age: age + 10 years) |> where(child)",
        "replaced it"
    )]
    public void A_name_that_is_about_someone_else_gets_a_warning(string script, string text) =>
        Work.Run(Town + script).Says("warning[G219]", text);
}

namespace Graunt.Tests.Language;

/// <summary>An exact age or date beside a whole year, month or day.</summary>
public class ExactAgeTests : ScriptTests
{
    private const string Town = """
population town { start: 2000, initial: stable(size: 2000), mortality: model_mortality(e0: 50 years), fertility: gamma_fertility(total: 6, mean_age: 28 years) }
let past = simulate(town, until: 2010)
let records = table {
  exit       | age
  2005-01-01 | 30
  2005-12-31 | 30.5
  2006-01-01 | 31
}

""";

    [Theory]
    [InlineData("age == 0", 1)]
    [InlineData("0 == age", 1)]
    [InlineData("not age != 0", 1)]
    [InlineData("age in [0, 1]", 2)]
    [InlineData("age == 0 months", 1 / 12.0)]
    [InlineData("age in [0 months, 1 month, 2 months]", 0.25)]
    [InlineData("number(age) == 0", 1)]
    [InlineData("age - 1 year == -1", 1)]
    [InlineData("is(0)", 1)]
    public void An_age_equals_a_whole_unit_all_through_it(string condition, double years)
    {
        var run = Work.Run(
            $"function is(n) = age == n\noutput o = first(life_table(if {condition} then 0.2 per year else 0.02 per year, ages: [0, 1..]).ex)"
        );
        var survival = Math.Exp(-0.2 * years);
        Near.Relatively(((1 - survival) / 0.2) + (survival / 0.02), run.Value("o"), 1e-4);
    }

    [Theory]
    [InlineData("year == 2005", 1)]
    [InlineData("time == 2005", 1)]
    [InlineData("period in [2003, 2005]", 2)]
    [InlineData("year(year) == 2005", 1)]
    [InlineData("year == 2005-03-01", 1 / 365.0)]
    [InlineData("year >= 2005 and year <= 2005-01-31", 31 / 365.0)]
    [InlineData("year == 2005 and month(year) in [1, 2, 12]", 90 / 365.0)]
    [InlineData("year == 2005 and week(year) == 10", 7 / 365.0)]
    public void A_date_equals_a_year_or_a_day_all_through_it(string condition, double years)
    {
        var run = Work.Run(
            $$"""
population p { start: 2000, initial: stable(size: 1000, growth: 0.1 per year), mortality: 0 per year, event e { rate: if {{condition}} then 1 per year else 0 } }
output o = sum(event_counts(project(p, until: 2010)).events)
"""
        );
        Near.Relatively(1000 * years, run.Value("o"), 1e-4);
    }

    [Theory]
    [InlineData("people(past, who: age == 0)", "people(past, who: age < 1)")]
    [InlineData("where(people(past), age == 30)", "where(people(past), age >= 30 and age < 31)")]
    [InlineData("where(people(past), birth_date == 1990)", "where(people(past), birth_date >= 1990 and birth_date < 1991)")]
    [InlineData("where(deliveries(past), year == 2005)", "where(deliveries(past), year >= 2005 and year < 2006)")]
    [InlineData("where(deliveries(past), year in combinations(y: 2001..2002).y)", "where(deliveries(past), year >= 2001 and year < 2003)")]
    [InlineData(
        "where(lives(past), died and exit - birth == 1 year)",
        "where(lives(past), died and exit - birth >= 1 year and exit - birth < 2 years)"
    )]
    [InlineData("where(records, exit == 2005)", "where(records, exit < 2006-01-01)")]
    [InlineData("where(lives(past), exit == max(exit))", "where(lives(past), not died)")]
    [InlineData("where(lives(past), exit - exit == 0)", "lives(past)")]
    public void So_do_the_rows_of_a_table(string rows, string same)
    {
        var run = Work.Run($"{Town}output o = count({rows})\noutput same = count({same})");
        Assert.NotEqual(0, run.Value("same"));
        Assert.Equal(run.Value("same"), run.Value("o"));
    }

    [Fact]
    public void The_bounds_of_classes_and_chosen_dates_are_compared_as_they_stand()
    {
        var run = Work.Run($"{Town}output o = count(structure(past, at: [2005, 2005.5]) |> where(year == 2005))");
        Assert.Equal(1, run.Value("o"));
    }

    [Fact]
    public void An_instant_is_refused_in_a_schedule() => Work.Refuses("schedule s = if age == 0.5 then 1 else 0", "G212", "6 months");

    [Theory]
    [InlineData("people(past, who: age <= 49)", "write age < 50")]
    [InlineData("people(past, who: 64 < age)", "write age >= 65")]
    [InlineData("where(records, exit <= 2005)", "write exit < 2006")]
    [InlineData("where(records, age == 30)", "write age in 30")]
    [InlineData("where(lives(past), entry == 2000)", "entry - 2000 == 0")]
    [InlineData("summarize(deliveries(past), n: count(), by: year)", "add(year: floor(year))")]
    public void A_wording_with_two_readings_gets_a_warning(string rows, string fix) =>
        Work.Run($"{Town}output o = count({rows})").Says("warning[G219]", fix);
}

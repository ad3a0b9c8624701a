namespace Graunt.Tests.BuiltIns;

public sealed class StandardTests : ScriptTests
{
    private const string Tables = """
        let rates = table {
          source   | age    | sex    | estimate | se   | truth
          children | 0..9   | female | 0.1      | 0.03 | 0.2
          children | 0..9   | male   | 0.3      | 0.04 | 0.2
          children | 10..19 | female | 0.2      | 0    | 0.4
          parents  | 10..19 | female | 0.5      | 0    | 0.4
        } |> add(estimate: estimate / 1 year, se: se / 1 year, truth: truth / 1 year)
        let people = table {
          age    | sex    | population
          0..4   | female | 60
          5..9   | female | 40
          10..19 | female | 200
          0..9   | male   | 100
        }

        """;

    [Fact]
    public void Estimates_and_truths_are_weighted_by_a_finer_standard()
    {
        var row = Result("standardize(rates, people, by: [source])")[0];

        Near.Relatively((10 + 30 + 40) / 400.0, row["estimate"], 1e-12);
        Near.Relatively(5 / 400.0, row["se"], 1e-12);
        Near.Relatively((80 / 120.0) - 1, row["bias"], 1e-12);
    }

    [Fact]
    public void Keeping_age_standardises_over_sex()
    {
        var rows = Result("standardize(rates, people, by: [source, age])");

        Assert.Equal([0.2, 0.2, 0.5], rows.Select(row => Math.Round(row["estimate"], 12)));
        Assert.Equal([10, 20, 20], rows.Select(row => row["age_end"]));
    }

    [Theory]
    [InlineData("higher", "parents")]
    [InlineData("lower", "children")]
    public void One_source_is_kept_where_two_cover_an_age(string rule, string source) =>
        Assert.Equal(["children", "children", source], Result($"combine_sources(rates, rule: {rule})").Select(row => row.Text("source")));

    [Fact]
    public void A_toll_is_rates_times_people_times_years() =>
        Near.Relatively(
            (10 + 30 + 100) * 0.5,
            Result("death_toll(combine_sources(rates, rule: higher), people, over: 6 months)")[0]["estimate"],
            1e-12
        );

    [Fact]
    public void A_toll_says_how_much_of_the_pyramid_it_covers() =>
        Work.Run(Tables + "output toll = death_toll(rates |> where(source == parents), people, over: 1 year)").Says("cover only 50%");

    [Theory]
    [InlineData("death_toll(rates, people, over: 1 year)", "overlap those of")]
    [InlineData("standardize(rates, stack(people, people), by: [source])", "more than once")]
    [InlineData("standardize(rates, people |> where(population != 40), by: [source])", "do not add up to the ages 0 to 10")]
    [InlineData(
        "standardize(rates, people |> where(sex == female) |> select(age, age_end, population), by: [source])",
        "but the standard is not"
    )]
    [InlineData("death_toll(rates |> add(estimate: 5%), people, over: 1 year)", "needs rates")]
    [InlineData(
        "combine_sources(rates |> add(age_end: if source == parents then age_end + 5 else age_end), rule: higher)",
        "the same classes"
    )]
    public void What_would_count_people_twice_or_wrongly_is_refused(string call, string message) =>
        Assert.Equal(1, Work.Try(Tables + $"output result = {call}").Says(message).Status);

    private List<CsvRow> Result(string call) => Work.Run(Tables + $"output result = {call}")["result"];
}

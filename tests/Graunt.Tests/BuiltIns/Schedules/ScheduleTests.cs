namespace Graunt.Tests.BuiltIns;

public class ScheduleTests : ScriptTests
{
    private static string FromCsv(string kind, string by, string use) =>
        $"schedule s: {kind} = x by {by} from read(\"t.csv\")\noutput o = {use}";

    private static string Births(string fertility) =>
        $$"""
            population p { start: 2000, initial: stable(size: 1000), mortality: model_mortality(e0: 70 years), fertility: {{fertility}} }
            output o = value(indicators(project(p, until: 2001)), tfr)
            """;

    [Theory]
    [InlineData("age,x\n0,1\n1,2\n5,3\n10,4\n", "age", 4.9, 2)]
    [InlineData("age,x\n0,1\n1,2\n5,3\n10,4\n", "age", 95, 4)]
    [InlineData("age,x\n<1,1\n1-4,2\n5+,3\n", "age", 1, 2)]
    [InlineData("age,age_end,x\n0,15,1\n15,,2\n", "age", 15, 2)]
    [InlineData("age,x\n0,1\n15,2\n65,3\n", "lower_bounds(age)", 64.9, 2)]
    [InlineData("grp,x\n0,1\n10,2\n", "age: grp", 12, 2)]
    public void Classes_come_from_labels_ends_or_regular_bounds(string csv, string by, double age, double expected)
    {
        Work.Folder.Write("t.csv", csv);
        Assert.Equal(expected, Work.Run(FromCsv("number", by, $"lookup(s, age: {age})")).Value("o"));
    }

    [Theory]
    [InlineData("age,x\n0,1\n5,2\n15,3\n", "rate per year", "age", "G402", "line 4 of t.csv", "lower_bounds(age)")]
    [InlineData("age,age_end,x\n0,5,1\n10,,2\n", "rate per year", "age", "G402", "line 3 of t.csv", "no row covers")]
    [InlineData("age,age_end,x\n0,6,1\n5,,2\n", "rate per year", "age", "G402", "line 3 of t.csv", "overlaps")]
    [InlineData("age,x\n0,1\n0,2\n", "rate per year", "age", "G402", "line 3 of t.csv", "both for age 0")]
    [InlineData("age,x\n0,1\n5,-2\n", "rate per year", "age", "G402", "line 3 of t.csv", "0 per year or more")]
    [InlineData("age,x\n0,0.5\n5,1.5\n", "probability", "age", "G402", "line 3 of t.csv", "150%")]
    [InlineData("age,sex,x\n0,F,1\n5,F,1\n10,F,1\n0,M,1\n10,M,1\n", "number", "age, sex", "G402", "line 6 of t.csv", "no row covers")]
    [InlineData("age,x\n0,NA\n5,1\n", "number", "age", "G403", "line 2 of t.csv", "missing")]
    [InlineData("age,sex,x\n0,M,1\n", "number", "age, sex", "G403", "sex female", "add it")]
    [InlineData("year,x\n1990,1\n1995,2\n", "number", "year", "G403", "line 3 of t.csv", "extend(s)")]
    [InlineData("age,x\n0,1\n01-Apr,2\n05-Sep,3\n", "number", "age", "G301", "line 3 of t.csv", "turned into a date")]
    public void A_faulty_row_is_named(string csv, string kind, string by, string code, string place, string cause)
    {
        Work.Folder.Write("t.csv", csv);
        Work.Refuses(FromCsv(kind, by, "lookup(s, age: 1, sex: female, time: 2000)"), code, place, cause);
    }

    [Fact]
    public void Extend_holds_the_first_and_last_periods()
    {
        Work.Folder.Write("t.csv", "period,x\n1950-1955,1\n1955-1960,2\n");
        Assert.Equal(
            21,
            Work.Run(FromCsv("number", "period", "lookup(extend(s), time: 1800) + 10 * lookup(extend(s), time: 2000)")).Value("o")
        );
    }

    [Fact]
    public void A_declared_kind_gives_plain_numbers_their_unit()
    {
        Work.Folder.Write("t.csv", "age,x\n0,2\n");
        Assert.Equal(0.024, Work.Run(FromCsv("rate per 1000 per month", "age", "lookup(s, age: 3)")).Value("o"), 1e-15);
    }

    [Fact]
    public void A_probability_holds_over_its_own_row_and_an_open_group_needs_a_rate()
    {
        Work.Folder.Write("t.csv", "age,x\n0,0.1\n1,0.2\n5,1\n");
        Assert.Equal(-Math.Log(0.8) / 4, Work.Run(FromCsv("probability", "age", "lookup(hazard(s), age: 3)")).Value("o"), 1e-15);
        Work.Refuses(FromCsv("probability", "age", "life_table(hazard(s))"), "G402", "open age group in line 4 of t.csv");
        Work.Refuses(FromCsv("probability", "age", "life_table(s)"), "G204", "hazard(s)");
    }

    [Theory]
    [InlineData("age,x\n15,0.1\n20,0.2\n25,0.1\n", "rate per year", "s")]
    [InlineData("age,x\n0,0\n5,0\n10,0\n15,0.1\n20,0.2\n25,0.1\n", "rate per year", "extend(s)")]
    [InlineData("age,x\n15,25\n20,50\n25,25\n", "number", "2 * s / 100 / 5 years")]
    public void Fertility_ends_where_its_table_does(string csv, string kind, string fertility)
    {
        Work.Folder.Write("t.csv", csv);
        Assert.Equal(2, Work.Run($"schedule s: {kind} = x by age from read(\"t.csv\")\n{Births(fertility)}").Value("o"), 1e-9);
    }

    [Fact]
    public void A_multiplier_on_fertility_is_not_cut_off_with_it()
    {
        Work.Folder.Write("t.csv", "age,x\n15,1\n20,0.5\n25,0.5\n");
        Work.Refuses(
            $"schedule s: number = x by age from read(\"t.csv\")\n{Births("s * gamma_fertility(total: 2, mean_age: 29 years)")}",
            "G403",
            "extend(s)"
        );
    }

    [Fact]
    public void A_rate_that_turns_negative_says_for_whom() =>
        Work.Refuses("output o = life_table(0.01 per year * (50 - age) / 1 year)", "G211", "at age 50");

    [Fact]
    public void A_smooth_formula_is_integrated_closely()
    {
        var table = Work.Run("output o = life_table(0.0001 per year * exp(0.09 * age), ages: [0..79, 80..])")["o"];
        Near.Relatively(Math.Exp(-0.0001 / 0.09 * (Math.Exp(7.2) - 1)), table[1]["lx"] / 100_000, 1e-4);
    }
}

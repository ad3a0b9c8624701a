using Graunt.Demography;
using Graunt.Demography.LifeTables;

namespace Graunt.Tests.BuiltIns;

public class LifeTableTests : ScriptTests
{
    private static string Read(string path) => $"read(\"{Repository.Shared($"rates/{path}")}\")";

    [Fact]
    public void A_constant_hazard_has_its_closed_forms()
    {
        var row = Work.Run("output o = life_table(0.05 per year, ages: [0..9 step 5, 10..])")["o"][1];
        Assert.Equal(100_000 * Math.Exp(-0.25), row["lx"], 1e-7);
        Assert.Equal(1 - Math.Exp(-0.25), row["qx"], 1e-12);
        Assert.Equal(20, row["ex"], 1e-10);
        Assert.Equal(20 - (5 / (Math.Exp(0.25) - 1)), row["ax"], 1e-9);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(37.3)]
    [InlineData(72)]
    [InlineData(90)]
    public void The_model_family_has_the_life_expectancy_asked_for(double e0) => Assert.All(Sexes.Both, sex =>
        {
            // Summed by the midpoint rule, apart from the engine's own integration.
            var hazard = ModelMortality.Of(sex, e0);
            Assert.Equal(e0, Enumerable.Range(0, 150_000).Sum(i => Math.Exp(-hazard.Cumulative((i + 0.5) / 1000))) / 1000, 1e-4);
        });

    [SharedFact]
    public void The_model_family_follows_the_West_tables_between_its_anchors_too()
    {
        var west = Csv.Read(Repository.Shared("rates/model-life-tables/cd_un_abridged.csv"))
            .Where(row => row.Text("family") == "CD_West" && row["age"] <= 85);
        Assert.All(west.GroupBy(row => (Sex: Enum.Parse<Sex>(row.Text("sex"), true), E0: row["e0"])), table =>
        {
            var hazard = ModelMortality.Of(table.Key.Sex, table.Key.E0);
            Assert.InRange(table.Max(row => Math.Abs(hazard.Survival(0, row["age"]) - (row["lx"] / 100_000))), 0, 0.03);
        });
    }

    [SharedFact]
    public void Prestons_Austrian_table_is_reproduced()
    {
        var ours = Work.Run(
            $"output o = {Read("oracles/life-table/austria1992_males_input.csv")} |> add(mx: deaths / population) |> life_table()"
        )["o"];
        var book = Csv.Read(Repository.Shared("rates/oracles/life-table/austria1992_males_preston.csv"));
        Assert.Equal(book.Count, ours.Count);
        Assert.Equal(72.889, ours[0]["ex"], 0.001);
        Assert.All(ours.Zip(book), pair => Assert.Equal(pair.Second["lx"], pair.First["lx"], 1.0));
    }

    [SharedFact]
    public void The_default_ax_matches_DemoTools()
    {
        var ours = Work.Run(
            $"output o = {Read("oracles/life-table/austria1992_males_input.csv")} |> select(age, mx: deaths / population, sex: male) |> life_table()"
        )["o"];
        var theirs = Csv.Read(Repository.Shared("rates/oracles/life-table/austria1992_males_demotools.csv"))
            .Where(row => row.Text("ax_method") == "pas");
        Assert.All(ours.SkipLast(1).Zip(theirs), pair =>
        {
            Near.Relatively(pair.Second["nqx"], pair.First["qx"], 1e-6);
            Near.Relatively(pair.Second["nLx"], pair.First["Lx"], 1e-6);
        });
    }

    [SharedTheory]
    [InlineData("life_table(t |> select(age, mx, ax))")]
    [InlineData("life_table(from_life_table(t |> select(age, mx, ax)), ages: [0..94 step 1, 95..]) |> where(sex == female)")]
    public void A_single_age_table_matches_DemoTools(string expression)
    {
        const string File = "oracles/life-table/belgium1928_32_females_single_age_demotools.csv";
        var ours = Work.Run($"let t = {Read(File)}\noutput o = {expression}")["o"];
        Assert.All(ours.Take(95).Zip(Csv.Read(Repository.Shared($"rates/{File}"))), pair =>
        {
            Near.Relatively(pair.Second["lx"], pair.First["lx"], 1e-8);
            Near.Relatively(pair.Second["Lx"], pair.First["Lx"], 1e-8);
        });
    }

    [SharedFact]
    public void The_UNs_model_tables_can_be_interpolated()
    {
        var run = Work.Run(
            $$"""
            let north = {{Read("model-life-tables/cd_un_abridged.csv")}} |> where(family == "CD_North")
            output between = life_table(interpolate_mortality(north, e0: 53.7 years))
            output on = life_table(interpolate_mortality(north, e0: 55 years))
            output printed = north |> where(e0 == 55 and age <= 100)
            """
        );
        Assert.All(run["between"].Where(row => row["age"] == 0), row => Assert.Equal(53.7, row["ex"], 1e-8));
        Assert.All(run["on"].Zip(run["printed"]), pair => Assert.Equal(pair.Second["lx"], pair.First["lx"], 20.0));
    }

    [SharedFact]
    public void Brass_shifts_the_logits_of_his_own_standard()
    {
        const string File = "model-life-tables/brass_general_standard.csv";
        var ours = Work.Run(
            $"output o = life_table(brass(extend(from_life_table({Read(File)})), alpha: -0.4, beta: 1.2), ages: [0..98 step 1, 99..])"
        )["o"];
        Assert.All(Csv.Read(Repository.Shared($"rates/{File}")), row =>
            Assert.Equal(1 / (1 + Math.Exp(2 * (-0.4 + (1.2 * row["logit"])))), ours[(int)row["age"]]["lx"] / 100_000, 1e-5)
        );
    }

    [Fact]
    public void The_tools_do_what_they_say() =>
        Work.Run(
            """
            schedule low = model_mortality(e0: 40 years)
            function at(mortality, x) = life_table(mortality, ages: [0..99 step 1, 100..]) |> where(sex == male and age == x)
            expect value(at(replace_infant_mortality(low, 5%), 0), qx) == 5% within 1e-10
            expect value(at(replace_infant_mortality(low, 5%), 1), qx) == value(at(low, 1), qx) within 1e-10
            expect 1 - value(at(add_risk(low, 1%), 30), qx) == 0.99 * (1 - value(at(low, 30), qx)) within 1e-10
            expect value(at(interpolate_mortality([model_mortality(e0: 60 years), low], e0: 53 years), 0), ex) == 53 years within 1e-8
            expect value(at(interpolate_mortality([model_mortality(e0: 60 years), low], e0: 12 years, beyond: scale), 0), ex) == 12 years within 1e-8

            let abridged = life_table(low)
            schedule smooth = single_ages(from_life_table(abridged |> select(sex, age, qx, mx)))
            expect life_table(smooth).lx == abridged.lx within 1e-6
            expect value(at(smooth, 64), mx) == value(at(low, 64), mx) within 2%
            expect value(at(smooth, 64), mx) > 1.25 * value(at(smooth, 60), mx)
            """
        );

    [Fact]
    public void A_target_outside_the_tables_states_their_range() =>
        Work.Refuses(
            "output o = life_table(interpolate_mortality([model_mortality(e0: 40 years), model_mortality(e0: 60 years)], e0: 65 years))",
            "G405",
            "from 40 to 60"
        );

    [Theory]
    [InlineData("life_table(add_risk(brass(model_mortality(e0: 20 years), alpha: 5, beta: 4), 99.9%) * 50)")]
    [InlineData("life_table(table {\n age | mx\n 0 | 4\n 1 | 2\n 5 | 3\n 10 | 9\n})")]
    public void Extreme_mortality_yields_no_impossible_value(string expression) =>
        Assert.All(Work.Run($"output o = {expression}")["o"], row =>
        {
            Assert.InRange(row["qx"], 0, 1);
            Assert.InRange(row["lx"], 0, 100_000);
        });
}

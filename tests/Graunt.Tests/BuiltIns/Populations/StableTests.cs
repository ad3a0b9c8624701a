namespace Graunt.Tests.BuiltIns;

public class StableTests : ScriptTests
{
    [Fact]
    public void Constant_rates_grow_by_their_difference()
    {
        var run = Work.Run(
            """
            population p { start: 0, initial: stable(size: 1), mortality: 0.1 per year, fertility: 0.3 per year, sex_ratio: 1 }
            output o = growth(p)
            output ages = steady_state(p, ages: [0..9, 10..])
            """
        );
        Assert.Equal(0.05, run["o"][0]["r"], 1e-10);
        Assert.Equal(1.5, run["o"][0]["nrr"], 1e-10);
        Assert.Equal(1 / 0.15, run["o"][0]["generation"], 1e-5);
        Assert.Equal(Math.Exp(-1.5) / 2, run["ages"][1]["share"], 1e-10);
    }

    [Theory]
    [InlineData(7.1, 29)]
    [InlineData(1.4, 33)]
    [InlineData(3, 22)]
    public void Gamma_fertility_has_exactly_its_total_and_its_mean_age(double total, double mean) =>
        Work.Run(
            $"""
            let rates = combinations(age: 0..69) |> add(f: lookup(gamma_fertility(total: {total}, mean_age: {mean}), age: age) * 1 year)
            expect sum(rates.f) == {total} within 1e-10
            expect mean(rates.age + 0.5, weight: rates.f) == {mean} within 1e-8
            expect sum(rates.f, where: rates.age < 15 or rates.age >= 50) == 0
            """
        );

    // The oracles sum over five-year mid-points or take a Leslie matrix, where Graunt integrates. Their own two methods differ by up to 0.00016.
    [SharedTheory]
    [InlineData("sweden1993", "projection/sweden1993_input.csv", "select(age, Lx: Lx_female, f: asfr)")]
    [InlineData("venezuela1965", "stable/goodman_input.csv", "where(case == \"venezuela1965\") |> select(age, Lx, f: births / women)")]
    [InlineData("madagascar1966", "stable/goodman_input.csv", "where(case == \"madagascar1966\") |> select(age, Lx, f: births / women)")]
    [InlineData("usa1967", "stable/goodman_input.csv", "where(case == \"usa1967\") |> select(age, Lx, f: births / women)")]
    public void Lotkas_r_matches_the_oracles(string name, string file, string verbs)
    {
        var run = Work.Run(
            $$"""
            let t = read("{{Repository.Shared($"rates/oracles/{file}")}}") |> {{verbs}}
            schedule rates: rate per year = f by age from t
            population p { start: 0, initial: stable(size: 1), mortality: from_life_table(t), fertility: rates }
            output o = growth(p)
            """
        );
        Assert.Equal(Expected(name, "r"), run["o"][0]["r"], 0.00016);
    }

    [SharedFact]
    public void Prestons_Egyptian_growth_rate_is_reproduced()
    {
        // The book gives years lived only at the childbearing ages, so survival is folded into fertility.
        var run = Work.Run(
            $$"""
            let t = read("{{Repository.Shared("rates/oracles/stable/egypt1997_input.csv")}}")
            schedule surviving: number = Lx / 5 by age from t
            schedule daughters: rate per year = maternity_rate by age from t
            population p { start: 0, initial: stable(size: 1), mortality: if age < 50 then 0 else 1 per year, fertility: daughters * surviving, sex_ratio: 0 }
            output o = growth(p)
            """
        );
        Assert.Equal(1.5274137345, run["o"][0]["nrr"], 1e-9);
        Assert.Equal(Expected("egypt1997", "r"), run["o"][0]["r"], 0.00002);
    }

    private static double Expected(string name, string quantity) =>
        Csv.Read(Repository.Shared("rates/oracles/stable/expected.csv"))
            .Last(row => row.Text("case") == name && row.Text("quantity") == quantity)["value"];
}

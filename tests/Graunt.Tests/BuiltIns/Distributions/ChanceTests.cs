namespace Graunt.Tests.BuiltIns;

public class ChanceTests : ScriptTests
{
    [Theory]
    [InlineData("normal(0, 1)", "1.959963984540054", 0.975)]
    [InlineData("uniform(2, 6)", "3", 0.25)]
    [InlineData("exponential(2 years)", "2 years", 0.6321205588285577)]
    [InlineData("weibull(2, 3)", "6", 0.9816843611112658)]
    [InlineData("gamma(2, 3)", "3", 0.26424111765711533)]
    [InlineData("lognormal(5, 0.4)", "5", 0.5)]
    [InlineData("mixture([uniform(0, 1), uniform(2, 4)], [20%, 80%])", "3", 0.6)]
    public void Quantiles_and_cumulative_chances_are_the_textbooks(string distribution, string at, double chance) =>
        Work.Run(
            $"""
expect number(cumulative_chance({distribution}, {at})) == {chance} within 1e-9
expect quantile({distribution}, {chance} * 100%) == {at} within 1e-7
"""
        );

    [Fact]
    public void They_apply_to_columns_and_to_schedules() =>
        Work.Run(
            """
expect add(combinations(p: [10%, 50%]), x: quantile(uniform(0, 10), p)).x == [1, 5]
expect lookup(cumulative_chance(uniform(0 years, if sex == male then 10 years else 20 years), age), age: 5, sex: female) == 25%
"""
        );

    [Fact]
    public void An_experiment_draws_a_param_from_a_distribution()
    {
        const string Script =
            "param e0 = 55 years\nexperiment draws { vary e0 in normal(55 years, 3 years), collect: e0 * 1 }\noutput o = draws.value";
        Work.Refuses(Script, "G208", "add samples: 100");
        var values = Work.Run(Script.Replace("collect:", "samples: 100, collect:"))["o"].ConvertAll(row => row["value"]);
        Assert.Equal(50, values.Count(value => value < 55));
        Assert.InRange(values.Count(value => value < 52), 15, 16);
    }
}

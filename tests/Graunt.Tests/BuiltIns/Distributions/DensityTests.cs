namespace Graunt.Tests.BuiltIns;

public class DensityTests : ScriptTests
{
    // Each at 2 years, from its textbook formula.
    [Theory]
    [InlineData("normal(1 year, 2 years)", 0.17603266338214976)]
    [InlineData("uniform(1 year, 5 years)", 0.25)]
    [InlineData("exponential(2 years)", 0.18393972058572117)]
    [InlineData("weibull(shape: 2, scale: 2 years)", 0.36787944117144233)]
    [InlineData("gamma(shape: 2, scale: 1 year)", 0.2706705664732254)]
    [InlineData("lognormal(2 years, 1)", 0.19947114020071635)]
    [InlineData("mixture([uniform(1 year, 5 years), exponential(2 years)], [50%, 50%])", 0.21696986029286058)]
    public void A_density_is_the_textbooks(string distribution, double density) =>
        Near.Relatively(density, Work.Run($"output o = lookup(density({distribution}, age), age: 2)").Value("o"), 1e-9);

    [Fact]
    public void The_normal_rate_reaches_a_distributions_parameters()
    {
        var run = Work.Run(
            """
population p { start: 2000, initial: stable(size: 1000, growth: 0 per year), mortality: 0.1 per year }
crisis c { during: 2000, mortality: density(uniform(0 years, 0.5 / mortality), 1 year) }
output o = vital(project(p, with: [c], until: 2001))
"""
        );
        Near.Relatively(1000 * (1 - Math.Exp(-0.2)), run["o"][0]["deaths"], 1e-3);
    }
}

using Graunt.Demography;
using Graunt.Estimation.Regression;
using Graunt.Tests.Support;
using MathNet.Numerics.Distributions;

namespace Graunt.Tests.BuiltIns;

public sealed class RegressionFitTests
{
    private const int Count = 4000;

    [Theory]
    [InlineData("Linear")]
    [InlineData("Logistic")]
    [InlineData("Poisson")]
    public void A_true_model_is_recovered_and_its_prediction_intervals_cover(string name)
    {
        var family = Enum.Parse<Family>(name);
        var fit = new RegressionFit(
            new RegressionMethod(
                family,
                [
                    [0],
                ]
            ),
            Drawn(family)
        );
        var slope = fit.Coefficients().Last();
        Near.InStandardErrors(0.7, slope.Estimate, slope.StandardError);
        Near.Share(0.95, CrossValidation.Of(fit, 5).Coverage * Count, Count);
    }

    [Fact]
    public void A_fit_that_does_not_converge_says_so() =>
        Assert.Contains(
            "does not converge",
            Assert
                .Throws<ModelException>(() =>
                    new RegressionFit(
                        new RegressionMethod(
                            Family.Logistic,
                            [
                                [0],
                            ]
                        )
                        {
                            MaxIterations = 2,
                        },
                        Drawn(Family.Logistic)
                    )
                )
                .Message
        );

    [Fact]
    public void A_cubic_in_calendar_years_keeps_its_digits()
    {
        double[] years = [.. Enumerable.Range(1990, 21).Select(year => (double)year)];
        var data = new Observations(years.Length, [new("year", years)]) { Y = Array.ConvertAll(years, year => Math.Pow(year - 2000, 3)) };
        var fit = new RegressionFit(
            new RegressionMethod(
                Family.Linear,
                [
                    [0],
                    [0, 0],
                    [0, 0, 0],
                ]
            ),
            data
        );
        Assert.Equal([-8e9, 1.2e7, -6000, 1], fit.Coefficients().Select(row => row.Estimate), (a, b) => Math.Abs((a / b) - 1) < 1e-6);
    }

    [Fact]
    public void A_model_with_too_many_coefficients_is_refused()
    {
        double[] codes = [.. Enumerable.Range(0, 600).Select(code => (double)code)];
        var data = new Observations(600, [new("herd", codes, [.. codes.Select(code => $"{code}")])]) { Y = codes };
        Assert.Equal(
            ModelFault.TooLarge,
            Assert
                .Throws<ModelException>(() =>
                    new RegressionFit(
                        new RegressionMethod(
                            Family.Linear,
                            [
                                [0],
                            ]
                        ),
                        data
                    )
                )
                .Fault
        );
    }

    // The counts are large, so that their steps add little to the coverage.
    private static Observations Drawn(Family family)
    {
        var random = new Random(6);
        double[] x = [.. Enumerable.Range(0, Count).Select(_ => random.NextDouble())];
        double Draw(double predictor) =>
            family switch
            {
                Family.Linear => Normal.Sample(random, predictor, 1),
                Family.Logistic => Binomial.Sample(random, 1 / (1 + Math.Exp(-predictor)), 1000),
                _ => Poisson.Sample(random, 1000 * Math.Exp(predictor)),
            };
        return new Observations(Count, [new("x", x)])
        {
            Y = Array.ConvertAll(x, value => Draw((0.7 * value) - 0.3)),
            Sizes = family == Family.Linear ? null : [.. x.Select(_ => 1000.0)],
        };
    }
}

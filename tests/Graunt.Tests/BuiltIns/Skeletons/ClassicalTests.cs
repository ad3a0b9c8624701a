using Graunt.Demography;
using Graunt.Demography.Randomness;
using Graunt.Estimation.Skeletons;
using Graunt.Estimation.Skeletons.Classical;
using MathNet.Numerics.Statistics;

namespace Graunt.Tests.BuiltIns;

public class ClassicalTests
{
    private static readonly Reference Collection = new([
        [60, 20, 5, 1],
        [25, 45, 20, 4],
        [10, 20, 40, 15],
        [4, 10, 25, 30],
        [1, 5, 10, 50],
    ]);

    [Theory]
    [InlineData("regression")]
    [InlineData("ialk")]
    [InlineData("hoenig_heisey")]
    public void A_site_with_exactly_the_expected_stages_gives_back_its_ages(string method)
    {
        double[] truth = [0.4, 0.1, 0.3, 0.2];
        Recovers(method == "regression" ? new ConstrainedRegression() : new IteratedKey(method != "ialk"), truth, 1e-8);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void A_mortality_curve_is_found_again(double constant)
    {
        double Survivors(double years) => Math.Exp((-constant * years) - (0.004 / 0.07 * (Math.Exp(0.07 * years) - 1)));
        double[] truth = [1 - Survivors(15), Survivors(15) - Survivors(30), Survivors(30) - Survivors(45), Survivors(45)];
        Recovers(new GompertzFit(Classes.FromLowerBounds([20, 35, 50, 65]), hasConstant: constant > 0), truth, 1e-4);
    }

    [Fact]
    public void No_transfer_between_classes_improves_on_the_constrained_regression()
    {
        var (random, chances) = (new Random(1), Collection.Frequencies());
        for (var run = 0; run < 200; run++)
        {
            double[] site = [.. chances.Select(_ => 1.0 + random.Next(40))];
            double Squares(double[] shares) =>
                chances.Select((stage, i) => Math.Pow(Shares.Dot(stage, shares) - (site[i] / site.Sum()), 2)).Sum();
            var fit = new ConstrainedRegression().Fit(Collection, site, CancellationToken.None).Shares;
            Assert.Equal(1, fit.Sum(), 1e-12);
            Assert.All(fit, share => Assert.InRange(share, 0, 1));
            Assert.All(
                from giver in Enumerable.Range(0, 4)
                from taker in Enumerable.Range(0, 4)
                let moved = Math.Min(fit[giver], 1e-4)
                select fit.Select((share, age) => share + (age == taker ? moved : 0) - (age == giver ? moved : 0)).ToArray(),
                other => Assert.True(Squares(other) >= Squares(fit) - 1e-14)
            );
        }
    }

    [Fact]
    public void The_bootstrap_error_is_binomial_when_stages_give_ages_away()
    {
        var fit = new ForwardKey().Estimate(
            new Reference([
                [50, 0],
                [0, 50],
            ]),
            [3000, 7000],
            2000,
            RandomKey.Of(1),
            CancellationToken.None
        );
        var expected = Math.Sqrt(0.3 * 0.7 / 10_000);
        Near.OnAverage(0.3, fit.Resamples.Select(shares => shares[0]));
        Near.InStandardErrors(expected, fit.Resamples.Select(shares => shares[0]).StandardDeviation(), expected / Math.Sqrt(2 * 2000));
    }

    [Fact]
    public void The_bootstrap_over_candidates_chooses_each_as_often_as_it_fits_best()
    {
        // The first candidate wins if more of its 3 reference skeletons than of the other's 1 are in stage 1, and ties count half.
        var fit = new CandidateBootstrap([
            [1, 0],
            [0, 1],
        ]).Estimate(
            new Reference([
                [2, 0],
                [1, 1],
            ]),
            [10, 0],
            4000,
            RandomKey.Of(1),
            CancellationToken.None
        );
        Near.OnAverage(1 - (0.5 / 27), fit.Resamples.Select(shares => shares[0]));
        Assert.Equal(fit.Resamples.Average(shares => shares[0]), fit.Shares[0], 1e-12);
    }

    private static void Recovers(ClassicalMethod method, double[] truth, double tolerance)
    {
        var fit = method.Fit(
            Collection,
            Array.ConvertAll(Collection.Frequencies(), stage => 500 * Shares.Dot(stage, truth)),
            CancellationToken.None
        );
        Assert.Null(fit.Caveat);
        Assert.All(truth.Zip(fit.Shares), pair => Assert.Equal(pair.First, pair.Second, tolerance));
    }
}

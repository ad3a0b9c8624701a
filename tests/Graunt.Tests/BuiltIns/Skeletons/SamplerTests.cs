using Graunt.Demography.Randomness;
using Graunt.Estimation.Skeletons;
using Graunt.Estimation.Skeletons.Sampling;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace Graunt.Tests.BuiltIns;

/// <summary>Errors are judged by the spread of independent runs, never by the sampler's own diagnostics.</summary>
public class SamplerTests(ITestOutputHelper output)
{
    private const int Runs = 16;

    // GRAUNT_SAMPLER_SWEEPS asks for a longer, sharper run.
    private static readonly int Sweeps = int.TryParse(Environment.GetEnvironmentVariable("GRAUNT_SAMPLER_SWEEPS"), out var sweeps)
        ? sweeps
        : 1600;

    private static readonly double[][] ThreeByThree =
    [
        [20, 6, 1],
        [5, 12, 7],
        [0, 4, 15],
    ];
    private static readonly double[][] TwoYoungAlike =
    [
        [18, 30, 9, 2],
        [2, 8, 14, 25],
    ];

    public static TheoryData<double[][], double[], double[]> SmallSites =>
        new()
        {
            { ThreeByThree, [9, 6, 5], [1, 1, 1] },
            { ThreeByThree, [9, 0, 11], [0.02, 0.5, 0.1] },
            { ThreeByThree, [1, 0, 0], [30, 10, 60] },
            { TwoYoungAlike, [14, 6], [0.01, 0.05, 0.1, 0.04] },
            { TwoYoungAlike, [12, 8], [0.0001, 0.0002, 0.0001, 0.0003] },
            {
                [
                    [1, 0],
                    [0, 2],
                    [0, 0],
                ],
                [30, 12, 5],
                [0.5, 2]
            },
            {
                [
                    [30, 28],
                    [10, 14],
                ],
                [700, 300],
                [0.05, 0.05]
            },
            {
                [
                    [9000, 5000, 1000],
                    [1000, 5000, 9000],
                ],
                [40, 30],
                [0.1, 0.1, 0.1]
            },
        };

    [Theory]
    [MemberData(nameof(SmallSites))]
    public void The_posterior_matches_exact_enumeration(double[][] reference, double[] site, double[] weights)
    {
        var (exact, runs) = (new ExactPosterior(reference, site, weights), Repeat(reference, site, new DirichletPrior(weights)));
        output.WriteLine(
            $"largest gap in a mean: {weights.Select((_, age) => Math.Abs(exact.Mean(age) - runs.Average(run => run.Mixing[age].Mean))).Max():0.0000}"
        );
        for (var age = 0; age < weights.Length; age++)
        {
            Near.OnAverage(exact.Mean(age), runs.Select(run => run.Draws[age].Average()), allowed: 5);
            Assert.Equal(exact.Mean(age), runs.Average(run => run.Draws[age].Average()), 0.02);
            Near.OnAverage(
                exact.MeanProduct(age, 0),
                runs.Select(run => run.Draws[age].Zip(run.Draws[0], (a, b) => a * b).Average()),
                allowed: 5
            );
            foreach (var share in new[] { 1e-6, 0.1, 0.5 }.Where(share => exact.Below(age, share) is > 0.01 and < 0.99))
            {
                Near.OnAverage(
                    exact.Below(age, share),
                    runs.Select(run => run.Draws[age].Average(draw => draw < share ? 1.0 : 0)),
                    allowed: 5
                );
            }
        }
    }

    [Theory]
    [InlineData(9, 6, 5)]
    [InlineData(40, 2, 25)]
    public void A_prior_over_candidates_matches_exact_enumeration(double first, double second, double third)
    {
        double[][] candidates =
        [
            [0.6, 0.3, 0.1],
            [0.3, 0.4, 0.3],
            [0.5, 0, 0.5],
            [0.45, 0.2, 0.35],
            [0.7, 0.05, 0.25],
        ];
        var exact = ExactPosterior.CandidateChances(ThreeByThree, [first, second, third], candidates);
        var runs = Repeat(ThreeByThree, [first, second, third], new CandidatePrior(candidates));
        foreach (var (index, chance) in exact.Index().Where(chance => chance.Item > 0.005))
        {
            Near.OnAverage(chance, runs.Select(run => run.Draws[0].Average(share => share == candidates[index][0] ? 1.0 : 0)), allowed: 5);
        }
    }

    [Fact]
    public void The_reported_Monte_Carlo_error_is_the_spread_between_runs()
    {
        var runs = Repeat(TwoYoungAlike, [14_000, 6_000], new DirichletPrior([0.05, 0.1, 0.1, 0.1]), count: 30);
        for (var age = 0; age < 4; age++)
        {
            var ratio = runs.Select(run => run.Mixing[age].Mean).StandardDeviation() / runs.Average(run => run.Mixing[age].MonteCarloError);
            Near.InStandardErrors(1, ratio, 1 / Math.Sqrt(2 * 29));
        }
    }

    [Fact]
    public void An_autoregression_has_its_theoretical_effective_size()
    {
        var (random, value) = (RandomKey.Of(1).Stream(), 0.0);
        var mixing = Mixing.Of([.. Enumerable.Range(0, 400_000).Select(_ => value = (0.9 * value) + random.Normal())], chains: 4);
        Near.Relatively(400_000 * 0.1 / 1.9, mixing.EffectiveDraws, 0.2);
        Assert.False(mixing.IsPoor);
    }

    [Fact]
    public void Chains_that_sit_in_different_peaks_raise_a_caveat()
    {
        var random = RandomKey.Of(1).Stream();
        double[] draws = [.. Enumerable.Range(0, 4000).Select(draw => (draw < 1000 ? 0.6 : 0.1) + (0.01 * random.Normal()))];
        var posterior = new Posterior([draws], new DirichletPrior([1]));
        Assert.InRange(posterior.Mixing[0].EffectiveDraws, 1, 10);
        Assert.Contains("has not settled", posterior.Caveat.Message, StringComparison.Ordinal);
    }

    // One chain a run, so that no diagnostic decides how long it is.
    private static List<Posterior> Repeat(double[][] reference, double[] site, AgePrior prior, int count = Runs) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(run =>
                {
                    var chain = prior.Start(new Reference(reference), site, RandomKey.Of(run));
                    var draws = Array.ConvertAll(reference[0], _ => new double[Sweeps]);
                    for (var sweep = -100; sweep < Sweeps; sweep++)
                    {
                        chain.Sweep();
                        for (var age = 0; age < draws.Length && sweep >= 0; age++)
                        {
                            draws[age][sweep] = chain.Share(age);
                        }
                    }

                    return new Posterior(draws, prior);
                }),
        ];
}

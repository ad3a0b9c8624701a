using Graunt.Demography.Randomness;
using Graunt.Estimation.Skeletons;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace Graunt.Tests.BuiltIns;

/// <summary>Simulation-based calibration: a truth drawn from the prior has a uniform rank among the draws from its posterior.</summary>
public class CoverageTests(ITestOutputHelper output)
{
    private static readonly double[][] Counts =
    [
        [26, 38, 20, 9, 4, 2],
        [3, 14, 19, 16, 11, 6],
        [1, 5, 12, 15, 14, 11],
        [0, 3, 9, 20, 31, 41],
    ];

    // These ask for a sharper run. Raise both: intervals from few effective draws are short by a point or two of coverage.
    private static readonly int Sites = int.TryParse(Environment.GetEnvironmentVariable("GRAUNT_CALIBRATION_SITES"), out var sites)
        ? sites
        : 60;
    private static readonly int Sweeps = int.TryParse(Environment.GetEnvironmentVariable("GRAUNT_SAMPLER_SWEEPS"), out var sweeps)
        ? sweeps
        : 500;

    [Theory]
    [InlineData(20, 1)]
    [InlineData(20_000, 1)]
    [InlineData(20, 0.05)]
    [InlineData(20_000, 0.05)]
    public void Ninety_percent_intervals_cover_ninety_percent_of_truths(int skeletons, double weight)
    {
        double[] weights = [.. Enumerable.Repeat(weight, 6)];
        Calibrate(new DirichletPrior(weights), random => Dirichlet.Sample(random, weights), skeletons);
    }

    [Fact]
    public void A_prior_over_candidates_is_calibrated_for_a_large_site()
    {
        var source = new Random(7);
        double[][] candidates = [.. Enumerable.Range(0, 200).Select(_ => Dirichlet.Sample(source, [1, 1, 1, 1, 1, 1]))];
        Calibrate(new CandidatePrior(candidates), random => candidates[random.Next(candidates.Length)], 20_000);
    }

    private void Calibrate(AgePrior prior, Func<Random, double[]> drawTruth, int skeletons)
    {
        var (random, ranks) = (new Random(1), new List<double[]>());
        for (var run = 0; run < Sites; run++)
        {
            var truth = drawTruth(random);
            var chances = truth.Select((_, age) => Dirichlet.Sample(random, [.. Counts.Select(stage => stage[age] + 1)])).ToArray();
            var site = Multinomial.Sample(
                random,
                [.. Counts.Select((_, stage) => truth.Select((share, age) => share * chances[age][stage]).Sum())],
                skeletons
            );
            var chain = prior.Start(new Reference(Counts), [.. site.Select(count => (double)count)], RandomKey.Of(run));
            var draws = Enumerable
                .Range(0, Sweeps)
                .Select(_ =>
                {
                    chain.Sweep();
                    return truth.Select((_, age) => chain.Share(age)).ToArray();
                })
                .ToList()[100..];

            // Candidates tie, and so do shares that round to 1; a tie is broken at random.
            ranks.Add([
                .. truth.Select(
                    (share, age) =>
                        (draws.Count(draw => draw[age] < share) + (random.NextDouble() * (1 + draws.Count(draw => draw[age] == share))))
                        / (draws.Count + 1)
                ),
            ]);
        }

        // Classes of one site are not independent, so each site gives one average.
        var covered = ranks.ConvertAll(site => site.Average(rank => rank is > 0.05 and < 0.95 ? 1.0 : 0));
        output.WriteLine($"coverage {covered.Average():P1} ± {covered.StandardDeviation() / Math.Sqrt(Sites):P1} over {Sites} sites");
        Near.OnAverage(0.9, covered);
        Near.OnAverage(0.5, ranks.Select(site => site.Average(rank => rank is > 0.25 and < 0.75 ? 1.0 : 0)));
        Assert.All(Enumerable.Range(0, 6), age => Near.OnAverage(0.5, ranks.Select(site => site[age])));
    }
}

using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Graunt.Tests.BuiltIns;

/// <summary>The posterior by a sum over every way of giving ages to the site's skeletons. Given those, the shares are Dirichlet.</summary>
internal sealed class ExactPosterior
{
    private readonly double[] weights;
    private readonly (int[] Ages, double Chance)[] mixture;
    private readonly double total;

    public ExactPosterior(double[][] reference, double[] site, double[] weights)
    {
        (this.weights, total) = (weights, weights.Sum() + site.Sum());
        var tables = ByAges(reference, site);
        mixture =
        [
            .. tables
                .Select(table => table.Ages)
                .Zip(
                    Normalised(
                        tables.Select(table =>
                            table.Log + table.Ages.Select((count, age) => SpecialFunctions.GammaLn(weights[age] + count)).Sum()
                        )
                    )
                ),
        ];
    }

    public static double[] CandidateChances(double[][] reference, double[] site, double[][] candidates)
    {
        var tables = ByAges(reference, site);
        return Normalised(
            candidates.Select(shares =>
                tables
                    .Select(table => table.Log + table.Ages.Select((count, age) => count == 0 ? 0 : count * Math.Log(shares[age])).Sum())
                    .Aggregate(LogSum)
            )
        );
    }

    public double Mean(int age) => mixture.Sum(part => part.Chance * (weights[age] + part.Ages[age]) / total);

    public double MeanProduct(int age, int other) =>
        mixture.Sum(part =>
            part.Chance
            * (weights[age] + part.Ages[age])
            * (weights[other] + part.Ages[other] + (age == other ? 1 : 0))
            / (total * (total + 1))
        );

    public double Below(int age, double share) =>
        mixture
            .GroupBy(part => weights[age] + part.Ages[age])
            .Sum(parts => parts.Sum(part => part.Chance) * Beta.CDF(parts.Key, total - parts.Key, share));

    // For each count of skeletons by age, the logarithm of the site's chance with the stage probabilities integrated out.
    private static List<(int[] Ages, double Log)> ByAges(double[][] reference, double[] site)
    {
        var (classes, radix) = (reference[0].Length, (long)site.Sum() + 1);
        var sums = new Dictionary<long, double> { [0] = 0 };
        foreach (var (stage, counts) in reference.Index())
        {
            var splits = Splits((int)site[stage], classes)
                .Select(split =>
                    (
                        Code: split.Reverse().Aggregate(0L, (code, count) => (code * radix) + count),
                        Log: split
                            .Select((count, age) => SpecialFunctions.GammaLn(counts[age] + 1 + count) - SpecialFunctions.FactorialLn(count))
                            .Sum()
                    )
                )
                .ToList();
            var next = new Dictionary<long, double>();
            foreach (var (code, log) in sums)
            {
                splits.ForEach(split =>
                    next[code + split.Code] = LogSum(next.GetValueOrDefault(code + split.Code, double.NegativeInfinity), log + split.Log)
                );
            }

            sums = next;
        }

        return
        [
            .. from sum in sums
            let ages = Enumerable.Range(0, classes).Select(age => (int)(sum.Key / (long)Math.Pow(radix, age) % radix)).ToArray()
            select (
                ages,
                sum.Value - ages.Select((count, age) => SpecialFunctions.GammaLn(reference.Sum(row => row[age] + 1) + count)).Sum()
            ),
        ];
    }

    private static IEnumerable<int[]> Splits(int count, int parts) =>
        parts == 1
            ?
            [
                [count],
            ]
            : Enumerable.Range(0, count + 1).SelectMany(first => Splits(count - first, parts - 1).Select(rest => (int[])[first, .. rest]));

    private static double LogSum(double first, double second) =>
        double.IsNegativeInfinity(first) ? second : Math.Max(first, second) + Math.Log(1 + Math.Exp(-Math.Abs(first - second)));

    private static double[] Normalised(IEnumerable<double> logarithms)
    {
        var values = logarithms.ToArray();
        var sum = values.Aggregate(LogSum);
        return Array.ConvertAll(values, value => Math.Exp(value - sum));
    }
}

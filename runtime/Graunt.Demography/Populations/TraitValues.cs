using Graunt.Demography.Schedules;

namespace Graunt.Demography.Populations;

/// <summary>The traits of someone who stands for a part of a population, where there are no individuals.</summary>
internal sealed class TraitValues
{
    // A prime, so that each trait's stride visits every part once, in an order unlike the others'.
    private const int Parts = 41;
    private const int QuantilesInPart = 25;
    private static readonly int[] Strides = [1, 16, 12, 9, 26, 7, 30];

    private readonly Dictionary<string, double> values = [];

    public double this[string trait] => values.GetValueOrDefault(trait, double.NaN);

    /// <summary>Newborns who together have each trait's distribution, as a Latin hypercube; just one where there are no traits.</summary>
    public static List<Circumstances> Sample(Population population, double date, Sex sex)
    {
        var count = population.Traits.Count == 0 ? 1 : Parts;
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(part => Person(population, date, sex, index => part * Strides[index % Strides.Length] % count, count)),
        ];
    }

    /// <summary>A newborn with the mean of each trait.</summary>
    public static Circumstances Typical(Population population, double date, Sex sex) => Person(population, date, sex, _ => 0, parts: 1);

    private static Circumstances Person(Population population, double date, Sex sex, Func<int, int> partOf, int parts)
    {
        var traits = new TraitValues();
        var at = new Circumstances(0, date + Interval.Tolerance, sex) { Lives = traits };
        var quantiles = QuantilesInPart * Parts / parts;
        foreach (var (index, trait) in population.Traits.Index())
        {
            var shares = Enumerable.Range(0, quantiles).Select(i => (partOf(index) + ((i + 0.5) / quantiles)) / parts);
            traits.values[trait.Name] = TraitMean(trait, shares, at);
        }

        return at;
    }

    // A trait that is drawn from a relative's needs individuals, and is then taken as 1.
    private static double TraitMean(Trait trait, IEnumerable<double> shares, Circumstances at)
    {
        var needsKin = trait.Draw.Parameters.Any(parameter => parameter.ReadsKin);
        return needsKin ? 1 : shares.Average(share => trait.Draw.Quantile(share, at));
    }
}

using Graunt.Demography.Schedules;
using MathNet.Numerics.RootFinding;

namespace Graunt.Demography.Populations;

/// <summary>The population to which constant rates lead (Lotka; Preston, Heuveline and Guillot, 2001, chapter 7), integrated exactly.</summary>
internal sealed class StablePopulation
{
    private const double FastestGrowth = 5;

    private readonly AgeProfile[] exits;
    private readonly AgeProfile daughters;
    private readonly double[] shareOfBirths;

    /// <param name="exits">The rate of death and of all other exits, for each sex.</param>
    /// <param name="daughters">Born per year of a woman's life.</param>
    /// <param name="shareOfBirths">Of each sex, less those who go at birth.</param>
    /// <param name="growth">Imposed in place of Lotka's r.</param>
    public StablePopulation(AgeProfile[] exits, AgeProfile daughters, double[] shareOfBirths, double? growth = null)
    {
        (this.exits, this.daughters, this.shareOfBirths) = (exits, daughters, shareOfBirths);
        NetReproduction = Daughters(0);
        Growth = growth ?? LotkasRate();
        BirthRate = 1 / Sexes.Both.Sum(sex => shareOfBirths[(int)sex] * exits[(int)sex].PersonYears(0, double.PositiveInfinity, Growth));
        if (!(BirthRate > 0))
        {
            throw new ModelException(
                $"there is no stable population: at a growth rate of {Growth:0.####} per year, the oldest people never thin out",
                "give a higher mortality at old ages, or start from a table or a cohort"
            );
        }
    }

    public double Growth { get; }

    public double NetReproduction { get; }

    public double BirthRate { get; }

    /// <summary>The mean age of mothers, which is the slope of the log of Lotka's integral.</summary>
    public double Generation => Math.Log(Daughters(Growth - 1e-6) / Daughters(Growth + 1e-6)) / 2e-6;

    /// <summary>A rate of one sex, per member of the whole population.</summary>
    public double Mean(Sex sex, AgeProfile rate) =>
        Classes.FromLowerBounds(rate.Edges).Sum(group => rate.RateAt(group.Lower) * Share(sex, group.Lower, group.Upper));

    /// <summary>The share of the whole population that is of one sex and between two ages.</summary>
    public double Share(Sex sex, double from, double to) =>
        BirthRate * shareOfBirths[(int)sex] * Discounted(exits[(int)sex], from, Growth) * exits[(int)sex].PersonYears(from, to, Growth);

    /// <summary>Of those at or above an age from which their rate of exit stays the same.</summary>
    public double MeanAgeFrom(Sex sex, double age) => age + exits[(int)sex].PersonYears(age, double.PositiveInfinity, Growth);

    private static double Discounted(AgeProfile exits, double age, double growth) => Math.Exp(-exits.Cumulative(age) - (growth * age));

    private double Daughters(double growth) =>
        Classes
            .FromLowerBounds(daughters.Edges)
            .Where(group => daughters.RateAt(group.Lower) > 0)
            .Sum(group =>
                daughters.RateAt(group.Lower)
                * Discounted(exits[0], group.Lower, growth)
                * exits[0].PersonYears(group.Lower, group.Upper, growth)
            );

    // Bisection copes with an integral that is infinite below some rate, as it is when fertility has no last age.
    private double LotkasRate() =>
        Bisection.TryFindRoot(r => Math.Min(Daughters(r), 1e100) - 1, -FastestGrowth, FastestGrowth, 1e-13, 200, out var root)
        || (Math.Abs(Daughters(root) - 1) < 1e-9)
            ? root
            : throw new ModelException(
                $"no growth rate fits a net reproduction of {NetReproduction:G3} daughters per woman",
                "check the units of fertility and mortality"
            );
}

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
    /// <param name="growth">Imposed in place of Lotka's r.</param>
    public StablePopulation(AgeProfile[] exits, AgeProfile daughters, double shareOfGirls, double? growth = null)
    {
        (this.exits, this.daughters, shareOfBirths) = (exits, daughters, [shareOfGirls, 1 - shareOfGirls]);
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

    /// <summary>From the rates at one date, averaged over the traits of those who survive. They are read for a childless woman in a union, in her first states.</summary>
    public static StablePopulation Of(Population population, double date, double? growth = null)
    {
        var leaving = population
            .Events.Where(own => own.Fate != Fate.Stays && own.Rate is not null && !ReadsPast(own.Intensity))
            .Select(own => own.Intensity)
            .Prepend(population.Mortality)
            .ToList();
        var mixes = Array.ConvertAll(Sexes.Both, sex => new TraitMix(population, date, sex, leaving));
        var exits = Array.ConvertAll(mixes, mix => mix.Exits);

        var target = population.FertilityTarget;
        var deliveries = (target?.Kind == TargetKind.Mean ? target.Level : population.Fertility) ?? Schedule.Of(0);
        var daughters = mixes[0].MeanOf(new Product(population.LiveBirths(deliveries), population.ShareOf(Sex.Female)));
        var children = mixes[0].MeanOf(population.LiveBirths(deliveries)).Cumulative(Schedule.OldestAge);
        var woman = new Circumstances(0, date + Interval.Tolerance, Sex.Female);
        var girls = children > 0 ? daughters.Cumulative(Schedule.OldestAge) / children : population.ShareOf(Sex.Female).At(woman);
        var scale = target?.Kind == TargetKind.TotalFertility && children > 0 ? target.Level.At(woman) / children : 1;

        // With no births there is no r, and the life table's own stationary population is the natural start.
        return new StablePopulation(exits, daughters.Scaled(scale), girls, growth ?? (children * scale > 0 ? null : 0));
    }

    /// <summary>Whether stable founders were shaped by one kind of woman's fertility, in a run too short to forget them.</summary>
    public static bool IsRough(Scenario scenario) =>
        scenario.Until - scenario.Start < 100
        && scenario.Population is { Founders: StableFounders { Growth: null }, FertilityTarget: null, Fertility: { } fertility }
        && fertility.Watches.Any(watch => watch.Path.Count == 0 && (watch.Change & (Change.Childbirth | Change.Union)) != 0);

    /// <summary>The share of the whole population that is of one sex and between two ages.</summary>
    public double Share(Sex sex, double from, double to) =>
        BirthRate * shareOfBirths[(int)sex] * Discounted(exits[(int)sex], from, Growth) * exits[(int)sex].PersonYears(from, to, Growth);

    /// <summary>Of those at or above an age from which their rate of exit stays the same.</summary>
    public double MeanAgeFrom(Sex sex, double age) => age + exits[(int)sex].PersonYears(age, double.PositiveInfinity, Growth);

    private static bool ReadsPast(Schedule rate) =>
        rate.ReadsKin || rate.Factors.Any(factor => factor.VariesBy(Dependence.Individual) && factor.Watches.Any());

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

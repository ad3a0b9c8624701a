using Graunt.Simulation.Engine;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Births;

/// <summary>
/// Keeps a stated fertility under a birth interval. A woman's chance of resting equals her expected deliveries over the last
/// interval, so her rate is divided by one minus that whenever she is not. It is drawn by thinning.
/// </summary>
internal sealed class Allowance(World world, Hazard fertility)
{
    // The rate of those who are not resting grows without bound as the resting share nears 1.
    private const double MostResting = 0.98;
    private const Change FromBirths = Change.Childbirth | Change.Union | Change.Move;

    private readonly Population population = world.Lives.Scenario.Population;

    /// <summary>It is exact only if a woman's rate, and her staying in the population, do not depend on her deliveries, and none came before the start.</summary>
    public static bool Suits(Population population, IReadOnlyList<Crisis> crises, Schedule rate)
    {
        var ofCrises = crises.SelectMany(crisis =>
            new[] { crisis.Who, crisis.Risk, CrisisRates.Of(population.Mortality, VitalRate.Mortality, [crisis]) }
        );
        var others = population.Events.SelectMany(own => own.Schedules).Append(population.Mortality).Concat(ofCrises);
        var followsBirths = others
            .SelectMany(schedule => schedule.Watches)
            .Any(watch => watch.Path.Count == 0 && (watch.Change & FromBirths) != 0);
        var hasMothers =
            population.Founders is FounderList list && (list.Past is not null || list.People.Any(founder => founder.Mother >= 0));
        return !rate.Watches.Any() && !followsBirths && !hasMothers;
    }

    public static ModelException TooHigh(Population population, double rate) =>
        new(
            $"fertility reaches {rate:0.##} births a year, which cannot be with {population.BirthInterval * 12:0.#} months between births",
            "check the units of fertility, or give a shorter birth_interval"
        )
        {
            Subject = population,
            Aspect = Aspect.Fertility,
        };

    public static Caveat Shortfall(Population population) =>
        new(
            "some women's fertility is too high for the birth interval, so they have fewer children, or have them later, than their rate says",
            "give a shorter birth_interval",
            population,
            Aspect.Fertility
        );

    /// <summary>Infinite if she has none.</summary>
    public double NextDelivery(int woman, in Life life, double now, ref RandomStream random)
    {
        var surface = fertility.SurfaceOf(woman, life, now);
        var (interval, end) = (population.BirthInterval, world.Lives.Scenario.Until);

        // Nobody is resting on entry, so her expected deliveries count from then.
        var entry = world.Lives.EntryOf(woman);
        for (var from = Math.Max(now, life.Birth + life.RestsUntil); from < end && surface.Peak > 0; )
        {
            var (factor, until) = fertility.Factor(woman, from, end, surface);
            var recent = Math.Max(entry, from - interval);
            var hasChanged = fertility.Factor(woman, recent, end, surface).Until < until;
            var mostResting = (factor * surface.Peak * interval) + (hasChanged ? fertility.Integral(woman, life, recent, from) : 0);
            var ceiling = 1 / (1 - Math.Min(MostResting, mostResting));
            while (factor > 0)
            {
                var amount = random.Exponential() / (ceiling * factor);
                from = surface.Reach(life.Birth, from, until, ref amount);
                if (from >= until)
                {
                    break;
                }

                var test = random.Uniform() * ceiling;
                var needsShare = test > 1 || mostResting > MostResting;
                if (!needsShare || test * (1 - RestingShare(woman, life, Math.Max(entry, from - interval), from, surface)) <= 1)
                {
                    return from;
                }
            }

            from = until;
        }

        return double.PositiveInfinity;
    }

    private double RestingShare(int woman, in Life life, double from, double to, Surface surface)
    {
        var share = fertility.Integral(woman, life, from, to);
        if (share <= MostResting)
        {
            return share;
        }

        if (fertility.Rate.VariesOnlyBy(Dependence.Tabulable))
        {
            throw TooHigh(population, surface.Peak);
        }

        world.Caveats.TryAdd("interval", Shortfall(population));
        return MostResting;
    }
}

using Graunt.Simulation.Engine;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Processes;

/// <summary>
/// Deliveries. With a minimum interval, the share of women who are resting equals the births per woman over the last
/// interval, so the others' rate is divided by one minus that, and the stated fertility holds. It is drawn by thinning.
/// </summary>
internal sealed class Childbearing : Process
{
    // The rate of those who are not resting grows without bound as the resting share nears 1.
    private const double MostResting = 0.98;

    private readonly Hazard fertility;
    private readonly Population population;
    private readonly Schedule shareOfBoys;
    private readonly Dependence needsAtDelivery;
    private readonly double interval;
    private readonly bool variesByParity;

    public Childbearing(Community community, Schedule rate)
        : base(community, Birth, "birth")
    {
        population = Scenario.Population;
        fertility = new Hazard(rate, Lives, tabulatesFrom: Scenario.Start);
        shareOfBoys = population.ShareOf(Sex.Male);
        needsAtDelivery = shareOfBoys.Dependence | population.LitterSize.Dependence | population.Stillbirths.Dependence;
        (interval, variesByParity) = (population.BirthInterval, rate.VariesBy(Dependence.Parity));
    }

    public override IEnumerable<Watch> Watches => fertility.Rate.Watches;

    public override void Begin(int person, double now)
    {
        ref var life = ref Lives[person];
        if (life.Sex == Sex.Female)
        {
            Draw(person, ref life, now, rateBefore: life.Birth < now ? 0 : null);
        }
    }

    public override void React(int person, double now)
    {
        ref var life = ref Lives[person];
        if (life.Sex == Sex.Female)
        {
            Draw(
                person,
                ref life,
                now,
                interval > 0 && life.Birth < now && population.FertilityTarget is null
                    ? Lives.Read(fertility.Rate, person, Math.Max(Scenario.Start, now - Interval.Tolerance))
                    : null
            );
        }
    }

    public override void Draw(int person, double now)
    {
        if (Lives[person].Sex == Sex.Female)
        {
            Draw(person, ref Lives[person], now, rateBefore: null);
        }
    }

    public override void Happen(in Pending pending, ref Life life)
    {
        var (mother, now) = (pending.Person, pending.Time);
        if (pending.Draw != life.BirthDraws)
        {
            return;
        }

        var random = Random(life, pending.Draw, forOutcome: true);
        var at = Lives.Describe(mother, now, needsAtDelivery);
        var (litter, stillborn, boys) = (random.Round(population.LitterSize.At(at)), population.Stillbirths.At(at), shareOfBoys.At(at));
        life.RestsUntil = MathF.BitIncrement((float)(now - life.Birth + interval));
        var father =
            population.Unions is null ? -1
            : life.Has(Marks.InUnion) ? Lives.Unions[life.LastUnion].Man
            : Community.Pair(mother, now, ref random, except: this);
        World.Fatherless += father < 0 && population.Unions is not null ? 1 : 0;
        if (life.Parity == 0 && population.Mobility > 0 && random.Chance(population.Mobility))
        {
            life.Area = (ushort)random.Below(population.Areas);
            Lives[father < 0 ? mother : father].Area = life.Area;
        }

        for (; litter > 0; litter--)
        {
            if (stillborn > 0 && random.Chance(stillborn))
            {
                Lives.Stillbirths.Add((now, mother));
                continue;
            }

            var key = life.Key.With(++life.Parity);
            var sex = key.Stream().Chance(boys) ? Sex.Male : Sex.Female;
            Community.BeginAtBirth(Community.Admit(Life.Born(now, sex, key, life.Area, mother, father), states: 0, now), now);
        }

        Community.React(Change.Childbirth, mother, now, except: this);
        if (father >= 0)
        {
            Community.React(Change.Childbirth, father, now);
        }

        Draw(mother, ref life, now, rateBefore: null);
    }

    /// <param name="rateBefore">Her rate until now, if it has just changed for a reason other than a delivery.</param>
    private void Draw(int person, ref Life life, double now, double? rateBefore)
    {
        var random = Random(life, ++life.BirthDraws);
        var surface = fertility.SurfaceOf(person, life, now);
        var (scale, end) = (1.0, Scenario.Until);
        if (population.FertilityTarget is not null)
        {
            (scale, end) = World.Scales.TryGetValue(Birth, out var year) ? (year.For(life), year.Year.Upper) : (0, now);
        }

        // Where rates are by parity, no childless woman is resting; and a target's scale allows for those who really are.
        var rest = (variesByParity && life.Parity == 0) || population.FertilityTarget is not null ? 0 : interval;
        if (rateBefore is { } before && rest > 0 && surface.Peak > 0)
        {
            CatchUp(person, ref life, now, scale * before, scale * Lives.Read(fertility.Rate, person, now), ref random);
        }

        for (var from = Math.Max(now, life.Birth + life.RestsUntil); from < end && surface.Peak > 0; )
        {
            var (factor, until) = fertility.Factor(person, from, end);
            factor *= scale;
            var ceiling = 1 / (1 - Resting(factor * surface.Peak * rest, surface, rest));
            while (factor > 0 && from < until)
            {
                var amount = random.Exponential() / (ceiling * factor);
                from = surface.Reach(life.Birth, from, until, ref amount);
                var test = random.Uniform() * ceiling;
                if (
                    from < until
                    && (test <= 1 || test * (1 - (factor * surface.Integral(life.Birth, Math.Max(life.Birth, from - rest), from))) <= 1)
                )
                {
                    Expect(from, person, life.BirthDraws);
                    return;
                }
            }

            from = until;
        }
    }

    // A woman who enters a more fertile group rests as often as its members do, or she would start with a burst of births.
    private void CatchUp(int person, ref Life life, double now, double before, double after, ref RandomStream random)
    {
        if (
            life.Birth + life.RestsUntil <= now
            && after > before
            && Lives.IsPresent(person, now)
            && random.Chance((after - before) * interval / (1 - (before * interval)))
        )
        {
            life.RestsUntil = (float)(now - life.Birth + (random.Uniform() * interval));
        }
    }

    private double Resting(double share, Surface surface, double rest)
    {
        if (share <= MostResting)
        {
            return share;
        }

        if (surface.Peak * rest > MostResting && fertility.Rate.VariesOnlyBy(Dependence.Tabulable))
        {
            throw new ModelException(
                $"fertility reaches {surface.Peak:0.##} births a year, which cannot be with {interval * 12:0.#} months between births",
                "check the units of fertility, or give a shorter birth_interval"
            )
            {
                Subject = population,
                Aspect = Aspect.Fertility,
            };
        }

        World.Caveats.TryAdd(
            "interval",
            new Caveat(
                "some women's fertility is too high for the birth interval, so they have fewer children than their rate says",
                "give a shorter birth_interval",
                population,
                Aspect.Fertility
            )
        );
        return MostResting;
    }
}

using Graunt.Simulation.Engine;
using Graunt.Simulation.People;
using Graunt.Simulation.Processes;
using Graunt.Simulation.Targets;

namespace Graunt.Simulation.Births;

/// <summary>
/// When women deliver. None does so twice within the birth interval, and yet the stated rates hold, in one of two ways.
/// Where nothing that happens to a woman changes her rate, <see cref="Allowance"/> raises it while she is not resting.
/// Otherwise all women draw at the stated rate, and a delivery that falls to one who is resting goes to a <see cref="StandIns"/>.
/// </summary>
internal sealed class Childbearing : Process
{
    private readonly Hazard drawn;
    private readonly HeldRate? held;
    private readonly Deliveries deliveries;
    private readonly Allowance? allowance;

    // Under a target, a crisis that does more than multiply has to be given the scaled rate itself.
    private readonly Schedule? scaled;

    /// <param name="opened">The crises that have opened so far.</param>
    public Childbearing(Community community, IReadOnlyList<Crisis> opened, HeldRate? held)
        : base(community, Birth, "birth")
    {
        var population = Scenario.Population;
        var normal = population.Fertility ?? Schedule.Of(0);
        Schedule InCrises(Schedule rate) => CrisisRates.Of(rate, VitalRate.Fertility, opened);
        Hazard HazardOf(Schedule rate, string use) => new(rate, World, $"birth {use} {opened.Count}", tabulatesFrom: Scenario.Start);
        var isReplaced = opened.Any(crisis => crisis.Replacements.GetValueOrDefault(VitalRate.Fertility) is { Factor: null });

        (this.held, deliveries) = (held, new Deliveries(community, this));
        scaled = held is not null && isReplaced ? InCrises(new Product(normal, held.Scales)) : null;
        drawn = HazardOf(InCrises(scaled is null ? normal : new Product(normal, held!.Ceilings)), "drawn");
        allowance = held is null && Allowance.Suits(population, opened, drawn.Rate) ? new Allowance(World, drawn) : null;
        StandIns = scaled is null
            ? new StandIns(community, drawn, held, deliveries)
            : new StandIns(community, HazardOf(scaled, "scaled"), held: null, deliveries);
    }

    public StandIns StandIns { get; }

    public override IEnumerable<Watch> Watches => drawn.Rate.Watches;

    /// <summary>Whether a crisis that opens needs births to be drawn anew.</summary>
    public bool IsChangedBy(Crisis crisis) =>
        crisis.Replacements.ContainsKey(VitalRate.Fertility)
        || (allowance is not null && !Allowance.Suits(Scenario.Population, [crisis], drawn.Rate));

    public override void Draw(int person, double now)
    {
        ref var life = ref Lives[person];
        if (life.Sex != Sex.Female)
        {
            return;
        }

        var random = Random(life, ++life.BirthDraws);
        if (allowance is not null)
        {
            Expect(allowance.NextDelivery(person, life, now, ref random), person, life.BirthDraws);
            return;
        }

        var ceiling = held is null || scaled is not null ? 1 : held.CeilingOf(life);
        if (ceiling > 0)
        {
            Expect(drawn.Reach(person, life, now, Scenario.Until, random.Exponential() / ceiling), person, life.BirthDraws);
        }
    }

    public override void Happen(in Pending pending, ref Life life)
    {
        var (woman, now) = (pending.Person, pending.Time);
        if (pending.Draw != life.BirthDraws)
        {
            return;
        }

        var random = Random(life, pending.Draw, forOutcome: true);
        if (held is not null && !random.Chance(ShareKept(held, woman, life, now)))
        {
            Draw(woman, now);
        }
        else if (allowance is null && life.IsResting(now))
        {
            Draw(woman, now);
            StandIns.HandOver(woman, now, tries: 0, ref random);
        }
        else
        {
            deliveries.Deliver(woman, now, ref random);
        }
    }

    private double ShareKept(HeldRate target, int woman, in Life life, double now)
    {
        if (scaled is null)
        {
            return target.ScaleOf(life) / target.CeilingOf(life);
        }

        var share = Lives.Read(scaled, woman, now) / Lives.Read(drawn.Rate, woman, now);
        return !(share > 1 + 1e-9)
            ? share
            : throw new ModelException(
                "under a target, a crisis cannot give a fertility that falls as the normal one rises",
                "give the crisis a rate of its own, or multiply the normal one"
            )
            {
                Subject = Scenario.Population,
                Aspect = Aspect.Fertility,
            };
    }
}

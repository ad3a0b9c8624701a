using Graunt.Simulation.Engine;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Processes;

/// <summary>Death at the population's own rates. A crisis that lowers them spares a share of those due to die.</summary>
internal sealed class Dying(Community community) : Process(community, Death, "death")
{
    private readonly Hazard mortality = new(community.World.Lives.Scenario.Population.Mortality, community.World, "death");
    private readonly Schedule inCrisis = community.World.Lives.Scenario.Mortality;

    public bool MayBeSpared { get; set; }

    public override IEnumerable<Watch> Watches => mortality.Rate.Watches;

    public override void Draw(int person, double now)
    {
        ref var life = ref Lives[person];
        var random = Random(life, ++life.DeathDraws);
        Expect(mortality.Reach(person, life, now, Scenario.Until, random.Exponential()), person, life.DeathDraws);
    }

    public override void Happen(in Pending pending, ref Life life)
    {
        if (pending.Draw != life.DeathDraws)
        {
            return;
        }

        if (
            MayBeSpared
            && Random(life, pending.Draw, forOutcome: true).Uniform() * Lives.Read(mortality.Rate, pending.Person, pending.Time)
                > Lives.Read(inCrisis, pending.Person, pending.Time)
        )
        {
            Draw(pending.Person, pending.Time);
        }
        else
        {
            Community.Exit(pending.Person, Scenario.NormalCause, pending.Time);
        }
    }
}

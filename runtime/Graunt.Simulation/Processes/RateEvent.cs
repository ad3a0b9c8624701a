using Graunt.Simulation.Engine;
using Graunt.Simulation.People;
using Graunt.Simulation.Targets;

namespace Graunt.Simulation.Processes;

/// <summary>One of the population's own events that happens at a rate.</summary>
internal sealed class RateEvent : Process
{
    private readonly int index;
    private readonly Hazard hazard;
    private readonly Paged<int> draws;
    private readonly HeldRate? held;

    public RateEvent(Community community, int index, HeldRate? held)
        : base(community, FirstOwnEvent + index, $"event {community.World.Lives.Scenario.Population.Events[index].Name}")
    {
        (this.index, this.held, draws) = (index, held, World.Draws[index]);
        hazard = new Hazard(Scenario.Population.Events[index].Intensity, World, $"event {index}");
    }

    public override IEnumerable<Watch> Watches => hazard.Rate.Watches;

    public override void Draw(int person, double now)
    {
        ref var life = ref Lives[person];
        var ceiling = held?.CeilingOf(life) ?? 1;
        var random = Random(life, ++draws[person]);
        if (ceiling > 0 && hazard.SurfaceOf(person, life, now).Peak > 0)
        {
            Expect(hazard.Reach(person, life, now, Scenario.Until, random.Exponential() / ceiling), person, draws[person]);
        }
    }

    public override void Happen(in Pending pending, ref Life life)
    {
        if (pending.Draw != (ushort)draws[pending.Person])
        {
            return;
        }

        var isKept =
            held is null || Random(life, draws[pending.Person], forOutcome: true).Chance(held.ScaleOf(life) / held.CeilingOf(life));
        if (isKept)
        {
            Community.Undergo(index, pending.Person, pending.Time, except: this);
        }

        if (life.IsPresent)
        {
            Draw(pending.Person, pending.Time);
        }
    }
}

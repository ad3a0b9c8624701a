using Graunt.Simulation.Engine;
using Graunt.Simulation.People;
using Graunt.Simulation.Processes;

namespace Graunt.Simulation.Migration;

/// <summary>Migration at a rate: a person leaves, or is joined by an immigrant of the same age and sex.</summary>
internal sealed class Moving : Process
{
    private readonly Hazard hazard;
    private readonly Paged<ushort> draws;
    private readonly bool leaves;

    /// <param name="id"><see cref="Process.Leaving"/> or <see cref="Process.Joining"/>.</param>
    /// <param name="crises">How many crises the rate allows for.</param>
    public Moving(Community community, int id, Schedule rate, int crises)
        : base(community, id, id == Leaving ? "leaving" : "joining")
    {
        leaves = id == Leaving;
        hazard = new Hazard(rate, World, $"moving {id} {crises}");
        draws = World.MoveDraws[id - Leaving];
    }

    public override IEnumerable<Watch> Watches => [];

    public override void Draw(int person, double now)
    {
        while (draws.Count <= person)
        {
            draws.Add(0);
        }

        ref var life = ref Lives[person];
        var random = Random(life, ++draws[person]);
        Expect(hazard.Reach(person, life, now, Scenario.Until, random.Exponential()), person, draws[person]);
    }

    public override void Happen(in Pending pending, ref Life life)
    {
        if (pending.Draw != draws[pending.Person])
        {
            return;
        }

        if (leaves)
        {
            Community.Exit(pending.Person, Scenario.EmigrationCause, pending.Time);
            return;
        }

        Community.Immigrate(life.Birth, life.Sex, life.Key.With("joined by").With(pending.Draw), pending.Time);
        Draw(pending.Person, pending.Time);
    }
}

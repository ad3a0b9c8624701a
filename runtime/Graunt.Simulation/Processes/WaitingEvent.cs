using Graunt.Simulation.Engine;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Processes;

/// <summary>One of the population's own events that happens once, a drawn time after its condition turns true, unless that turns false first.</summary>
internal sealed class WaitingEvent : Process
{
    private readonly int index;
    private readonly LifeEvent own;
    private readonly Paged<int> draws;
    private readonly Paged<double> due;

    public WaitingEvent(Community community, int index)
        : base(community, FirstOwnEvent + index, $"event {community.World.Lives.Scenario.Population.Events[index].Name}") =>
        (this.index, own, draws, due) = (index, Scenario.Population.Events[index], World.Draws[index], World.Due[index]!);

    public override IEnumerable<Watch> Watches => own.When.Watches;

    public override void Draw(int person, double now)
    {
        var at = Lives.Describe(person, now + Interval.Tolerance, own.When.Dependence | own.Wait!.Dependence);
        var draw = ++draws[person];
        if (!own.When.Holds(at))
        {
            due[person] = double.NaN;
        }
        else if (double.IsNaN(due[person]))
        {
            var random = Random(Lives[person], draw);
            due[person] = AtSharedInstant(person, now + Math.Max(0, own.Wait.Draw(ref random, at)));
        }

        // The condition may also turn with age or time alone, so it is looked at again then.
        var turns = at.Time + Stretches.From(own.When, at, Direction.Life, Scenario.Until + 1 - at.Time).Years;
        Expect(due[person] < turns + Cuts.Nearest ? due[person] : Cuts.Snap(turns, Scenario.Instants), person, draw);
    }

    public override void Happen(in Pending pending, ref Life life)
    {
        if (pending.Draw != (ushort)draws[pending.Person])
        {
            return;
        }

        if (due[pending.Person] == pending.Time)
        {
            due[pending.Person] = double.PositiveInfinity;
            Community.Undergo(index, pending.Person, pending.Time, except: this);
        }

        if (life.IsPresent)
        {
            Draw(pending.Person, pending.Time);
        }
    }

    // Events of one instant go in the order written, so rounding must not part them.
    private double AtSharedInstant(int person, double date)
    {
        foreach (var others in World.Due)
        {
            if (others is not null && Math.Abs(others[person] - date) < Cuts.Nearest)
            {
                return others[person];
            }
        }

        return Cuts.Snap(date, Scenario.Instants);
    }
}

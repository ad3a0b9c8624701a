using Graunt.Simulation.Engine;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Processes;

/// <summary>A woman's entry into a union, and its end by separation.</summary>
internal sealed class Partnering : Process
{
    private readonly Hazard? formation;
    private readonly Hazard? separation;

    public Partnering(Community community)
        : base(community, Union, "union")
    {
        var rules = Scenario.Population.Unions!;
        formation = rules.Formation is null ? null : new Hazard(rules.Formation, World, "formation");
        separation = rules.Separation is null ? null : new Hazard(rules.Separation, World, "separation");
    }

    public override IEnumerable<Watch> Watches =>
        [new([], Change.Union), .. formation?.Rate.Watches ?? [], .. separation?.Rate.Watches ?? []];

    public override void Draw(int person, double now)
    {
        ref var life = ref Lives[person];
        if (life.Sex == Sex.Female)
        {
            var random = Random(life, ++life.UnionDraws);
            if ((life.Has(Marks.InUnion) ? separation : formation) is { } hazard)
            {
                Expect(hazard.Reach(person, life, now, Scenario.Until, random.Exponential()), person, life.UnionDraws);
            }
        }
    }

    public override void Happen(in Pending pending, ref Life life)
    {
        if (pending.Draw != life.UnionDraws)
        {
            return;
        }

        var random = Random(life, pending.Draw, forOutcome: true);
        if (life.Has(Marks.InUnion))
        {
            Community.Part(life.LastUnion, pending.Time);
        }
        else if (Community.Pair(pending.Person, pending.Time, ref random) < 0)
        {
            Draw(pending.Person, pending.Time);
        }
    }
}

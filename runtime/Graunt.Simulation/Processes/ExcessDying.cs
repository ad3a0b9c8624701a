using Graunt.Simulation.Engine;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Processes;

/// <summary>The deaths that crises add to normal mortality, as a competing risk: everyone else dies just when they would have.</summary>
internal sealed class ExcessDying : Process
{
    private readonly Hazard excess;
    private readonly (int Cause, Schedule Excess)[] crises;
    private readonly Paged<int> draws = new();
    private readonly double lastClose;

    public ExcessDying(Community community)
        : base(community, ExcessDeath, "excess death")
    {
        excess = new Hazard(Scenario.Excess(Scenario.Mortality), World, "excess death");
        crises = [.. Scenario.ExcessMortality()];
        lastClose = Math.Min(
            Scenario.Until,
            Scenario.Crises.Where(crisis => crisis.Replacements.ContainsKey(VitalRate.Mortality)).Max(crisis => crisis.Window.Upper)
        );
    }

    public override IEnumerable<Watch> Watches => excess.Rate.Watches;

    public override void Draw(int person, double now)
    {
        while (draws.Count <= person)
        {
            draws.Add(0);
        }

        ref var life = ref Lives[person];
        var random = Random(life, ++draws[person]);
        Expect(
            now < lastClose ? excess.Reach(person, life, now, lastClose, random.Exponential()) : double.PositiveInfinity,
            person,
            draws[person]
        );
    }

    public override void Happen(in Pending pending, ref Life life)
    {
        var (person, now) = (pending.Person, pending.Time);
        if (pending.Draw != (ushort)draws[person])
        {
            return;
        }

        // Crises that overlap share the excess in proportion to what each would add alone.
        var shares = Array.ConvertAll(crises, crisis => Lives.Read(crisis.Excess, person, now));
        var (left, chosen) = (Random(life, draws[person], forOutcome: true).Uniform() * shares.Sum(), 0);
        while (chosen + 1 < shares.Length && (left -= shares[chosen]) >= 0)
        {
            chosen++;
        }

        Community.Exit(person, crises[chosen].Cause, now);
    }
}

using Graunt.Simulation.Engine;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Processes;

/// <summary>One of the population's own events that happens by chance, at birth or on set dates.</summary>
internal sealed class ChanceEvent
{
    private readonly Community community;
    private readonly Lives lives;
    private readonly int index;
    private readonly LifeEvent own;
    private readonly Schedule chance;
    private readonly ulong salt;

    public ChanceEvent(Community community, int index)
    {
        (this.community, lives, this.index) = (community, community.World.Lives, index);
        own = lives.Scenario.Population.Events[index];
        (chance, salt) = (own.Intensity, new RandomKey(0).With($"event {own.Name}").Value);
    }

    public void Try(int person, double now, double scale)
    {
        if (lives[person].IsPresent && Happens(person, scale * lives.Read(chance, person, now)))
        {
            community.Undergo(index, person, now);
        }
    }

    /// <summary>All chances are read first, so that nobody's depends on who else has been tried.</summary>
    public void TryEveryone(double now)
    {
        if (
            own.Target is { Level: var level }
            && level.VariesOnlyBy(Dependence.Time)
            && level.At(new Circumstances(0, now, Sex.Female)) == 0
        )
        {
            return;
        }

        var atRisk = new List<(int Person, double Chance)>();
        var present = community.World.Present();
        foreach (var person in present)
        {
            if (lives.Read(chance, person, now) is > 0 and var p)
            {
                atRisk.Add((person, p));
            }
        }

        var scale = own.Target is null ? 1 : ScaleTo(own.Target, present, atRisk, now);
        foreach (var (person, p) in atRisk)
        {
            if (lives[person].IsPresent && Happens(person, scale * p))
            {
                community.Undergo(index, person, now);
            }
        }
    }

    private bool Happens(int person, double probability) =>
        probability > 0 && lives[person].Key.With(salt + (ulong)++community.World.Draws[index][person]).Stream().Chance(probability);

    private double ScaleTo(Target target, ReadOnlySpan<int> present, List<(int Person, double Chance)> atRisk, double now)
    {
        var wanted =
            target.Kind == TargetKind.Flow
                ? target.Level.At(new Circumstances(0, now, Sex.Female)) * (own.Timetable!.Interval?.Years ?? 1)
                : 0;
        foreach (var person in target.Kind == TargetKind.Flow ? [] : present)
        {
            if (lives.Read(target.Among, person, now) == 1)
            {
                var isAtRisk = lives.Read(own.When, person, now) == 1;
                wanted +=
                    target.Kind == TargetKind.Coverage ? lives.Read(target.Level, person, now) - (isAtRisk ? 0 : 1)
                    : isAtRisk ? lives.Read(target.Level, person, now)
                    : 0;
            }
        }

        // Scaling may take some chances to 100%, and the rest must then make up for them.
        var chances = atRisk
            .Where(entry => lives.Read(target.Among, entry.Person, now) == 1)
            .Select(entry => entry.Chance)
            .OrderDescending()
            .ToList();
        var (total, certain) = (chances.Sum(), 0);
        while (certain < chances.Count && chances[certain] * (wanted - certain) >= total)
        {
            total -= chances[certain++];
        }

        if (certain == chances.Count && wanted > certain + 1)
        {
            community.World.Caveats.TryAdd(own.Name, TargetScaler.Unmet(own.Name, now, own));
        }

        return wanted <= 0 ? 0
            : certain == chances.Count ? double.PositiveInfinity
            : (wanted - certain) / total;
    }
}

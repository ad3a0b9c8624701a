using Graunt.Simulation.Engine;
using Graunt.Simulation.People;
using Graunt.Simulation.Targets;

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
    private TargetCells? cells;

    public ChanceEvent(Community community, int index)
    {
        (this.community, lives, this.index) = (community, community.World.Lives, index);
        own = lives.Scenario.Population.Events[index];
        (chance, salt) = (own.Intensity, new RandomKey(0).With($"event {own.Name}").Value);
    }

    public void Try(int person, double now)
    {
        if (lives[person].IsPresent && Happens(person, Read(chance, person, now)))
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
            && level.At(new Circumstances(0, now + Interval.Tolerance, Sex.Female)) == 0
        )
        {
            return;
        }

        var atRisk = new List<(int Person, double Chance)>();
        var present = community.World.Present();
        foreach (var person in present)
        {
            var probability = Read(chance, person, now);
            if (probability > 0)
            {
                atRisk.Add((person, probability));
            }
        }

        var scaleOf = own.Target is null ? _ => 1 : Scales(own.Target, present, atRisk, now);
        foreach (var (person, probability) in atRisk)
        {
            if (lives[person].IsPresent && Happens(person, scaleOf(person) * probability))
            {
                community.Undergo(index, person, now);
            }
        }
    }

    // Just after the instant, so that rounding cannot put a birthday on the wrong side of it.
    private double Read(Schedule schedule, int person, double now) => lives.Read(schedule, person, now + Interval.Tolerance);

    private bool Happens(int person, double probability) =>
        probability > 0 && lives[person].Key.With(salt + (ulong)++community.World.Draws[index][person]).Stream().Chance(probability);

    private Func<int, double> Scales(Target target, ReadOnlySpan<int> present, List<(int Person, double Chance)> atRisk, double now)
    {
        var groups = cells ??= new TargetCells(target, lives.Scenario);
        int CellOf(int person) => groups.Of(lives[person].Sex, now + Interval.Tolerance - lives[person].Birth);
        var wanted = new double[groups.Count];
        wanted[0] = target.Kind == TargetKind.Flow ? FlowAt(target.Level, now) : 0;
        foreach (var person in target.Kind == TargetKind.Flow ? [] : present)
        {
            wanted[CellOf(person)] += Read(target.Among, person, now) == 1 ? WantedOf(person, target, now) : 0;
        }

        var among = atRisk.FindAll(entry => Read(target.Among, entry.Person, now) == 1);
        var chances = among.ToLookup(entry => CellOf(entry.Person), entry => entry.Chance);
        var missed = wanted.Select((count, cell) => Math.Max(0, count - chances[cell].Count())).Sum();
        if (missed > Math.Max(1, 0.01 * wanted.Sum()))
        {
            community.World.Caveats.TryAdd(own.Name, TargetCells.Unmet(own.Name, now, own));
        }

        // People of an age that the target is not about get the scale of all those whom it is about.
        var common = ScaleTo(wanted.Sum(), among.Select(entry => entry.Chance));
        double[] scales = [.. wanted.Select((count, cell) => chances.Contains(cell) ? ScaleTo(count, chances[cell]) : common)];
        return person => scales[CellOf(person)];
    }

    private double WantedOf(int person, Target target, double now)
    {
        var isAtRisk = Read(own.When, person, now) == 1;
        if (target.Kind == TargetKind.Coverage)
        {
            return Read(target.Level, person, now) - (isAtRisk ? 0 : 1);
        }

        return isAtRisk ? Read(target.Level, person, now) : 0;
    }

    // Each of some listed dates takes an equal part of its year's events.
    private double FlowAt(Schedule level, double now)
    {
        var timetable = own.Timetable!;
        var years = timetable.Interval?.Years
            ?? 1.0 / timetable.Dates.Distinct().Count(date => Math.Floor(date) == Math.Floor(now + Cuts.Nearest));
        return level.At(new Circumstances(0, now + Interval.Tolerance, Sex.Female)) * years;
    }

    // Scaling may take some chances to 100%, and the rest must then make up for them.
    private static double ScaleTo(double wanted, IEnumerable<double> unscaled)
    {
        var chances = unscaled.OrderDescending().ToList();
        var (total, certain) = (chances.Sum(), 0);
        while (certain < chances.Count && chances[certain] * (wanted - certain) >= total)
        {
            total -= chances[certain++];
        }

        if (wanted <= 0)
        {
            return 0;
        }

        return certain == chances.Count ? double.PositiveInfinity : (wanted - certain) / total;
    }
}

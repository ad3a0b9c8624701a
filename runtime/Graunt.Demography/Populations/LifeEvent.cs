using Graunt.Demography.Randomness;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Populations;

/// <summary>Where one state variable lies in a person's packed states.</summary>
internal sealed record StateVariable(string Name, IReadOnlyList<string> Levels, int Shift, int Bits)
{
    public ulong Mask => ((1UL << Bits) - 1) << Shift;

    public int LevelIn(ulong states) => (int)((states & Mask) >> Shift);

    public ulong Set(ulong states, int level) => (states & ~Mask) | ((ulong)level << Shift);
}

internal enum Fate
{
    Stays,
    Dies,
    Leaves,
}

/// <summary>An event that a script defines. It has a rate, a waiting time, or a chance at set moments.</summary>
/// <param name="When">Who is at risk: 1 or 0, never missing.</param>
internal sealed record LifeEvent(string Name, Schedule When)
{
    public Schedule? Rate { get; init; }

    public Distribution? Wait { get; init; }

    public Schedule? Chance { get; init; }

    /// <summary>When the chance is taken; null for the person's own birth.</summary>
    public Timetable? Timetable { get; init; }

    public Target? Target { get; init; }

    /// <summary>Each level is an index into its state's levels; a missing one leaves the state as it is.</summary>
    public IReadOnlyList<(StateVariable State, Schedule Level)> Sets { get; init; } = [];

    public Fate Fate { get; init; }

    public bool IsAtBirth => Chance is not null && Timetable is null;

    public bool IsProjectable => Wait is null && Target is null && Schedules.All(schedule => schedule.VariesOnlyBy(Dependence.Projectable));

    /// <summary>The rate or the chance among those at risk, and zero for everyone else.</summary>
    public Schedule Intensity => new Product(When, Rate ?? Chance!);

    public IEnumerable<Schedule> Schedules => new[] { When, Rate, Chance }.OfType<Schedule>().Concat(Sets.Select(set => set.Level));

    public ulong StatesAfter(in Circumstances at)
    {
        var states = at.States;
        for (var i = 0; i < Sets.Count; i++)
        {
            states = Sets[i].Level.At(at) is >= 0 and var level ? Sets[i].State.Set(states, (int)level) : states;
        }

        return states;
    }
}

/// <summary>Given dates, or dates at equal intervals.</summary>
internal sealed record Timetable(IReadOnlyList<double> Dates, Lapse? Interval = null)
{
    public IEnumerable<double> Between(double start, double end)
    {
        if (Interval is null)
        {
            return Dates.Where(date => date >= start && date < end).Distinct().Order();
        }

        var first = Dates.Count > 0 ? Dates[0] : start;
        return Enumerable
            .Range(Math.Max(0, Interval.CountTo(first, start)), int.MaxValue / 2)
            .Select(i => Interval.After(first, i))
            .TakeWhile(date => date < end)
            .Where(date => date >= start);
    }
}

internal enum TargetKind
{
    /// <summary>The mean rate or chance of those at risk.</summary>
    Mean,

    /// <summary>Events per year.</summary>
    Flow,

    /// <summary>Children per woman.</summary>
    TotalFertility,

    /// <summary>The share of a group that is no longer at risk.</summary>
    Coverage,
}

/// <summary>An outside series to which a rate or a chance is rescaled.</summary>
internal sealed record Target(TargetKind Kind, Schedule Level, Schedule Among);

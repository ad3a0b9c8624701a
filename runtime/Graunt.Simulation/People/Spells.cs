using Graunt.Demography;
using Graunt.Demography.Schedules;

namespace Graunt.Simulation.People;

/// <summary>The stretches of a finished life in which a condition holds.</summary>
internal sealed class Spells(Lives lives, Schedule who)
{
    private readonly List<Watch> watches = [.. who.Watches.DistinctBy(watch => (string.Join(' ', watch.Path), watch.Change))];

    private readonly List<double> changes = [];
    private readonly List<Period> spells = [];

    /// <returns>Valid until the next call.</returns>
    public List<Period> Of(int person, double from, double to)
    {
        changes.Clear();
        changes.Add(to);
        foreach (var watch in watches)
        {
            AddChanges(person, watch, step: 0);
        }

        changes.Sort();
        spells.Clear();
        foreach (var change in changes)
        {
            while (from < change && change <= to)
            {
                // Just past a bound, the next jump is another.
                var probe = lives.Describe(person, from + Math.Min(Interval.Tolerance, (change - from) / 2), who.Dependence);
                var (years, share) = Stretches.From(who, probe, Direction.Life, change - probe.Time);
                var next = years < change - probe.Time ? Math.Max(probe.Time + years, Math.BitIncrement(from)) : change;
                if (share == 1)
                {
                    spells.Add(new Period(from, next));
                }

                from = next;
            }
        }

        return spells;
    }

    /// <summary>Whether it held just before something happened to a person.</summary>
    public bool HeldBefore(int person, double time) =>
        lives.Read(who, person, Math.Max(lives.EntryOf(person), time - Interval.Tolerance)) == 1;

    /// <summary>Whether it held for someone who died or left.</summary>
    public bool HeldAtExit(int person)
    {
        var last = lives[person].LastEvent;
        var isByEvent = last >= 0 && lives.Events[last].IsOwnEvent && lives.Events[last].Time == lives[person].Exit;
        return isByEvent ? HeldBefore(lives.Events[last]) : HeldBefore(person, lives[person].Exit);
    }

    /// <summary>Several events may share an instant, so each goes by the states that the one before it left.</summary>
    public bool HeldBefore(LoggedEvent logged)
    {
        var before = lives.Describe(
            logged.Person,
            Math.Max(lives.EntryOf(logged.Person), logged.Time - Interval.Tolerance),
            who.Dependence
        );

        // An event on a birthday or a first of January belongs to the year that begins.
        var instant = logged.Time + Interval.Tolerance;
        var isPlain = !who.VariesBy(Dependence.Individual);
        return who.Holds(
            before with
            {
                Age = instant - lives[logged.Person].Birth,
                Time = isPlain ? instant : before.Time,
                States = logged.Previous < 0 ? 0 : lives.Events[logged.Previous].States,
            }
        );
    }

    /// <summary>Whether it held as a date began, before the events of that instant.</summary>
    public bool HeldAtDawn(int person, double date)
    {
        var before = lives.Describe(person, date - Interval.Tolerance, who.Dependence);
        var instant = date + Interval.Tolerance;
        var isPlain = !who.VariesBy(Dependence.Individual);
        var isNew = lives.EntryOf(person) > before.Time;
        return who.Holds(
            (isNew && !isPlain ? lives.Describe(person, date, who.Dependence) : before) with
            {
                Age = instant - lives[person].Birth,
                Time = isPlain || isNew ? instant : before.Time,
                States = before.States,
            }
        );
    }

    private void AddChanges(int person, Watch watch, int step)
    {
        if (step == watch.Path.Count)
        {
            AddTimes(person, watch.Change);
            return;
        }

        foreach (var relative in Linked(person, watch.Path[step]).Where(relative => relative >= 0))
        {
            AddChanges(relative, watch, step + 1);
        }
    }

    private IEnumerable<int> Linked(int person, KinLink link) =>
        link switch
        {
            KinLink.Mother => [lives[person].Mother],
            KinLink.Father => [lives[person].Father],
            KinLink.Partner => Unions(person).Select(union => union.Woman == person ? union.Man : union.Woman),
            _ => Children(person),
        };

    private void AddTimes(int person, Change change)
    {
        if (change.HasFlag(Change.Exit))
        {
            changes.Add(lives[person].Exit);
        }

        var isLogged = (change & (Change.Event | Change.Move)) != 0;
        for (var index = isLogged ? lives[person].LastEvent : -1; index >= 0; index = lives.Events[index].Previous)
        {
            changes.Add(lives.Events[index].Time);
        }

        if (change.HasFlag(Change.Childbirth))
        {
            changes.AddRange(Children(person).Select(child => lives[child].Birth));
        }

        if (change.HasFlag(Change.Union))
        {
            changes.AddRange(Unions(person).SelectMany(union => new[] { union.Start, union.End }));
        }
    }

    private IEnumerable<int> Children(int parent)
    {
        for (var child = lives.YoungestChild(parent, double.PositiveInfinity); child >= 0; child = lives.ElderChild(child, parent))
        {
            yield return child;
        }
    }

    private IEnumerable<Union> Unions(int person)
    {
        for (var index = lives[person].LastUnion; index >= 0; index = lives.UnionBefore(index, person))
        {
            yield return lives.Unions[index];
        }
    }
}

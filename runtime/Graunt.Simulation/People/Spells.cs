using Graunt.Demography;
using Graunt.Demography.Schedules;

namespace Graunt.Simulation.People;

/// <summary>The stretches of a finished life in which a condition holds.</summary>
internal sealed class Spells(Lives lives, Schedule who)
{
    private readonly List<Watch> watches = [.. who.Watches.DistinctBy(watch => (string.Join(' ', watch.Path), watch.Change))];

    public IEnumerable<Period> Of(int person, double from, double to)
    {
        var changes = watches.SelectMany(watch => Relatives(person, watch.Path).SelectMany(relative => Times(relative, watch.Change)));
        foreach (var change in changes.Where(time => time > from && time < to).Append(to).Order().ToList())
        {
            while (from < change)
            {
                // Just past a bound, the next jump is another.
                var probe = from + Interval.Tolerance;
                var years = Stretches.From(who, lives.Describe(person, probe, who.Dependence), Direction.Life, change - from).Years;
                var next = Math.Min(change, probe + years);
                if (lives.Read(who, person, (from + next) / 2) == 1)
                {
                    yield return new Period(from, next);
                }

                from = next;
            }
        }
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

    private IEnumerable<int> Relatives(int person, IReadOnlyList<KinLink> path) =>
        path.Aggregate<KinLink, IEnumerable<int>>([person], (people, link) =>
            people.SelectMany(each => Linked(each, link)).Where(each => each >= 0)
        );

    private IEnumerable<int> Linked(int person, KinLink link) =>
        link switch
        {
            KinLink.Mother => [lives[person].Mother],
            KinLink.Father => [lives[person].Father],
            KinLink.Partner => Unions(person).Select(union => union.Woman == person ? union.Man : union.Woman),
            _ => Children(person),
        };

    private List<double> Times(int person, Change change)
    {
        List<double> times = change.HasFlag(Change.Exit) ? [lives[person].Exit] : [];
        for (
            var index = (change & (Change.Event | Change.Move)) != 0 ? lives[person].LastEvent : -1;
            index >= 0;
            index = lives.Events[index].Previous
        )
        {
            times.Add(lives.Events[index].Time);
        }

        times.AddRange(change.HasFlag(Change.Childbirth) ? Children(person).Select(child => lives[child].Birth) : []);
        times.AddRange(change.HasFlag(Change.Union) ? Unions(person).SelectMany(union => new[] { union.Start, union.End }) : []);
        return times;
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

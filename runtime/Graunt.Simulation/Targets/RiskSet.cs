using System.Runtime.InteropServices;
using Graunt.Simulation.Engine;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Targets;

/// <summary>A rate summed over people: per year in the present month, and integrated from its end to the horizon.</summary>
internal readonly record struct Risk(double Now, double Later, int People)
{
    public static Risk operator +(Risk first, Risk second)
    {
        // With nobody left, what remains of the sums is rounding.
        var people = first.People + second.People;
        return people == 0 ? default : new(first.Now + second.Now, first.Later + second.Later, people);
    }

    public Risk Times(double factor) => new(Now * factor, Later * factor, People);

    /// <param name="years">What is left of the month.</param>
    public double ToHorizon(double years) => (Now * years) + Later;
}

/// <summary>The stretches of time over which a <see cref="Risk"/> is summed.</summary>
/// <param name="Month">At most a month.</param>
internal readonly record struct Outlook(Period Month, double Horizon);

/// <summary>
/// Keeps the sum of a hazard over everyone up to date, without visiting them. People of one cohort and one table of rates
/// form a group, whose rate is read once a month; each person adds their own factor to the group's weight.
/// </summary>
internal sealed class RiskSet
{
    private const int BirthsInMonth = 8;

    private readonly List<Group> groups = [];
    private readonly List<int> unused = [];
    private readonly Dictionary<(int Cohort, Surface Surface), int> places = [];
    private readonly Paged<Stake> stakes = new();

    public RiskSet() { }

    public RiskSet(RiskSet other) =>
        (groups, unused, places, stakes) = ([.. other.groups], [.. other.unused], new(other.places), other.stakes.Clone());

    /// <returns>The change in the sum.</returns>
    public Risk Leave(int person, double birth)
    {
        if (person >= stakes.Count || stakes[person] is not { Weight: > 0 } stake)
        {
            return default;
        }

        stakes[person] = default;
        ref var group = ref CollectionsMarshal.AsSpan(groups)[stake.Group];
        group.Weight -= stake.Weight;
        group.BirthSum -= birth;
        if (--group.People == 0)
        {
            places.Remove((group.Cohort, group.Surface));
            unused.Add(stake.Group);
        }

        return group.RiskOf(-stake.Weight, people: -1);
    }

    /// <returns>The change in the sum.</returns>
    public Risk Join(int person, in Life life, Surface surface, double factor, Cohorts cohorts, Outlook outlook)
    {
        var weight = (float)factor;
        if (!(weight > 0))
        {
            return default;
        }

        while (stakes.Count <= person)
        {
            stakes.Add(default);
        }

        var cohort = cohorts.KeyOf(life);
        if (!places.TryGetValue((cohort, surface), out var place))
        {
            place = places[(cohort, surface)] = Open(new Group { Cohort = cohort, Surface = surface }.Read(life.Birth, cohorts, outlook));
        }

        ref var group = ref CollectionsMarshal.AsSpan(groups)[place];
        group.Weight += weight;
        group.BirthSum += life.Birth;
        group.People++;
        stakes[person] = new Stake(place, weight);
        return group.RiskOf(weight, people: 1);
    }

    /// <summary>Reads every group's rate for a new month, and adds it to the sum of its cell.</summary>
    public void Sum(Risk[] cells, Func<int, int> cellOf, Cohorts cohorts, Outlook outlook)
    {
        Array.Clear(cells);
        foreach (ref var group in CollectionsMarshal.AsSpan(groups))
        {
            if (group.People > 0)
            {
                group = group.Read(group.BirthSum / group.People, cohorts, outlook);
                cells[cellOf(group.Cohort)] += group.RiskOf(group.Weight, group.People);
            }
        }
    }

    /// <summary>What those not yet born would add by the horizon, if each month brought as many as it did a year before.</summary>
    public double OfUnborn(Outlook outlook)
    {
        var total = 0.0;
        foreach (var group in groups.Where(group => group.People > 0))
        {
            var birth = (group.BirthSum / group.People) + 1;
            var isToCome = birth >= outlook.Month.Upper && birth < outlook.Horizon;
            total += isToCome ? group.Weight * group.Surface.Integral(birth, birth, outlook.Horizon) : 0;
        }

        return total;
    }

    private int Open(Group group)
    {
        if (unused.Count == 0)
        {
            groups.Add(group);
            return groups.Count - 1;
        }

        var place = unused[^1];
        unused.RemoveAt(unused.Count - 1);
        groups[place] = group;
        return place;
    }

    private readonly record struct Stake(int Group, float Weight);

    private record struct Group(int Cohort, Surface Surface, double Weight, double BirthSum, int People, double Now, double Later)
    {
        public readonly Risk RiskOf(double weight, int people) => Now + Later > 0 ? new(weight * Now, weight * Later, people) : default;

        public readonly Group Read(double meanBirth, Cohorts cohorts, Outlook outlook)
        {
            var (month, births) = (outlook.Month, cohorts.BirthsOf(Cohort));
            var later = Surface.Integral(Math.Min(meanBirth, month.Upper), month.Upper, outlook.Horizon);
            if (births.Upper + Cuts.Nearest < month.Lower || cohorts.IsBornAtOnce(Cohort))
            {
                return this with { Now = Surface.Integral(meanBirth, month.Lower, month.Upper) / month.Width, Later = later };
            }

            // Rates change fastest just after birth, so the youngest are taken as born evenly over their month.
            var (events, years) = (0.0, 0.0);
            for (var i = 0; i < BirthsInMonth; i++)
            {
                var birth = births.Lower + ((Math.Min(births.Upper, month.Upper) - births.Lower) * (i + 0.5) / BirthsInMonth);
                var from = Math.Max(birth, month.Lower);
                events += Surface.Integral(birth, from, month.Upper);
                years += month.Upper - from;
            }

            return this with
            {
                Now = years > 0 ? events / years : 0,
                Later = later,
            };
        }
    }
}

using System.Runtime.InteropServices;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Engine;

/// <summary>All that changes during a simulation, and nothing else, so that a copy of it can go on under other crises.</summary>
internal sealed class World
{
    private readonly List<int> present = [];
    private int listed;

    public World(Scenario scenario, RandomKey key, double expectedLives)
    {
        (Key, Now) = (key, scenario.Start);
        Lives = new Lives(scenario, expectedLives);
        Agenda = new Agenda(scenario.Start, scenario.Until);
        Pools = new PartnerPools(scenario.Population.Areas);
        Draws = [.. scenario.Population.Events.Select(_ => new Paged<int>())];
        Due = [.. scenario.Population.Events.Select(own => own.Wait is null ? null : new Paged<double>())];
    }

    public World(World other, Scenario scenario)
    {
        (Key, Now, Size, Fatherless, listed) = (other.Key, other.Now, other.Size, other.Fatherless, other.listed);
        Lives = other.Lives.CloneFor(scenario);
        Agenda = other.Agenda.Clone();
        Pools = other.Pools.Clone();
        Draws = Array.ConvertAll(other.Draws, draws => draws.Clone());
        Due = Array.ConvertAll(other.Due, due => due?.Clone());
        Scales = new(other.Scales);
        Caveats = new(other.Caveats);
        present = [.. other.present];
    }

    public RandomKey Key { get; }

    /// <summary>Everything before this date has happened.</summary>
    public double Now { get; set; }

    /// <summary>How many people are present.</summary>
    public int Size { get; set; }

    /// <summary>Deliveries for which no man was free.</summary>
    public int Fatherless { get; set; }

    public Lives Lives { get; }

    public Agenda Agenda { get; }

    public PartnerPools Pools { get; }

    /// <summary>For each of the population's events, how often each person has drawn for it.</summary>
    public Paged<int>[] Draws { get; }

    /// <summary>For each event with a waiting time, when it is due: NaN while its condition is false, and infinite once it has happened.</summary>
    public Paged<double>?[] Due { get; }

    /// <summary>This year's rescaling of each process that has a target.</summary>
    public Dictionary<int, YearScale> Scales { get; } = [];

    /// <summary>The first of each kind.</summary>
    public Dictionary<string, Caveat> Caveats { get; } = [];

    /// <summary>Those present, in order of entry. It stays valid while people leave, until the next call.</summary>
    public ReadOnlySpan<int> Present()
    {
        for (listed = Math.Max(listed, Lives.GoneBefore(double.MaxValue)); listed < Lives.Count; listed++)
        {
            present.Add(listed);
        }

        var people = CollectionsMarshal.AsSpan(present);
        var kept = 0;
        foreach (var person in people)
        {
            people[kept] = person;
            kept += Lives[person].IsPresent ? 1 : 0;
        }

        CollectionsMarshal.SetCount(present, kept);
        return people[..kept];
    }
}

/// <summary>The factor on a rate until the end of a year, by sex and by age group in the middle of it.</summary>
internal sealed record YearScale(Period Year, double GroupWidth, double[,] Factors)
{
    public double For(in Life life) => Factors[(int)life.Sex, GroupOf(life)];

    public int GroupOf(in Life life) => Math.Clamp((int)((Year.Middle - life.Birth) / GroupWidth), 0, Factors.GetLength(1) - 1);
}

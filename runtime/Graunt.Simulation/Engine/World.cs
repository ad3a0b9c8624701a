using System.Runtime.InteropServices;
using Graunt.Simulation.Births;
using Graunt.Simulation.Migration;
using Graunt.Simulation.People;
using Graunt.Simulation.Targets;

namespace Graunt.Simulation.Engine;

/// <summary>All that changes during a simulation, and nothing else, so that a copy of it can go on under other crises.</summary>
internal sealed class World
{
    private readonly List<int> present = [];
    private int listed;
    private DeliveryCounts deliveries;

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
        MoveDraws = Array.ConvertAll(other.MoveDraws, draws => draws.Clone());
        KeptCohorts = other.KeptCohorts?.CloneFor(Lives);
        Targets = other.Targets.ToDictionary(target => target.Key, target => target.Value.Copy());
        Tables = new(other.Tables);
        (Flows, deliveries) = (other.Flows, other.deliveries);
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

    /// <summary>How often each person has drawn for leaving, and for being joined.</summary>
    public Paged<ushort>[] MoveDraws { get; } = [new(), new()];

    /// <summary>They are kept from the first time that they are asked for.</summary>
    public Cohorts Cohorts => KeptCohorts ??= new Cohorts(Lives, Present());

    public Cohorts? KeptCohorts { get; private set; }

    public ref DeliveryCounts Deliveries => ref deliveries;

    public FlowProgress? Flows { get; set; }

    /// <summary>By the number of the process that keeps them.</summary>
    public Dictionary<int, TargetBooks> Targets { get; } = [];

    /// <summary>The rates tabulated so far. A table starts at the date when it is first needed, so a copy of the world must keep it.</summary>
    public Dictionary<(string Hazard, int Kind, ulong States), Surface> Tables { get; } = [];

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

using Graunt.Simulation.Births;
using Graunt.Simulation.Migration;
using Graunt.Simulation.Processes;
using Graunt.Simulation.Targets;

namespace Graunt.Simulation.Engine;

/// <summary>The processes of a population, as the crises that have opened leave them.</summary>
internal sealed class ProcessSet
{
    private readonly Community community;
    private readonly Population population;
    private readonly List<Process?> processes;
    private readonly List<Crisis> opened = [];
    private readonly HeldRate? heldFertility;

    public ProcessSet(Community community)
    {
        (this.community, population) = (community, community.World.Lives.Scenario.Population);
        processes = [.. new Process?[Process.FirstOwnEvent + population.Events.Count]];
        processes[Process.Death] = new Dying(community);
        processes[Process.Union] = population.Unions is { Formation: not null } or { Separation: not null }
            ? new Partnering(community)
            : null;
        if (population.FertilityTarget is { } target)
        {
            // A mean rate is of deliveries, as fertility is; a total and a flow are of children born alive.
            var rate = target.Kind == TargetKind.Mean ? population.Fertility! : population.LiveBirths(population.Fertility!);
            heldFertility = Hold(Process.Birth, "fertility", population, target, Schedule.Of(1), rate);
        }

        if (population.Fertility is not null)
        {
            SetBirths();
        }

        SetMoves();
        foreach (var (index, own) in population.Events.Index())
        {
            var id = Process.FirstOwnEvent + index;
            if (own.Rate is not null)
            {
                var held = own.Target is null ? null : Hold(id, own.Name, own, own.Target, own.When, own.Rate);
                processes[id] = new RateEvent(community, index, held);
            }
            else if (own.Wait is not null)
            {
                processes[id] = new WaitingEvent(community, index);
            }
        }

        community.Follow(processes.OfType<Process>());
    }

    public IReadOnlyList<Crisis> Opened => opened;

    public IEnumerable<HeldRate> Targets => processes.OfType<HeldRate>();

    public Caveat? BirthsCaveat => (processes[Process.PutOffBirth] as StandIns)?.Caveat;

    public Process this[int id] => processes[id]!;

    /// <summary>Replaces the processes that a crisis changes, and has everyone draw again for them.</summary>
    public void Open(Crisis crisis, double now)
    {
        var before = processes.ToArray();
        opened.Add(crisis);
        if ((processes[Process.Birth] as Childbearing)?.IsChangedBy(crisis) ?? crisis.Replacements.ContainsKey(VitalRate.Fertility))
        {
            SetBirths();
        }

        if (crisis.Replacements.ContainsKey(VitalRate.Mortality) && processes[Process.ExcessDeath] is null)
        {
            processes[Process.ExcessDeath] = new ExcessDying(community);
            ((Dying)processes[Process.Death]!).MayBeSpared = true;
        }

        if (crisis.ChangesMigration)
        {
            SetMoves();
        }

        community.Follow(processes.OfType<Process>());
        foreach (var process in processes.OfType<Process>().Except(before))
        {
            foreach (var person in community.World.Present())
            {
                process!.Draw(person, now);
            }
        }
    }

    private void SetBirths()
    {
        var childbearing = new Childbearing(community, [.. opened], heldFertility);
        processes[Process.Birth] = childbearing;
        processes[Process.PutOffBirth] = childbearing.StandIns;
    }

    private void SetMoves()
    {
        Moving? Of(int id, Schedule? rate) => rate is null ? null : new Moving(community, id, rate, opened.Count);
        processes[Process.Leaving] = Of(Process.Leaving, MigrationRates.Leaving(population, opened));
        processes[Process.Joining] = Of(Process.Joining, MigrationRates.Joining(population, opened));
    }

    private HeldRate Hold(int id, string name, object subject, Target target, Schedule atRisk, Schedule rate)
    {
        var held = new HeldRate(
            community,
            processes.Count,
            new HeldProcess(name, subject, target, atRisk, rate, (person, now) => this[id].Draw(person, now))
        );
        processes.Add(held);
        return held;
    }
}

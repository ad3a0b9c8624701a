using Graunt.Simulation.Crises;
using Graunt.Simulation.Processes;

namespace Graunt.Simulation.Engine;

/// <param name="Key">From the seed and the replicate; the population's name is added to it.</param>
/// <param name="MemoryBytes">What the run may use.</param>
/// <param name="Progress">Told the share of the work that is done.</param>
internal sealed record SimulationSettings(
    RandomKey Key,
    long MemoryBytes,
    Action<double>? Progress = null,
    CancellationToken Cancellation = default
);

/// <summary>The event loop. No crisis is looked at before it opens, so runs with and without it are identical up to then.</summary>
internal sealed class Simulator
{
    private const int EventsInBatch = 256;
    private const int BatchesBetweenChecks = 64;

    private readonly Scenario scenario;
    private readonly SimulationSettings settings;
    private readonly World world;
    private readonly Community community;
    private readonly Process?[] processes;
    private readonly List<IClockwork> clockworks = [];
    private readonly List<Killing> killings = [];
    private readonly double expectedLives;

    private Simulator(World world, SimulationSettings settings, double expectedLives)
    {
        (this.world, this.settings, this.expectedLives, scenario) = (world, settings, expectedLives, world.Lives.Scenario);
        var population = scenario.Population;
        community = new Community(world, Forecast.MostLives(population, settings.MemoryBytes));
        processes = new Process?[Process.FirstOwnEvent + population.Events.Count];
        processes[Process.Death] = new Dying(community);
        processes[Process.Birth] = population.Fertility is null ? null : new Childbearing(community, population.Fertility);
        processes[Process.Union] = population.Unions is { Formation: not null } or { Separation: not null }
            ? new Partnering(community)
            : null;
        foreach (var (index, own) in population.Events.Index())
        {
            processes[Process.FirstOwnEvent + index] =
                own.Rate is not null ? new RateEvent(community, index)
                : own.Wait is not null ? new WaitingEvent(community, index)
                : null;
            if (own.Timetable is { } timetable)
            {
                At(timetable.Between(scenario.Start, scenario.Until), new ChanceEvent(community, index).TryEveryone);
            }
        }

        foreach (var crisis in scenario.Crises)
        {
            At([crisis.Window.Lower], now => Open(crisis, now));
        }

        var targets = new TargetScaler(community, processes);
        At(targets.Dates, targets.Rescale);
        if (scenario.HasMigration)
        {
            var migration = new Migration(community);
            At(migration.Dates, migration.Move);
        }

        community.Follow(processes.OfType<Process>());
    }

    public int Size => world.Size;

    public int LivesSoFar => world.Lives.Count;

    public static History Run(Scenario scenario, SimulationSettings settings) => Start(scenario, settings).Finish();

    public static Simulator Start(Scenario scenario, SimulationSettings settings)
    {
        var (founders, lives) = Forecast.Of(scenario, settings);
        return Start(scenario, settings, founders, lives);
    }

    /// <param name="founders">How many there are, where the population leaves it open; a table is scaled to it.</param>
    public static Simulator Start(Scenario scenario, SimulationSettings settings, double founders, double expectedLives)
    {
        var simulator = new Simulator(
            new World(scenario, settings.Key.With(scenario.Population.Name), expectedLives),
            settings,
            expectedLives
        );
        Founding.Populate(simulator.community, founders, settings.Cancellation);
        return simulator;
    }

    /// <summary>A copy that goes on under other crises, none of which has opened yet. It gives what a run from the start would.</summary>
    public Simulator Fork(Scenario other, SimulationSettings otherSettings) => new(new World(world, other), otherSettings, expectedLives);

    /// <summary>Makes everything before a date happen.</summary>
    public void RunUntil(double date)
    {
        while (true)
        {
            var next = clockworks.MinBy(clockwork => clockwork.Next)!;
            HappenBefore(Math.Min(next.Next, date));
            if (next.Next >= date)
            {
                world.Now = date;
                return;
            }

            settings.Cancellation.ThrowIfCancellationRequested();
            next.Strike();
        }
    }

    public History Finish()
    {
        RunUntil(scenario.Until);
        List<TollTaken> tolls = [.. killings.Select(killing => killing.Result(settings.Cancellation))];
        var caveats = scenario.Caveats.Concat(world.Caveats.Values).ToList();
        if (world.Fatherless > 0)
        {
            caveats.Add(
                new Caveat(
                    $"no man was free for {world.Fatherless:N0} of the deliveries, so those children have no father",
                    "simulate more people, or write fathers: false",
                    scenario.Population
                )
            );
        }

        return new History(world.Lives, world.Key, tolls, caveats);
    }

    private void At(IEnumerable<double> dates, Action<double> act) =>
        clockworks.Add(new Almanac(dates.Where(date => date >= world.Now), act));

    private void HappenBefore(double date)
    {
        for (var batches = 1; HappenInBatch(date) is { } reached; batches++)
        {
            if (batches % BatchesBetweenChecks == 0)
            {
                settings.Cancellation.ThrowIfCancellationRequested();
                var elapsed = (reached - scenario.Start) / (scenario.Until - scenario.Start);
                settings.Progress?.Invoke(Math.Min(elapsed, world.Lives.Count / expectedLives));
            }
        }
    }

    /// <summary>A method that is called often gets optimised, where one long loop would not.</summary>
    /// <returns>The date reached; null once no event is left before the date.</returns>
    private double? HappenInBatch(double date)
    {
        var (agenda, lives, pending) = (world.Agenda, world.Lives, default(Pending));
        for (var taken = 0; taken < EventsInBatch; taken++)
        {
            if (!agenda.TryTake(date, out pending))
            {
                return null;
            }

            Prefetching.Ahead(agenda, lives);
            ref var life = ref lives[pending.Person];
            if (life.IsPresent)
            {
                processes[pending.Process]!.Happen(pending, ref life);
            }
        }

        return pending.Time;
    }

    private void Open(Crisis crisis, double now)
    {
        var changed = new List<Process>();
        if (crisis.Replacements.ContainsKey(VitalRate.Fertility))
        {
            changed.Add(processes[Process.Birth] = new Childbearing(community, scenario.FertilityAsOf(now)!));
        }

        if (crisis.Replacements.ContainsKey(VitalRate.Mortality) && processes[Process.ExcessDeath] is null)
        {
            changed.Add(processes[Process.ExcessDeath] = new ExcessDying(community));
            ((Dying)processes[Process.Death]!).MayBeSpared = true;
        }

        community.Follow(processes.OfType<Process>());
        foreach (var process in changed)
        {
            foreach (var person in world.Present())
            {
                process.Draw(person, now);
            }
        }

        if (crisis.Toll is not null)
        {
            killings.Add(new Killing(community, crisis, settings.Cancellation));
            clockworks.Add(killings[^1]);
        }
    }
}

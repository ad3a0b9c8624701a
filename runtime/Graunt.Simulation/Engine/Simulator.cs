using Graunt.Simulation.Crises;
using Graunt.Simulation.Migration;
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
    private const int ProgressReports = 2000;

    private readonly Scenario scenario;
    private readonly SimulationSettings settings;
    private readonly World world;
    private readonly Community community;
    private readonly ProcessSet processes;
    private readonly FlowingMigrants migrants;
    private readonly List<IClockwork> clockworks = [];
    private readonly List<Killing> killings = [];
    private readonly double expectedLives;
    private double nextReport = double.NegativeInfinity;

    private Simulator(World world, SimulationSettings settings, double expectedLives)
    {
        (this.world, this.settings, this.expectedLives, scenario) = (world, settings, expectedLives, world.Lives.Scenario);
        var population = scenario.Population;
        community = new Community(world, Forecast.MostLives(population, settings.MemoryBytes));
        processes = new ProcessSet(community);
        foreach (var (index, own) in population.Events.Index().Where(own => own.Item.Timetable is not null))
        {
            At(scenario.DatesOf(own), new ChanceEvent(community, index).TryEveryone, Process.FirstOwnEvent + index);
        }

        foreach (var crisis in scenario.Crises)
        {
            At([crisis.Window.Lower], now => Open(crisis, now), rank: int.MaxValue);
        }

        migrants = new FlowingMigrants(community);
        clockworks.AddRange([.. processes.Targets, migrants]);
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
            var next = NextClockwork();
            var strikes = next.Next;
            if (strikes >= date)
            {
                HappenBefore(date, rank: 0);
                world.Now = date;
                return;
            }

            HappenBefore(strikes, next.Rank);
            next.Strike();
            Report(strikes);
        }
    }

    public History Finish()
    {
        RunUntil(scenario.Until);
        foreach (var target in processes.Targets)
        {
            target.CloseYear(scenario.Until);
        }

        List<TollTaken> tolls = [.. killings.Select(killing => killing.Result(settings.Cancellation))];
        var caveats = scenario
            .Caveats.Concat(world.Caveats.Values)
            .Concat([processes.BirthsCaveat, migrants.Caveat])
            .OfType<Caveat>()
            .ToList();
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

    private void At(IEnumerable<double> dates, Action<double> act, int rank) =>
        clockworks.Add(new Almanac(dates.Where(date => date >= world.Now), act, rank));

    // Those of one instant were added in the order of their ranks, or have the last.
    private IClockwork NextClockwork()
    {
        var next = clockworks[0];
        foreach (var clockwork in clockworks)
        {
            next = clockwork.Next < next.Next ? clockwork : next;
        }

        return next;
    }

    /// <param name="rank">The events of that very date happen too, if their process comes before this.</param>
    private void HappenBefore(double date, int rank)
    {
        for (var batches = 1; HappenInBatch(date, rank) is { } reached; batches++)
        {
            if (batches % BatchesBetweenChecks == 0)
            {
                nextReport = reached;
                Report(reached);
            }
        }
    }

    private void Report(double reached)
    {
        settings.Cancellation.ThrowIfCancellationRequested();
        if (reached >= nextReport)
        {
            var years = scenario.Until - scenario.Start;
            nextReport = reached + (years / ProgressReports);
            settings.Progress?.Invoke(Math.Min((reached - scenario.Start) / years, world.Lives.Count / expectedLives));
        }
    }

    /// <summary>A method that is called often gets optimised, where one long loop would not.</summary>
    /// <returns>The date reached; null once no event is left before the date.</returns>
    private double? HappenInBatch(double date, int rank)
    {
        var (agenda, lives, pending) = (world.Agenda, world.Lives, default(Pending));
        for (var taken = 0; taken < EventsInBatch; taken++)
        {
            if (!agenda.TryTake(date, rank, out pending))
            {
                return null;
            }

            Prefetching.Ahead(agenda, lives);
            ref var life = ref lives[pending.Person];
            if (life.IsPresent)
            {
                processes[pending.Process].Happen(pending, ref life);
            }
        }

        return pending.Time;
    }

    private void Open(Crisis crisis, double now)
    {
        processes.Open(crisis, now);
        if (crisis.ChangesMigration)
        {
            migrants.Follow(processes.Opened, now);
        }

        if (crisis.Toll is not null)
        {
            killings.Add(new Killing(community, crisis, settings.Cancellation));
            clockworks.Add(killings[^1]);
        }
    }
}

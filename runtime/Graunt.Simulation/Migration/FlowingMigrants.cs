using Graunt.Simulation.Engine;

namespace Graunt.Simulation.Migration;

/// <summary>Moves the migrants of flows one by one, evenly over time, so that each total is met to a person.</summary>
internal sealed class FlowingMigrants : IClockwork
{
    // Its multiples fill the unit interval evenly, so each cell gets nearly its exact part.
    private const double GoldenRatio = 0.6180339887498949;
    private const int MostCellsTried = 50;

    private readonly Community community;
    private readonly World world;
    private readonly RandomKey key;
    private MigrantFlows flows;

    public FlowingMigrants(Community community)
    {
        (this.community, world) = (community, community.World);
        key = world.Key.With("migration");
        flows = new MigrantFlows(world.Lives.Scenario.Population, []);
        var start = world.Lives.Scenario.Start;
        FlowQueue Idle(string name) => new(new FlowPlan([], 1), start, key.With(name).Stream().Uniform(), Moved: 0);
        world.Flows ??= new FlowProgress(new Period(start, start), Idle("first arrival"), Idle("first departure"));
    }

    public double Next => Math.Min(Progress.Planned.Upper, Math.Min(Progress.Arrivals.Next, Progress.Departures.Next));

    public Caveat? Caveat => flows.StandInCaveat(Progress.StandIns, Progress.Departures.Moved);

    private FlowProgress Progress
    {
        get => world.Flows!;
        set => world.Flows = value;
    }

    /// <summary>Plans again, under the crises that have opened.</summary>
    public void Follow(IReadOnlyList<Crisis> opened, double now)
    {
        flows = new MigrantFlows(world.Lives.Scenario.Population, opened);
        Plan(now);
    }

    public void Strike()
    {
        var now = Next;
        if (now == Progress.Planned.Upper)
        {
            Plan(now);
        }
        else
        {
            Move(arrives: now == Progress.Arrivals.Next, now);
        }
    }

    private void Plan(double now)
    {
        var end = double.PositiveInfinity;
        List<SharedFlow> shared = [];
        if (now < flows.End)
        {
            var until = world.Lives.Scenario.Until;
            var monthEnd = (Math.Floor((now + Cuts.Nearest) * 12) + 1) / 12;
            var last = monthEnd > until - Cuts.Nearest ? until : monthEnd;
            end = flows.Changes(now, last).Append(last).Min();
            shared = flows.At((now + end) / 2, now, ages => world.Cohorts.Count(ages, now));
        }

        Progress = Progress with
        {
            Planned = new Period(now, end),
            Arrivals = Progress.Arrivals.Under(new FlowPlan(shared, 1), now),
            Departures = Progress.Departures.Under(new FlowPlan(shared, -1), now),
        };
    }

    private void Move(bool arrives, double now)
    {
        var queue = arrives ? Progress.Arrivals : Progress.Departures;
        var moved = queue with { Since = now, Owed = 0, Moved = queue.Moved + 1 };
        Progress = arrives ? Progress with { Arrivals = moved } : Progress with { Departures = moved };
        var stream = key.With(arrives ? 1 : 2);
        var own = stream.With(queue.Moved);
        var random = own.With(0).Stream();
        var share = (stream.Stream().Uniform() + (queue.Moved * GoldenRatio)) % 1;
        var (flow, sex, cell) = queue.Plan.At(share);
        var person = arrives && !flow.FollowsPopulation ? -1 : Draw(flow, sex, cell, now, ref random);

        // The cells were counted some days ago, and one may have emptied since.
        for (var tries = 0; person < 0 && flow.FollowsPopulation && tries < MostCellsTried; tries++)
        {
            (flow, sex, cell) = queue.Plan.At(random.Uniform());
            person = Draw(flow, sex, cell, now, ref random);
        }

        if (!arrives)
        {
            community.Exit(person >= 0 ? person : StandIn(flow, sex, cell, now, ref random), Scenario.EmigrationCause, now);
            return;
        }

        var ages = AgesOf(flow, cell, now);
        var isLikePerson = person >= 0 && flow.FollowsPopulation;
        var birth = isLikePerson ? world.Lives[person].Birth : now - ages.Lower - (random.Uniform() * (ages.IsOpen ? 1 : ages.Width));
        community.Immigrate(birth, sex, own, now);
    }

    private int StandIn(SharedFlow flow, Sex sex, int cell, double now, ref RandomStream random)
    {
        foreach (var other in flow.StandIns(sex, cell))
        {
            var person = Draw(flow, sex, other, now, ref random);
            if (person >= 0)
            {
                var isOutside = flow.PerYear[(int)sex, other] >= 0 && !flow.FollowsPopulation;
                Progress = Progress with { StandIns = Progress.StandIns + (isOutside ? 1 : 0) };
                return person;
            }
        }

        throw flows.TooManyLeave(sex, flow.Ages[cell], now);
    }

    private int Draw(SharedFlow flow, Sex sex, int cell, double now, ref RandomStream random) =>
        world.Cohorts.Draw(sex, AgesOf(flow, cell, now), now, ref random);

    private AgeGroup AgesOf(SharedFlow flow, int cell, double now)
    {
        var older = flow.FollowsCohorts ? now - Progress.Planned.Lower : 0;
        return new AgeGroup(cell == 0 ? 0 : flow.Ages[cell].Lower + older, flow.Ages[cell].Upper + older);
    }
}

using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>A way out of a combination of states, or an event that only counts.</summary>
/// <param name="Cause">-1 unless it takes people out of the population.</param>
/// <param name="Event">Which of the population's own events it is, or -1.</param>
/// <param name="Destination">The number of the states that it leads to, where it sets any.</param>
internal sealed record Way(TabulatedRate Rate, int Cause, int Event = -1, TabulatedRate? Destination = null);

/// <summary>All the rates of a scenario, tabulated once for however many runs of the projection.</summary>
internal sealed class ProjectedRates
{
    public ProjectedRates(Scenario scenario)
    {
        var population = scenario.Population;
        (Scenario, States, Flows) = (scenario, new StateSpace(population), new MigrantFlows(population, scenario.Crises));
        Ways.AddRange(scenario.DeathRates().Select(death => new Way(Tabulated(death.Rate), death.Cause)));
        if (MigrationRates.Leaving(population, scenario.Crises) is { } leaving)
        {
            Ways.Add(new Way(Tabulated(leaving), Scenario.EmigrationCause));
        }

        foreach (var (index, own) in population.Events.Index().Where(own => own.Item.Rate is not null))
        {
            var destination = own is { Fate: Fate.Stays, Sets.Count: > 0 } ? Tabulated(new Destination(own, States)) : null;
            Ways.Add(new Way(Tabulated(own.Intensity), own.Fate == Fate.Stays ? -1 : scenario.CauseOf(own.Name), index, destination));
        }

        Joining = MigrationRates.Joining(population, scenario.Crises) is { } joining ? Tabulated(joining) : null;
        Births = scenario.Fertility is not { } deliveries
            ? []
            : Array.ConvertAll(Sexes.Both, child => new TabulatedRate(
                new Product(population.LiveBirths(deliveries), population.ShareOf(child)),
                scenario,
                States,
                isOfWomen: true
            ));
        Changes = Cuts.Distinct(
            [
                .. Continuous.Append(Joining).SelectMany(rate => rate?.Changes ?? []),
                .. Flows.Changes(scenario.Start, scenario.Until),
                .. OtherChanges(),
            ],
            preferred: []
        );
    }

    public Scenario Scenario { get; }
    public StateSpace States { get; }
    public List<Way> Ways { get; } = [];

    /// <summary>Of girls and of boys, per year of a woman's life; empty if nobody gives birth.</summary>
    public TabulatedRate[] Births { get; }

    public TabulatedRate? Joining { get; }
    public MigrantFlows Flows { get; }

    /// <summary>The dates at which a rate changes, a chance is taken, or a window opens or closes.</summary>
    public double[] Changes { get; }

    /// <summary>The rates under which cohorts are carried.</summary>
    public IEnumerable<TabulatedRate> Continuous =>
        Ways.SelectMany(way => new[] { way.Rate, way.Destination }).OfType<TabulatedRate>().Concat(Births);

    /// <summary>From this age on, everyone can be treated as one.</summary>
    public double LastEdge
    {
        get
        {
            var atInstants = Scenario
                .Population.Events.Where(own => own.Timetable is not null)
                .SelectMany(own => own.Schedules)
                .Concat(Scenario.Crises.SelectMany(crisis => new[] { crisis.Who, crisis.Risk }));
            var needsAll = Flows.End > Scenario.Start || atInstants.Any(schedule => schedule.VariesBy(FlowTerm.ByAge));
            return needsAll ? Schedule.OldestAge : Continuous.Append(Joining).Max(rate => rate?.LastEdge ?? 0);
        }
    }

    /// <summary>The highest rate from one state to another.</summary>
    public double FastestChange => Ways.Max(way => way.Destination is null ? 0 : way.Rate.Peak);

    public TabulatedRate Tabulated(Schedule schedule) => new(schedule, Scenario, States);

    private IEnumerable<double> OtherChanges()
    {
        var atBirth = Scenario.Population.Events.Where(own => own.IsAtBirth).SelectMany(own => own.Schedules);
        var ofChances =
            from schedule in atBirth
            from sex in Sexes.Both
            from period in Surface.Periods(schedule, new Circumstances(0, Scenario.Start, sex), Scenario.Start, Scenario.Until)
            select period.Upper;
        var windows = Scenario.Crises.SelectMany(crisis => new[] { crisis.Window.Lower, crisis.Window.Upper });
        return ofChances.Concat(windows).Concat(Scenario.Instants).Where(date => date <= Scenario.Until);
    }

    private sealed class Destination(LifeEvent own, StateSpace states) : CompositeSchedule([own.When, .. own.Sets.Select(set => set.Level)])
    {
        public override Dependence Dependence => base.Dependence | Dependence.State;

        public override double At(in Circumstances at) => states.NumberOf(own.When.Holds(at) ? own.StatesAfter(at) : at.States);
    }
}

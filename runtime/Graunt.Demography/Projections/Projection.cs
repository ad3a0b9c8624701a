using System.Runtime.CompilerServices;
using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>Expected counts at each bound of a step, and the events between.</summary>
/// <param name="recount">Runs the projection again, for a subgroup that cuts across its cells or for the calendar's steps.</param>
internal sealed class Projection(Scenario scenario, Grid grid, Ledger ledger, Func<Layout, Ledger> recount) : IRun
{
    private static readonly Schedule Everyone = Schedule.Of(1);

    private readonly StateSpace states = new(scenario.Population);
    private readonly ConditionalWeakTable<Schedule, Dictionary<Classes<Period>, Reading>> readings = [];

    public Scenario Scenario => scenario;
    public Grid Grid => grid;
    public double Step => grid.Step;
    public Classes<AgeGroup> FinestAges => grid.Ages;
    public IReadOnlyList<Caveat> Caveats => ledger.Caveats;

    /// <summary>Its counts are the textbook method's, and not the continuous model's.</summary>
    public bool IsTextbook { get; init; }

    /// <summary>What must be said of the counts that have been read for a subgroup.</summary>
    public IEnumerable<Caveat> CaveatsFor(Schedule? who)
    {
        var known = readings.GetOrCreateValue(who ?? Everyone);
        lock (known)
        {
            return
            [
                .. known
                    .Values.SelectMany(reading => reading.Ledger.Caveats)
                    .Where(caveat => !Caveats.Any(said => said.Aspect == caveat.Aspect)),
            ];
        }
    }

    public double[,] Count(double date, Classes<AgeGroup> ages, Schedule? who = null) =>
        Sum(date, ages, who, (counted, bound) => counted.At(bound).Counts);

    public double[] Opening(double date, Schedule? who = null)
    {
        var counts = Sum(date, Classes.AllAges, who, (counted, bound) =>
            (bound < counted.Steps.Count ? counted.Steps[bound].Opening : counted.End).Counts
        );
        return [counts[0, 0], counts[1, 0]];
    }

    public double MeanAge(double date, Schedule? who = null) =>
        Sum(date, Classes.AllAges, who, (counted, bound) => counted.At(bound).AgeSums).Cast<double>().Sum()
        / Count(date, Classes.AllAges, who).Cast<double>().Sum();

    public Flows Flows(Classes<Period> periods, Classes<AgeGroup> ages, Schedule? who = null) =>
        Sum(Read(StepsOf(periods), who), periods, ages.Count, grid.Into(ages));

    public Flows FineFlows(Classes<Period> periods, Classes<AgeGroup> ages, Schedule? who)
    {
        if (IsTextbook)
        {
            return Flows(periods, ages, who);
        }

        RequireProjectable(who);
        var reading = new Reading(recount(new Layout(StepsOf(periods), ages, who)), Who: null);
        return Sum(reading, periods, ages.Count, [.. Enumerable.Range(0, ages.Count)]);
    }

    private static void RequireProjectable(Schedule? who)
    {
        if (who?.VariesOnlyBy(Dependence.Projectable) == false)
        {
            throw new ModelException("a projection knows people only by age, sex and state", "use simulate") { Aspect = Aspect.Subgroup };
        }
    }

    private Classes<Period> StepsOf(Classes<Period> periods) =>
        grid.PeriodsFor(periods.SelectMany(period => new[] { period.Lower, period.Upper }), Aspect.Period);

    /// <param name="into">For each age group of the reading, the class that holds it, or -1.</param>
    private Flows Sum(Reading reading, Classes<Period> periods, int classes, int[] into)
    {
        var flows = new Flows(periods.Count, classes, scenario)
        {
            MothersExposure = IsTextbook ? new double[periods.Count, classes] : null,
        };
        var cells = Shares(reading.Who, into.Length).ToList();
        foreach (var (index, period) in periods.Index())
        {
            var last = grid.StepsTo(period.Upper, Aspect.Period);
            for (var step = grid.StepsTo(period.Lower, Aspect.Period); step < last; step++)
            {
                Add(flows, index, reading.Ledger.Steps[step], into, cells);
            }
        }

        return flows;
    }

    private double[,] Sum(double date, Classes<AgeGroup> ages, Schedule? who, Func<Ledger, int, double[,,]> read)
    {
        var reading = Read(grid.PeriodsFor([date], Aspect.Date), who);
        var (cells, into) = (read(reading.Ledger, grid.StepsTo(date, Aspect.Date)), grid.Into(ages));
        var result = new double[2, ages.Count];
        foreach (var (sex, state, age, share) in Shares(reading.Who, into.Length).Where(cell => into[cell.Age] >= 0))
        {
            result[sex, into[age]] += share * cells[sex, state, age];
        }

        return result;
    }

    private IEnumerable<(int Sex, int State, int Age, double Share)> Shares(Schedule? who, int ages) =>
        from sex in Sexes.Both
        from state in Enumerable.Range(0, states.Count)
        from age in Enumerable.Range(0, ages)
        select ((int)sex, state, age, who?.At(new Circumstances(grid.MiddleOf(age), scenario.Start, sex) { States = states[state] }) ?? 1);

    private static void Add(
        Flows flows,
        int period,
        StepAccount account,
        int[] into,
        IEnumerable<(int Sex, int State, int Age, double Share)> cells
    )
    {
        foreach (var (sex, state, age, share) in cells)
        {
            flows.Newborns[period, sex] += age == 0 ? share * account.Newborns[sex, state, 0] : 0;
            var group = into[age];
            if (group < 0)
            {
                continue;
            }

            flows.Exposure[period, sex, group] += share * account.Exposure[sex, state, age];
            flows.Arrivals[period, sex, group] += state == 0 ? share * account.Arrivals[sex, 0, age] : 0;
            if ((Sex)sex == Sex.Female)
            {
                flows.Births[period, 0, group] += share * account.Births[0, state, age];
                flows.Births[period, 1, group] += share * account.Births[1, state, age];
                flows.MothersExposure?[period, group] += share * account.MothersExposure![sex, state, age];
            }

            for (var cause = 0; cause < flows.Exits.Length; cause++)
            {
                flows.Exits[cause][period, sex, group] += share * account.Exits[cause][sex, state, age];
            }

            for (var own = 0; own < flows.Events.Length; own++)
            {
                flows.Events[own][period, sex, group] += share * account.Events[own][sex, state, age];
            }
        }
    }

    private Reading Read(Classes<Period> periods, Schedule? who)
    {
        RequireProjectable(who);
        var known = readings.GetOrCreateValue(who ?? Everyone);
        lock (known)
        {
            if (!known.TryGetValue(periods, out var reading))
            {
                known[periods] = reading = who is null
                    ? new(periods == grid.Periods ? ledger : recount(new Layout(periods, grid.Ages)), null)
                    : OfSubgroup(periods, who);
            }

            return reading;
        }
    }

    private Reading OfSubgroup(Classes<Period> periods, Schedule who)
    {
        bool TakesWholeGroups(Sex sex, int state) =>
            AgeProfile.Of(who, new Circumstances(0, scenario.Start, sex) { States = states[state] }).Edges.All(grid.IsBound);
        var takesWholeCells =
            !who.VariesBy(Dependence.Time | Dependence.Cohort)
            && Sexes.Both.All(sex => Enumerable.Range(0, states.Count).All(state => TakesWholeGroups(sex, state)));
        return takesWholeCells ? Read(periods, null) with { Who = who } : new(recount(new Layout(periods, grid.Ages, who)), null);
    }

    /// <param name="Who">Null if the ledger counts just the right people already.</param>
    private sealed record Reading(Ledger Ledger, Schedule? Who);
}

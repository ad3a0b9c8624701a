using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>The cells of a projection: steps of time, age groups as wide as a step, and combinations of states.</summary>
internal sealed class Grid
{
    private const double UsualOpenAge = 110;
    private const int MostStates = 1024;
    private const double MostCells = 2e8;

    private readonly Dictionary<ulong, int> indexOfStates;

    public Grid(Scenario scenario, Lapse pace, double? openAge)
    {
        var (population, step) = (scenario.Population, pace.Years);
        if (pace.WholeCountTo(scenario.Start, scenario.Until) is not (> 0 and var steps))
        {
            throw new ModelException(
                $"the {scenario.Until - scenario.Start:0.###} years from {scenario.Start:0.###} to {scenario.Until:0.###} are not a whole number of steps",
                "change until or step"
            )
            {
                Aspect = Aspect.End,
            };
        }

        var groups = (population.Founders as FounderGroups)?.Groups ?? [];
        var open = openAge
            ?? groups
                .Where(group => group.Ages.IsOpen && group.Ages.Lower >= UsualOpenAge / 2)
                .Select(group => (double?)group.Ages.Lower)
                .Min()
            ?? UsualOpenAge;
        var closed = Math.Max(2, (int)Math.Ceiling((open / step) - 1e-6));
        var combinations = population.States.Aggregate(1.0, (count, state) => count * state.Levels.Count);
        if (combinations > MostStates || 2 * combinations * closed * steps * (scenario.Causes.Count + population.Events.Count) > MostCells)
        {
            throw new ModelException(
                $"{steps:N0} steps, {closed:N0} age groups and {combinations:N0} combinations of states pass the limit of a projection",
                "take a longer step, a lower open_age or fewer states"
            )
            {
                Fault = ModelFault.TooLarge,
                Aspect = Aspect.Step,
            };
        }

        Pace = pace;
        double Bound(int index) => index == steps ? scenario.Until : Classes.Edge(scenario.Start, step, index);
        Periods = new([.. Enumerable.Range(0, steps).Select(index => new Period(Bound(index), Bound(index + 1)))]);
        Ages = Classes.FromLowerBounds([.. Enumerable.Range(0, closed + 1).Select(i => Classes.Edge(0, step, i))]);
        States =
        [
            .. population.States.Aggregate<StateVariable, IEnumerable<ulong>>([0], (sofar, state) =>
                state.Levels.SelectMany((_, level) => sofar.Select(states => state.Set(states, level)))
            ),
        ];
        indexOfStates = States.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
    }

    /// <summary>All steps are computed as equal, but a day that the calendar puts on a bound counts as that bound.</summary>
    public Lapse Pace { get; }

    public double Step => Pace.Years;

    public Classes<Period> Periods { get; }

    public Classes<AgeGroup> Ages { get; }

    /// <summary>The first is every default.</summary>
    public IReadOnlyList<ulong> States { get; }

    public int Open => Ages.Count - 1;

    public int IndexOf(ulong states) => indexOfStates[states];

    /// <summary>Counts by sex, state and age.</summary>
    public double[,,] NewCounts() => new double[2, States.Count, Ages.Count];

    public double MiddleOf(int age) => Ages[age].Lower + (Step / 2);

    /// <summary>How many steps lie between the start and a date.</summary>
    public int StepsTo(double date, Aspect aspect)
    {
        return Pace.WholeCountTo(Periods[0].Lower, date)
            ?? throw new ModelException(
                $"{date:0.###} falls inside a step of the projection",
                $"use dates {Step:0.###} years apart from the start, or a shorter step"
            )
            {
                Aspect = aspect,
            };
    }

    /// <summary>The class that holds each age group, or -1. No class may cut a group.</summary>
    public int[] Into(Classes<AgeGroup> classes)
    {
        foreach (var bound in classes.SelectMany(group => new[] { group.Lower, group.Upper }).Where(double.IsFinite))
        {
            if (bound > Ages[Open].Lower + 1e-6 || Math.Abs((bound / Step) - Math.Round(bound / Step)) > 1e-6)
            {
                throw new ModelException(
                    $"age {bound:0.###} falls inside one of the projection's age groups, which are {Step:0.###} years wide up to {Ages[Open]}",
                    "choose ages on their bounds, or project with a shorter step or a higher open_age"
                )
                {
                    Aspect = Aspect.Ages,
                };
            }
        }

        return [.. Enumerable.Range(0, Ages.Count).Select(age => classes.IndexOf(MiddleOf(age)))];
    }

    /// <summary>The mean of a schedule over an age group, moved by some years; zero before birth.</summary>
    public double MeanOver(int age, Schedule schedule, Circumstances at, double shift = 0)
    {
        const int Points = 12;
        if (!schedule.VariesBy(Dependence.Age | Dependence.Cohort) && Ages[age].Lower + shift >= 0)
        {
            return schedule.At(at);
        }

        var total = 0.0;
        for (var i = 0; i < Points; i++)
        {
            at.Age = Ages[age].Lower + shift + (Step * (i + 0.5) / Points);
            total += at.Age >= 0 ? schedule.At(at) : 0;
        }

        return total / Points;
    }
}

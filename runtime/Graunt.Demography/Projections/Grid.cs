using Graunt.Demography.Populations;

namespace Graunt.Demography.Projections;

/// <summary>The cells in which a projection reports: steps of time, and age groups as wide as a step.</summary>
internal sealed class Grid
{
    private const double UsualOpenAge = 110;
    private const double MostCells = 2e8;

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
        var combinations = StateSpace.SizeOf(population);
        if (
            combinations > StateSpace.Largest
            || 2 * combinations * closed * steps * (scenario.Causes.Count + population.Events.Count) > MostCells
        )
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

        Classes<Period> Between(Func<int, double> bound) =>
            new([
                .. Enumerable
                    .Range(0, steps)
                    .Select(index => new Period(
                        index == 0 ? scenario.Start : bound(index),
                        index + 1 == steps ? scenario.Until : bound(index + 1)
                    )),
            ]);
        var endsOnEqualStep = Math.Abs(Classes.Edge(scenario.Start, step, steps) - scenario.Until) < 1e-6 * step;
        Pace = pace;
        CalendarPeriods = Between(index => pace.After(scenario.Start, index));
        Periods = endsOnEqualStep ? Between(index => Classes.Edge(scenario.Start, step, index)) : CalendarPeriods;
        Ages = Classes.FromLowerBounds([.. Enumerable.Range(0, closed + 1).Select(i => Classes.Edge(0, step, i))]);
    }

    public Lapse Pace { get; }
    public double Step => Pace.Years;

    /// <summary>Equal steps, unless only the calendar's lead to the end.</summary>
    public Classes<Period> Periods { get; }

    /// <summary>The same steps by the calendar, whose months and years differ in length.</summary>
    public Classes<Period> CalendarPeriods { get; }

    public Classes<AgeGroup> Ages { get; }
    public int Open => Ages.Count - 1;

    public double MiddleOf(int age) => Ages[age].Lower + (Step / 2);

    /// <summary>How many steps lie between the start and a date.</summary>
    public int StepsTo(double date, Aspect aspect) =>
        Pace.WholeCountTo(Periods[0].Lower, date)
        ?? throw new ModelException(
            $"{date:0.###} falls inside a step of the projection",
            $"use dates {Step:0.###} years apart from the start, or a shorter step"
        )
        {
            Aspect = aspect,
        };

    /// <summary>The steps, equal or by the calendar, on whose bounds some dates lie.</summary>
    public Classes<Period> PeriodsFor(IEnumerable<double> dates, Aspect aspect)
    {
        bool IsOnBound(double date)
        {
            var steps = StepsTo(date, aspect);
            return steps >= Periods.Count || Math.Abs(Periods[steps].Lower - date) < 1e-6 * Step;
        }

        return dates.All(IsOnBound) ? Periods : CalendarPeriods;
    }

    public bool IsBound(double age) => age <= Ages[Open].Lower + 1e-6 && Math.Abs((age / Step) - Math.Round(age / Step)) <= 1e-6;

    /// <summary>The class that holds each age group, or -1. No class may cut a group.</summary>
    public int[] Into(Classes<AgeGroup> classes)
    {
        foreach (
            var bound in classes
                .SelectMany(group => new[] { group.Lower, group.Upper })
                .Where(bound => double.IsFinite(bound) && !IsBound(bound))
        )
        {
            throw new ModelException(
                $"age {bound:0.###} falls inside one of the projection's age groups, which are {Step:0.###} years wide up to {Ages[Open]}",
                "choose ages on their bounds, or project with a shorter step or a higher open_age"
            )
            {
                Aspect = Aspect.Ages,
            };
        }

        return [.. Enumerable.Range(0, Ages.Count).Select(age => classes.IndexOf(MiddleOf(age)))];
    }
}

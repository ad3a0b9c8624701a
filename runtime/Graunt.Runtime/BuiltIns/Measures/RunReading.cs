using Graunt.Demography.Projections;

namespace Graunt.Runtime.BuiltIns;

/// <summary>The dates, periods and ages at which a measure reads a run.</summary>
internal static class RunReading
{
    public static double[] Dates(Arguments call, IRun run)
    {
        var dates = call[MeasureCalls.At] ?? [run.Scenario.Until];
        Array.ForEach(dates, date => RequireInside(call, MeasureCalls.At, run, date));
        return dates;
    }

    public static Classes<Period> Periods(Arguments call, IRun run)
    {
        if (call[MeasureCalls.Periods] is { } periods)
        {
            return Within(call, MeasureCalls.Periods, run, periods);
        }

        if (run is not Projection { Grid: var grid })
        {
            return Classes.Stepped<Period>(run.Scenario.Start, run.Scenario.Until, 1);
        }

        var stepsInYear = (int)Math.Ceiling(0.999 / grid.Step);
        return new([.. grid.Periods.Chunk(stepsInYear).Select(steps => new Period(steps[0].Lower, steps[^1].Upper))]);
    }

    public static Classes<Period> Within(Arguments call, Parameter parameter, IRun run, Classes<Period> periods)
    {
        RequireInside(call, parameter, run, periods[0].Lower);
        RequireInside(call, parameter, run, periods[^1].Upper);
        return periods;
    }

    /// <summary>The age classes asked for; by default, only those bounds of the usual ones that a projection has too.</summary>
    public static Classes<AgeGroup> Ages(Arguments call, Parameter<Many<AnAgeGroup>> parameter, IRun run)
    {
        var ages = call[parameter];
        if (call.IsWritten(parameter) || run.Step == 0)
        {
            return ages;
        }

        return Classes.FromLowerBounds([.. ages.Select(group => group.Lower).Intersect(run.FinestAges.Select(group => group.Lower))]);
    }

    private static void RequireInside(Arguments call, Parameter parameter, IRun run, double date)
    {
        var (start, until) = (run.Scenario.Start, run.Scenario.Until);
        if (date < start - Interval.Tolerance || date > until + Interval.Tolerance)
        {
            var reached = double.IsFinite(date) ? Quantities.Digits(date, 7) : "past any end";
            throw call.Fault(
                parameter,
                $"this reaches {reached}, but the run goes from {Quantities.Digits(start, 7)} to {Quantities.Digits(until, 7)}",
                "a range of years runs to the end of its last year, and a bare year in until is its 1 January"
            );
        }
    }
}

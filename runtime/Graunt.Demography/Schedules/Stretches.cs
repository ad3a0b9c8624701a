namespace Graunt.Demography.Schedules;

/// <summary>Cuts a schedule into stretches over which its mean can stand for it: long ones where it is flat, and short ones where it is steep.</summary>
internal static class Stretches
{
    /// <summary>The longest steps that a smooth schedule offers, by age and over time. One that holds for longer is constant.</summary>
    public const double SmoothAges = 0.25 + Interval.Tolerance;
    public const double SmoothTime = (1.0 / 12) + Interval.Tolerance;

    /// <summary>Expected events that no table of rates need place more exactly than in their stretch.</summary>
    public const double Negligible = 1e-8;

    /// <summary>In years; about a third of a second.</summary>
    public const double Shortest = 1e-8;

    // Of a stretch's mean: how much its ends may differ, and how far Simpson's rule may be from the value at its middle.
    private const double MostRise = 0.25;
    private const double MostBend = 0.002;

    /// <param name="at">Just past the start of the stretch.</param>
    /// <param name="direction">By age, or along a life.</param>
    /// <param name="limit">The most years that are wanted.</param>
    public static (double Years, double Mean) From(
        Schedule schedule,
        in Circumstances at,
        Direction direction,
        double limit,
        double negligible = Negligible
    )
    {
        var steady = schedule.Steady(at, direction);
        var years = Math.Min(steady, limit);
        var middle = Read(schedule, at, direction, (years - Interval.Tolerance) / 2);
        if (steady > (direction == Direction.Age ? SmoothAges : SmoothTime) || years < Shortest)
        {
            return (years, middle);
        }

        var first = schedule.At(at);
        var last = Read(schedule, at, direction, years - Interval.Tolerance);
        while (!IsEven(first, middle, last, years, negligible))
        {
            (years, last) = (years / 2, middle);
            middle = Read(schedule, at, direction, (years - Interval.Tolerance) / 2);
        }

        // What is uneven to the last is a jump or a pole, of which the ends say nothing.
        return (years, IsSmooth(first, middle, last) ? Simpson(first, middle, last) : middle);
    }

    /// <summary>Whether a stretch with these values at its start, middle and end needs no cutting.</summary>
    public static bool IsEven(double first, double middle, double last, double years, double negligible = Negligible)
    {
        var spread = Math.Abs(first - middle) + Math.Abs(last - middle);
        return years < Shortest || !(spread * years > negligible) || IsSmooth(first, middle, last);
    }

    /// <summary>The mean over a stretch, written so that equal values give back exactly that value.</summary>
    public static double Simpson(double first, double middle, double last) => middle + ((first - middle + (last - middle)) / 6);

    private static bool IsSmooth(double first, double middle, double last)
    {
        var mean = Simpson(first, middle, last);
        return Math.Abs(last - first) <= MostRise * Math.Abs(mean) && Math.Abs(mean - middle) <= MostBend * Math.Abs(mean);
    }

    private static double Read(Schedule schedule, in Circumstances at, Direction direction, double years)
    {
        var later = Math.Max(0, years);
        return schedule.At(direction == Direction.Age ? at with { Age = at.Age + later } : at.Later(later));
    }
}

namespace Graunt.Demography;

/// <summary>A length of time that is counted on from dates, such as a step or a window.</summary>
internal sealed record Lapse(double Years)
{
    /// <summary>Gives the date so many of them after another by the calendar, whose months and years differ in length. Null counts in decimal years.</summary>
    public Func<double, int, double>? OnCalendar { get; init; }

    public static implicit operator Lapse(double years) => new(years);

    public double After(double date, int times) => OnCalendar?.Invoke(date, times) ?? Classes.Edge(date, Years, times);

    /// <summary>How many lie wholly between an origin and a date.</summary>
    public int CountTo(double origin, double date)
    {
        var count = (int)Math.Floor((date - origin + Interval.Tolerance) / Years);
        while (OnCalendar is not null && After(origin, count) > date + Interval.Tolerance)
        {
            count--;
        }

        while (OnCalendar is not null && After(origin, count + 1) <= date + Interval.Tolerance)
        {
            count++;
        }

        return count;
    }

    /// <summary>How many lead from an origin to a date, in decimal years or by the calendar; null if no whole number does.</summary>
    public int? WholeCountTo(double origin, double date)
    {
        var steps = (date - origin) / Years;
        if (Math.Abs(steps - Math.Round(steps)) < 1e-6)
        {
            return (int)Math.Round(steps);
        }

        var count = Math.Abs(steps) < 1e9 ? CountTo(origin, date) : 0;
        return Math.Abs(After(origin, count) - date) < 10 * Interval.Tolerance ? count : null;
    }
}

/// <summary>How time is measured between dates that are calendar days.</summary>
/// <param name="Elapsed">In years of 365.25 days.</param>
/// <param name="Age">The same, but whole on each birthday.</param>
internal sealed record DayCount(Func<double, double, double> Elapsed, Func<double, double, double> Age);

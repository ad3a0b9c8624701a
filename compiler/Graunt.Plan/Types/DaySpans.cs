namespace Graunt.Plan.Types;

/// <summary>
/// The time from one calendar day to another, in years. It must give back its days exactly, and be a whole year on each
/// anniversary, although those lie 365 or 366 days apart. So an anniversary keeps in its last bits how many days it is off.
/// </summary>
internal static class DaySpans
{
    private const int MostSteps = 64;

    /// <summary>Dates that are not both days differ as decimal years.</summary>
    public static double Between(double from, double to)
    {
        if (to < from)
        {
            return -Between(to, from);
        }

        if (Calendar.WholeDay(from) is not { } first || Calendar.WholeDay(to) is not { } last)
        {
            return to - from;
        }

        var days = last.DayNumber - first.DayNumber;
        var years = last.Year - first.Year;
        var anniversary = first.AddYears(years);
        var needsWholeYears = last == anniversary || (last > anniversary && days < years * Calendar.DaysPerYear);
        if (years == 0 || !needsWholeYears)
        {
            return days / Calendar.DaysPerYear;
        }

        var surplus = days - UsualDays(years);
        var steps = surplus < 0 ? (-2 * surplus) - 1 : 2 * surplus;
        return steps > MostSteps ? years : BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(years) + steps);
    }

    /// <summary>As the very number that its days are when a script writes them.</summary>
    public static double InDays(double span)
    {
        if (span < 0)
        {
            return -InDays(-span);
        }

        if (StepsAboveWhole(span) is { } steps)
        {
            var surplus = steps % 2 == 1 ? -(steps + 1) / 2 : steps / 2;
            return (UsualDays((int)span) + surplus) / Calendar.DaysPerYear;
        }

        return Calendar.WholeDays(span) / Calendar.DaysPerYear ?? span;
    }

    /// <summary>Exactly whole on an anniversary.</summary>
    public static double InYears(double span) => StepsAboveWhole(Math.Abs(span)) is null ? span : Math.Truncate(span);

    private static int UsualDays(int years) => (int)Math.Round(years * Calendar.DaysPerYear);

    private static int? StepsAboveWhole(double span)
    {
        var steps = BitConverter.DoubleToInt64Bits(span) - BitConverter.DoubleToInt64Bits(Math.Floor(span));
        return span is >= 1 and < 10_000 && steps <= MostSteps ? (int)steps : null;
    }
}

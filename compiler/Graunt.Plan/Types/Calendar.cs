using System.Globalization;

namespace Graunt.Plan.Types;

/// <summary>A date is a decimal year: the year plus the share of its days that have passed.</summary>
internal static class Calendar
{
    public const double DaysPerYear = 365.25;

    /// <summary>A later one is surely a count of days, or a date without its hyphens.</summary>
    public const double LatestYear = 12_000;

    // In days or months: a few seconds.
    private const double Margin = 1e-4;

    public static double YearOf(DateOnly day) => day.Year + ((day.DayOfYear - 1.0) / DaysIn(day.Year));

    /// <summary>The day on which a date falls; null outside the years 1 to 9999.</summary>
    public static DateOnly? DayOf(double date)
    {
        if (!(date >= 1 && date < 9999))
        {
            return null;
        }

        // The margin keeps the start of a day, which is not exact in binary, from falling on the day before.
        var year = (int)date;
        return new DateOnly(year, 1, 1).AddDays((int)(((date - year) * DaysIn(year)) + Margin));
    }

    /// <summary>The day at whose very start a date lies; null if there is none.</summary>
    public static DateOnly? WholeDay(double date) =>
        DayOf(date) is { } day && Math.Abs(YearOf(day) - date) * DaysPerYear < Margin ? day : null;

    /// <summary>The days that a duration counts; null if they are not whole.</summary>
    public static int? WholeDays(double years) => Whole(years * DaysPerYear);

    public static double EndOfDay(double date) => DayOf(date) is { } day ? YearOf(day.AddDays(1)) : double.NaN;

    /// <summary>Lands on the calendar's day, if it starts on one and the days are whole.</summary>
    public static double AddDays(double date, double years)
    {
        if (WholeDay(date) is not { } day || WholeDays(years) is not { } days)
        {
            return date + years;
        }

        var number = day.DayNumber + days;
        return number >= 0 && number <= DateOnly.MaxValue.DayNumber ? YearOf(DateOnly.FromDayNumber(number)) : date + years;
    }

    /// <summary>Likewise for whole months. A day that the last month lacks becomes that month's last.</summary>
    public static double AddMonths(double date, double years)
    {
        if (WholeDay(date) is not { } day || Whole(years * 12) is not { } months)
        {
            return AddDays(date, years);
        }

        return date + years is >= 2 and < 9998 ? YearOf(day.AddMonths(months)) : date + years;
    }

    /// <summary>A twelfth of a year, at which monthly steps start, counts as the start of its month.</summary>
    public static double MonthOf(double date) =>
        Whole((date - Math.Floor(date)) * 12) is { } twelfths ? (twelfths % 12) + 1 : Part(date, day => day.Month);

    public static double DayOfMonth(double date) => Part(date, day => day.Day);

    public static double WeekOf(double date) => Part(date, ISOWeek.GetWeekOfYear);

    public static double WeekYearOf(double date) => Part(date, ISOWeek.GetYear);

    public static double StartOfDay(double date) => Part(date, YearOf);

    /// <summary>Why a date cannot be meant; null if it can.</summary>
    public static string? Implausible(double date)
    {
        if (date is not (> LatestYear and < double.PositiveInfinity))
        {
            return null;
        }

        var likely = date switch
        {
            >= 1e6 => "a date without its hyphens",
            >= 1e5 => "a year and a month without their hyphen",
            _ => "a spreadsheet's count of days",
        };
        return $"{Quantities.Digits(date)} is taken as a year, but looks like {likely}";
    }

    /// <summary>How to read a column of such numbers as the days that they are.</summary>
    public static string Reading(double date, string column)
    {
        var layout = date switch
        {
            >= 1e6 => "ymd",
            >= 1e5 => "ym",
            _ => "spreadsheet",
        };
        if (layout == "spreadsheet")
        {
            var (spreadsheet, stata) = (new DateOnly(1899, 12, 30).AddDays((int)date), new DateOnly(1960, 1, 1).AddDays((int)date));
            return $"write date({column}, layout: spreadsheet), which gives {spreadsheet:yyyy-MM-dd}, or layout: stata, which gives {stata:yyyy-MM-dd}";
        }

        var whole = layout == "ymd" ? ", or read the file with dates: \"ymd\"" : "";
        return $"write date({column}, layout: {layout}){whole}";
    }

    private static double Part(double date, Func<DateOnly, double> part) => DayOf(date) is { } day ? part(day) : double.NaN;

    private static double Part(double date, Func<DateOnly, int> part) => DayOf(date) is { } day ? part(day) : double.NaN;

    private static int? Whole(double count) =>
        Math.Abs(count) < 1e9 && Math.Abs(count - Math.Round(count)) < Margin ? (int)Math.Round(count) : null;

    private static int DaysIn(int year) => DateTime.IsLeapYear(year) ? 366 : 365;
}

using System.Globalization;

namespace Graunt.Reporting;

/// <summary>The digits of a number, with no unit.</summary>
internal static class ShownNumber
{
    public const int MostDecimals = 7;

    /// <summary>Past this a double no longer holds every whole number.</summary>
    public const double LargestPlain = 1e15;

    public static string Fixed(double value, int decimals, bool grouped) =>
        (value == 0 ? 0 : value).ToString((grouped ? "N" : "F") + decimals, CultureInfo.InvariantCulture);

    public static string Scientific(double value, int digits = 3) =>
        value.ToString("0." + new string('#', digits - 1) + "e0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Fixed(count, 0, grouped: true)} {noun}{(count == 1 ? "" : "s")}";

    public static string Day(double dayNumber) =>
        dayNumber >= 0 && dayNumber <= DateOnly.MaxValue.DayNumber
            ? DateOnly.FromDayNumber((int)dayNumber).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            : "day " + Scientific(dayNumber);

    /// <summary>The decimals that give a positive number so many significant digits.</summary>
    public static int DecimalsFor(double magnitude, int digits) => Math.Max(0, digits - 1 - Exponent(magnitude));

    /// <summary>Read from the digits, because logarithms differ in their last bit between machines.</summary>
    public static int Exponent(double magnitude)
    {
        var text = magnitude.ToString("E12", CultureInfo.InvariantCulture);
        return int.Parse(text.AsSpan(text.IndexOf('E') + 1), CultureInfo.InvariantCulture);
    }

    public static double TimesPowerOfTen(long digits, int exponent) =>
        double.Parse(FormattableString.Invariant($"{digits}e{exponent}"), CultureInfo.InvariantCulture);

    /// <summary>Whether the decimals hold the value, but for the noise of binary arithmetic.</summary>
    public static bool IsExact(double value, int decimals) => Math.Abs(value - Math.Round(value, decimals)) <= 1e-12 * Math.Abs(value);
}

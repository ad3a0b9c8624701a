using Graunt.Plan.Types;

namespace Graunt.Plan.Expressions;

/// <summary>The rules of a range, which the compiler applies to constants and the runtime to everything else.</summary>
internal static class RangeBounds
{
    /// <summary>The units of time, as the days in each.</summary>
    public static readonly IReadOnlyDictionary<string, double> Days = new Dictionary<string, double>
    {
        ["year"] = Calendar.DaysPerYear,
        ["month"] = Calendar.DaysPerYear / 12,
        ["week"] = 7,
        ["day"] = 1,
    };

    /// <summary>And as how many of each make a year.</summary>
    public static readonly IReadOnlyDictionary<string, double> PerYear = new Dictionary<string, double>
    {
        ["year"] = 1,
        ["month"] = 12,
        ["week"] = Calendar.DaysPerYear / 7,
        ["day"] = Calendar.DaysPerYear,
    };

    /// <summary>So many of a unit. Four weeks are the very number that 28 days are.</summary>
    public static double Years(double count, string unit) => unit == "week" ? count * 7 / Calendar.DaysPerYear : count / PerYear[unit];

    /// <summary>The one definition of <see cref="Operator.EndOfUnit"/>.</summary>
    public static double EndOfUnit(double start, double days)
    {
        if (days == 0)
        {
            return Calendar.WholeDay(start) is null ? Math.BitIncrement(start) : Calendar.EndOfDay(start);
        }

        var count = start * Calendar.DaysPerYear / days;
        return Math.Abs(count - Math.Round(count)) < 1e-9
            ? (Math.Round(count) + 1) * days / Calendar.DaysPerYear
            : Math.BitIncrement(start);
    }

    /// <summary>The exclusive end of a range that runs through its last unit.</summary>
    public static double End(double upper, string unit) =>
        unit switch
        {
            "exact" => upper,
            "date" => Calendar.EndOfDay(upper),
            _ => Years(Math.Round(upper * PerYear[unit]) + 1, unit),
        };

    /// <summary>What is wrong with the bounds that are known, if anything.</summary>
    public static (string Message, string Fix)? Fault(double? lower, double? upper, string unit)
    {
        bool IsWhole(double? bound) =>
            bound is not { } known
            || !PerYear.TryGetValue(unit, out var count)
            || Math.Abs((known * count) - Math.Round(known * count)) < 1e-9;

        if (!IsWhole(lower) || !IsWhole(upper))
        {
            return lower == upper
                ? (
                    $"one value stands for a whole {unit} here, but this is not whole",
                    "give a range with in, as in START..<END, or a smaller unit, as in 6 months"
                )
                : ($"a range with .. needs whole {unit}s", "write START..<END, which takes any bounds and leaves END out");
        }

        return lower is { } from && upper is { } to && !(from < End(to, unit))
            ? ("this range ends before it starts", "put the lower bound first")
            : null;
    }
}

using Graunt.Plan.Types;

namespace Graunt.Plan.Expressions;

/// <summary>The rules of a range, which the compiler applies to constants and the runtime to everything else.</summary>
internal static class RangeBounds
{
    /// <summary>The units of time, as how many of each make a year.</summary>
    public static readonly IReadOnlyDictionary<string, double> PerYear = new Dictionary<string, double>
    {
        ["year"] = 1,
        ["month"] = 12,
        ["week"] = Calendar.DaysPerYear / 7,
        ["day"] = Calendar.DaysPerYear,
    };

    /// <summary>The exclusive end of a range that runs through its last unit.</summary>
    public static double End(double upper, string unit) =>
        unit switch
        {
            "exact" => upper,
            "date" => Calendar.EndOfDay(upper),
            _ => (Math.Round(upper * PerYear[unit]) + 1) / PerYear[unit],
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
            return (
                $"a range with .., or a lone year, needs whole {unit}s",
                "write START..<END, which takes any bounds and leaves END out"
            );
        }

        return lower is { } from && upper is { } to && !(from < End(to, unit))
            ? ("this range ends before it starts", "put the lower bound first")
            : null;
    }
}

using System.Globalization;

namespace Graunt.Reporting.Figures.Scales;

internal readonly record struct TickValue(double Value, string Label);

/// <summary>Sets of round numbers that could label an axis, from the densest to the sparsest.</summary>
internal static class NumberTicks
{
    private static readonly int[] Steps = [1, 2, 5];
    private static readonly int[][] WithinDecade =
    [
        [1, 2, 5],
        [1, 3],
    ];
    private static readonly int[] Decades = [1, 2, 3, 5, 10, 20, 50, 100, 200];

    public static IEnumerable<IReadOnlyList<TickValue>> Linear(double from, double to, Measure measure, bool whole)
    {
        var span = ShownNumber.Exponent(to - from);
        var largest = Math.Max(Math.Abs(from), Math.Abs(to));
        var finest = whole && measure != Measure.Share && span >= 0 ? Math.Max(0, span - 1) : span - 1;
        for (var exponent = finest; exponent <= span; exponent++)
        {
            foreach (var step in Steps)
            {
                var size = ShownNumber.TimesPowerOfTen(step, exponent);
                var (first, last) = ((long)Math.Ceiling((from / size) - 1e-9), (long)Math.Floor((to / size) + 1e-9));
                var multiples = Enumerable.Range(0, (int)(last - first + 1)).Select(index => (first + index) * step);
                yield return [.. multiples.Select(digits => At(digits, exponent, largest, measure))];
            }
        }
    }

    /// <param name="low">The decimal logarithm of the axis's start.</param>
    public static IEnumerable<IReadOnlyList<TickValue>> Logarithmic(double low, double high, Measure measure)
    {
        var exponents = Enumerable.Range((int)Math.Floor(low), (int)(Math.Ceiling(high) - Math.Floor(low)) + 1).ToList();
        var largest = Math.Pow(10, Math.Min(high, 308));
        var scientific = low < -6.5 || high > 12;
        TickValue Power(int digit, int exponent) =>
            At(digit, exponent, exponent < 6 ? Math.Min(largest, 1e6) : largest, measure, scientific);

        return WithinDecade
            .Select(digits => exponents.SelectMany(exponent => digits.Select(digit => Power(digit, exponent))).ToList())
            .Concat(
                Decades.Select(step => exponents.Where(exponent => exponent % step == 0).Select(exponent => Power(1, exponent)).ToList())
            );
    }

    private static TickValue At(long digits, int exponent, double largest, Measure measure, bool scientific = false)
    {
        var shownExponent = measure == Measure.Share ? exponent + 2 : exponent;
        var shown = ShownNumber.TimesPowerOfTen(digits, shownExponent);
        var label =
            digits == 0 ? "0"
            : scientific || largest >= 1e13 || largest < 1e-6 ? ShownNumber.Scientific(shown, digits: 14)
            : measure != Measure.Share && largest >= 2e6 && exponent >= 5 ? InMillions(digits, exponent)
            : ShownNumber.Fixed(
                shown,
                Math.Max(0, -shownExponent),
                measure == Measure.Count || (measure != Measure.Date && largest >= 10_000)
            );
        return new TickValue(ShownNumber.TimesPowerOfTen(digits, exponent), label.Replace('-', '−'));
    }

    private static string InMillions(long digits, int exponent) =>
        ShownNumber.TimesPowerOfTen(digits, exponent - 6).ToString("#,0.#", CultureInfo.InvariantCulture) + "M";
}

namespace Graunt.Demography;

internal static class Cuts
{
    // Bounds that are computed in different ways differ by less than this many years.
    public const double Nearest = 10 * Interval.Tolerance;

    /// <summary>Ages or dates in rising order, with one for each group that differs only by rounding.</summary>
    /// <param name="preferred">In rising order. All are kept, in place of any others near them.</param>
    public static double[] Distinct(IEnumerable<double> cuts, ReadOnlySpan<double> preferred)
    {
        var sorted = cuts.ToList();
        sorted.Sort();
        var kept = new List<double>(sorted.Count + preferred.Length);
        var next = 0;
        foreach (var cut in sorted)
        {
            for (; next < preferred.Length && preferred[next] <= cut + Nearest; next++)
            {
                kept.Add(preferred[next]);
            }

            if (kept.Count == 0 || cut > kept[^1] + Nearest)
            {
                kept.Add(cut);
            }
        }

        return [.. kept, .. preferred[next..]];
    }

    /// <summary>The one of some rising values that differs from this only by rounding, or else itself.</summary>
    public static double Snap(double value, double[] cuts)
    {
        var found = Array.BinarySearch(cuts, value - Nearest);
        var above = found < 0 ? ~found : found;
        return above < cuts.Length && cuts[above] <= value + Nearest ? cuts[above] : value;
    }
}

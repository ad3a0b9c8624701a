using System.Collections;

namespace Graunt.Demography;

/// <summary>Age groups or periods, in rising order and without overlap. There may be gaps.</summary>
internal sealed class Classes<T>(IReadOnlyList<T> intervals) : IReadOnlyList<T>
    where T : struct, IInterval<T>
{
    private readonly T[] items = [.. intervals];

    public int Count => items.Length;

    public T this[int index] => items[index];

    public Classes<T> WithOpenEnd() => new([.. items[..^1], T.Of(items[^1].Lower, double.PositiveInfinity)]);

    /// <summary>The class that holds a value; -1 if none does.</summary>
    public int IndexOf(double x)
    {
        var index = FirstEndingAfter(x);
        return index < items.Length && items[index].Lower <= x ? index : -1;
    }

    /// <summary>The first class that is not wholly at or below a value; <see cref="Count"/> if all are.</summary>
    public int FirstEndingAfter(double x)
    {
        var (low, high) = (0, items.Length);
        while (low < high)
        {
            var middle = (low + high) >> 1;
            (low, high) = items[middle].Upper <= x ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

internal static class Classes
{
    public static readonly Classes<AgeGroup> AllAges = new([new AgeGroup(0, double.PositiveInfinity)]);

    /// <summary>Classes of equal width; the last may be shorter.</summary>
    public static Classes<T> Stepped<T>(double from, double to, double step)
        where T : struct, IInterval<T>
    {
        var classes = new T[Math.Max(1, (int)Math.Ceiling(((to - from) / step) - 1e-7))];
        for (var i = 0; i < classes.Length; i++)
        {
            classes[i] = T.Of(Edge(from, step, i), i == classes.Length - 1 ? to : Edge(from, step, i + 1));
        }

        return new(classes);
    }

    /// <summary>Each age up to the next, and the last open.</summary>
    public static Classes<AgeGroup> FromLowerBounds(IReadOnlyList<double> bounds) =>
        new([.. bounds.Select((bound, i) => new AgeGroup(bound, i + 1 < bounds.Count ? bounds[i + 1] : double.PositiveInfinity))]);

    /// <summary>The bound after some steps, made whole where it should be, so that twelve months are exactly a year.</summary>
    public static double Edge(double from, double step, int steps)
    {
        var edge = from + (steps * step);
        return Math.Abs(edge - Math.Round(edge)) < Interval.Tolerance ? Math.Round(edge) : edge;
    }
}

namespace Graunt.Tables.Labels;

/// <summary>Settles the exclusive end of each class from the other classes of its column. NaN means that it cannot be told.</summary>
internal sealed class ClassEnds
{
    private readonly bool areAges;
    private readonly double[] starts;

    /// <summary>The ranges that touch the next class, by start, each with what to add to its last number: 0 or 1.</summary>
    private readonly double[] touchingStarts;
    private readonly double[] touchingSteps;

    private readonly ClassLabel? highestRange;
    private readonly bool bareAgesStartGroups;
    private readonly bool stepsAreRegular;

    public ClassEnds(IReadOnlyCollection<ClassLabel> labels, bool areAges)
    {
        this.areAges = areAges;
        starts = [.. labels.Select(label => label.First).Distinct().Order()];
        var ranges = labels.Where(label => label.Form == LabelForm.Range).OrderBy(label => label.First).ToList();

        // Tables write 0-1 for infants even where 1-4 and 5-9 follow, so it says nothing of its neighbours.
        var touching = ranges.Where(range => range.Last > 1 && NextStart(range) - range.Last is 0 or 1).ToList();
        touchingStarts = [.. touching.Select(range => range.First)];
        touchingSteps = [.. touching.Select(range => NextStart(range) - range.Last)];
        highestRange = ranges.Count == 0 ? null : ranges[^1];
        bareAgesStartGroups =
            areAges && ranges.Count == 0 && AreGroupStarts(starts) && !(HaveEqualSteps(starts) && starts[1] - starts[0] == 1);
        stepsAreRegular = HaveEqualSteps(starts is [0, 1, 5, ..] ? [0, .. starts[2..]] : starts);
    }

    public double Of(ClassLabel label) =>
        label.Form switch
        {
            LabelForm.Exact => label.Last,
            LabelForm.Range => label.Last + Step(label),
            _ => areAges ? OfBareAge(label) : label.First + 1,
        };

    private static bool AreGroupStarts(double[] ages) =>
        ages.Length > 2 && (ages.Any(age => !double.IsInteger(age)) || ages.All(age => age % 5 == 0 || age == 1) || HaveEqualSteps(ages));

    private static bool HaveEqualSteps(double[] ages) => ages.Skip(1).Zip(ages, (age, previous) => age - previous).Distinct().Count() == 1;

    private double OfBareAge(ClassLabel label)
    {
        var next = NextStart(label);
        if (bareAgesStartGroups)
        {
            // Uneven steps, other than the abridged 0, 1, 5, 10, may hide a missing row.
            return stepsAreRegular ? next : double.NaN;
        }

        // After 80-84, a last 85 may be one year, five years or the rest of life.
        var followsGroups = double.IsNaN(next) && highestRange is { } range && label.First - range.Last is 0 or 1;
        return followsGroups ? double.NaN : label.First + 1;
    }

    private double Step(ClassLabel range)
    {
        var gap = NextStart(range) - range.Last;
        if (gap is 0 or 1)
        {
            return gap;
        }

        if (touchingStarts.Length > 0 && range.Last > 1)
        {
            var index = Array.BinarySearch(touchingStarts, range.First);
            return touchingSteps[index >= 0 ? index : Math.Max(0, ~index - 1)];
        }

        if (areAges)
        {
            return range.Last == 1 || (range.Last % 5 == 0 && (range.First % 5 == 0 || range.First == 1)) ? 0 : 1;
        }

        return range.First % 5 == 0 && range.Last % 5 == 0 ? 0
            : (range.Last + 1 - range.First) % 5 == 0 ? 1
            : double.NaN;
    }

    private double NextStart(ClassLabel label)
    {
        var next = Array.BinarySearch(starts, label.First) + 1;
        return next < starts.Length ? starts[next] : double.NaN;
    }
}

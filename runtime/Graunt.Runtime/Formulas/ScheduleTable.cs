namespace Graunt.Runtime.Formulas;

/// <summary>One thing that a table's schedule varies by.</summary>
/// <param name="Lower">For each row, its class's lower bound, or its category's code.</param>
/// <param name="Upper">Each class's upper bound, infinite if open; null for categories, and where the classes are yet to be inferred.</param>
/// <param name="TakesAnyBounds">The script vouches that no row is missing between the lower bounds.</param>
internal sealed record ScheduleAxis(
    string Name,
    Formula Attribute,
    bool IsClass,
    double[] Lower,
    double[]? Upper = null,
    bool TakesAnyBounds = false
)
{
    public bool IsAge => Attribute == PersonFormulas.Age;

    public bool IsDate => Attribute == PersonFormulas.Time || Attribute == PersonFormulas.BirthDate;

    public string Describe(double value) =>
        $"{Name} {(IsClass ? Quantities.Digits(Math.Floor(value + 1e-6)) : Attribute == PersonFormulas.InUnion ? $"{value == 1}".ToLowerInvariant() : Categories.TextOf(value))}";
}

/// <summary>The rows of a schedule that agree on the axes above, split by the next one; below the last axis, one row.</summary>
internal sealed class ScheduleNode
{
    public int Row { get; init; } = -1;

    /// <summary>A category's code is a class of width 1.</summary>
    public Classes<Interval> Classes { get; init; } = null!;

    public ScheduleNode[] Below { get; init; } = [];

    /// <summary>Where the last class would end if it were as wide as the one before; its true end, if that is stated.</summary>
    public double PlausibleEnd { get; init; }

    /// <summary>The last class is open only because nothing says where it ends.</summary>
    public bool IsPresumedOpen { get; init; }
}

/// <summary>A schedule's rows, checked for gaps and overlaps and arranged for look-up: categories first, and age last.</summary>
internal sealed class ScheduleTable
{
    private readonly Table rows;
    private readonly double[]?[] regularBounds;

    public ScheduleTable(string name, SourceSpan span, Table rows, double[] values, DataType type, IEnumerable<ScheduleAxis> axes)
    {
        (Name, Span, this.rows, Values, Type) = (name, span, rows, values, type);
        Axes = [.. axes.OrderBy(axis => axis.IsClass).ThenBy(axis => axis.IsAge).ThenBy(axis => axis.Attribute != PersonFormulas.Time)];
        if (rows.RowCount == 0)
        {
            throw Fault($"the table of {name} has no rows", "check the filter that selects them");
        }

        foreach (var axis in Axes.Where(axis => Array.Exists(axis.Lower, double.IsNaN)))
        {
            throw Fault(
                $"{DescribeRow(Array.FindIndex(axis.Lower, double.IsNaN))} has no {axis.Name}",
                "fill it in, or leave the row out with where"
            );
        }

        regularBounds =
        [
            .. Axes.Select(axis => axis is { IsClass: true, Upper: null, TakesAnyBounds: false } ? RegularBounds(axis) : null),
        ];
        Root = Split([.. Enumerable.Range(0, rows.RowCount)], 0);
    }

    public string Name { get; }

    public SourceSpan Span { get; }

    public double[] Values { get; }

    public DataType Type { get; }

    public ScheduleAxis[] Axes { get; }

    public ScheduleNode Root { get; }

    public string DescribeRow(int row) => rows.DescribeRow(row);

    public FaultException Fault(string message, string fix) => RunFaults.ScheduleRows.Stop(Span, message, fix);

    private double[] RegularBounds(ScheduleAxis axis)
    {
        double[] bounds = [.. axis.Lower.Distinct().Order()];
        var isAbridged = bounds is [0, 1, 5, ..];
        var step = isAbridged ? 5 : bounds.Zip(bounds.Skip(1), (low, high) => high - low).DefaultIfEmpty().Min();
        for (var i = isAbridged ? 3 : 1; i < bounds.Length; i++)
        {
            if (bounds[i] - bounds[i - 1] > step * (1 + 1e-6))
            {
                throw Fault(
                    $"{axis.Name} jumps from {Quantities.Digits(bounds[i - 1])} to {Quantities.Digits(bounds[i])} at {DescribeRow(Array.IndexOf(axis.Lower, bounds[i]))}, so a row may be missing",
                    $"add the row; or, if the classes really are uneven, write by lower_bounds({axis.Name}) or give a column {axis.Name}_end"
                );
            }
        }

        return bounds;
    }

    private ScheduleNode Split(int[] members, int depth)
    {
        if (depth == Axes.Length)
        {
            return members.Length == 1
                ? new ScheduleNode { Row = members[0] }
                : throw Fault(
                    $"{DescribeRow(members[0])} and {DescribeRow(members[1])} are both for {Spelling.List(Axes.Select(axis => axis.Describe(axis.Lower[members[0]])))}",
                    "keep one of them with where, or list after by the column that tells them apart"
                );
        }

        var axis = Axes[depth];
        var groups = members
            .GroupBy(row => (Lower: axis.Lower[row], Upper: axis.Upper?[row] ?? double.NaN))
            .OrderBy(group => group.Key)
            .ToList();
        var bounds = regularBounds[depth] ?? [.. groups.Select(group => group.Key.Lower)];
        var lastWidth =
            bounds is [0, 1, 5] ? 5
            : bounds.Length > 1 ? bounds[^1] - bounds[^2]
            : 1;

        // A life table's last group is open; a last period, or a last group of childbearing ages, is as wide as the others.
        var isPresumedOpen =
            axis is { IsClass: true, Upper: null, IsDate: false }
            && (bounds[0] == 0 || axis.TakesAnyBounds)
            && groups[^1].Key.Lower == bounds[^1];
        double UpperOf(double lower)
        {
            if (!axis.IsClass)
            {
                return lower + 0.5;
            }

            var next = Array.BinarySearch(bounds, lower) + 1;
            if (next < bounds.Length)
            {
                return bounds[next];
            }

            return isPresumedOpen ? double.PositiveInfinity : lower + lastWidth;
        }
        var classes = groups.ConvertAll(group => new Interval(
            group.Key.Lower,
            axis.Upper is null ? UpperOf(group.Key.Lower) : group.Key.Upper
        ));
        for (var i = 0; i < classes.Count && axis.IsClass; i++)
        {
            Check(axis, i == 0 ? null : (classes[i - 1], groups[i - 1].First()), classes[i], groups[i].First());
        }

        return new ScheduleNode
        {
            Classes = new Classes<Interval>(classes),
            Below = [.. groups.Select(group => Split([.. group], depth + 1))],
            PlausibleEnd = classes[^1].IsOpen ? classes[^1].Lower + lastWidth : classes[^1].Upper,
            IsPresumedOpen = isPresumedOpen,
        };
    }

    private void Check(ScheduleAxis axis, (Interval Class, int Row)? before, Interval current, int row)
    {
        if (!(current.Upper > current.Lower))
        {
            throw Fault(
                $"in {DescribeRow(row)}, {axis.Name} ends before it starts",
                $"{axis.Name}_end is the first value that is left out: 5 for the class 0-4"
            );
        }

        if (before is var (previous, previousRow) && Math.Abs(current.Lower - previous.Upper) > Interval.Tolerance)
        {
            throw current.Lower > previous.Upper
                ? Fault(
                    $"no row covers {axis.Name} {new Interval(previous.Upper, current.Lower)}, between {DescribeRow(previousRow)} and {DescribeRow(row)}",
                    "add the missing row"
                )
                : Fault(
                    $"{axis.Name} {previous} in {DescribeRow(previousRow)} overlaps {current} in {DescribeRow(row)}",
                    "a range such as 0..4 runs to the end of its last year, so the next starts at 5; keep one kind of row with where"
                );
        }
    }
}

namespace Graunt.Runtime.Formulas;

/// <summary>How a table's schedule is read where its rows give no plain answer.</summary>
internal sealed record TableReading
{
    /// <summary>The first and last values hold beyond the rows.</summary>
    public bool Extends { get; init; }

    /// <summary>The ages outside which it is zero, as fertility is; null where a missing age is a fault.</summary>
    public AgeGroup? ZeroOutside { get; init; }

    /// <summary>Each probability is turned into the rate that gives it over its row's ages.</summary>
    public bool AsHazard { get; init; }
}

/// <summary>A schedule that is read from a table's rows.</summary>
/// <param name="parts">What each axis stands for, and then the value wherever there is no row, if it has one.</param>
internal sealed class TableFormula(ScheduleTable table, TableReading reading, Formula[] parts) : Formula(Dependence.None, default, parts)
{
    private const int Absent = -1;
    private const int Zero = -2;

    private readonly bool isFlow = table.Type.Kind == Kind.Flow;

    public TableFormula(ScheduleTable table, Formula? fallback = null)
        : this(table, new TableReading(), [.. table.Axes.Select(axis => axis.Attribute).Append(fallback).OfType<Formula>()]) { }

    public TableReading Reading => reading;

    public bool IsByAge => table.Axes[^1].IsAge;

    public SourceSpan Span => table.Span;

    /// <summary>Only a table of flows spreads a row over its ages.</summary>
    public bool HasWideUnspreadAges =>
        !isFlow
        && IsByAge
        && LastNodes().Any(node => node.Classes.Any(ages => !ages.IsOpen && Math.Abs(ages.Width - 1) > Interval.Tolerance));

    private Formula? Fallback => Parts.Length > table.Axes.Length ? Parts[^1] : null;

    /// <summary>Fertility and migration end where their tables do, so no table of them needs rows of zeros.</summary>
    public static Formula ZeroOutsideAges(Formula formula)
    {
        var stated = formula.OwnDescendants().OfType<TableFormula>().Where(part => part.IsByAge).Select(part => part.StatedAges()).ToList();
        var hasCurve = formula.OwnDescendants().Any(part => part is ProfileFormula);
        var ages =
            stated.Count == 0 || hasCurve
                ? new AgeGroup(0, double.PositiveInfinity)
                : new AgeGroup(stated.Min(span => span.Lower), stated.Max(span => span.Upper));
        return formula.Rewrite(
            part => part is TableFormula { IsByAge: true } rows ? rows.ReadAs(rows.Reading with { ZeroOutside = ages }) : part,
            enters: part => !part.ReadsPartsElsewhere
        );
    }

    public TableFormula ReadAs(TableReading other) => new(table, other, Parts);

    public override double At(in Circumstances at)
    {
        var (row, axis, width) = Find(at);
        if (row == Zero)
        {
            return 0;
        }

        if (row == Absent)
        {
            return double.IsNaN(Parts[axis].At(at)) ? double.NaN : Fallback?.At(at) ?? throw Lacks(at, axis);
        }

        var value = table.Values[row];
        if (double.IsNaN(value))
        {
            throw RunFaults.ScheduleLacks.Stop(
                table.Span,
                $"the run needs {table.DescribeRow(row)}, where the value of {table.Name} is missing",
                $"fill it in; or, for first or last rows, leave them out with where and write extend({table.Name})"
            );
        }

        if (isFlow)
        {
            return value / width;
        }

        return reading.AsHazard ? HazardOf(row, width) : value;
    }

    public override double NextJump(in Circumstances at, Direction direction)
    {
        var (node, jump) = (table.Root, Fallback?.Steady(at, direction) ?? double.PositiveInfinity);
        for (var depth = 0; depth < table.Axes.Length; depth++)
        {
            var (x, slope, classes) = (Parts[depth].At(at), Parts[depth].Slopes[direction], node.Classes);
            var index = classes.FirstEndingAfter(x);
            if (slope != 0 && !double.IsNaN(x))
            {
                var bound = slope > 0 ? BoundAbove(node, table.Axes[depth], x, index) : BoundBelow(node, x, index);
                jump = Math.Min(jump, (bound - x) / slope);
            }

            node = node.Below[Math.Min(index, classes.Count - 1)];
        }

        return jump;
    }

    /// <summary>The row that is read in these circumstances, as a message names it.</summary>
    public string? RowAt(Circumstances at)
    {
        var row = Find(at).Row;
        return row >= 0 ? table.DescribeRow(row) : null;
    }

    protected override Formula With(Formula[] parts) => new TableFormula(table, reading, parts);

    private static double BoundBelow(ScheduleNode node, double x, int index)
    {
        if (index == node.Classes.Count)
        {
            return node.Classes[^1].Upper;
        }

        var below = node.Classes[index].Lower < x ? index : index - 1;
        return below >= 0 ? node.Classes[below].Lower : double.NegativeInfinity;
    }

    private double HazardOf(int row, double width)
    {
        if (table.Values[row] < 1 && double.IsFinite(width))
        {
            return OperatorRules.Apply(Operator.Hazard, table.Values[row], width);
        }

        var message = double.IsFinite(width)
            ? $"a probability of 100% in {table.DescribeRow(row)} has no rate"
            : $"the open age group in {table.DescribeRow(row)} needs a rate, and a probability there is not one";
        throw table.Fault(
            message,
            "give that group its death rate, as in if age < 100 then hazard(schedule) else 0.5 per year; or use from_life_table"
        );
    }

    private double BoundAbove(ScheduleNode node, ScheduleAxis axis, double x, int index)
    {
        var bound =
            index == node.Classes.Count ? double.PositiveInfinity
            : x < node.Classes[index].Lower ? node.Classes[index].Lower
            : node.Classes[index].Upper;
        ReadOnlySpan<double> others =
            axis.IsAge && reading.ZeroOutside is { } ages ? [node.PlausibleEnd, ages.Lower, ages.Upper]
            : isFlow ? [node.PlausibleEnd]
            : [];
        foreach (var other in others)
        {
            bound = other > x ? Math.Min(bound, other) : bound;
        }

        return bound;
    }

    private List<ScheduleNode> LastNodes() =>
        [
            .. table
                .Axes.Skip(1)
                .Aggregate<ScheduleAxis, IEnumerable<ScheduleNode>>([table.Root], (above, _) => above.SelectMany(node => node.Below)),
        ];

    private AgeGroup StatedAges()
    {
        var nodes = LastNodes();
        return new AgeGroup(
            nodes.Min(node => node.Classes[0].Lower),
            nodes.Max(node => node.IsPresumedOpen ? node.PlausibleEnd : node.Classes[^1].Upper)
        );
    }

    /// <returns>The row or why there is none, the axis at which the search ended, and the width of the row's ages or cohorts.</returns>
    private (int Row, int Axis, double Width) Find(in Circumstances at)
    {
        var (node, width) = (table.Root, 1.0);
        for (var depth = 0; depth < table.Axes.Length; depth++)
        {
            var (axis, x) = (table.Axes[depth], Parts[depth].At(at));
            var index = node.Classes.IndexOf(x);

            // A flow counts the people of each class, so it is spread over the class and is zero outside.
            var isSpread = isFlow && (axis.IsAge || axis.Attribute == PersonFormulas.BirthDate);
            if (isSpread ? index < 0 || x >= node.PlausibleEnd : axis.IsAge && IsOutsideAges(node, index, x))
            {
                return (Zero, depth, width);
            }

            if (index < 0 && (!reading.Extends || !axis.IsClass || double.IsNaN(x)))
            {
                return (Absent, depth, width);
            }

            index = index >= 0 ? index : Math.Min(node.Classes.FirstEndingAfter(x), node.Classes.Count - 1);
            var found = node.Classes[index];
            width *=
                isSpread ? Math.Min(found.Upper, node.PlausibleEnd) - found.Lower
                : axis.IsAge ? found.Width
                : 1;
            node = node.Below[index];
        }

        return (node.Row, 0, width);
    }

    private bool IsOutsideAges(ScheduleNode node, int index, double age) =>
        reading.ZeroOutside is { } ages
        && (
            !ages.Contains(age)
            || ((table.Type.Kind == Kind.Rate || reading.AsHazard) && (index < 0 || (node.IsPresumedOpen && age >= node.PlausibleEnd)))
        );

    private FaultException Lacks(Circumstances at, int depth)
    {
        var (axis, node) = (table.Axes[depth], table.Root);
        for (var above = 0; above < depth; above++)
        {
            node = node.Below[Math.Min(node.Classes.FirstEndingAfter(Parts[above].At(at)), node.Below.Length - 1)];
        }

        var within = depth == 0 ? "" : $" with {Spelling.List(table.Axes[..depth].Select((outer, i) => outer.Describe(Parts[i].At(at))))}";
        if (!axis.IsClass)
        {
            return RunFaults.ScheduleLacks.Stop(
                table.Span,
                $"{table.Name} has no row for {axis.Describe(Parts[depth].At(at))}{within}",
                "add it, or leave that column out of by"
            );
        }

        var isEarly = Parts[depth].At(at) < node.Classes[0].Lower;
        var edge = node.Below[isEarly ? 0 : ^1];
        while (edge.Row < 0)
        {
            edge = edge.Below[0];
        }

        return RunFaults.ScheduleLacks.Stop(
            table.Span,
            $"the run needs {table.Name} {(isEarly ? $"before {axis.Name} {Quantities.Digits(node.Classes[0].Lower)}" : $"from {axis.Name} {Quantities.Digits(node.Classes[^1].Upper)} on")}{within}, "
                + $"but its rows {(isEarly ? "start" : "end")} there, at {table.DescribeRow(edge.Row)}",
            $"add rows, or hold the first and last values with extend({table.Name})"
        );
    }
}

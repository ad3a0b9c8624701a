namespace Graunt.Runtime.Evaluation;

/// <summary>Warnings on a table's values that are unlikely to be what the script takes them for.</summary>
internal static class Doubts
{
    /// <summary>The column, after a warning if it is read as decimal years and holds something else.</summary>
    public static Column OfYears(Column column, Expression use, string name, Frame frame)
    {
        var date =
            use.Type.Kind == Kind.Date && column is NumberColumn numbers
                ? Array.Find(numbers.Values, year => year > Calendar.LatestYear)
                : 0;
        if (Calendar.Implausible(date) is { } doubt)
        {
            frame.Notices.Add(MeaningFaults.LikelySlip.At(use.Span, $"in {name}, {doubt}", Calendar.Reading(date, Spelling.Written(name))));
        }

        return column;
    }

    /// <summary>A file's plain numbers do not say whether they are exact ages or dates, so an equality on them keeps to the instant.</summary>
    public static void OfEquality(Operation equality, Value[] operands, Rows? rows, Frame frame)
    {
        var side = operands[0] is Value.OfScalar ? 1 : 0;
        if (
            equality.Operands[side] is not ColumnReference { Type.Kind: Kind.Number } column
            || operands[side] is not Value.OfColumn { Content: NumberColumn { Ends: null } cells }
            || operands[1 - side] is not Value.OfScalar { Content.Number: var whole }
        )
        {
            return;
        }

        var isOfTime = AxisRoles.Of(column.Name) is not (null or "sex") || whole is > 1500 and < 2200;
        var inside = isOfTime && double.IsInteger(whole) ? Array.FindIndex(cells.Values, value => value > whole && value < whole + 1) : -1;
        if (inside >= 0)
        {
            var (name, written) = (column.Span.Excerpt, equality.Operands[1 - side].Span.Excerpt);
            frame.Notices.Add(
                MeaningFaults.LikelySlip.At(
                    equality.Span,
                    $"this asks for exactly {Quantities.Digits(whole)}, but {rows!.Describe(inside)} has {Quantities.Digits(cells.Values[inside], 7)}",
                    $"write {name} in {written} for the whole year, or {name} - {written} == 0 for the instant"
                )
            );
        }
    }
}

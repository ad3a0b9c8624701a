namespace Graunt.Compiler.Typing;

/// <summary>Arithmetic on calendar days: days between them are exact, and days, months and years added to one land on another.</summary>
internal static class CalendarTyper
{
    /// <summary>Null where plain decimal years serve, as they do for what varies from moment to moment.</summary>
    /// <param name="type">The kind of the sum or the difference.</param>
    public static TypedExpression? Sum(
        Operator op,
        TypedExpression left,
        TypedExpression right,
        DataType type,
        SourceSpan span,
        Scope scope
    )
    {
        if (left.Type.Shape == Shape.Schedule || right.Type.Shape == Shape.Schedule)
        {
            return null;
        }

        if (!type.IsDate)
        {
            var areDays = left.Type.IsOnDay || right.Type.IsOnDay;
            return areDays
                ? OperatorTyper.Apply(Operator.DaysBetween, type.With(Nuance.BetweenDays | Nuance.Moment), span, scope, left, right)
                : null;
        }

        var (date, length) = left.Type.IsDate ? (left, right) : (right, left);
        var isInDays = length.Type.Has(Nuance.InDays | Nuance.BetweenDays);
        if (!isInDays && !date.Type.IsOnDay)
        {
            return null;
        }

        // Months and days are counted each by the calendar's own, as they would be without the brackets.
        if (
            !isInDays
            && length.Resolved is TypedOperation { Operator: Operator.Add or Operator.Subtract, Operands: [var first, var second] } parts
            && first.Type.Has(Nuance.InDays) != second.Type.Has(Nuance.InDays)
        )
        {
            var partway = Sum(op, date, first, type, span, scope)!;
            return Sum(op == parts.Operator ? Operator.Add : Operator.Subtract, partway, second, type, span, scope);
        }

        length = Counted(length, inDays: true);
        var signed = op == Operator.Add ? length : OperatorTyper.Apply(Operator.Negate, length.Type, span, scope, length);
        var landed = type.With(Nuance.OnDay | (date.Type.Nuance & Nuance.Moment));
        return OperatorTyper.Apply(isInDays ? Operator.AddDays : Operator.AddMonths, landed, span, scope, date, signed);
    }

    /// <summary>The time between two days is counted in days beside other days, and by its anniversaries beside anything else.</summary>
    public static (TypedExpression Left, TypedExpression Right) Alike(TypedExpression left, TypedExpression right)
    {
        if (!left.Type.Has(Nuance.BetweenDays) && !right.Type.Has(Nuance.BetweenDays))
        {
            return (left, right);
        }

        var inDays = left.Type.Has(Nuance.InDays | Nuance.BetweenDays) && right.Type.Has(Nuance.InDays | Nuance.BetweenDays);
        return (Counted(left, inDays), Counted(right, inDays));
    }

    public static TypedExpression Counted(TypedExpression length, bool inDays)
    {
        var needs = inDays ? Nuance.BetweenDays | Nuance.InDays : Nuance.BetweenDays;
        if (!length.Type.Has(needs) || length is TypedConstant || length.Type.Shape == Shape.Schedule)
        {
            return length;
        }

        var type = length.Type with { Nuance = (length.Type.Nuance & Nuance.Moment) | (inDays ? Nuance.InDays : Nuance.None) };
        return new TypedOperation(inDays ? Operator.InDays : Operator.InYears, [length], type, length.Span);
    }
}

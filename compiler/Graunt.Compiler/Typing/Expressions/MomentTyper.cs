namespace Graunt.Compiler.Typing;

/// <summary>An exact age or date beside a whole year, month or day: <c>age == 0</c> holds all through the first year of life.</summary>
internal static class MomentTyper
{
    /// <summary>Whether a value runs on through the years, months or days that the other counts.</summary>
    public static bool RunsThrough(DataType exact, DataType whole)
    {
        var isFiner = exact.Has(Nuance.Moment) || (exact.IsOnDay && !whole.IsOnDay);
        var isOfTime = exact.Kind is Kind.Age or Kind.Duration or Kind.Date or Kind.Day or Kind.Number;
        return isFiner && isOfTime && exact.Shape != Shape.One && whole.IsQuantity && !whole.Has(Nuance.Moment);
    }

    /// <summary>Null for a comparison that means just what its operator says.</summary>
    public static TypedExpression? Compare(Operator op, TypedExpression left, TypedExpression right, SourceSpan span, Scope scope)
    {
        if (RunsThrough(right.Type, left.Type))
        {
            return Compare(op.Mirrored(), right, left, span, scope);
        }

        if (!RunsThrough(left.Type, right.Type))
        {
            return null;
        }

        TypedExpression Test(Operator test, params TypedExpression[] operands) =>
            OperatorTyper.Apply(test, DataType.Condition, span, scope, operands);

        if (op is Operator.AtMost or Operator.Greater && right.Type.IsOnDay)
        {
            return Test(op == Operator.AtMost ? Operator.Less : Operator.AtLeast, left, End(right, left, scope));
        }

        if (op is not (Operator.Equal or Operator.Unequal))
        {
            return null;
        }

        WarnOfFounders(op, left, right, span, scope);
        scope.Typer.Budget.Spend(left.Size + right.Size, span);
        var isWithin = Test(Operator.And, Test(Operator.AtLeast, left, right), Test(Operator.Less, left, End(right, left, scope)));
        return op == Operator.Equal ? isWithin : Test(Operator.Not, isWithin);
    }

    public static bool IsNamedAge(TypedExpression value) =>
        value.Resolved switch
        {
            TypedOperation { Operator: Operator.InYears, Operands: [var span] } => IsNamedAge(span),
            TypedColumn column => AxisRoles.Of(column.Column.Name) == Headings.ExactAge.Name,
            _ => false,
        };

    private static TypedExpression End(TypedExpression whole, TypedExpression exact, Scope scope)
    {
        var (unit, span) = (RangeTyper.UnitOf(whole), whole.Span);
        if (exact.Type.Shape == Shape.Schedule && whole.Type.Shape == Shape.One && !whole.Type.IsOnDay)
        {
            // Nobody spends any time at one instant, so here a value that is not whole is refused, as it is in a range.
            var range = RangeTyper.Range(whole, whole, unit, DataType.RangeOf(whole.Type.Kind), span);
            return TypedCall.Of(RangeCalls.Upper, whole.Type, span, (RangeCalls.Range, range));
        }

        // A bare zero is no time at all, and not a first year, unless the duration is called an age.
        var isPlainDuration = exact.Type.Kind == Kind.Duration && whole.TimeUnit is null && !IsNamedAge(exact);
        var op = isPlainDuration && unit == "year" ? Operator.EndOfUnitAboveZero : Operator.EndOfUnit;
        var days = new TypedConstant(RangeBounds.Days.GetValueOrDefault(unit), DataType.Number, span);
        return OperatorTyper.Apply(op, whole.Type, span, scope, whole, days);
    }

    // Many enter at one instant, the start, so here both readings are natural.
    private static void WarnOfFounders(Operator op, TypedExpression exact, TypedExpression whole, SourceSpan span, Scope scope)
    {
        if (
            exact.Type.Has(Nuance.Moment)
            && !whole.Type.IsOnDay
            && exact.Resolved is TypedColumn column
            && column.Column.Origin?.Name == LivesCall.Entry.Name
        )
        {
            var (name, year) = (exact.Span.Excerpt, whole.Span.Excerpt);
            scope.Report(
                MeaningFaults.LikelySlip.At(
                    span,
                    "this is about all who enter in that year, and not only those present as it opens",
                    op == Operator.Equal
                        ? $"write {name} in {year} if that is meant, or else {name} - {year} == 0"
                        : $"write not {name} in {year} if that is meant, or else {name} - {year} != 0"
                )
            );
        }
    }
}

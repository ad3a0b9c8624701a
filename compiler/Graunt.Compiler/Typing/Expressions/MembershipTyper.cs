namespace Graunt.Compiler.Typing;

/// <summary><c>x in</c> a range or a list.</summary>
internal static class MembershipTyper
{
    // Up to this many items, a list becomes comparisons, which also work on a person.
    private const int SpelledOut = 200;

    public static TypedExpression Type(BinarySyntax membership, Scope scope)
    {
        var span = membership.Span;
        var value = scope.Infer(membership.Left);
        if (value.IsFaulty)
        {
            return value;
        }

        // The items of a written list are typed one by one, since it may mix values and ranges.
        if (membership.Right is ListSyntax { Items.Count: <= SpelledOut } written)
        {
            return AnyOf(value, [.. written.Items.Select(item => scope.Infer(item, value.Type))], span, scope);
        }

        var set = scope.Infer(membership.Right, value.Type);
        if (set.Type.Shape != Shape.List)
        {
            RefuseLabel(set, value, scope);
            return AnyOf(value, [AsRange(set, value)], span, scope);
        }

        return set.Items is { Count: <= SpelledOut } items ? AnyOf(value, items, span, scope) : Among(value, set, span, scope);
    }

    // A label picks one class of a column, and is no range over single values.
    private static void RefuseLabel(TypedExpression set, TypedExpression value, Scope scope)
    {
        var hasClasses =
            value.Resolved is TypedColumn column && scope.Rows?.Table.FindColumn(column.Column.Name + ColumnType.EndSuffix) is not null;
        if (
            value.Type.IsQuantity
            && !value.Type.Has(Nuance.Empty)
            && !hasClasses
            && set is { Type.Kind: Kind.Text, Known.Text: { } label }
            && label.Contains('-', StringComparison.Ordinal)
        )
        {
            var range = label.Replace("-", "..", StringComparison.Ordinal);
            var fix =
                label.Count(character => character == '-') > 1
                    ? "write it without quotes"
                    : $"write {range}, or {range.Replace("..", "..<", StringComparison.Ordinal)} to leave out the last";
            throw MeaningFaults.UnitMismatch.Stop(set.Span, "this is text, and not a range", fix);
        }
    }

    private static TypedExpression AnyOf(TypedExpression value, IReadOnlyList<TypedExpression> items, SourceSpan span, Scope scope)
    {
        if (TypedExpression.AnyFaulty(items))
        {
            return new TypedFault(span, items);
        }

        scope.Typer.Budget.Spend(2 * items.Count * value.Size, span);
        return items
            .Select(item => Contains(item, value, span, scope))
            .DefaultIfEmpty(TypedConstant.Truth(false, span))
            .Aggregate((either, or) => OperatorTyper.Apply(Operator.Or, DataType.Condition, span, scope, either, or));
    }

    // In `time in 1993`, the lone year is that whole year.
    private static TypedExpression AsRange(TypedExpression item, TypedExpression value) =>
        (value.Type.IsQuantity || value.Type.Has(Nuance.Numeral)) && item.Type.IsQuantity
            ? Conversions.To(item, DataType.RangeOf(item.Type.Kind)) ?? item
            : item;

    private static TypedExpression Contains(TypedExpression item, TypedExpression value, SourceSpan span, Scope scope)
    {
        if (item.Type.Kind != Kind.Range)
        {
            return OperatorTyper.Compare(Operator.Equal, value, item, span, scope);
        }

        TypedCall Bound(BuiltIn side) =>
            TypedCall.Of(side, DataType.Of(item.Type.Over).With(item.Type.Nuance), item.Span, (RangeCalls.Range, item));

        var isAbove = OperatorTyper.Compare(Operator.AtLeast, value, Bound(RangeCalls.Lower), span, scope);
        var isBelow = OperatorTyper.Compare(Operator.Less, value, Bound(RangeCalls.Upper), span, scope);
        return OperatorTyper.Apply(Operator.And, DataType.Condition, span, scope, isAbove, isBelow);
    }

    private static TypedExpression Among(TypedExpression value, TypedExpression list, SourceSpan span, Scope scope)
    {
        value = scope.PerRow(value);
        if (Units.Common(value, list) is not { IsCell: true } common || value.Type.Shape == Shape.Schedule)
        {
            throw MeaningFaults.UnitMismatch.Stop(
                span,
                $"cannot look for {value.Type.Described()} in {list.Type.Described()}",
                "write the list out, with values of that kind"
            );
        }

        TypedCall IsAmong(TypedExpression sought) =>
            TypedCall.Of(
                AmongCall.BuiltIn,
                DataType.Condition.As(value.Type.Shape),
                span,
                (AmongCall.Value, Conversions.ToCommon(sought, common)),
                (AmongCall.List, Conversions.ToCommon(list, common))
            );

        if (!MomentTyper.RunsThrough(value.Type, list.Type) || list.Type.Has(Nuance.InDays))
        {
            return IsAmong(value);
        }

        var start = OperatorTyper.Apply(list.Type.IsOnDay ? Operator.StartOfDay : Operator.Floor, common, span, scope, value);
        return OperatorTyper.Apply(Operator.Or, DataType.Condition, span, scope, IsAmong(value), IsAmong(start));
    }
}

using Graunt.Compiler.Typing;

namespace Graunt.Compiler.Checks;

/// <summary>Operations whose known operands cannot be meant.</summary>
internal static class OperationChecks
{
    public static IEnumerable<Diagnostic> Of(TypedOperation operation)
    {
        IEnumerable<Diagnostic?> faults = operation switch
        {
            { Operator: Operator.Hazard, Operands: [{ Known.Number: 1 } certain, _] } =>
            [
                MeaningFaults.OutOfRange.At(
                    certain.Span,
                    "a probability of 100% has no finite rate",
                    "give a probability below 100%, or a rate"
                ),
            ],
            { Operator: Operator.Hazard } => OutOfBounds(ArithmeticCalls.Hazard, operation),
            { Operator: Operator.Risk } => OutOfBounds(ArithmeticCalls.Risk, operation),
            { Operator: Operator.RoundDigits } => [ArgumentChecks.OutOfBounds(ArithmeticCalls.Digits, operation.Operands[1])],
            { Operator: Operator.Round } => OutOfBounds(ArithmeticCalls.Round, operation),
            { Operator: Operator.CalendarYear, Operands: [{ Known.Number: < OperatorRules.EarliestBareYear } number] } =>
            [
                NoYear(number, operation.Span),
            ],
            { Operands: [var left, var right] } when operation.Operator.IsComparison() =>
            [
                WithMissing(operation),
                WithItself(left, right, operation.Span),
                NeverEqual(left, right),
                NeverEqual(right, left),
            ],
            _ => [],
        };
        return faults.OfType<Diagnostic>();
    }

    private static IEnumerable<Diagnostic?> OutOfBounds(BuiltIn function, TypedOperation operation) =>
        function.Parameters.Zip(operation.Operands, ArgumentChecks.OutOfBounds);

    private static Diagnostic NoYear(TypedExpression number, SourceSpan span) =>
        MeaningFaults.UnitMismatch.At(
            span,
            "cannot add a number and a duration, unless the number is a calendar year",
            $"{KindAdvice.For(number, DataType.Duration)}; for an early year, write date({number.Span.Excerpt})"
        );

    private static Diagnostic? WithMissing(TypedOperation comparison) =>
        comparison.Operands.Any(side => side is TypedConstant { Value.IsMissing: true })
            ? MeaningFaults.Misplaced.At(comparison.Span, "a comparison with missing never holds", "test for it with is_missing(...)")
            : null;

    private static Diagnostic? WithItself(TypedExpression left, TypedExpression right, SourceSpan span) =>
        left.Resolved is TypedCall { BuiltIn: { Form: Form.Attribute } attribute } && (right.Resolved as TypedCall)?.BuiltIn == attribute
            ? MeaningFaults.LikelySlip.At(
                span,
                $"this compares one person's {attribute.Name} with itself, since inside count, any and all, every name is about the relative",
                "to count elder siblings, sort lives(...) by birth_date, and add(elder: row_number() - 1, by: mother)"
            )
            : null;

    private static Diagnostic? NeverEqual(TypedExpression varying, TypedExpression other)
    {
        var word = other is TypedOperation { Operator: Operator.SexOf } label ? label.Operands[0] : other;
        if (
            varying.Type is not { Levels: { } levels, Model: null or "event" } type
            || word is not { Type.Kind: Kind.Text, Known.Text: { } text }
        )
        {
            return null;
        }

        // A param is compared with each value that it may be given.
        var isParameter = varying.Known is not null || varying.Resolved is TypedVariable;
        var isInitial = type.Kind == Kind.Sex && text.Length == 1;
        if (isParameter || isInitial || levels.Contains(text))
        {
            return null;
        }

        var choices = Spelling.Nearest(text, levels) is { } nearest
            ? $"did you mean \"{nearest}\"?{Spelling.AccentHint(text, nearest)}"
            : $"its values are {Spelling.List(levels)}";
        var fault = type.IsClosed ? MeaningFaults.UnknownCategory : MeaningFaults.AbsentText;
        return fault.At(word.Span, $"{varying.Span.Excerpt} is never \"{text}\"", choices);
    }
}

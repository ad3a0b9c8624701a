using Graunt.Compiler.Typing;

namespace Graunt.Compiler.Checks;

/// <summary>Ages and dates that are unlikely to be meant as they are written.</summary>
internal static class TimeChecks
{
    public static IEnumerable<Diagnostic> Of(TypedExpression expression)
    {
        Diagnostic?[] faults =
        [
            NoYear(expression),
            expression is TypedOperation { Operands: [var left, var right] } operation
                ? LosesLastUnit(operation.Operator, left, right, operation.Span)
                    ?? LosesLastUnit(operation.Operator.Mirrored(), right, left, operation.Span)
                : null,
            expression is TypedCall call && call.BuiltIn.Takes(TableCalls.By) ? GroupedByMoment(call) : null,
        ];
        return faults.OfType<Diagnostic>();
    }

    private static Diagnostic? NoYear(TypedExpression value)
    {
        if (value is not (TypedConstant or TypedConversion) || value is not { Type.Kind: Kind.Date, Known.Number: var date })
        {
            return null;
        }

        var written = value.Resolved.Span.Text.TrimEnd(')').Split('(')[^1];
        if (written is [_, _, _, _, '.', '1', '0'])
        {
            return MeaningFaults.LikelySlip.At(
                value.Span,
                $"{written} is a tenth of the way through its year, and not October",
                $"write {written[..4]}-10-01, or {written[..^1]}"
            );
        }

        return Calendar.Implausible(date) is { } doubt
            ? MeaningFaults.LikelySlip.At(
                value.Span,
                doubt,
                Calendar
                    .Reading(date, value.Span.Text.StartsWith("date(", StringComparison.Ordinal) ? written : value.Span.Excerpt)
                    .Split(", or read")[0]
            )
            : null;
    }

    // In completed years, age <= 49 takes in those who are 49 and a half; in exact ages it does not.
    private static Diagnostic? LosesLastUnit(Operator op, TypedExpression exact, TypedExpression whole, SourceSpan span)
    {
        var isAgeOrDate =
            exact.Type.Kind == Kind.Age || exact.Type.IsDate || (exact.Type.Kind == Kind.Duration && MomentTyper.IsNamedAge(exact));
        if (
            op is not (Operator.AtMost or Operator.Greater)
            || !isAgeOrDate
            || !MomentTyper.RunsThrough(exact.Type, whole.Type)
            || whole.Known is not { Number: var bound }
        )
        {
            return null;
        }

        var unit = RangeTyper.UnitOf(whole);
        var isAboveZero = op == Operator.Greater && bound == 0;
        if (isAboveZero || !RangeBounds.PerYear.TryGetValue(unit, out var perYear) || RangeBounds.Fault(bound, null, unit) is not null)
        {
            return null;
        }

        var (name, written, sign) = (exact.Span.Excerpt, whole.Span.Excerpt, op == Operator.AtMost ? "<" : ">=");
        var next = $"{Math.Round(bound * perYear) + 1}{(unit == "year" && exact.Type.Kind != Kind.Duration ? "" : $" {unit}s")}";
        return MeaningFaults.LikelySlip.At(
            span,
            $"{name} is exact, so this cuts at the very start of {written}, and not at its end",
            $"write {name} {sign} {next} to cut at its end, or {name} {sign} {written} to cut at its start"
        );
    }

    private static Diagnostic? GroupedByMoment(TypedCall verb)
    {
        var keys = verb[TableCalls.By]?.Items?.Select(key => verb[TableCalls.Input]!.Type.FindColumn(key.Known?.Text ?? "")) ?? [];
        if (keys.FirstOrDefault(key => key?.Type is { Nuance: Nuance.Moment, Kind: Kind.Age or Kind.Date }) is not { } moment)
        {
            return null;
        }

        var name = Spelling.Written(moment.Name);
        return MeaningFaults.LikelySlip.At(
            verb[TableCalls.By]!.Span,
            $"{name} is exact, so nearly every row is a group of its own",
            $"for whole years, first write add({name}: floor({name}))"
        );
    }
}

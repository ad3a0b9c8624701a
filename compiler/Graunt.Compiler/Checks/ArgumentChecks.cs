using Graunt.Compiler.Typing;

namespace Graunt.Compiler.Checks;

/// <summary>Holds the arguments that are known before the run to their bounds and categories. The runtime does so for the rest.</summary>
internal static class ArgumentChecks
{
    public static List<Diagnostic> Of(TypedCall call, StudyTypes types)
    {
        var faults = new List<Diagnostic?>();
        foreach (var (i, parameter) in call.BuiltIn.Parameters.Index())
        {
            if (parameter.IsWritable && call.Arguments[i] is { IsWritten: true, Value: var value })
            {
                faults.Add(OutOfBounds(parameter, value) ?? UnknownCategory(parameter, value, types));
            }
        }

        faults.Add(call.BuiltIn == RangeCall.BuiltIn ? BadRange(call) : null);
        return [.. faults.OfType<Diagnostic>()];
    }

    public static Diagnostic? OutOfBounds(Parameter parameter, TypedExpression value)
    {
        foreach (var item in value.Items ?? [value])
        {
            if (item is not { Type.IsQuantity: true, Known.Number: var number } || !double.IsFinite(number))
            {
                continue;
            }

            if (parameter.BoundsFor(item.Type) is { } bounds && !bounds.Allows(number))
            {
                var source = item.Resolved.Span;
                var isHere = source.Source == item.Span.Source && item.Span.Start <= source.Start && source.End <= item.Span.End;
                return MeaningFaults.OutOfRange.At(
                    item.Span,
                    bounds.Refusal(parameter.Name, number, item.Type),
                    isHere ? "correct the value" : $"correct its value, which is given at {source}"
                );
            }
        }

        return null;
    }

    private static Diagnostic? UnknownCategory(Parameter parameter, TypedExpression value, StudyTypes types)
    {
        if (!value.Type.IsText || !parameter.Type.IsClosed)
        {
            return null;
        }

        var inStudy = parameter with { Type = types.WithLevels(parameter.Type) };
        return (value.Items ?? [value])
            .Select(item => item.Known is { } word ? inStudy.RefusalOf(word.Text, item.Span) : null)
            .FirstOrDefault(fault => fault is not null);
    }

    private static Diagnostic? BadRange(TypedCall range)
    {
        var lower = range[RangeCall.Lower]!.Known?.Number;
        var upper = range[RangeCall.Upper]?.Known?.Number;
        var fault = RangeBounds.Fault(lower, upper, range.Site.Words(RangeCall.Unit)[0]);
        return fault is { } found ? MeaningFaults.BadRange.At(range.Span, found.Message, found.Fix) : null;
    }
}

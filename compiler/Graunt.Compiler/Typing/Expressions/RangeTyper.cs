namespace Graunt.Compiler.Typing;

/// <summary>Ranges and their steps.</summary>
internal static class RangeTyper
{
    private const string Exact = "exact";
    private const string Days = "date";

    public static TypedExpression Range(RangeSyntax range, Scope scope)
    {
        // In 6..11 months, the unit covers both bounds.
        var lowerSyntax = range is { IsExact: false, Lower: NumberSyntax { Unit: null } bare, Upper: NumberSyntax { Unit: { } unit } }
            ? bare with
            {
                Unit = unit,
            }
            : range.Lower;
        var lower = scope.Infer(lowerSyntax);
        var upper = range.Upper is null ? null : scope.Infer(range.Upper);
        if (TypedExpression.AnyFaulty(lower, upper))
        {
            return new TypedFault(range.Span);
        }

        if (new[] { lower, upper }.FirstOrDefault(bound => bound is { Type: not { IsQuantity: true, Shape: Shape.One } }) is { } odd)
        {
            throw MeaningFaults.BadRange.Stop(
                odd.Span,
                "a range's bounds must be single quantities",
                "for bounds that vary, write x >= low and x < high"
            );
        }

        var common = upper is null
            ? lower.Type
            : Units.Common(lower, upper) ?? throw KindAdvice.Mismatch("make a range of", lower, upper, range.Span);
        var whole = range.IsExact ? Exact : WholeUnit(lower, upper!, common, range.Span);
        return Range(lower, upper, whole, TypeOver(common.Kind, common) with { IsExact = range.IsExact }, range.Span);
    }

    public static TypedCall Range(TypedExpression lower, TypedExpression? upper, string unit, DataType type, SourceSpan span) =>
        TypedCall.Of(
            RangeCall.BuiltIn,
            type,
            span,
            (RangeCall.Lower, lower),
            (RangeCall.Upper, upper),
            (RangeCall.Unit, TypedConstant.Word(unit, span))
        );

    public static DataType TypeOver(Kind over, DataType bounds) =>
        DataType.RangeOf(over).With((bounds.Nuance & Nuance.InDays) | (bounds.IsOnDay ? Nuance.OnDay : Nuance.None));

    /// <summary>The unit to whose end a range with this upper bound runs.</summary>
    public static string UnitOf(TypedExpression bound) =>
        bound.Type.IsOnDay ? Days : bound.TimeUnit ?? (bound.Type.Has(Nuance.InDays) ? "day" : "year");

    public static TypedExpression Stepped(BinarySyntax stepped, Scope scope)
    {
        var range = scope.Infer(stepped.Left);
        var step = scope.Infer(stepped.Right);
        if (TypedExpression.AnyFaulty(range, step))
        {
            return new TypedFault(stepped.Span, range, step);
        }

        if (range.Type is not { Kind: Kind.Range, Shape: Shape.One })
        {
            throw MeaningFaults.BadRange.Stop(
                range.Span,
                $"step needs a range before it, but this is {range.Type.Described()}",
                "write 0..79 step 10, for example"
            );
        }

        var fits = (range.Type.Over, step.Type.Kind) switch
        {
            (Kind.Number or Kind.Age or Kind.Date or Kind.Count, Kind.Number) => true,
            (Kind.Number or Kind.Age or Kind.Date or Kind.Day or Kind.Duration, Kind.Duration or Kind.Age) => true,
            var (over, kind) => over == kind && !step.Type.IsDate,
        };
        if (!fits || step.Type.Shape != Shape.One)
        {
            throw MeaningFaults.BadRange.Stop(
                step.Span,
                $"{range.Type.Described()} cannot step by {step.Type.Described()}",
                "give the step its unit, as in step 1 month"
            );
        }

        return TypedCall.Of(
            StepCall.BuiltIn,
            range.Type with
            {
                IsCut = true,
                IsExact = false,
            },
            stepped.Span,
            (RangeCalls.Range, range),
            (StepCall.Step, step)
        );
    }

    private static string WholeUnit(TypedExpression lower, TypedExpression upper, DataType common, SourceSpan span)
    {
        var isCounted = common.Kind is Kind.Number or Kind.Count or Kind.Age or Kind.Duration or Kind.Date or Kind.Day;
        var mixesDays = (UnitOf(lower) == Days) != (UnitOf(upper) == Days) && !lower.IsBareZero;
        return isCounted && !mixesDays
            ? UnitOf(upper)
            : throw MeaningFaults.BadRange.Stop(
                span,
                ".. needs whole bounds of one unit",
                $"write {lower.Span.Excerpt}..<END, where END is the first value left out"
            );
    }
}

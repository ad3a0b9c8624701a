using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>Summaries of a column within its groups, of a list, or of a person's relatives.</summary>
internal static class SummaryTyper
{
    public static bool IsSummary(TypedExpression expression) =>
        expression is TypedCall call && SummaryCalls.All.Contains(call.BuiltIn) && !SummaryCalls.RunsAlong(call.BuiltIn);

    /// <summary>The parts of a value that are computed for the same rows as it is.</summary>
    public static IEnumerable<TypedExpression> PerRowParts(TypedExpression value) =>
        value.Type.Shape == Shape.Rows ? value.Resolved.Children.SelectMany(PerRowParts).Prepend(value.Resolved) : [];

    public static TypedExpression Type(BuiltIn builtIn, CallSyntax syntax, Scope scope)
    {
        if (CallBinder.IsExtreme(builtIn, syntax))
        {
            return Extreme(builtIn == SummaryCalls.Min ? Operator.Min : Operator.Max, syntax, scope);
        }

        var call = scope.Bindings[syntax][0];
        var inner = scope with { IsInsideSummary = true };
        var x = call.Arguments is [{ } first, ..] ? inner.Infer(first) : null;
        if (x is { IsFaulty: true })
        {
            return x;
        }

        if (x is not null && KinTyper.IsKin(x.Type))
        {
            return KinTyper.Count(call, x, syntax.Span, scope);
        }

        if (builtIn == SummaryCalls.Quantile && x?.Type is { Shape: Shape.One } drawn && drawn.Is(Models.NumberDistribution))
        {
            return DistributionTyper.Quantile(x, call, syntax.Span, scope);
        }

        var table = builtIn == SummaryCalls.Count && x?.Type is { Kind: Kind.Table, Shape: Shape.One } ? x.Type : null;
        TypedExpression Companion(Parameter parameter, ExpressionSyntax written)
        {
            if (parameter == SummaryCalls.Share)
            {
                return ArgumentTyper.Argument(parameter, written, builtIn, table: null, scope);
            }

            var value = table is null ? inner.PerRow(inner.Infer(written)) : scope.Over(table).InferPerRow(written);
            return parameter == SummaryCalls.Filter || value.IsFaulty
                ? OperatorTyper.Condition(value, parameter.Name)
                : ArithmeticTyper.Quantity(value, builtIn);
        }

        x = x is null ? null : Summable(inner.PerRow(x), builtIn);
        var companions = builtIn
            .Parameters.Skip(1)
            .Select(parameter => call[parameter] is { } written ? Companion(parameter, written) : null);
        var summary = ArgumentTyper.WithDefaults(builtIn, [.. companions.Prepend(x)], syntax.Span, scope);
        if (TypedExpression.AnyFaulty(summary.Children))
        {
            return new TypedFault(syntax.Span, summary);
        }

        return table is null ? summary.With(ResultOf(builtIn, x).As(ShapeOf(summary, x, scope))) : summary;
    }

    private static bool Picks(BuiltIn summary) =>
        summary == SummaryCalls.First || summary == SummaryCalls.Last || summary == SummaryCalls.Previous || summary == SummaryCalls.Next;

    private static TypedExpression Summable(TypedExpression x, BuiltIn summary)
    {
        if (Picks(summary) || summary == SummaryCalls.Count)
        {
            return x;
        }

        var picksValue = summary == SummaryCalls.Min || summary == SummaryCalls.Max;
        return picksValue ? Conversions.FromNumeral(x) : CalendarTyper.Counted(Conversions.FromNumeral(x), inDays: true);
    }

    private static Shape ShapeOf(TypedCall summary, TypedExpression? x, Scope scope)
    {
        var (name, runsAlong) = (summary.BuiltIn.Name, SummaryCalls.RunsAlong(summary.BuiltIn));
        var shapes = OperatorTyper.ShapesOf(summary.Children);
        if (shapes is [Shape.List] && x?.Type.Shape == Shape.List)
        {
            return runsAlong ? Shape.List : Shape.One;
        }

        var isGrouped = scope.Rows?.Groups is not null;
        if (scope.Rows is null || shapes is not ([] or [Shape.Rows]) || (runsAlong && isGrouped))
        {
            throw MeaningFaults.Misplaced.Stop(
                summary.Span,
                $"{name} has nothing to run over here",
                runsAlong ? "use it in add" : $"write {name}(table.column), or use it in summarize"
            );
        }

        if (isGrouped && summary.Children.SelectMany(PerRowParts).FirstOrDefault(IsSummary) is { } nested)
        {
            throw MeaningFaults.Misplaced.Stop(nested.Span, "a summary cannot hold another", "compute the inner one first, with add");
        }

        return Shape.Rows;
    }

    private static DataType ResultOf(BuiltIn builtIn, TypedExpression? x)
    {
        bool Is(params BuiltIn[] summaries) => summaries.Contains(builtIn);

        if (x is null || (Is(SummaryCalls.Count) && (x.Type.IsCell || x.Type.Shape == Shape.List)))
        {
            return DataType.Number;
        }

        if (Is(SummaryCalls.Any, SummaryCalls.Every))
        {
            OperatorTyper.Condition(x, builtIn.Name);
            return DataType.Condition;
        }

        var type = x.Type.One;
        var adds = Is(SummaryCalls.Sum, SummaryCalls.Cumulative, SummaryCalls.CumulativeProduct);
        return type switch
        {
            { IsCell: true } when Picks(builtIn) => type,
            _ when Is(SummaryCalls.CumulativeProduct) && (type.TimePower != 0 || type.IsDate) => throw MeaningFaults.WrongKind.Stop(
                x.Span,
                $"a running product needs plain numbers or probabilities, but this is {type.Described()}",
                $"drop the unit with number({x.Span.Excerpt})"
            ),
            { Kind: Kind.Condition } when adds => DataType.Number,
            { Kind: Kind.Condition } when Is(SummaryCalls.Mean, SummaryCalls.StandardError) => DataType.Probability,
            { IsQuantity: false, Kind: not Kind.Missing } => ArithmeticTyper.Quantity(x, builtIn).Type,
            _ when Is(SummaryCalls.Correlation) => DataType.Number,
            { IsDate: true } when adds => throw MeaningFaults.UnitMismatch.Stop(
                x.Span,
                "dates cannot be added up",
                "take their mean, or add up durations"
            ),
            { IsDate: true } or { Kind: Kind.Age } when adds || Is(SummaryCalls.Sd, SummaryCalls.StandardError) => DataType.Duration,
            { IsDate: true } when Is(SummaryCalls.Mean, SummaryCalls.Median, SummaryCalls.Quantile) => DataType.Date,
            _ => type,
        };
    }

    private static TypedExpression Extreme(Operator op, CallSyntax call, Scope scope)
    {
        var values = call.Arguments.Select(argument => scope.Infer(argument.Value)).ToList();
        if (TypedExpression.AnyFaulty(values))
        {
            return new TypedFault(call.Span, values);
        }

        if (values.Count > Limits.ExpressionDepth)
        {
            throw ExpressionReader.TooDeep(call.Span);
        }

        return values.Aggregate(
            (left, right) =>
                Units.Common(left, right) is { IsQuantity: true } common
                    ? OperatorTyper.Apply(op, common, call.Span, scope, Conversions.FromNumeral(left), Conversions.FromNumeral(right))
                    : throw KindAdvice.Mismatch("compare", left, right, call.Span)
        );
    }
}

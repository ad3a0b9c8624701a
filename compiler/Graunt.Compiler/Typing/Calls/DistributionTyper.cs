using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>A distribution's quantiles and cumulative chances.</summary>
internal static class DistributionTyper
{
    public static TypedExpression Cumulative(CallSyntax syntax, Scope scope) => ArithmeticTyper.WithArguments(syntax, scope, call =>
        {
            var (drawn, at) = (DataType.Of(call[ChanceCalls.Of]!.Type.Over), call[ChanceCalls.At]!);
            if (Conversions.ToKind(at, drawn) is null)
            {
                throw MeaningFaults.WrongKind.Stop(
                    at.Span,
                    $"the distribution gives {drawn.Described()}, but this is {at.Type.One.Described()}",
                    KindAdvice.For(at, drawn.As(at.Type.Shape))
                );
            }

            return call.With(DataType.Probability.As(at.Type.Shape));
        });

    /// <summary><c>quantile</c> is also a summary, so its arguments come as that reads them.</summary>
    public static TypedExpression Quantile(TypedExpression distribution, BoundCall call, SourceSpan span, Scope scope)
    {
        if (call[SummaryCalls.Filter] is { } filter)
        {
            throw MeaningFaults.UnknownArgument.Stop(filter.Span, "where has no effect on a distribution", "remove where");
        }

        var written = scope.Infer(call[SummaryCalls.Share]!);
        var share = Conversions.ToKind(written, DataType.Probability)
            ?? throw MeaningFaults.WrongKind.Stop(
                written.Span,
                $"share needs a probability, but this is {written.Type.One.Described()}",
                KindAdvice.For(written, DataType.Probability.As(written.Type.Shape))
            );
        var type = share.IsFaulty ? share.Type : DataType.Of(distribution.Type.Over).As(share.Type.Shape);
        return TypedCall.Of(ChanceCalls.Quantile, type, span, (ChanceCalls.Of, distribution), (ChanceCalls.Share, share));
    }
}

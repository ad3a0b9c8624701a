using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>Hands each call to the rule that types it. Most built-ins need none but their declaration.</summary>
internal static class CallTyper
{
    private static readonly Dictionary<BuiltIn, Func<CallSyntax, Scope, TypedExpression>> OwnRules = new()
    {
        [InterpolateCall.BuiltIn] = ArithmeticTyper.Interpolate,
        [NumberCall.BuiltIn] = ConversionTyper.Number,
        [DateCall.BuiltIn] = ConversionTyper.Date,
        [ConversionCalls.ClassStart] = ConversionTyper.Bound,
        [ConversionCalls.ClassEnd] = ConversionTyper.Bound,
        [ChanceCalls.Cumulative] = DistributionTyper.Cumulative,
        [LookupCall.BuiltIn] = ArithmeticTyper.Lookup,
        [TableCalls.Add] = VerbTyper.Add,
        [TableCalls.Select] = VerbTyper.Select,
        [RenameCall.BuiltIn] = VerbTyper.Rename,
        [TableCalls.Summarize] = VerbTyper.Summarize,
        [SortCall.BuiltIn] = VerbTyper.Sort,
        [JoinCall.BuiltIn] = JoinTyper.Join,
        [StackCall.BuiltIn] = ReshapeTyper.Stack,
        [LongerCall.BuiltIn] = ReshapeTyper.Longer,
        [WiderCall.BuiltIn] = ReshapeTyper.Wider,
        [TableCalls.Combinations] = ReshapeTyper.Combinations,
        [ReadCall.BuiltIn] = SourceTyper.Read,
        [PeopleCall.BuiltIn] = SourceTyper.People,
        [LivesCall.BuiltIn] = SourceTyper.Lives,
        [IndicatorsCall.BuiltIn] = SourceTyper.Indicators,
        [RegressionCall.BuiltIn] = RegressionTyper.Regression,
        [FactorCall.BuiltIn] = RegressionTyper.StrayFactor,
        [PredictCall.BuiltIn] = RegressionTyper.Predict,
        [DhsCall.BuiltIn] = DhsTyper.Type,
        [ExperimentCalls.Under] = UnderTyper.Type,
    };

    public static TypedExpression Type(CallSyntax call, Scope scope) =>
        scope.Bindings[call.Function] switch
        {
            DefinitionSymbol { Definition: FunctionSyntax function } => FunctionTyper.Call(function, call, scope),
            BuiltInSymbol symbol => OfBuiltIn(symbol.BuiltIn, call, scope),
            _ => new TypedFault(call.Span),
        };

    private static TypedExpression OfBuiltIn(BuiltIn builtIn, CallSyntax call, Scope scope)
    {
        if (OwnRules.TryGetValue(builtIn, out var rule))
        {
            return rule(call, scope);
        }

        if (builtIn.Operator is not null)
        {
            return ArithmeticTyper.Type(builtIn, call, scope);
        }

        if (SummaryCalls.All.Contains(builtIn))
        {
            return SummaryTyper.Type(builtIn, call, scope);
        }

        return builtIn.File is null ? ArgumentTyper.Call(call, scope) : SourceTyper.OtherFile(call, scope);
    }
}

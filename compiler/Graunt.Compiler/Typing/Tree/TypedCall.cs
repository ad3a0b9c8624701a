namespace Graunt.Compiler.Typing;

/// <param name="IsWritten">The script gives it; otherwise it is the declared default.</param>
internal sealed record TypedArgument(TypedExpression Value, bool IsWritten = true);

/// <summary>A call of a built-in function, or a block such as a population.</summary>
/// <param name="arguments">One for each parameter; null where it is absent.</param>
internal sealed class TypedCall(BuiltIn builtIn, IReadOnlyList<TypedArgument?> arguments, DataType type, SourceSpan span)
    : TypedExpression(type, span)
{
    public BuiltIn BuiltIn { get; } = builtIn;
    public IReadOnlyList<TypedArgument?> Arguments { get; } = arguments;
    public override IEnumerable<TypedExpression> Children => Arguments.OfType<TypedArgument>().Select(argument => argument.Value);
    public CallSite Site => new TypedSite(this);

    public TypedExpression? this[Parameter parameter] => Arguments[BuiltIn.IndexOf(parameter)]?.Value;

    public static TypedCall Of(
        BuiltIn builtIn,
        DataType type,
        SourceSpan span,
        params (Parameter Parameter, TypedExpression? Value)[] given
    ) => new TypedCall(builtIn, new TypedArgument?[builtIn.Parameters.Count], type, span).With(type, given);

    /// <summary>The same call with another type, and other values for some parameters.</summary>
    public TypedCall With(DataType result, params (Parameter Parameter, TypedExpression? Value)[] given)
    {
        var changed = Arguments.ToArray();
        foreach (var (parameter, value) in given)
        {
            changed[BuiltIn.IndexOf(parameter)] = value is null ? null : new TypedArgument(value);
        }

        return new TypedCall(BuiltIn, changed, result, Span);
    }

    private sealed class TypedSite(TypedCall call) : CallSite
    {
        public override BuiltIn BuiltIn => call.BuiltIn;
        public override SourceSpan Span => call.Span;

        public override bool Has(Parameter parameter) => call[parameter] is not null;

        public override DataType TypeOf(Parameter parameter) => call[parameter]!.Type;

        public override SourceSpan SpanOf(Parameter parameter) => call[parameter]?.Span ?? Span;

        public override IReadOnlyList<KnownValue> Known(Parameter parameter) =>
            call[parameter] is { } argument ? [.. (argument.Items ?? [argument]).Select(item => Known(item, parameter))] : [];

        private static KnownValue Known(TypedExpression item, Parameter parameter) =>
            item.Known is { } value
                ? new KnownValue(value, item.Span, item.Origin)
                : throw MeaningFaults.Misplaced.Stop(
                    item.Span,
                    $"{parameter.Name} must be known before the run",
                    "write it out, or give it as a param that no experiment varies"
                );
    }
}

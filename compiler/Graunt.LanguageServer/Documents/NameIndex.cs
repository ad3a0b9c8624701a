namespace Graunt.LanguageServer.Documents;

/// <summary>What each name in a script means. The binder says so for all that scripts declare; types add columns and categories.</summary>
internal static class NameIndex
{
    public static Dictionary<SourceSpan, NameMeaning> Of(Compilation compilation)
    {
        var meanings = new Dictionary<SourceSpan, NameMeaning>();
        foreach (var use in compilation.Typed.Names.Uses)
        {
            var span = WithoutBrackets(use.Span);
            var meaning = MeaningOf(use.Symbol, use.Type) with { Help = use.Help };
            if (!meanings.TryGetValue(span, out var known) || AddsTo(known, meaning))
            {
                meanings[span] = meaning;
            }
        }

        foreach (var (name, symbol) in compilation.Bindings.Names)
        {
            if (symbol is not (WordSymbol or PrefixSymbol or BrokenSymbol))
            {
                meanings.TryAdd(WithoutBrackets(name.Span), MeaningOf(symbol, compilation.Typed.Types.Of(symbol)));
            }
        }

        return meanings;
    }

    // The syntax of (name) spans the brackets too.
    public static SourceSpan WithoutBrackets(SourceSpan span)
    {
        if (span.Start == span.End || span.Source.Text[span.Start] != '(')
        {
            return span;
        }

        return Token.In(span).FindAll(token => token.IsCode && token.Text is not ("(" or ")")) is [var only] ? only.Span : span;
    }

    // A call gives types to a function's body, which had none before.
    private static bool AddsTo(NameMeaning known, NameMeaning later) =>
        later.Declaration is not null && (known.Declaration is null || (known.Declaration == later.Declaration && !known.HasType));

    private static NameMeaning MeaningOf(Symbol symbol, DataType? type) =>
        symbol switch
        {
            BuiltInSymbol function => new NameMeaning(type, BuiltIn: function.BuiltIn),
            AttributeSymbol own => new NameMeaning(type, BuiltIn: own.Attribute),
            ParameterSymbol label => new NameMeaning(type, Parameter: label.Parameter),
            ArgumentSymbol => new NameMeaning(type, symbol.Declaration, Help: "an argument of the function"),
            _ => new NameMeaning(type, symbol.Declaration),
        };
}

/// <param name="Declaration">The name in its own definition, if the script defines it.</param>
/// <param name="Parameter">The built-in's argument or property that it names.</param>
internal sealed record NameMeaning(
    DataType? Type,
    SourceSpan? Declaration = null,
    BuiltIn? BuiltIn = null,
    string? Help = null,
    Parameter? Parameter = null
)
{
    public bool HasType => Type is { Kind: not Kind.Unknown };
}

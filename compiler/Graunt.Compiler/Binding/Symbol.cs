namespace Graunt.Compiler.Binding;

/// <summary>What a name stands for, as far as can be told without types.</summary>
internal abstract record Symbol
{
    /// <summary>The name in its own declaration, if the script declares it.</summary>
    public virtual SourceSpan? Declaration => null;
}

internal sealed record DefinitionSymbol(DefinitionSyntax Definition) : Symbol
{
    public override SourceSpan Declaration => Definition.Name.Span;
}

/// <summary>An argument of the user's own function.</summary>
internal sealed record ArgumentSymbol(NameSyntax Name) : Symbol
{
    public override SourceSpan Declaration => Name.Span;
}

/// <summary>In a crisis, the rate that is being replaced.</summary>
internal sealed record NormalRateSymbol(Parameter Rate) : Symbol;

/// <summary>A function or an estimator's method.</summary>
internal sealed record BuiltInSymbol(BuiltIn BuiltIn) : Symbol;

/// <summary>The name of a built-in's argument or property.</summary>
internal sealed record ParameterSymbol(Parameter Parameter) : Symbol;

/// <summary>Something that a person has.</summary>
internal abstract record PersonalSymbol : Symbol;

internal sealed record AttributeSymbol(BuiltIn Attribute) : PersonalSymbol;

internal sealed record StateSymbol(StateSyntax State) : PersonalSymbol
{
    public override SourceSpan Declaration => State.Name.Span;
}

internal sealed record TraitSymbol(NameSyntax Name) : PersonalSymbol
{
    public override SourceSpan Declaration => Name.Span;
}

internal sealed record LevelSymbol(StateSyntax State, NameSyntax Level) : Symbol
{
    public override SourceSpan Declaration => Level.Span;
}

internal sealed record SexSymbol : Symbol;

internal sealed record EventSymbol(NameSyntax Name) : Symbol
{
    public override SourceSpan Declaration => Name.Span;
}

/// <summary>The <c>row</c> or <c>study</c> before a dot.</summary>
internal sealed record PrefixSymbol(bool IsRow) : Symbol;

/// <summary>A column or a category. No script declares those, so only types can tell which, if any.</summary>
/// <param name="Otherwise">What the name stands for if it is neither.</param>
internal sealed record WordSymbol(Symbol? Otherwise = null) : Symbol;

/// <summary>A name whose fault has been reported.</summary>
internal sealed record BrokenSymbol : Symbol;

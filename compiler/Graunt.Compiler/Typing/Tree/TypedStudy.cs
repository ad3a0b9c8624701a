namespace Graunt.Compiler.Typing;

internal enum Role
{
    /// <summary>A <c>let</c>, a schedule or a block.</summary>
    Definition,

    /// <summary>A param at its own value.</summary>
    Parameter,

    /// <summary>What stands for a param inside <c>under</c>, an experiment or a calibration.</summary>
    Replacement,

    /// <summary>An argument of the user's own function.</summary>
    Argument,

    /// <summary>A part that is computed once, however often it is needed.</summary>
    Shared,
}

/// <summary>Something with a name. One that reads a replaced param is typed again under each replacement.</summary>
/// <param name="context">The call of the function in whose body it is written.</param>
internal sealed class TypedDefinition(string name, Role role, TypedExpression value, string? context = null)
{
    public string Name { get; } = name;
    public Role Role { get; } = role;
    public TypedExpression Value { get; } = value;
    public string? Context { get; } = context;
}

/// <summary>The typer's result.</summary>
/// <param name="Declared">The scripts' own definitions, with no param replaced.</param>
/// <param name="Definitions">Those and all others, each after those that it refers to.</param>
internal sealed record TypedStudy(
    string Title,
    TypedCall? Heading,
    IReadOnlyList<TypedDefinition> Declared,
    IReadOnlyList<TypedDefinition> Definitions,
    IReadOnlyList<TypedParameter> Parameters,
    IReadOnlyList<TypedItem> Items,
    ColumnUse Columns,
    StudyTypes Types,
    NameTypes Names,
    IReadOnlyDictionary<SourceSpan, Misspelling> Misspellings,
    IReadOnlyList<SourceText> Scripts
);

/// <param name="Written">The value as the script, the command line or the parameter file wrote it.</param>
internal sealed record TypedParameter(TypedDefinition Definition, SourceSpan Written, bool IsReplaced);

/// <summary>A statement that produces something.</summary>
internal abstract record TypedItem(SourceSpan Span)
{
    public abstract IReadOnlyList<TypedExpression> Values { get; }
}

internal sealed record TypedOutput(NameSyntax Name, TypedExpression Value, SourceSpan Span) : TypedItem(Span)
{
    public override IReadOnlyList<TypedExpression> Values => [Value];
}

/// <param name="Name">The name of the figure's file, without its extension.</param>
internal sealed record TypedPlot(string Name, TypedExpression Figure, SourceSpan Span) : TypedItem(Span)
{
    public override IReadOnlyList<TypedExpression> Values => [Figure];
}

internal sealed record TypedNote(IReadOnlyList<string> Pieces, IReadOnlyList<TypedExpression> Shown, SourceSpan Span) : TypedItem(Span)
{
    public override IReadOnlyList<TypedExpression> Values => Shown;
}

internal sealed record TypedExpect(TypedExpression Claim, TypedExpression? Tolerance, SourceSpan Span) : TypedItem(Span)
{
    public override IReadOnlyList<TypedExpression> Values => Tolerance is null ? [Claim] : [Claim, Tolerance];

    /// <summary>The claim as a comparison, if it is one by any name, so that its two sides can be shown and compared within a tolerance.</summary>
    public TypedOperation? Comparison => Claim.Resolved is TypedOperation operation && operation.Operator.IsComparison() ? operation : null;
}

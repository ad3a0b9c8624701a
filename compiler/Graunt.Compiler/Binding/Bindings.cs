namespace Graunt.Compiler.Binding;

/// <summary>The binder's result: a symbol for every name, and the parameter that each argument and property is written for.</summary>
internal sealed class Bindings(Declarations declarations)
{
    private readonly Dictionary<NameSyntax, Symbol> symbols = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<CallSyntax, IReadOnlyList<BoundCall>> calls = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<StatementSyntax, BoundBlock> blocks = new(ReferenceEqualityComparer.Instance);

    public Declarations Declarations { get; } = declarations;
    public Dependencies Dependencies { get; } = new();

    /// <summary>By the name of the param.</summary>
    public Dictionary<string, BoundSetting> Settings { get; } = [];

    /// <summary>What stands for each parameter that some call leaves out.</summary>
    public Dictionary<Parameter, BoundMember> Defaults { get; } = new(ReferenceEqualityComparer.Instance);

    public IEnumerable<KeyValuePair<NameSyntax, Symbol>> Names => symbols;

    public Symbol this[NameSyntax name]
    {
        get => symbols[name];
        set => symbols[name] = value;
    }

    /// <summary>One reading for each function of the call's name.</summary>
    public IReadOnlyList<BoundCall> this[CallSyntax call]
    {
        get => calls[call];
        set => calls[call] = value;
    }

    /// <summary>Null if the statement is too faulty to say which block it is.</summary>
    public BoundBlock? BlockOf(StatementSyntax statement) => blocks.GetValueOrDefault(statement);

    /// <summary>Null for a name in a call that could not be bound.</summary>
    public Symbol? Find(NameSyntax name) => symbols.GetValueOrDefault(name);

    public void Add(StatementSyntax statement, BoundBlock block) => blocks[statement] = block;
}

/// <summary>A call as one signature reads it.</summary>
/// <param name="Arguments">One for each parameter; null where nothing is written.</param>
/// <param name="Faults">To be reported if types choose this reading.</param>
internal sealed record BoundCall(BuiltIn Signature, IReadOnlyList<ExpressionSyntax?> Arguments, IReadOnlyList<Diagnostic> Faults)
{
    public ExpressionSyntax? this[Parameter parameter] => Arguments[Signature.IndexOf(parameter)];
}

/// <summary>What is written for a parameter of a block.</summary>
internal abstract record BoundMember(SourceSpan Span);

internal sealed record BoundValue(ExpressionSyntax Value) : BoundMember(Value.Span);

internal sealed record BoundState(NameSyntax Name) : BoundMember(Name.Span);

internal sealed record BoundAssignment(NameSyntax State, ExpressionSyntax Value) : BoundMember(State.Span.To(Value.Span));

/// <param name="Members">For each parameter, what is written for it.</param>
/// <param name="IsPartial">Some members could not be placed, so one that seems absent may not be.</param>
internal sealed record BoundBlock(
    BuiltIn BuiltIn,
    NameSyntax? Name,
    IReadOnlyList<List<BoundMember>> Members,
    bool IsPartial,
    SourceSpan Span
) : BoundMember(Span)
{
    public ExpressionSyntax? ValueOf(Parameter parameter) => Members[BuiltIn.IndexOf(parameter)] is [BoundValue only] ? only.Value : null;
}

/// <summary>A param's value from outside the script. Shells and YAML strip quotes, so it may be text, which the param's type decides.</summary>
/// <param name="Faults">To be reported if it is read as an expression.</param>
internal sealed record BoundSetting(SourceSpan Written, ExpressionSyntax Value, IReadOnlyList<Diagnostic> Faults, bool IsPlainlyExpression);

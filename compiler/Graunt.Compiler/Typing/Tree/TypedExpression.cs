namespace Graunt.Compiler.Typing;

/// <summary>An expression with its type. Unlike the plan's, it still has function calls and <c>under</c>.</summary>
internal abstract class TypedExpression(DataType type, SourceSpan span)
{
    private long? size;
    private int? depth;

    public DataType Type { get; } = type;
    public SourceSpan Span { get; } = span;

    /// <summary>All that it is computed from, short of other definitions. It is abstract so that no new node can hide its parts.</summary>
    public abstract IEnumerable<TypedExpression> Children { get; }

    /// <summary>Its fault has been reported.</summary>
    public bool IsFaulty => Type.Kind == Kind.Unknown;

    /// <summary>The expression behind any names, calls of the user's functions, and conversions.</summary>
    public TypedExpression Resolved => Inner?.Resolved ?? this;

    /// <summary>The items of a list that is written out; null for anything else.</summary>
    public IReadOnlyList<TypedExpression>? Items => (Resolved as TypedList)?.Children;

    /// <summary>Its value, if that is known before the run.</summary>
    public virtual Scalar? Known => Inner?.Known;

    /// <summary>Where the text of that value begins, which is where a path starts from.</summary>
    public virtual SourceSpan Origin => Inner?.Origin ?? Span;

    /// <summary>A written 0 with no unit, which is zero in any.</summary>
    public virtual bool IsBareZero => Type.Kind == Kind.Number && Inner?.IsBareZero == true;

    /// <summary>The unit that a duration was written in, to whose end a range runs.</summary>
    public virtual string? TimeUnit => Inner?.TimeUnit;

    /// <summary>How many operations it adds to the plan each time that it is spelled out.</summary>
    public long Size => size ??= CountOperations();

    /// <summary>The operations between it and its farthest input.</summary>
    public int Depth => depth ??= CountDepth();

    /// <summary>The expression that this one only passes on.</summary>
    protected virtual TypedExpression? Inner => null;

    public static bool AnyFaulty(params IEnumerable<TypedExpression?> expressions) =>
        expressions.Any(expression => expression?.IsFaulty == true);

    /// <summary>The same value, read as another type.</summary>
    public virtual TypedExpression As(DataType other, SourceSpan? place = null) => new TypedConversion(this, other, place ?? Span);

    private int CountDepth() =>
        this switch
        {
            TypedName reference => 1 + reference.Target.Value.Depth,
            { Inner: { } inner } => inner.Depth,
            _ => 1 + Children.Append(null).Max(child => child?.Depth ?? 0),
        };

    // What varies by row is no step of its own.
    private long CountOperations() =>
        this is TypedName { Type.Shape: Shape.Rows } column ? column.Target.Value.Size : 1 + Children.Sum(child => child.Size);
}

internal abstract class TypedLeaf(DataType type, SourceSpan span) : TypedExpression(type, span)
{
    public sealed override IEnumerable<TypedExpression> Children => [];
}

internal sealed class TypedConstant(Scalar value, DataType type, SourceSpan span, string? timeUnit = null) : TypedLeaf(type, span)
{
    public Scalar Value { get; } = value;
    public override Scalar? Known => Value;
    public override bool IsBareZero => Type.Kind == Kind.Number && Value.Number == 0;
    public override string? TimeUnit => timeUnit;

    public static TypedConstant Word(string word, SourceSpan span) => new(word, DataType.Text, span);

    public static TypedConstant Truth(bool holds, SourceSpan span) => new(holds ? 1 : 0, DataType.Condition, span);

    public override TypedExpression As(DataType other, SourceSpan? place = null) =>
        new TypedConstant(Value, other, place ?? Span, timeUnit);
}

/// <summary>A param to which an experiment or a calibration gives one value after another.</summary>
/// <param name="levels">Its values, as far as they are written out.</param>
internal sealed class TypedVariable(int id, string parameter, DataType type, SourceSpan span, IReadOnlyList<TypedExpression> levels)
    : TypedLeaf(type, span)
{
    public int Id { get; } = id;
    public string Parameter { get; } = parameter;
    public override bool IsBareZero => Type.Kind == Kind.Number && levels is [{ IsBareZero: true }, ..];
    public override string? TimeUnit =>
        levels.Select(level => level.TimeUnit).OfType<string>().Distinct().ToList() is [var only] ? only : null;
}

/// <summary>A column of the table that the enclosing verb works on.</summary>
internal sealed class TypedColumn(ColumnType column, SourceSpan span) : TypedLeaf(column.Type.As(Shape.Rows), span)
{
    public ColumnType Column { get; } = column;
}

/// <summary>The names of the columns that the study uses from one source.</summary>
internal sealed class TypedUsedColumns(int source, SourceSpan span) : TypedLeaf(DataType.Text.List, span)
{
    public int Source { get; } = source;
}

/// <summary>Stands for something whose fault has been reported.</summary>
/// <param name="parts">What could be typed of it, and can still be checked.</param>
internal sealed class TypedFault(SourceSpan span, params IEnumerable<TypedExpression> parts) : TypedExpression(DataType.Unknown, span)
{
    public override IEnumerable<TypedExpression> Children => parts;
}

internal sealed class TypedList(IReadOnlyList<TypedExpression> items, DataType type, SourceSpan span) : TypedExpression(type, span)
{
    public override IReadOnlyList<TypedExpression> Children => items;

    public static TypedList Words(IEnumerable<string> words, SourceSpan span) =>
        new([.. words.Select(word => TypedConstant.Word(word, span))], DataType.Text.List, span);
}

internal sealed record TypedField(string Name, TypedExpression Value);

/// <summary>Named expressions, such as the columns that <c>add</c> computes.</summary>
internal sealed class TypedFields(IReadOnlyList<TypedField> fields, SourceSpan span) : TypedExpression(DataType.Missing, span)
{
    public IReadOnlyList<TypedField> Fields { get; } = fields;
    public override IEnumerable<TypedExpression> Children => Fields.Select(each => each.Value);

    /// <summary>The table that has them as columns.</summary>
    public DataType Table => DataType.Table(Fields.Select(each => new ColumnType(each.Name, each.Value.Type.One)));
}

/// <summary>Applies value by value, to single values, lists, columns and schedules alike.</summary>
internal sealed class TypedOperation : TypedExpression
{
    public TypedOperation(Operator op, IReadOnlyList<TypedExpression> operands, DataType type, SourceSpan span)
        : base(type, span)
    {
        (Operator, Operands) = (op, operands);
        Known =
            type.Shape == Shape.List ? null : OperatorRules.Fold(op, [.. operands.Select(operand => operand.Type)], i => operands[i].Known);
    }

    public Operator Operator { get; }
    public IReadOnlyList<TypedExpression> Operands { get; }
    public override IEnumerable<TypedExpression> Children => Operands;
    public override Scalar? Known { get; }

    public override SourceSpan Origin =>
        Operator switch
        {
            Operator.If when Operands[0].Known is { } condition => Operands[OperatorRules.Holds(condition.Number) ? 1 : 2].Origin,
            Operator.Concatenate => Operands[0].Origin,
            _ => Span,
        };
}

/// <summary>No number changes here: only how it is to be read.</summary>
internal sealed class TypedConversion(TypedExpression operand, DataType type, SourceSpan span) : TypedExpression(type, span)
{
    public TypedExpression Operand { get; } = operand;
    public override IEnumerable<TypedExpression> Children => [Operand];
    protected override TypedExpression Inner => Operand;
}

/// <summary>A name of something that is typed once, however often it is used.</summary>
internal sealed class TypedName(TypedDefinition target, SourceSpan span) : TypedLeaf(target.Value.Type, span)
{
    public TypedDefinition Target { get; } = target;

    // A param may be replaced, so its zero has the kind that it is written with.
    public override bool IsBareZero => Target.Role is not (Role.Parameter or Role.Replacement) && base.IsBareZero;
    protected override TypedExpression Inner => Target.Value;
}

/// <summary>A call of the user's own function, whose body is typed for these arguments.</summary>
internal sealed class TypedFunctionCall(FunctionSyntax function, TypedExpression body, SourceSpan span) : TypedExpression(body.Type, span)
{
    public TypedExpression Body { get; } = body;

    /// <summary>How a message says that its place was reached.</summary>
    public string Context => ContextOf(function, Span);
    public override IEnumerable<TypedExpression> Children => [Body];
    protected override TypedExpression Inner => Body;

    public static string ContextOf(FunctionSyntax function, SourceSpan call) => $"in {function.Name.Text}, as called at {call}";
}

/// <summary>A value that is typed with some params replaced. Its names refer to the definitions as they stand under those.</summary>
internal sealed class TypedUnder(TypedExpression body, SourceSpan span) : TypedExpression(body.Type, span)
{
    public TypedExpression Body { get; } = body;
    public override IEnumerable<TypedExpression> Children => [Body];
    protected override TypedExpression Inner => Body;
}

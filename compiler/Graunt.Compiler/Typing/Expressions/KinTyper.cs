using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>Expressions about a person: attributes, states, traits and kin.</summary>
internal static class KinTyper
{
    public static bool IsKin(DataType type) => type.Is(Models.Relative) || type.Is(Models.Relatives);

    public static TypedExpression Personal(NameSyntax name, PersonalSymbol symbol, Scope scope) =>
        NameTyper.Noted(name, symbol, Personal(symbol, name.Span, scope), scope);

    public static TypedCall Personal(PersonalSymbol symbol, SourceSpan span, Scope scope)
    {
        var type = scope.Types.Of(symbol)!;
        return symbol switch
        {
            AttributeSymbol own => TypedCall.Of(own.Attribute, type, span),
            StateSymbol state => TypedCall.Of(
                PersonCalls.State,
                type,
                span,
                (PersonCalls.Name, TypedConstant.Word(state.State.Name.Text, span))
            ),
            TraitSymbol trait => TypedCall.Of(PersonCalls.Trait, type, span, (PersonCalls.Name, TypedConstant.Word(trait.Name.Text, span))),
            _ => throw new ArgumentOutOfRangeException(nameof(symbol)),
        };
    }

    /// <summary>What follows a dot after a relative is read for that relative.</summary>
    public static TypedExpression Select(TypedExpression relatives, SelectionSyntax selection, DataType? expected, Scope scope)
    {
        var value =
            selection.Member is NameSyntax name && scope.Bindings[name] is WordSymbol { Otherwise: PersonalSymbol personal }
                ? Personal(name, personal, scope)
                : scope.ForPerson.Infer(selection.Member, expected);
        if (value.IsFaulty)
        {
            return value;
        }

        var isOne = relatives.Type.Is(Models.Relative);
        if (IsKin(value.Type))
        {
            return TypedCall.Of(
                KinCalls.Chain,
                isOne ? value.Type : Models.Relatives,
                selection.Span,
                (KinCalls.Of, relatives),
                (KinCalls.Relatives, value)
            );
        }

        if (!isOne)
        {
            throw MeaningFaults.Misplaced.Stop(
                selection.Span,
                $"{relatives.Span.Excerpt} may be several people",
                $"write count({relatives.Span.Excerpt}, where: ...), or any or all"
            );
        }

        if (value.Type is not { Shape: Shape.Schedule, IsCell: true })
        {
            throw MeaningFaults.Misplaced.Stop(
                selection.Member.Span,
                "this is not something that a person has",
                $"a person has {Spelling.List(scope.Declarations.PersonalNames)}"
            );
        }

        return TypedCall.Of(KinCalls.OfRelative, value.Type, selection.Span, (KinCalls.Of, relatives), (KinCalls.Value, value));
    }

    public static TypedExpression Count(BoundCall call, TypedExpression relatives, SourceSpan span, Scope scope)
    {
        var summary = call.Signature;
        if (summary != SummaryCalls.Count && summary != SummaryCalls.Any && summary != SummaryCalls.Every)
        {
            throw MeaningFaults.Misplaced.Stop(span, $"{summary.Name} does not run over relatives", "use count, any or all");
        }

        var condition = call[SummaryCalls.Filter] is { } filter ? OperatorTyper.Condition(scope.ForPerson.Infer(filter), "where") : null;
        if (condition is { IsFaulty: true })
        {
            return condition;
        }

        if (condition?.Type.Shape is Shape.List or Shape.Rows || (condition is null && summary == SummaryCalls.Every))
        {
            throw MeaningFaults.MissingArgument.Stop(
                span,
                $"{summary.Name} needs a condition about each relative",
                "add where: alive, for example"
            );
        }

        var count = Counted(relatives, condition, span);
        if (summary == SummaryCalls.Count)
        {
            return count;
        }

        return summary == SummaryCalls.Any
            ? OperatorTyper.Apply(Operator.Greater, DataType.Condition, span, scope, count, None(span))
            : OperatorTyper.Apply(Operator.Equal, DataType.Condition, span, scope, count, Counted(relatives, condition: null, span));
    }

    public static TypedExpression HasNone(TypedExpression relatives, SourceSpan span, Scope scope) =>
        OperatorTyper.Apply(Operator.Equal, DataType.Condition, span, scope, Counted(relatives, condition: null, span), None(span));

    /// <summary>The attributes that a schedule reads for the person, and not for a relative.</summary>
    public static IEnumerable<string> OwnAttributes(TypedExpression schedule)
    {
        var seen = new HashSet<TypedExpression>();
        IEnumerable<string> In(TypedExpression part) =>
            part.Resolved switch
            {
                TypedCall { BuiltIn: { Form: Form.Attribute } attribute } when !IsKin(attribute.Result) => [attribute.Name],
                TypedCall call when call.BuiltIn == KinCalls.Count || call.BuiltIn == KinCalls.OfRelative => [],
                { } other when part.Type.Shape == Shape.Schedule && seen.Add(other) => other.Children.SelectMany(In),
                _ => [],
            };

        return In(schedule);
    }

    private static TypedConstant None(SourceSpan span) => new(0, DataType.Number, span);

    private static TypedCall Counted(TypedExpression relatives, TypedExpression? condition, SourceSpan span) =>
        TypedCall.Of(KinCalls.Count, DataType.Number.Schedule, span, (KinCalls.Relatives, relatives), (KinCalls.Filter, condition));
}

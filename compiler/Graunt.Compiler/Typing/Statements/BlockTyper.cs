using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>Types the properties and sections in braces against the block's declaration.</summary>
internal static class BlockTyper
{
    public static TypedExpression Block(BoundBlock block, Scope scope) =>
        ArgumentTyper.Finish(block.BuiltIn, Arguments(block, scope), block.Span, scope, block.IsPartial);

    /// <param name="except">A parameter that the caller types itself.</param>
    public static TypedExpression?[] Arguments(BoundBlock block, Scope scope, Parameter? except = null)
    {
        var arguments = new TypedExpression?[block.Members.Count];
        foreach (var (i, parameter) in block.BuiltIn.Parameters.Index())
        {
            var members = ReferenceEquals(parameter, except) ? [] : block.Members[i];
            var values = members.ConvertAll(member =>
                scope.Guard(member.Span, () => Member(parameter, member, block.BuiltIn, arguments[0], scope))
            );
            if (parameter.Reading == Reading.OwnName)
            {
                arguments[i] = TypedConstant.Word(block.Name!.Text, block.Name.Span);
            }
            else if (values.Count > 0)
            {
                arguments[i] = parameter.Repeats ? new TypedList(values, Models.Section.List, block.Span) : values[0];
            }
        }

        return arguments;
    }

    /// <param name="table">The block's first argument, whose columns a later one may name.</param>
    public static TypedExpression Member(Parameter parameter, BoundMember member, BuiltIn owner, TypedExpression? table, Scope scope) =>
        member switch
        {
            BoundValue property => ArgumentTyper.Argument(parameter, property.Value, owner, table, scope),
            BoundBlock section => Block(section, scope),
            BoundState state => TypedConstant.Word(state.Name.Text, state.Span),
            BoundAssignment assignment => Assignment(assignment, scope),
            _ => throw new ArgumentOutOfRangeException(nameof(member)),
        };

    private static TypedFields Assignment(BoundAssignment assignment, Scope scope)
    {
        var state = assignment.State.Text;
        var type = StudyTypes.Of(scope.Declarations.States[state]);
        var value = scope.ForPerson.Infer(assignment.Value, type);
        var possible = Conversions.To(value, type.Schedule)?.Type.Levels;
        if (!value.IsFaulty && possible?.All(type.Levels!.Contains) != true)
        {
            throw MeaningFaults.UnknownCategory.Stop(
                value.Span,
                $"{state} cannot take this value",
                $"write {Spelling.List(type.Levels!, "or")}"
            );
        }

        return new TypedFields([new(state, value)], assignment.Span);
    }
}

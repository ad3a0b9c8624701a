using Graunt.Compiler.Typing;

namespace Graunt.Compiler.Checks;

/// <summary>Finds what a value depends on that can be changed from outside it: params, what replaces them, and variables.</summary>
internal sealed class ParameterReach
{
    private readonly Dictionary<TypedDefinition, HashSet<TypedExpression>> known = [];

    /// <summary>Variables, and for each param or replacement its value.</summary>
    public HashSet<TypedExpression> Of(TypedExpression expression)
    {
        var reached = new HashSet<TypedExpression>();
        Collect(expression, reached);
        return reached;
    }

    private void Collect(TypedExpression expression, HashSet<TypedExpression> reached)
    {
        switch (expression)
        {
            case TypedVariable:
                reached.Add(expression);
                break;
            case TypedName reference:
                reached.UnionWith(Of(reference.Target));
                break;

            // Where a search starts is no part of where it ends.
            case TypedCall call when call.BuiltIn == AdjustCall.BuiltIn:
                Collect(call[AdjustCall.From]!, reached);
                Collect(call[AdjustCall.To]!, reached);
                break;
            default:
                expression.Children.ToList().ForEach(child => Collect(child, reached));
                break;
        }
    }

    private HashSet<TypedExpression> Of(TypedDefinition definition)
    {
        if (!known.TryGetValue(definition, out var reached))
        {
            reached = Of(definition.Value);
            if (definition.Role is Role.Parameter or Role.Replacement)
            {
                reached.Add(definition.Value);
            }

            known[definition] = reached;
        }

        return reached;
    }
}

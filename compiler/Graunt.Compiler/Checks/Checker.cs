using Graunt.Compiler.Typing;

namespace Graunt.Compiler.Checks;

/// <summary>The fourth stage: reports values that cannot be right, likely slips, and what an engine cannot do. It changes nothing.</summary>
internal static class Checker
{
    public static void Check(TypedStudy study, Action<Diagnostic> report)
    {
        var seen = new HashSet<TypedExpression>();
        var reach = new ParameterReach();

        void Visit(TypedExpression expression, string? context)
        {
            if (!seen.Add(expression))
            {
                return;
            }

            var inner = context ?? (expression as TypedFunctionCall)?.Context;
            foreach (var child in expression.Children)
            {
                Visit(child, inner);
            }

            foreach (var diagnostic in FaultsOf(expression, study.Types, reach))
            {
                report(diagnostic with { Context = context });
            }
        }

        foreach (var definition in study.Definitions)
        {
            Visit(definition.Value, definition.Context);
        }

        foreach (var value in study.Items.SelectMany(item => item.Values).Append(study.Heading).OfType<TypedExpression>())
        {
            Visit(value, context: null);
        }

        StudyChecks.Of(study, reach).ToList().ForEach(report);
    }

    private static IEnumerable<Diagnostic> FaultsOf(TypedExpression expression, StudyTypes types, ParameterReach reach) =>
        expression switch
        {
            TypedOperation operation => OperationChecks.Of(operation),
            TypedCall call => ArgumentChecks.Of(call, types).Concat(ModelChecks.Of(call, reach)),
            _ => [],
        };
}

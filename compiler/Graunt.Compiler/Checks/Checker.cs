using Graunt.Compiler.Typing;

namespace Graunt.Compiler.Checks;

/// <summary>The fourth stage: reports values that cannot be right, likely slips, and what an engine cannot do. It changes nothing.</summary>
internal static class Checker
{
    public static void Check(TypedStudy study, Action<Diagnostic> report)
    {
        var seen = new HashSet<TypedExpression>();
        var reach = new ParameterReach();
        var misspellings = new MisspellingChecks(study.Misspellings);

        void Visit(TypedExpression expression, string? context, bool isGuarded = false)
        {
            if (!seen.Add(expression))
            {
                return;
            }

            var inner = context ?? (expression as TypedFunctionCall)?.Context;
            foreach (var (i, child) in expression.Children.Index())
            {
                Visit(child, inner, isGuarded || IsRuledOut(expression, i));
            }

            misspellings.Visit(expression);
            foreach (var diagnostic in FaultsOf(expression, study.Types, reach).Concat(TimeChecks.Of(expression)))
            {
                if (!isGuarded || diagnostic.Fault != MeaningFaults.OutOfRange)
                {
                    report(diagnostic with { Context = context });
                }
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

        StudyChecks.Of(study, reach).Concat(misspellings.Faults).ToList().ForEach(report);
    }

    // What a guard rules out is never computed, so its values may be out of bounds.
    private static bool IsRuledOut(TypedExpression user, int operand)
    {
        if (operand == 0 || user is not TypedOperation { Operands: [{ Known.Number: var guard }, ..] } operation)
        {
            return false;
        }

        return operation.Operator == Operator.If
            ? operand == (OperatorRules.Holds(guard) ? 2 : 1)
            : OperatorRules.Settles(operation.Operator, guard);
    }

    private static IEnumerable<Diagnostic> FaultsOf(TypedExpression expression, StudyTypes types, ParameterReach reach) =>
        expression switch
        {
            TypedOperation operation => OperationChecks.Of(operation),
            TypedCall call => ArgumentChecks.Of(call, types).Concat(ModelChecks.Of(call, reach)),
            _ => [],
        };
}

using Graunt.Plan.BuiltIns;
using Graunt.Plan.Expressions;

namespace Graunt.Plan;

/// <summary>A value that is computed once, when first needed. A definition under replaced parameters is a step of its own.</summary>
internal sealed class Step
{
    public Step(string name, Expression value)
    {
        Name = name;
        Value = value;
        var variables = new HashSet<int>();
        foreach (var part in value.Descendants())
        {
            if (part is StepReference reference)
            {
                variables.UnionWith(reference.Step.Variables);
                IsRandom |= reference.Step.IsRandom;
            }
            else if (part is Variable variable)
            {
                variables.Add(variable.Id);
            }

            IsRandom |= part is Call { BuiltIn.IsRandom: true };
        }

        variables.ExceptWith(VariablesOf(value));
        Variables = variables;
    }

    /// <summary>Unique in the plan.</summary>
    public string Name { get; }

    public Expression Value { get; }

    /// <summary>The varied parameters that the value depends on.</summary>
    public IReadOnlySet<int> Variables { get; }

    /// <summary>It depends on the seed and on the replicate.</summary>
    public bool IsRandom { get; }

    // An experiment or a calibration gives values to its own variables, so its result does not depend on them.
    private static IEnumerable<int> VariablesOf(Expression value) =>
        value is Call call && call.BuiltIn.Takes(ExperimentBlock.Variables)
            ? call[ExperimentBlock.Variables]!.Children.OfType<Variable>().Select(variable => variable.Id)
            : [];
}

using Graunt.Plan.BuiltIns;
using Graunt.Plan.Source;
using Graunt.Plan.Types;

namespace Graunt.Plan.Expressions;

/// <summary>A typed expression of the plan. It knows neither syntax nor engines.</summary>
internal abstract record Expression(DataType Type, SourceSpan Span)
{
    /// <summary>All that it is computed from, within one step. It is abstract so that no new node can hide its parts.</summary>
    public abstract IEnumerable<Expression> Children { get; }

    /// <summary>The expression behind any references to steps.</summary>
    public Expression Resolved
    {
        get
        {
            var expression = this;
            while (expression is StepReference reference)
            {
                expression = reference.Step.Value;
            }

            return expression;
        }
    }

    /// <summary>Each expression that this one is made of, once, through all steps.</summary>
    public IEnumerable<Expression> Reachable(Func<Expression, bool> enters)
    {
        var seen = new HashSet<Expression>(ReferenceEqualityComparer.Instance);
        var waiting = new Stack<Expression>([this]);
        while (waiting.TryPop(out var next))
        {
            var expression = next.Resolved;
            if (enters(expression) && seen.Add(expression))
            {
                yield return expression;
                expression.Children.Reverse().ToList().ForEach(waiting.Push);
            }
        }
    }

    /// <summary>The calls that make up a model or a schedule. A plain number or table is the same for everyone, however it was computed.</summary>
    public IEnumerable<Call> ModelCalls(Func<Call, bool>? enters = null) =>
        Reachable(part =>
                (part is ListOf or Fields || part.Type.Shape == Shape.Schedule || part.Type.Kind == Kind.Model)
                && (part is not Call call || (enters?.Invoke(call) != false && !call.Type.Is(Models.Calibration)))
            )
            .OfType<Call>();

    /// <summary>This and all below it, within one step.</summary>
    public IEnumerable<Expression> Descendants()
    {
        var waiting = new Stack<Expression>([this]);
        while (waiting.TryPop(out var next))
        {
            yield return next;
            foreach (var child in next.Children.Reverse())
            {
                waiting.Push(child);
            }
        }
    }
}

internal abstract record Leaf(DataType Type, SourceSpan Span) : Expression(Type, Span)
{
    public sealed override IEnumerable<Expression> Children => [];
}

/// <summary>A quantity, or a condition as 1 or 0. NaN is <c>missing</c>.</summary>
internal sealed record Constant(double Value, DataType Type, SourceSpan Span) : Leaf(Type, Span);

/// <summary>A text or a category. Null is <c>missing</c>.</summary>
internal sealed record TextConstant(string? Value, DataType Type, SourceSpan Span) : Leaf(Type, Span);

internal sealed record StepReference(Step Step, DataType Type, SourceSpan Span) : Leaf(Type, Span);

/// <summary>A parameter to which an experiment or a calibration gives one value after another.</summary>
internal sealed record Variable(int Id, string Parameter, DataType Type, SourceSpan Span) : Leaf(Type, Span);

/// <summary>Applies value by value, to single values, lists, columns and schedules alike.</summary>
internal sealed record Operation(Operator Operator, IReadOnlyList<Expression> Operands, DataType Type, SourceSpan Span)
    : Expression(Type, Span)
{
    public override IEnumerable<Expression> Children => Operands;
}

/// <summary>A call of a function, or a block such as a population, with one argument per parameter; null where absent.</summary>
internal sealed record Call(BuiltIn BuiltIn, IReadOnlyList<Expression?> Arguments, DataType Type, SourceSpan Span) : Expression(Type, Span)
{
    public override IEnumerable<Expression> Children => Arguments.OfType<Expression>();

    /// <summary>The parameters whose argument is the declared default, and not written in the script.</summary>
    public IReadOnlyList<Parameter> Defaulted { get; init; } = [];

    public Expression? this[Parameter parameter] => Arguments[BuiltIn.IndexOf(parameter)];
}

internal sealed record ListOf(IReadOnlyList<Expression> Items, DataType Type, SourceSpan Span) : Expression(Type, Span)
{
    public override IEnumerable<Expression> Children => Items;
}

/// <summary>Named expressions, such as the columns that <c>add</c> computes.</summary>
internal sealed record Fields(IReadOnlyList<(string Name, Expression Value)> Items, SourceSpan Span) : Expression(DataType.Missing, Span)
{
    public override IEnumerable<Expression> Children => Items.Select(item => item.Value);
}

/// <summary>A column of the table that the enclosing verb works on.</summary>
internal sealed record ColumnReference(string Name, DataType Type, SourceSpan Span) : Leaf(Type, Span);

/// <summary>The names of the columns that the study uses from one source; see <see cref="ExecutionPlan.UsedColumns"/>.</summary>
internal sealed record UsedColumns(int Source, SourceSpan Span) : Leaf(DataType.Text.List, Span);

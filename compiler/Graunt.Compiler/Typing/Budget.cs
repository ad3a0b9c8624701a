namespace Graunt.Compiler.Typing;

/// <summary>Holds a compilation to the stated limits on the depth and the size of its plan.</summary>
internal sealed class Budget
{
    private int depth;
    private long operations;

    public Nesting Enter(SourceSpan span)
    {
        Spend(1, span);
        depth++;
        return depth > Limits.DependencyDepth ? throw TooDeep(span) : new Nesting(this);
    }

    public void Spend(long count, SourceSpan span)
    {
        operations += count;
        if (operations > Limits.Operations)
        {
            throw new ScriptTooLargeException(
                SyntaxFaults.TooLarge.At(
                    span,
                    $"with every function call spelled out, the script passes the limit of {Limits.Operations:N0} operations",
                    "name repeated parts with let"
                )
            );
        }
    }

    public static void Admit(TypedExpression value)
    {
        if (value.Depth > Limits.DependencyDepth)
        {
            throw TooDeep(value.Span);
        }
    }

    private static ScriptTooLargeException TooDeep(SourceSpan span) =>
        new(
            SyntaxFaults.TooLarge.At(
                span,
                $"this depends on a chain of more than {Limits.DependencyDepth:N0} operations, which is the limit",
                "put the values in a table, and use a table verb"
            )
        );

    public readonly struct Nesting(Budget budget) : IDisposable
    {
        public void Dispose() => budget.depth--;
    }
}

using Graunt.Compiler.Typing;

namespace Graunt.Compiler.Checks;

/// <summary>Refuses arithmetic such as 15-49 where a range, an age or a date is wanted, and warns of it elsewhere.</summary>
internal sealed class MisspellingChecks(IReadOnlyDictionary<SourceSpan, Misspelling> misspellings)
{
    private readonly HashSet<SourceSpan> met = [];
    private readonly HashSet<SourceSpan> misread = [];

    /// <summary>Its parts are not met if the expression round it could not be typed, and it is then the likely cause.</summary>
    public IEnumerable<Diagnostic> Faults =>
        from entry in misspellings
        let isRefused = misread.Contains(entry.Key) || (entry.Value.IsPlain && !met.Contains(entry.Key))
        where isRefused || entry.Value.IsPlain
        select isRefused ? entry.Value.Refusal : entry.Value.Warning;

    public void Visit(TypedExpression user)
    {
        if (misspellings.Count == 0)
        {
            return;
        }

        Note(user, IsOfTime(user.Type));
        foreach (var part in user.Children)
        {
            Note(part, WantsRangeOrDate(user, part));
        }
    }

    private static bool IsOfTime(DataType type) => type.IsDate || type.Kind == Kind.Age;

    private bool WantsRangeOrDate(TypedExpression user, TypedExpression part)
    {
        var misspelling = misspellings.GetValueOrDefault(part.Resolved.Span);
        return user switch
        {
            TypedCall call => call.BuiltIn == RangeCall.BuiltIn,
            TypedList => misspelling?.IsPlain == true || part.Known?.Number < 0,
            TypedOperation operation => operation.Operands.Any(other => other.Type.IsDate)
                || (operation.Operator.IsComparison() && operation.Known is null && misspelling?.IsPlain == true),
            _ => false,
        };
    }

    private void Note(TypedExpression value, bool isMisread)
    {
        if (
            value.Resolved is TypedOperation { Operator: Operator.Subtract or Operator.Divide, Span: var span }
            && misspellings.TryGetValue(span, out var misspelling)
        )
        {
            met.Add(span);

            // 2020 - 10 may well be a year.
            if (isMisread && (misspelling.IsPlain || !(value.Known?.Number >= OperatorRules.EarliestBareYear)))
            {
                misread.Add(span);
            }
        }
    }
}

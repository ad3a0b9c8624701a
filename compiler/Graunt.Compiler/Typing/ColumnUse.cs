namespace Graunt.Compiler.Typing;

/// <summary>Which columns of each file and table of people the study uses, so that no other is held in memory.</summary>
internal sealed class ColumnUse(Action<Diagnostic> report)
{
    private readonly List<SortedSet<string>> used = [];

    public IReadOnlyList<IReadOnlyList<string>> BySource => [.. used.Select(names => names.ToList())];

    public int NewSource()
    {
        used.Add(new SortedSet<string>(StringComparer.Ordinal));
        return used.Count - 1;
    }

    public void Use(ColumnType column, SourceSpan span)
    {
        if (column.Origin is not { } origin)
        {
            return;
        }

        var isFirstUse = used[origin.Source].Add(origin.Name);
        if (origin.End is { } end)
        {
            used[origin.Source].Add(end);
        }

        if (isFirstUse && origin.Fault is { } fault)
        {
            report(fault with { Context = $"the column is used at {span}" });
        }
    }

    public void UseAll(TypedExpression table)
    {
        foreach (var column in table.Type.Columns)
        {
            Use(column, table.Span);
        }
    }
}

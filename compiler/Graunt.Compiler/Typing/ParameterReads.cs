namespace Graunt.Compiler.Typing;

/// <summary>The params that something read, directly or not, and what stood for each.</summary>
internal sealed class ParameterReads
{
    private readonly Dictionary<string, object?> sources = [];

    public void Add(string parameter, TypedDefinition? replacement) => sources[parameter] = SourceOf(replacement);

    public void Include(ParameterReads other, IReadOnlyCollection<string> except)
    {
        foreach (var (parameter, source) in other.sources)
        {
            if (!except.Contains(parameter))
            {
                sources[parameter] = source;
            }
        }
    }

    public bool AreSameUnder(IReadOnlyDictionary<string, TypedDefinition> replacements) =>
        sources.All(entry => Equals(entry.Value, SourceOf(replacements.GetValueOrDefault(entry.Key))));

    // Replacing a param twice by the same number or the same definition makes one version, which then runs once.
    private static object? SourceOf(TypedDefinition? replacement)
    {
        if (replacement?.Value is not { } value)
        {
            return null;
        }

        return value.Resolved is TypedConstant { Type.IsText: false } number
            ? $"{number.Value.Number:R} {value.Type.Kind} {value.Type.Shape} {value.TimeUnit}"
            : value.Resolved;
    }
}

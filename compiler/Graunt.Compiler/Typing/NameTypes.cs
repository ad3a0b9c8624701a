using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>What types add to the binder's result, for editors.</summary>
internal sealed class NameTypes
{
    /// <summary>A name in a function or under a replacement is typed more than once.</summary>
    public List<NameUse> Uses { get; } = [];

    /// <summary>The stretches in which a table's columns can be named, each with that table's type.</summary>
    public List<(SourceSpan Span, DataType Table)> RowScopes { get; } = [];

    /// <summary>What could have stood in place of each unknown name.</summary>
    public List<(SourceSpan Span, NameChoices Choices)> Unknown { get; } = [];
}

/// <param name="Symbol">A <see cref="WordSymbol"/> for a column, or for a category that no script declares.</param>
internal sealed record NameUse(SourceSpan Span, Symbol Symbol, DataType Type, string? Help = null);

/// <param name="Expected">The type whose categories would do.</param>
/// <param name="Table">The table whose columns would do.</param>
/// <param name="IsPerson">A person's attributes would do.</param>
internal sealed record NameChoices(DataType? Expected, DataType? Table, bool IsPerson);

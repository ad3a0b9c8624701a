using Graunt.Plan.Types;

namespace Graunt.Plan.BuiltIns;

/// <summary>How the compiler reads what is written for a parameter.</summary>
internal enum Reading
{
    Value,

    /// <summary>An expression over the rows of the first argument, which is a table.</summary>
    Rows,

    /// <summary>The name of a column of the first argument, or a list of them; the plan holds the names as text.</summary>
    ColumnName,

    /// <summary>A bare word that need not be defined, such as the name of a new column.</summary>
    Word,

    /// <summary>A value in which the parameter's own name stands for the normal value that it replaces.</summary>
    Replacement,

    /// <summary>Written <c>state = value</c>.</summary>
    Assignment,

    /// <summary>The name of the block itself, which the compiler supplies.</summary>
    OwnName,

    /// <summary>Never written: the compiler builds the argument.</summary>
    Supplied,
}

/// <summary>
/// A type of shape <see cref="Shape.Schedule"/> also takes a single value, and so does one of shape <see cref="Shape.List"/>.
/// A table type that lists columns takes any table that has them.
/// </summary>
internal record Parameter(string Name, DataType Type, string Help)
{
    /// <summary>Written as a script would write it.</summary>
    public string? Default { get; init; }

    public bool IsOptional { get; init; }

    public bool IsRequired => !IsOptional && Default is null && IsWritable;

    public IReadOnlyList<DataType> Alternatives { get; init; } = [];

    /// <summary>Another spelling of the name.</summary>
    public string? Alias { get; init; }

    /// <summary>Applies to any quantity; a probability is also held between 0 and 1.</summary>
    public Bounds? Bounds { get; init; }

    public Reading Reading { get; init; }

    /// <summary>The parameter is written as a section in braces, with the properties of this block.</summary>
    public BuiltIn? Section { get; init; }

    /// <summary>The word before the section's name, as in <c>ask children</c>.</summary>
    public string? Keyword { get; init; }

    /// <summary>For a table: the built-in reads no column but those that its other arguments name.</summary>
    public bool UsesNamedColumnsOnly { get; init; }

    /// <summary>For a table with any columns: one that the built-in reads by this name, and that the table may have under a synonym.</summary>
    public ColumnType? Reads { get; init; }

    /// <summary>It may be written several times, and the plan holds a list.</summary>
    public bool Repeats { get; init; }

    public IEnumerable<DataType> Accepted => Alternatives.Prepend(Type);

    public static Parameter<AText> OwnName { get; } = new("name", DataType.Text, "") { Reading = Reading.OwnName };

    public bool IsWritable => Reading is not (Reading.OwnName or Reading.Supplied);

    /// <summary>An argument that the compiler always builds.</summary>
    public static Parameter<T> Supplied<T>(string name) => new(name, DataType.Unknown, "") { Reading = Reading.Supplied };

    public static Optional<T> SuppliedIfAny<T>(string name) => new(name, DataType.Unknown, "") { Reading = Reading.Supplied };

    /// <summary>Why a word is refused, if the parameter takes only its own categories.</summary>
    public Diagnostic? RefusalOf(string? word, SourceSpan span)
    {
        if (Type is not { Kind: Kind.Text, IsClosed: true, Levels: { } levels } || levels.Contains(word))
        {
            return null;
        }

        return MeaningFaults.UnknownCategory.At(span, $"{Name} cannot be {word ?? "missing"}", $"write {Spelling.List(levels, "or")}");
    }

    /// <summary>The bounds that hold for an argument of the given type.</summary>
    public Bounds? BoundsFor(DataType argument) =>
        argument.Kind == Kind.Probability && Accepted.Any(type => type.Kind == Kind.Probability)
            ? Bounds.Probability.Within(Bounds)
            : Bounds;
}

/// <summary>A handle to an argument that is always there, written or by default.</summary>
/// <typeparam name="T">What the implementation gets: a sort such as <see cref="AQuantity"/>, or an enumeration of categories.</typeparam>
internal sealed record Parameter<T>(string Name, DataType Type, string Help) : Parameter(Name, Type, Help);

/// <summary>A handle to an argument that may be absent.</summary>
internal sealed record Optional<T> : Parameter
{
    public Optional(string name, DataType type, string help)
        : base(name, type, help) => IsOptional = true;
}

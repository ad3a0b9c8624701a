using Graunt.Plan.Diagnostics;

namespace Graunt.Plan.Types;

internal record ColumnType(string Name, DataType Type, string? Help = null)
{
    /// <summary>The suffix of the column that holds a class's exclusive upper bound.</summary>
    public const string EndSuffix = "_end";

    /// <summary>A built-in that takes a table can do without this column.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Other names under which a built-in finds the column.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>Set while the column is as its source gives it, so that the source can leave out those that nothing uses.</summary>
    public ColumnOrigin? Origin { get; init; }
}

/// <param name="Source">An index into <see cref="ExecutionPlan.UsedColumns"/>.</param>
/// <param name="WhyText">Why a column that holds some numbers is text.</param>
/// <param name="Fault">Why the column cannot be read, which is reported if it is used.</param>
/// <param name="Codes">The code of each of Stata's value labels.</param>
internal sealed record ColumnOrigin(
    int Source,
    string Name,
    string? WhyText = null,
    Diagnostic? Fault = null,
    IReadOnlyDictionary<string, double>? Codes = null
)
{
    /// <summary>For the lower bounds of classes, the column of their ends, which is loaded with them.</summary>
    public string? End { get; init; }
}

using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>A handle to a column that a built-in gives or reads.</summary>
/// <typeparam name="T">The sort of its cells.</typeparam>
internal sealed record Heading<T>(string Name, DataType Type, string? Help = null) : ColumnType(Name, Type, Help)
{
    public Heading<T> Of(DataType type) => this with { Type = type };

    public Heading<T> Noted(string help) => this with { Help = help };

    public Heading<T> IfAny() => this with { IsOptional = true };
}

/// <summary>A handle to the two columns of a class of ages or dates.</summary>
internal sealed class ClassHeading<T>(string name, DataType type)
{
    public Heading<AQuantity> Lower { get; } = new(name, type);
    public Heading<AQuantity> Upper { get; } = new(name + ColumnType.EndSuffix, type, "its exclusive upper bound; empty if it is open");

    public ColumnType[] Noted(string help) => [Lower.Noted(help), Upper];
}

/// <summary>The columns that mean the same in every topic.</summary>
internal static class Headings
{
    public static readonly ClassHeading<AnAgeGroup> Ages = new("age", Age);
    public static readonly ClassHeading<APeriod> Years = new("year", Date);
    public static readonly ClassHeading<APeriod> Period = new("period", Date);
    public static readonly ClassHeading<APeriod> Cohort = new("cohort", Date);
    public static readonly Heading<AQuantity> Year = new("year", Date);
    public static readonly Heading<AQuantity> ExactAge = new("age", Age);
    public static readonly Heading<ASex> Sex = new("sex", DataType.Sex);
    public static readonly Heading<AText> Cause = new("cause", Models.Cause);
    public static readonly Heading<AQuantity> Population = new("population", Count);
    public static readonly Heading<AQuantity> Share = new("share", Probability);
    public static readonly Heading<AQuantity> Exposure = new("exposure", Duration);
    public static readonly Heading<AQuantity> Estimate = new("estimate", Number);
    public static readonly Heading<AQuantity> Se = new("se", Number);
    public static readonly Heading<AQuantity> Low = new("low", Number);
    public static readonly Heading<AQuantity> High = new("high", Number);
    public static readonly Heading<AQuantity> Truth = new("truth", Number);
    public static readonly Heading<AQuantity> Bias = new("bias", Probability);

    /// <summary>A single value or a list, as a table.</summary>
    public static readonly Heading<AValue> Value = new("value", Unknown);

    /// <summary>The population, as a user's table may spell it.</summary>
    public static readonly Heading<AQuantity> Counted = Population with { Aliases = ["people", "persons", "count", "n"] };

    /// <summary>The ages of a user's table: labels, lower bounds, or both bounds.</summary>
    public static ColumnType[] GivenAges => [Ages.Lower, Ages.Upper.IfAny()];

    /// <summary>An estimate with its standard error and its interval.</summary>
    public static ColumnType[] Estimated(DataType type, string interval) =>
        [Estimate.Of(type), Se.Of(type), Low.Of(type).Noted(interval), High.Of(type)];
}

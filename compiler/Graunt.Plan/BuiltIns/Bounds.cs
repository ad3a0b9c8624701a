using Graunt.Plan.Types;

namespace Graunt.Plan.BuiltIns;

/// <summary>The values that an argument may take. The compiler checks constants, and the runtime everything else.</summary>
internal sealed record Bounds(double Lowest, double Highest = double.MaxValue)
{
    public static readonly Bounds NotNegative = new(0);
    public static readonly Bounds Positive = new(0) { ExcludesLowest = true };
    public static readonly Bounds Probability = new(0, 1);
    public static readonly Bounds Dates = new(-100_000, 100_000);

    public bool ExcludesLowest { get; init; }

    public bool IsWhole { get; init; }

    public static Bounds Whole(double lowest, double highest = int.MaxValue) => new(lowest, highest) { IsWhole = true };

    public bool Allows(double value) =>
        (ExcludesLowest ? value > Lowest : value >= Lowest) && value <= Highest && (!IsWhole || value == Math.Floor(value));

    public Bounds Within(Bounds? other) =>
        other is null
            ? this
            : other with
            {
                Lowest = Math.Max(Lowest, other.Lowest),
                Highest = Math.Min(Highest, other.Highest),
                IsWhole = false,
            };

    /// <summary>"between 0% and 100%", "above 0 years".</summary>
    public string Described(DataType type)
    {
        var lowest = Quantities.Written(Lowest, type);
        var hasHighest = Highest < int.MaxValue;
        var range = (hasHighest, ExcludesLowest) switch
        {
            (true, true) => $"above {lowest} and at most {Quantities.Written(Highest, type)}",
            (true, false) => $"between {lowest} and {Quantities.Written(Highest, type)}",
            (false, true) => $"above {lowest}",
            (false, false) => $"{lowest} or more",
        };
        return IsWhole ? $"whole, and {range}" : range;
    }

    public string Refusal(string name, double value, DataType type) =>
        $"{name} must be {Described(type)}, but it is {Quantities.Written(value, type)}";
}

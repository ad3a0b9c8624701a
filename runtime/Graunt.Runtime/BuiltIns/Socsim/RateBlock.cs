namespace Graunt.Runtime.BuiltIns;

/// <summary>The first line of a block of rates.</summary>
internal readonly record struct BlockHead(VitalEvent Event, int Group, Sex Sex, MaritalStatus Status, int Parity = 0);

/// <summary>Rates per year in steps of age, or of a union's duration.</summary>
/// <param name="ends">In years, rising; the last is infinite.</param>
internal sealed class RateBlock(double[] ends, double[] rates)
{
    public static RateBlock Zero { get; } = new([double.PositiveInfinity], [0]);

    public bool IsZero => Array.TrueForAll(rates, rate => rate == 0);

    private double[] Ends => ends;

    public double RateAt(double years) => rates[StepAt(years)];

    public double YearsToNextStep(double years) => ends[StepAt(years)] - years;

    public bool IsSameAs(RateBlock other) =>
        Ends.Concat(other.Ends).Prepend(0).Where(double.IsFinite).All(years => RateAt(years) == other.RateAt(years));

    private int StepAt(double years)
    {
        var found = Array.BinarySearch(ends, years);
        return found >= 0 ? found + 1 : ~found;
    }
}

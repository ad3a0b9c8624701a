using System.Runtime.CompilerServices;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Ties SOCSIM's month numbers to dates. A month is a twelfth of a year.</summary>
/// <param name="First">The month that begins at the start.</param>
internal readonly record struct Months(double Start, int First)
{
    // An age of whole months must not round to just below them, and so into the age group before.
    private const double Stretch = 1 + 1e-10;

    public double MiddleOf(int month) => Start + ((month - First + 0.5) / 12 * Stretch);

    public double EndOf(int month) => Start + ((month - First + 1) / 12.0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(double date) => First + (int)Math.Floor((date - Start) * 12);
}

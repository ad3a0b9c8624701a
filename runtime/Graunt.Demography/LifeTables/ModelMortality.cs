using Graunt.Demography.Schedules;
using MathNet.Numerics.RootFinding;

namespace Graunt.Demography.LifeTables;

/// <summary>
/// A one-parameter family of Siler curves with a rise in young adulthood. The cumulative hazard at age x is
/// A (1 - exp(-8x)) + B (1 - exp(-0.7x)) + C x + 2 D ln(1 + exp((x - 17) / 2)) + (E / G) exp(G (x - 70)).
/// </summary>
internal static class ModelMortality
{
    // A, B, C, D, E and G, fitted by least squares on log hazards to the UN's extended Coale-Demeny West tables
    // at life expectancies of 20, 35, 50, 65, 75 and 90. Between them, the logarithms are interpolated.
    private static readonly double[][][] Anchors =
    [
        [
            [0.162, 0.559, 0.0105, 0.00869, 0.0969, 0.0877],
            [0.0907, 0.287, 0.00588, 0.00489, 0.0651, 0.0895],
            [0.0557, 0.135, 0.00302, 0.00272, 0.0482, 0.0945],
            [0.0341, 0.0335, 0.000944, 0.0011, 0.0382, 0.0996],
            [0.0144, 0.0051, 0.00022, 0.000262, 0.0265, 0.108],
            [0.00252, 0.000968, 3.89e-05, 4.98e-05, 0.00506, 0.125],
        ],
        [
            [0.221, 0.525, 0.00697, 0.0076, 0.114, 0.071],
            [0.119, 0.264, 0.00411, 0.00415, 0.0783, 0.0759],
            [0.0728, 0.11, 0.00218, 0.00223, 0.0592, 0.0844],
            [0.0374, 0.0181, 0.000768, 0.000764, 0.0455, 0.0982],
            [0.0114, 0.00167, 0.000192, 0.000224, 0.029, 0.118],
            [0.0018, 0.000276, 2.95e-05, 3.31e-05, 0.00522, 0.134],
        ],
    ];

    // Months in the first year, quarters to age 5, then single years to 110 and over.
    private static readonly double[] Edges =
    [
        .. Enumerable.Range(0, 12).Select(month => month / 12.0),
        .. Enumerable.Range(4, 16).Select(quarter => quarter / 4.0),
        .. Enumerable.Range(5, 106).Select(year => (double)year),
    ];

    // The terms that are the same at every level, at each edge and a year past the last.
    private static readonly (double Age, double Infant, double Child, double Adult)[] Shapes =
    [
        .. Edges.Append(Edges[^1] + 1).Select(x => (x, -Math.Exp(-8 * x), -Math.Exp(-0.7 * x), 2 * Math.Log(1 + Math.Exp((x - 17) / 2)))),
    ];

    /// <param name="e0">From 20 to 90 years.</param>
    public static AgeProfile Of(Sex sex, double e0) =>
        AtLevel(sex, Brent.FindRoot(level => AtLevel(sex, level).LifeExpectancy() - e0, -0.5, Anchors[0].Length - 0.5, 1e-11, 200));

    /// <summary>The mean age of those who die before an age, in the table whose death rate up to that age is given, or the nearest.</summary>
    public static double ChildhoodAx(Sex sex, double upper, double mx)
    {
        LifeTableRow RowAt(double level) => LifeTable.Of(AtLevel(sex, level), Classes.FromLowerBounds([0, upper]))[0];
        var (lowest, highest) = (-0.5, Anchors[0].Length - 0.5);
        var within = Math.Clamp(mx, RowAt(highest).Mx, RowAt(lowest).Mx);
        return RowAt(Brent.FindRoot(level => RowAt(level).Mx - within, lowest - 1e-6, highest + 1e-6, 1e-12, 200)).Ax;
    }

    private static AgeProfile AtLevel(Sex sex, double level)
    {
        var below = Math.Clamp((int)level, 0, Anchors[0].Length - 2);
        var (low, high) = (Anchors[(int)sex][below], Anchors[(int)sex][below + 1]);
        var p = low.Select((value, i) => value * Math.Pow(high[i] / value, level - below)).ToArray();
        var cumulative = Array.ConvertAll(Shapes, shape =>
            (p[0] * shape.Infant)
            + (p[1] * shape.Child)
            + (p[2] * shape.Age)
            + (p[3] * shape.Adult)
            + (p[4] / p[5] * Math.Exp(p[5] * (shape.Age - 70)))
        );
        var rates = new double[Edges.Length];
        for (var i = 0; i < rates.Length; i++)
        {
            rates[i] = (cumulative[i + 1] - cumulative[i]) / (Shapes[i + 1].Age - Shapes[i].Age);
        }

        return new AgeProfile(Edges, rates);
    }
}

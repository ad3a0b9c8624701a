using MathNet.Numerics.LinearAlgebra;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Where a search ended.</summary>
/// <param name="Undetermined">The unknowns that can move together without changing any residual.</param>
internal sealed record Solution(double[] Point, double[] Residuals, IReadOnlyList<int> Undetermined);

/// <summary>
/// Levenberg and Marquardt's method inside the unit cube. A run of the model is costly, so Broyden's updates stand in for
/// the Jacobian while they make progress.
/// </summary>
/// <param name="residualsAt">Null where the model cannot be run.</param>
/// <param name="difference">The step of the finite differences.</param>
internal sealed class LeastSquares(Func<double[], double[]?> residualsAt, double difference)
{
    private const int MostIterations = 200;
    private const double Exact = 1e-10;

    public Solution Minimize(double[] start, double[] first, Action<double> progress)
    {
        var (x, r) = (Vector<double>.Build.DenseOfArray(start), Vector<double>.Build.DenseOfArray(first));
        var measured = Jacobian(x, r);
        var (jacobian, isFresh, damping, initial) = (measured.Clone(), true, 1e-6, r.InfinityNorm());
        for (var iteration = 0; iteration < MostIterations && r.InfinityNorm() > Exact; iteration++)
        {
            var trial = (x + Step(jacobian, x, r, damping)).Map(value => Math.Clamp(value, 0, 1));
            var moved = trial - x;
            var found = moved.InfinityNorm() > 1e-14 ? residualsAt([.. trial]) : null;
            var next = found is null ? null : Vector<double>.Build.DenseOfArray(found);
            var gain = next is null ? 0 : 1 - (next.L2Norm() / r.L2Norm());
            if (gain > 0)
            {
                jacobian += (next! - r - (jacobian * moved)).OuterProduct(moved) / moved.DotProduct(moved);
                (x, r, damping) = (trial, next!, damping / 5);
                progress(Math.Log(initial / Math.Max(Exact, r.InfinityNorm())) / Math.Log(initial / Exact));
            }

            if (isFresh && !(gain > 0))
            {
                damping = Math.Max(1e-3, damping * 8);
            }

            var isStuck = gain > 0 ? gain < 1e-9 : damping > 1e8;
            if (isFresh && isStuck)
            {
                break;
            }

            if (!isFresh && gain < 0.1)
            {
                (measured, isFresh) = (Jacobian(x, r), true);
                jacobian = measured.Clone();
            }
            else
            {
                isFresh &= gain <= 0;
            }
        }

        return new Solution([.. x], [.. r], Undetermined(measured));
    }

    // An unknown at a bound stays there while the slope pushes it outwards.
    private static Vector<double> Step(Matrix<double> jacobian, Vector<double> x, Vector<double> r, double damping)
    {
        var (slope, normal) = (jacobian.TransposeThisAndMultiply(r), jacobian.TransposeThisAndMultiply(jacobian));
        for (var i = 0; i < x.Count; i++)
        {
            if ((x[i] <= 0 && slope[i] > 0) || (x[i] >= 1 && slope[i] < 0) || normal[i, i] == 0)
            {
                normal.ClearRow(i);
                normal.ClearColumn(i);
                (normal[i, i], slope[i]) = (1, 0);
            }

            normal[i, i] *= 1 + Math.Max(damping, 1e-12);
        }

        return normal.Solve(-slope).Map(value => double.IsFinite(value) ? value : 0);
    }

    // Columns of equal length make the test independent of each unknown's range.
    private static List<int> Undetermined(Matrix<double> jacobian)
    {
        var lengths = jacobian.ColumnNorms(2);
        var scaled = jacobian.MapIndexed((_, column, value) => lengths[column] > 1e-9 ? value / lengths[column] : 0);
        var spectrum = scaled.TransposeThisAndMultiply(scaled).Evd(Symmetricity.Symmetric);
        var flat = Enumerable.Range(0, scaled.ColumnCount).Where(k => spectrum.EigenValues[k].Real < 1e-10).ToList();
        return [.. Enumerable.Range(0, scaled.ColumnCount).Where(i => flat.Exists(k => Math.Abs(spectrum.EigenVectors[i, k]) > 0.01))];
    }

    private Matrix<double> Jacobian(Vector<double> x, Vector<double> r) =>
        Matrix<double>.Build.DenseOfColumnVectors(
            Enumerable
                .Range(0, x.Count)
                .Select(i =>
                {
                    foreach (var step in new[] { difference, -difference }.Where(step => x[i] + step is >= 0 and <= 1))
                    {
                        double[] near = [.. x];
                        near[i] += step;
                        if (residualsAt(near) is { } residuals)
                        {
                            return (Vector<double>.Build.DenseOfArray(residuals) - r) / step;
                        }
                    }

                    return Vector<double>.Build.Dense(r.Count);
                })
        );
}

namespace Graunt.Estimation.Regression;

/// <summary>
/// The triangular factor R of a least-squares problem, built a row at a time by Givens rotations. A library's QR would hold
/// all the rows in memory, and would not keep the columns in the order written when it drops the aliased ones.
/// </summary>
internal sealed class Triangle(int size)
{
    /// <summary>A column is aliased if less than this share of its length is left once the earlier ones are taken out.</summary>
    private const double AliasTolerance = 1e-10;

    // Each row ends with its element of the rotated outcome.
    private readonly double[][] rows = [.. Enumerable.Range(0, size).Select(_ => new double[size + 1])];

    /// <summary>Takes a row's cells and then its outcome, and overwrites them.</summary>
    public void Add(Span<double> cells)
    {
        for (var i = 0; i < size; i++)
        {
            if (cells[i] != 0)
            {
                var row = rows[i];
                var length = double.Hypot(row[i], cells[i]);
                var (cosine, sine) = (row[i] / length, cells[i] / length);
                for (var j = i; j <= size; j++)
                {
                    (row[j], cells[j]) = ((cosine * row[j]) + (sine * cells[j]), (cosine * cells[j]) - (sine * row[j]));
                }
            }
        }
    }

    public double[] Solve()
    {
        var solution = new double[size];
        for (var i = size - 1; i >= 0; i--)
        {
            solution[i] = (rows[i][size] - Dot(rows[i].AsSpan((i + 1)..size), solution.AsSpan(i + 1))) / rows[i][i];
        }

        return solution;
    }

    /// <summary>x' (R'R)^-1 x: the variance of a combination of the coefficients, at a dispersion of 1.</summary>
    public double Variance(ReadOnlySpan<double> x)
    {
        Span<double> rest = stackalloc double[size];
        x[..size].CopyTo(rest);
        for (var i = 0; i < size; i++)
        {
            rest[i] /= rows[i][i];
            for (var j = i + 1; j < size; j++)
            {
                rest[j] -= rest[i] * rows[i][j];
            }
        }

        return Dot(rest, rest);
    }

    /// <summary>The columns that are no combination of earlier ones, by Gram-Schmidt, twice over to remove the rounding.</summary>
    public List<int> IndependentColumns()
    {
        var (kept, basis) = (new List<int>(), new List<double[]>());
        for (var j = 0; j < size; j++)
        {
            var column = Array.ConvertAll(rows, row => row[j]);
            var whole = Math.Sqrt(Dot(column, column));
            foreach (var direction in basis.Concat(basis))
            {
                var along = Dot(direction, column);
                for (var i = 0; i < size; i++)
                {
                    column[i] -= along * direction[i];
                }
            }

            var left = Math.Sqrt(Dot(column, column));
            if (left > AliasTolerance * whole)
            {
                kept.Add(j);
                basis.Add(Array.ConvertAll(column, cell => cell / left));
            }
        }

        return kept;
    }

    /// <summary>The combination of some columns that comes nearest to another.</summary>
    public double[] Express(int column, List<int> others)
    {
        var smaller = new Triangle(others.Count);
        Array.ForEach(rows, row => smaller.Add([.. others.Select(other => row[other]), row[column]]));
        return smaller.Solve();
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}

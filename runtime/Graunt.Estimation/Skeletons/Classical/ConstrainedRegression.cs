using MathNet.Numerics.LinearAlgebra;

namespace Graunt.Estimation.Skeletons.Classical;

/// <summary>The shares, none negative and adding up to 1, whose expected stages are nearest the site's by least squares.</summary>
internal sealed class ConstrainedRegression : ClassicalMethod
{
    private const double Tolerance = 1e-12;

    // Wolfe's method for the nearest point of a convex hull: admit the class that helps most, then drop any that turn negative.
    public override (double[] Shares, Caveat? Caveat) Fit(Reference reference, double[] site, CancellationToken cancellation)
    {
        var (observed, frequencies) = (Shares.Of(site), reference.Frequencies());
        var gaps = Matrix<double>.Build.Dense(site.Length, reference.Ages, (stage, age) => frequencies[stage][age] - observed[stage]);
        var products = gaps.TransposeThisAndMultiply(gaps);
        var shares = Vector<double>.Build.Dense(reference.Ages);
        List<int> active = [products.Diagonal().MinimumIndex()];
        shares[active[0]] = 1;
        for (var last = double.PositiveInfinity; ; )
        {
            var slopes = products * shares;
            var distance = slopes * shares;
            if (slopes.Minimum() > distance - Tolerance || !(distance < last) || active.Contains(slopes.MinimumIndex()))
            {
                return (Shares.Of([.. shares]), null);
            }

            last = distance;
            active.Add(slopes.MinimumIndex());
            Descend(products, shares, active);
        }
    }

    private static void Descend(Matrix<double> products, Vector<double> shares, List<int> active)
    {
        while (true)
        {
            var free = Matrix<double>
                .Build.Dense(active.Count, active.Count, (i, j) => products[active[i], active[j]] + 1)
                .Solve(Vector<double>.Build.Dense(active.Count, 1));
            free /= free.Sum();
            var (step, blocked) = active.Select((age, i) => (free[i] < 0 ? shares[age] / (shares[age] - free[i]) : 1, age)).Min();
            foreach (var (i, age) in active.Index())
            {
                shares[age] = Math.Max(0, shares[age] + (step * (free[i] - shares[age])));
            }

            if (!(step < 1))
            {
                return;
            }

            shares[blocked] = 0;
            active.Remove(blocked);
        }
    }
}

namespace Graunt.Simulation.Crises;

/// <summary>Finds the family factor at which deaths have a given correlation, on fixed random numbers.</summary>
internal static class FactorSearch
{
    /// <summary>A correlation that is farther than this from the wanted one has not reached it.</summary>
    public const double Reach = 0.02;

    private const double Precision = 0.001;
    private const double LargestFactor = 5000;
    private const int Halvings = 20;

    public static double For(Crisis crisis, double wanted, Func<double, double> correlationAt)
    {
        var tried = new List<(double Factor, double Correlation)>();
        double Try(double factor)
        {
            tried.Add((factor, correlationAt(factor)));
            return tried[^1].Correlation;
        }

        var lowest = Try(1);
        if (double.IsNaN(lowest))
        {
            throw Unreachable(
                crisis,
                "there is no correlation to reach: those at risk have no relatives among them, or none is spared",
                "start the population earlier, or give a factor"
            );
        }

        if (wanted <= lowest && lowest - wanted <= Reach)
        {
            return 1;
        }

        var (low, high) = (1.0, 3.0);
        while (high < LargestFactor && (Try(high) < wanted || wanted < lowest))
        {
            (low, high) = (high, 3 * high);
        }

        for (var i = 0; i < Halvings && high < LargestFactor && Math.Abs(tried[^1].Correlation - wanted) > Precision; i++)
        {
            var middle = Math.Sqrt(low * high);
            (low, high) = Try(middle) < wanted ? (middle, high) : (low, middle);
        }

        var best = tried.MinBy(trial => Math.Abs(trial.Correlation - wanted));
        return high < LargestFactor || Math.Abs(best.Correlation - wanted) <= Precision
            ? best.Factor
            : throw Unreachable(
                crisis,
                $"a correlation of {wanted:0.###} is out of reach: here, family clustering gives from {lowest:0.00} to {tried.Max(trial => trial.Correlation):0.00}",
                "choose a correlation in that range, or give a factor"
            );
    }

    private static ModelException Unreachable(Crisis crisis, string message, string fix) =>
        new(message, fix) { Subject = crisis, Aspect = Aspect.Clustering };
}

using Graunt.Demography.Populations;

namespace Graunt.Demography.Projections;

/// <summary>What happens in one step of a projection, by sex, state and age group at the event.</summary>
internal sealed class StepAccount(Grid grid, Scenario scenario)
{
    public double[,,] End { get; } = grid.NewCounts();

    /// <summary>By the child's sex, and the mother's state and age.</summary>
    public double[,,] Births { get; } = grid.NewCounts();

    /// <summary>The same children by their own sex and state.</summary>
    public double[,] Newborns { get; } = new double[2, grid.States.Count];

    /// <summary>By sex and age; they arrive in the first state.</summary>
    public double[,] Arrivals { get; } = new double[2, grid.Ages.Count];

    /// <summary>For each cause.</summary>
    public double[][,,] Exits { get; } = [.. scenario.Causes.Select(_ => grid.NewCounts())];

    /// <summary>For each of the population's own events, by the state before it.</summary>
    public double[][,,] Events { get; } = [.. scenario.Population.Events.Select(_ => grid.NewCounts())];

    /// <summary>In steps. It tells how the years of life of an age group divide among the states.</summary>
    public double[,,] Lived { get; } = grid.NewCounts();

    /// <summary>Starts from what happened as the step opened.</summary>
    public StepAccount Continued()
    {
        var next = new StepAccount(grid, scenario);
        Array.Copy(Arrivals, next.Arrivals, Arrivals.Length);
        foreach (var (from, to) in Exits.Concat(Events).Zip(next.Exits.Concat(next.Events)))
        {
            Array.Copy(from, to, from.Length);
        }

        return next;
    }

    public static double[,] BySexAndAge(double[,,] counts)
    {
        var totals = new double[2, counts.GetLength(2)];
        for (var sex = 0; sex < 2; sex++)
        {
            for (var state = 0; state < counts.GetLength(1); state++)
            {
                for (var age = 0; age < counts.GetLength(2); age++)
                {
                    totals[sex, age] += counts[sex, state, age];
                }
            }
        }

        return totals;
    }

    public static double Total(double[,,] counts)
    {
        var total = 0.0;
        foreach (var count in counts)
        {
            total += count;
        }

        return total;
    }
}

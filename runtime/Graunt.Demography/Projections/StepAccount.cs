using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>What a run of the projection is to count, and in which cells.</summary>
/// <param name="Who">Null for everyone.</param>
internal sealed record Layout(Classes<Period> Periods, Classes<AgeGroup> Ages, Schedule? Who = null);

/// <summary>The people at a date, by sex, state and age group.</summary>
/// <param name="AgeSums">The sum of their ages.</param>
internal sealed record Census(double[,,] Counts, double[,,] AgeSums)
{
    public double Total => StepAccount.Total(Counts);
}

/// <summary>All that a run counted.</summary>
internal sealed record Ledger(IReadOnlyList<StepAccount> Steps, Census End, IReadOnlyList<Caveat> Caveats)
{
    /// <summary>Everyone who is ever present: founders, births and arrivals.</summary>
    public double Lives => Steps[0].Opening.Total + Steps.Sum(step => StepAccount.Total(step.Births) + StepAccount.Total(step.Arrivals));

    public Census At(int bound) => bound < Steps.Count ? Steps[bound].Start : End;
}

/// <summary>What happens in one step of a projection, by sex, state and age group at the event.</summary>
internal sealed class StepAccount(Scenario scenario, int states, int ages, Census opening)
{
    /// <summary>Before the chances that are taken as the step opens.</summary>
    public Census Opening { get; } = opening;

    /// <summary>After them.</summary>
    public Census Start { get; set; } = opening;

    public double[,,] Exposure { get; } = new double[2, states, ages];

    /// <summary>Null unless births were worked out from other years than <see cref="Exposure"/>.</summary>
    public double[,,]? MothersExposure { get; set; }

    /// <summary>By the child's sex, and the mother's state and age.</summary>
    public double[,,] Births { get; } = new double[2, states, ages];

    /// <summary>The same children by their own sex and state, in the first age group.</summary>
    public double[,,] Newborns { get; } = new double[2, states, 1];

    /// <summary>They arrive in the first state.</summary>
    public double[,,] Arrivals { get; } = new double[2, 1, ages];

    /// <summary>For each cause.</summary>
    public double[][,,] Exits { get; } = [.. scenario.Causes.Select(_ => new double[2, states, ages])];

    /// <summary>For each of the population's own events, by the state before it.</summary>
    public double[][,,] Events { get; } = [.. scenario.Population.Events.Select(_ => new double[2, states, ages])];

    /// <summary>For each crisis, the part of its toll that it took, of everyone.</summary>
    public double[] Tolls { get; } = new double[scenario.Crises.Count];

    public static double Total(double[,,] counts)
    {
        var total = 0.0;
        foreach (var count in counts)
        {
            total += count;
        }

        return total;
    }

    public static double OverStates(double[,,] counts, int sex, int age)
    {
        var total = 0.0;
        for (var state = 0; state < counts.GetLength(1); state++)
        {
            total += counts[sex, state, age];
        }

        return total;
    }
}

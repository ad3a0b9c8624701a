using Graunt.Demography.Schedules;

namespace Graunt.Demography.Populations;

/// <summary>The result of either engine, as the measures read it.</summary>
internal interface IRun
{
    Scenario Scenario { get; }

    /// <summary>The years between the dates at which the population is known; 0 in continuous time.</summary>
    double Step { get; }

    /// <summary>The finest age groups that it can tell apart.</summary>
    Classes<AgeGroup> FinestAges { get; }

    /// <summary>The people present at a date, by sex and age.</summary>
    double[,] Count(double date, Classes<AgeGroup> ages, Schedule? who = null);

    /// <summary>By sex, those present as a date begins, before anything that happens at that instant.</summary>
    double[] Opening(double date, Schedule? who = null);

    double MeanAge(double date, Schedule? who = null);

    /// <param name="who">Counts the time for which this holds, and what happens to people while it does.</param>
    Flows Flows(Classes<Period> periods, Classes<AgeGroup> ages, Schedule? who = null);

    /// <summary>The same for <see cref="LifeTables.FineAges"/>, which a projection has to run again for.</summary>
    Flows FineFlows(Classes<Period> periods, Classes<AgeGroup> ages, Schedule? who) => Flows(periods, ages, who);
}

/// <summary>Events and years of life, indexed by period, then sex, then age at the event.</summary>
internal sealed class Flows(int periods, int ages, Scenario scenario)
{
    public double[,,] Exposure { get; } = new double[periods, 2, ages];

    /// <summary>By period and age, where a method counts women's years in another way for their births; otherwise null.</summary>
    public double[,]? MothersExposure { get; set; }

    /// <summary>By the child's sex and the mother's age.</summary>
    public double[,,] Births { get; } = new double[periods, 2, ages];

    /// <summary>By period and sex. In a subgroup they are those born into it, where <see cref="Births"/> are those of its women.</summary>
    public double[,] Newborns { get; } = new double[periods, 2];

    /// <summary>For each of the population's own events.</summary>
    public double[][,,] Events { get; } = [.. scenario.Population.Events.Select(_ => new double[periods, 2, ages])];

    public double[,,] Arrivals { get; } = new double[periods, 2, ages];

    /// <summary>For each of <see cref="Scenario.Causes"/>.</summary>
    public double[][,,] Exits { get; } = [.. scenario.Causes.Select(_ => new double[periods, 2, ages])];
}

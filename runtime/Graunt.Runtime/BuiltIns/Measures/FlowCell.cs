namespace Graunt.Runtime.BuiltIns;

/// <summary>A run's events and years of life, by period and age.</summary>
internal sealed class FlowGrid(IRun run, Classes<Period> periods, Classes<AgeGroup> ages, Schedule? who, bool isFine = false)
{
    public IRun Run { get; } = run;
    public Classes<Period> Periods { get; } = periods;
    public Classes<AgeGroup> Ages { get; } = ages;
    public Flows Flows { get; } = isFine ? run.FineFlows(periods, ages, who) : run.Flows(periods, ages, who);

    /// <summary>By sex, then by age.</summary>
    public IEnumerable<FlowCell> Cells(int period, Sex[] sexes) =>
        sexes.SelectMany(sex => Enumerable.Range(0, Ages.Count).Select(age => new FlowCell(this, period, sex, age)));
}

internal readonly record struct FlowCell(FlowGrid Grid, int PeriodIndex, Sex Sex, int AgeIndex)
{
    public Period Period => Grid.Periods[PeriodIndex];
    public AgeGroup Ages => Grid.Ages[AgeIndex];
    public double Exposure => Grid.Flows.Exposure[PeriodIndex, (int)Sex, AgeIndex];
    public double MothersExposure => Grid.Flows.MothersExposure?[PeriodIndex, AgeIndex] ?? Exposure;

    public double Arrivals => Grid.Flows.Arrivals[PeriodIndex, (int)Sex, AgeIndex];

    /// <summary>Of both sexes, to mothers of this age.</summary>
    public double Births => Grid.Flows.Births[PeriodIndex, 0, AgeIndex] + Grid.Flows.Births[PeriodIndex, 1, AgeIndex];

    public double Events(int own) => Grid.Flows.Events[own][PeriodIndex, (int)Sex, AgeIndex];

    public double Deaths => AllExits(areDeaths: true);
    public double Departures => AllExits(areDeaths: false);

    public double Exits(int cause) => Grid.Flows.Exits[cause][PeriodIndex, (int)Sex, AgeIndex];

    private double AllExits(bool areDeaths) =>
        Grid.Run.Scenario.Causes.Index().Where(cause => cause.Item.IsDeath == areDeaths).Select(cause => cause.Index).Sum(Exits);
}

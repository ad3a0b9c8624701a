namespace Graunt.Demography.Schedules;

/// <summary>One of the totals that a flow of people is made of.</summary>
/// <param name="Groups">What it is given by. It is the total of each sex, of each year of age, of both or of everyone.</param>
internal sealed record FlowTerm(Schedule Amount, Dependence Groups)
{
    public const Dependence ByAge = Dependence.Age | Dependence.Cohort;
    public const Dependence ByGroup = ByAge | Dependence.Sex;

    /// <summary>Those among whom it is shared out.</summary>
    public Schedule Among { get; init; } = Schedule.Of(1);

    /// <summary>Set for the normal flow under a crisis, which is shared out as it always is, and then multiplied by this.</summary>
    public Schedule? Factor { get; init; }
}

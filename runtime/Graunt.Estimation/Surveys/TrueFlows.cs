using Graunt.Demography.Populations;

namespace Graunt.Estimation.Surveys;

/// <summary>Rates over everyone in a run, whether or not anybody is left to report them.</summary>
internal sealed class TrueFlows
{
    private readonly IRun run;
    private readonly Flows flows;
    private readonly int periods;

    public TrueFlows(IRun run, Classes<Period> periods, Classes<AgeGroup> ages, object subject)
    {
        Require(run, new Period(periods[0].Lower, periods[^1].Upper), subject);
        (this.run, this.periods, flows) = (run, periods.Count, run.Flows(periods, ages));
    }

    public static void Require(IRun run, Period dates, object subject)
    {
        if (dates.Lower < run.Scenario.Start - Interval.Tolerance || dates.Upper > run.Scenario.Until + Interval.Tolerance)
        {
            throw new ModelException(
                $"the truth is needed for {(dates.Width == 0 ? $"{dates.Lower:0.###}" : dates)}, but the history runs from {run.Scenario.Start:0.##} to {run.Scenario.Until:0.##}",
                "change the estimator's dates, or simulate for longer; a bare year in until is its 1 January"
            )
            {
                Subject = subject,
            };
        }
    }

    /// <summary>A period, sex or cause that is null stands for all together.</summary>
    public double DeathRate(int? period, Sex? sex, int age, string? cause) =>
        run.Scenario.Causes.Index()
            .Where(one => one.Item.IsDeath && (cause ?? one.Item.Name) == one.Item.Name)
            .Sum(one => Sum(flows.Exits[one.Index], period, sex, age)) / Sum(flows.Exposure, period, sex, age);

    public double BirthRate(int? period, int age) => Sum(flows.Births, period, null, age) / Sum(flows.Exposure, period, Sex.Female, age);

    private double Sum(double[,,] counts, int? period, Sex? sex, int age) =>
        Enumerable
            .Range(period ?? 0, period is null ? periods : 1)
            .Sum(p => Sexes.Both.Where(one => sex is null || one == sex).Sum(one => counts[p, (int)one, age]));
}

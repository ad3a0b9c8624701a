using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>
/// Mortality as each cohort meets it over one step. Cohort 0 is born in the step, and cohort c ends it in age group c;
/// the cohort that starts in the open group comes last.
/// </summary>
/// <param name="Hazards">Integrated over the step.</param>
/// <param name="Early">The share of each cohort's deaths that falls in the age group where it starts.</param>
internal sealed record SurvivalRatios(double[] Hazards, double[] Early)
{
    // Nobody survives such a hazard, and a cap keeps sums finite.
    private const double Highest = 200;

    /// <summary>From the survivorship ratios L(x + n) / L(x) (Preston, Heuveline and Guillot, 2001, section 6.3).</summary>
    public static SurvivalRatios Of(AgeProfile mortality, Grid grid)
    {
        var (hazards, early) = (new double[grid.Open + 2], new double[grid.Open + 2]);
        var lived = grid.Ages.Select(group => mortality.PersonYears(group.Lower, group.Upper)).ToArray();
        hazards[0] = -Math.Log(lived[0] / grid.Step);
        for (var age = 0; age < grid.Open; age++)
        {
            var through = mortality.Survival(grid.Ages[age].Lower, grid.Ages[age].Upper);
            var later = through * lived[age + 1];

            // The last closed group and the open one survive together, by T(x + n) / T(x).
            var ratio =
                age + 1 < grid.Open ? later / lived[age]
                : double.IsFinite(later) ? later / (lived[age] + later)
                : 1;
            hazards[age + 1] = Math.Clamp(-Math.Log(ratio), 0, Highest);
            early[age + 1] = ratio < 1 ? Math.Clamp((1 - (grid.Step * through / lived[age])) / (1 - ratio), 0, 1) : 0.5;
        }

        hazards[^1] = hazards[^2];
        return new SurvivalRatios(hazards, early);
    }
}

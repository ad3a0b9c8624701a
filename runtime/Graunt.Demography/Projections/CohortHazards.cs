using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>
/// A rate as each cohort meets it over one step. Cohort 0 is born in the step, and cohort c ends it in age group c;
/// the cohort that starts in the open group comes last.
/// </summary>
/// <param name="Hazards">Integrated over the step.</param>
/// <param name="Early">The share of each cohort's events that falls in the age group where it starts.</param>
internal sealed record CohortHazards(double[] Hazards, double[] Early)
{
    /// <summary>Nobody survives such a hazard, and a cap keeps sums finite.</summary>
    public const double Highest = 200;

    /// <summary>From the survivorship ratios L(x + n) / L(x) (Preston, Heuveline and Guillot, 2001, section 6.3).</summary>
    public static CohortHazards OfMortality(AgeProfile mortality, Grid grid)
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
        return new CohortHazards(hazards, early);
    }

    public static CohortHazards OfEvent(AgeProfile rate, Grid grid, double highest = Highest)
    {
        var halves = grid.Ages.Select(group => Math.Min(highest, rate.Integral(group.Lower, group.Lower + grid.Step)) / 2).ToArray();
        double[] hazards = [halves[0], .. halves.Select((half, age) => half + halves[Math.Min(age + 1, grid.Open)])];
        return new CohortHazards(hazards, [0, .. halves.Select((half, age) => half > 0 ? half / hazards[age + 1] : 0)]);
    }
}

/// <summary>A schedule read for each step, sex and combination of states, which is done anew only when it changes.</summary>
internal sealed class StepRates<T>(Schedule schedule, Grid grid, Func<AgeProfile, T> read)
{
    private readonly Dictionary<(Sex, ulong), (Surface Surface, AgeProfile? Profile, T? Value)> strata = [];

    public T For(Period period, Sex sex, int state)
    {
        var at = new Circumstances(0, period.Middle, sex) { States = schedule.VariesBy(Dependence.State) ? grid.States[state] : 0 };
        if (schedule.VariesBy(Dependence.Cohort))
        {
            return read(AgeProfile.Of(schedule, at));
        }

        if (!strata.TryGetValue((sex, at.States), out var known))
        {
            known.Surface = Surface.Of(schedule, at, period.Lower, grid.Periods[^1].Upper);
        }

        var profile = known.Surface.Mean(period.Lower, period.Upper);
        if (profile != known.Profile)
        {
            strata[(sex, at.States)] = known = (known.Surface, profile, read(profile));
        }

        return known.Value!;
    }
}

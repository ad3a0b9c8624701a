using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>A schedule by age and period, for each sex and combination of states that it tells apart.</summary>
internal sealed class TabulatedRate
{
    private readonly Surface[,] surfaces;
    private readonly StateSpace states;

    public TabulatedRate(Schedule schedule, Scenario scenario, StateSpace states, bool isOfWomen = false)
    {
        (Schedule, this.states, IsOfWomen) = (schedule, states, isOfWomen);
        IsByCohort = schedule.VariesBy(Dependence.Cohort);
        surfaces = new Surface[
            schedule.VariesBy(Dependence.Sex) && !isOfWomen ? 2 : 1,
            schedule.VariesBy(Dependence.State) ? states.Count : 1
        ];
        for (var sex = 0; sex < surfaces.GetLength(0); sex++)
        {
            for (var state = 0; state < surfaces.GetLength(1); state++)
            {
                surfaces[sex, state] = Surface.Of(schedule, At((Sex)sex, state, 0, scenario.Start), scenario.Start, scenario.Until);
            }
        }
    }

    public Schedule Schedule { get; }

    public bool IsOfWomen { get; }

    /// <summary>No table by age and period holds such a schedule, so it is read for each cohort.</summary>
    public bool IsByCohort { get; }

    public IEnumerable<double> Changes => surfaces.Cast<Surface>().SelectMany(surface => surface.Changes);

    public double Peak => surfaces.Cast<Surface>().Max(surface => surface.Peak);

    public double LastEdge => IsByCohort ? Schedule.OldestAge : surfaces.Cast<Surface>().Max(surface => surface.LastEdge);

    public Circumstances At(Sex sex, int state, double age, double time) => new(age, time, sex) { States = states[state] };

    /// <summary>By state, the rates of one date, at the ages that people have on another.</summary>
    public AgeProfile[] Profiles(Sex sex, double time, double now)
    {
        var profiles = new AgeProfile[states.Count];
        for (var state = 0; state < profiles.Length; state++)
        {
            profiles[state] = state >= surfaces.GetLength(1) ? profiles[0] : Profile(sex, state, time, now);
        }

        return profiles;
    }

    /// <summary>The dates of birth at which it jumps: they are the edges that move with time.</summary>
    public IEnumerable<double> CohortEdges(Sex sex, double time)
    {
        const double Later = 1e-5;
        var pairs = IsByCohort ? Profiles(sex, time, time).Zip(Profiles(sex, time + Later, time + Later)).Distinct() : [];
        foreach (var (now, later) in pairs)
        {
            double[] moved = [.. later.Edges.Select(age => age - Later)];
            foreach (var age in now.Edges.Where(age => Math.Abs(Cuts.Snap(age + (Cuts.Nearest / 2), moved) - age) < Cuts.Nearest / 4))
            {
                yield return time - age;
            }
        }
    }

    private AgeProfile Profile(Sex sex, int state, double time, double now) =>
        IsByCohort
            ? AgeProfile.Of(Schedule, At(sex, state, 0, time) with { CohortShift = now - time })
            : surfaces[Math.Min((int)sex, surfaces.GetLength(0) - 1), state].ProfileAt(time);
}

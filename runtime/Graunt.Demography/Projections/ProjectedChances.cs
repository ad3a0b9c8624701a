using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>The events that happen by chance, at birth or on set dates.</summary>
internal sealed class ProjectedChances(Scenario scenario, StateSpace states)
{
    private readonly (int Index, LifeEvent Event)[] atBirth = [.. scenario.Population.Events.Index().Where(own => own.Item.IsAtBirth)];

    /// <summary>By date, and then in the order written.</summary>
    private readonly Queue<(double Date, int Index)> due = new(
        scenario.Population.Events.Index().SelectMany(own => scenario.DatesOf(own.Item).Select(date => (date, own.Index))).Order()
    );

    /// <returns>Whether any was due.</returns>
    public bool TakeDue(IReadOnlyList<CohortLine> lines, Moment moment, StepAccount account)
    {
        var before = due.Count;
        while (due.TryPeek(out var next) && next.Date <= moment.Now + (2 * Cuts.Nearest))
        {
            due.Dequeue();
            foreach (var line in lines)
            {
                Take(next.Index, line, moment, account);
            }
        }

        return due.Count < before;
    }

    public void TakeAtBirth(double[] newborn, Sex sex, Moment moment, StepAccount account)
    {
        Circumstances At(int state) => moment.At(sex, state, age: Interval.Tolerance);
        double Counted(int state, double people) => people == 0 ? 0 : people * (moment.Layout.Who?.At(At(state)) ?? 1);
        foreach (var (index, own) in atBirth)
        {
            foreach (var (state, people) in newborn.ToArray().Index().Where(cell => cell.Item > 0))
            {
                var moving = people * own.Intensity.At(At(state));
                Apply(own, newborn, state, moving, At(state));
                account.Events[index][(int)sex, state, 0] += Counted(state, moving);
                if (own.Fate != Fate.Stays)
                {
                    account.Exits[scenario.CauseOf(own.Name)][(int)sex, state, 0] += Counted(state, moving);
                    account.Newborns[(int)sex, state, 0] += Counted(state, moving);
                }
            }
        }

        for (var state = 0; state < newborn.Length; state++)
        {
            account.Newborns[(int)sex, state, 0] += Counted(state, newborn[state]);
        }
    }

    private void Take(int index, CohortLine line, Moment moment, StepAccount account)
    {
        var own = scenario.Population.Events[index];
        var chances = moment.Read(own.Intensity, line.Sex);
        var levels = own
            .Sets.Where(set => set.Level.VariesBy(FlowTerm.ByAge))
            .SelectMany(set =>
                moment.Read(
                    new Product(own.When, new Combination((level, _) => double.IsNaN(level) ? 0 : 1 + level, set.Level, own.When)),
                    line.Sex
                )
            );
        AgeProfile[] profiles = [.. chances, .. levels];
        line.CutAtJumps(profiles, moment.Now);
        var bands = moment.Bands(line.Sex, profiles);
        var exits = own.Fate == Fate.Stays ? null : account.Exits[scenario.CauseOf(own.Name)];
        var before = new double[states.Count];
        foreach (var cohort in line.All)
        {
            foreach (var layer in cohort.Layers)
            {
                layer.Counts.CopyTo(before, 0);
                foreach (var (band, share) in moment.SpreadOf(cohort).In(bands.Edges))
                {
                    for (var state = 0; state < before.Length; state++)
                    {
                        var moving = before[state] * share * chances[state].RateAt(bands.Inside(band));
                        Apply(own, layer.Counts, state, moving, moment.At(line.Sex, state, bands.Inside(band)));
                        bands.Enter(account.Events[index], state, band, moving);
                        if (exits is not null)
                        {
                            bands.Enter(exits, state, band, moving);
                        }
                    }
                }
            }
        }
    }

    private void Apply(LifeEvent own, double[] counts, int state, double moving, in Circumstances at)
    {
        counts[state] = Math.Max(0, counts[state] - moving);
        if (moving > 0 && own.Fate == Fate.Stays)
        {
            counts[states.NumberOf(own.StatesAfter(at))] += moving;
        }
    }
}

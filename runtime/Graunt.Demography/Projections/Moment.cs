using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>An instant at which a projection acts on its cohorts, or counts them.</summary>
/// <param name="Now">When people have the ages that are read.</param>
/// <param name="ReadAt">The date for which schedules are read.</param>
internal sealed record Moment(double Now, double ReadAt, Layout Layout, StateSpace States)
{
    public Circumstances At(Sex sex, int state, double age) => new(age, ReadAt, sex) { States = States[state], CohortShift = Now - ReadAt };

    /// <summary>By state.</summary>
    public AgeProfile[] Read(Schedule schedule, Sex sex)
    {
        var profiles = new AgeProfile[States.Count];
        for (var state = 0; state < profiles.Length; state++)
        {
            profiles[state] = state > 0 && !schedule.VariesBy(Dependence.State) ? profiles[0] : AgeProfile.Of(schedule, At(sex, state, 0));
        }

        return profiles;
    }

    /// <summary>Bands of age that are cut at some edges, and wherever the way of counting changes.</summary>
    public AgeBands Bands(Sex sex, IEnumerable<double> edges)
    {
        var who = Layout.Who is null ? null : Read(Layout.Who, sex);
        var all = Cuts.Distinct(
            edges.Concat(who?.Distinct().SelectMany(profile => profile.Edges) ?? []),
            [.. Layout.Ages.Select(group => group.Lower)]
        );
        return new AgeBands(all, Array.ConvertAll(all, edge => Layout.Ages.IndexOf(edge + Cuts.Nearest)), who, (int)sex);
    }

    public AgeBands Bands(Sex sex, IEnumerable<AgeProfile> profiles) =>
        Bands(sex, profiles.Distinct().SelectMany(profile => profile.Edges));

    public AgeSpread SpreadOf(Cohort cohort) => AgeSpread.At(cohort.Births, Now);

    public Census Count(IEnumerable<CohortLine> lines)
    {
        var census = new Census(new double[2, States.Count, Layout.Ages.Count], new double[2, States.Count, Layout.Ages.Count]);
        foreach (var line in lines)
        {
            var bands = Bands(line.Sex, Array.Empty<double>());
            foreach (var cohort in line.All.Where(cohort => cohort.Total > 0))
            {
                var spread = SpreadOf(cohort);
                foreach (var (band, share) in spread.In(bands.Edges))
                {
                    bands.Enter(census.Counts, cohort, band, share);
                    bands.Enter(census.AgeSums, cohort, band, share * spread.MiddleIn(bands.Edges, band));
                }
            }
        }

        return census;
    }
}

/// <param name="Groups">The age group in which each band is counted.</param>
/// <param name="Who">By state; null if everyone is counted.</param>
internal sealed record AgeBands(double[] Edges, int[] Groups, AgeProfile[]? Who, int Sex)
{
    /// <summary>An age that is surely in a band.</summary>
    public double Inside(int band) => Edges[band] + Cuts.Nearest;

    public void Enter(double[,,] counts, int state, int band, double people) =>
        counts[Sex, state, Groups[band]] += people * (Who?[state].RateAt(Inside(band)) ?? 1);

    /// <summary>Counts a share of a cohort, in each of its states.</summary>
    public void Enter(double[,,] counts, Cohort cohort, int band, double share)
    {
        foreach (var layer in cohort.Layers)
        {
            for (var state = 0; state < layer.Counts.Length; state++)
            {
                Enter(counts, state, band, share * layer.Counts[state]);
            }
        }
    }
}

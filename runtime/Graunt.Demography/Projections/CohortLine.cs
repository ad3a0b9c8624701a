using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>Everyone of one sex: adjoining cohorts up to an age beyond which no rate changes, and some whose members share one date of birth.</summary>
internal sealed class CohortLine(Sex sex, int states)
{
    // Neighbours are merged if that puts no more than this share of them on the wrong side of their bound.
    private const double MostMisplaced = 0.002;

    // A chance or a risk that jumps by this share of itself parts a cohort; a smaller step is averaged.
    private const double LeastJump = 0.1;

    public Sex Sex => sex;

    /// <summary>From the oldest to the youngest.</summary>
    public List<Cohort> Adjoining { get; private set; } = [];

    /// <summary>The first is everyone beyond the adjoining cohorts, at their mean date of birth.</summary>
    public List<Cohort> Exact { get; } = [new(default, states)];

    public IEnumerable<Cohort> All => Exact.Concat(Adjoining);

    public void AddOldest(double[] counts, double meanBirth)
    {
        var (oldest, added) = (Exact[0], counts.Sum());
        if (added > 0)
        {
            var birth = oldest.Births.Lower + ((meanBirth - oldest.Births.Lower) * added / (oldest.Total + added));
            oldest.Births = new Period(birth, birth);
            oldest.Layers[0].Add(counts);
        }
    }

    /// <summary>Cuts the cohorts at the ages where some values jump.</summary>
    public void CutAtJumps(IEnumerable<AgeProfile> profiles, double now)
    {
        static IEnumerable<double> Jumps(AgeProfile profile) =>
            profile.Edges.Where(
                (_, i) =>
                    i > 0
                    && Math.Abs(profile.Rates[i] - profile.Rates[i - 1]) > LeastJump * Math.Max(profile.Rates[i], profile.Rates[i - 1])
            );
        CutAt(profiles.Distinct().SelectMany(Jumps).Select(age => now - age), staysApart: false);
    }

    public void CutAt(IEnumerable<double> births, bool staysApart)
    {
        var dates = new Queue<double>(births.Order());
        if (dates.Count == 0)
        {
            return;
        }

        var cut = new List<Cohort>(Adjoining.Count + dates.Count);
        foreach (var cohort in Adjoining)
        {
            cut.Add(cohort);
            while (dates.TryPeek(out var date) && date < cut[^1].Births.Upper - Cuts.Nearest)
            {
                if (dates.Dequeue() > cut[^1].Births.Lower + Cuts.Nearest)
                {
                    cut.Add(cut[^1].CutAt(date));
                }

                cut[^1].StartsApart |= staysApart && date > cut[^1].Births.Lower - Cuts.Nearest;
            }
        }

        Adjoining = cut;
    }

    /// <summary>Keeps the cohorts few: the oldest join those beyond, and neighbours that are alike become one.</summary>
    /// <param name="lastBirth">Of those beyond.</param>
    public void Tidy(double lastBirth)
    {
        var kept = 0;
        for (var index = 0; index < Adjoining.Count; index++)
        {
            var cohort = Adjoining[index];
            if (kept == 0 && cohort.Births.Upper <= lastBirth + Cuts.Nearest && cohort.Layers.Length == 1)
            {
                AddOldest(cohort.Unmarked, cohort.Births.Middle);
            }
            else if (kept > 0 && !cohort.StartsApart && AreAlike(Adjoining[kept - 1], cohort))
            {
                var elder = Adjoining[kept - 1];
                elder.Births = elder.Births with { Upper = cohort.Births.Upper };
                elder.Layers[0].Add(cohort.Unmarked);
            }
            else
            {
                Adjoining[kept++] = cohort;
            }
        }

        Adjoining.RemoveRange(kept, Adjoining.Count - kept);
    }

    private static bool AreAlike(Cohort elder, Cohort younger)
    {
        if (elder.Layers.Length + younger.Layers.Length > 2)
        {
            return false;
        }

        var eldersShare = elder.Births.Width / (elder.Births.Width + younger.Births.Width);
        var misplaced = 0.0;
        for (var state = 0; state < elder.Unmarked.Length; state++)
        {
            misplaced += Math.Abs(elder.Unmarked[state] - (eldersShare * (elder.Unmarked[state] + younger.Unmarked[state])));
        }

        return misplaced <= MostMisplaced * (elder.Total + younger.Total);
    }
}

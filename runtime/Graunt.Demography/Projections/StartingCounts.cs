using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>A population's founders as cohorts.</summary>
internal static class StartingCounts
{
    // A longer list of people is spread evenly over narrow cohorts.
    private const int MostExactBirths = 500;

    /// <param name="size">Of a stable population.</param>
    /// <param name="top">Everyone older forms one cohort.</param>
    public static CohortLine[] Of(Population population, double size, StateSpace states, double width, double top)
    {
        var lattice = Enumerable.Range(0, (int)Math.Ceiling((top / width) - 1e-6) + 1).Select(i => Classes.Edge(0, width, i)).ToArray();
        var groups = (population.Founders as FounderGroups)?.Groups ?? [];
        var bounds = groups.SelectMany(group => new[] { group.Ages.Lower, group.Ages.Upper }).Where(age => age < lattice[^1]);
        var ages = Classes.FromLowerBounds(Cuts.Distinct(bounds, lattice));
        var stable = population.Founders is StableFounders founders ? StableRates.Of(population, population.Start, founders.Growth) : null;
        return Array.ConvertAll(Sexes.Both, sex =>
        {
            var line = new CohortLine(sex, states.Count);
            line.Adjoining.AddRange(
                ages.SkipLast(1)
                    .Reverse()
                    .Select(group => new Cohort(new Period(population.Start - group.Upper, population.Start - group.Lower), states.Count)
                    {
                        StartsApart = Array.BinarySearch(lattice, group.Upper) >= 0,
                    })
            );
            void Add(int index, int state, double count, double meanAge)
            {
                var counts = index + 1 < ages.Count ? line.Adjoining[^(index + 1)].Unmarked : new double[states.Count];
                counts[state] += count;
                if (index + 1 == ages.Count)
                {
                    line.AddOldest(counts, population.Start - meanAge);
                }
            }

            foreach (var (index, group) in stable is null ? [] : ages.Index())
            {
                Add(
                    index,
                    state: 0,
                    size * stable!.Share(sex, group.Lower, group.Upper),
                    group.IsOpen ? stable.MeanAgeFrom(sex, group.Lower) : 0
                );
            }

            var mortality = groups.Count > 0 ? MortalityAtStart(population, sex) : null;
            foreach (var group in groups.Where(group => group.Sex == sex))
            {
                foreach (var (index, part, share) in Spread(group.Ages, ages, mortality!))
                {
                    Add(index, states.NumberOf(group.States), group.Count * share, mortality!.MeanAge(part));
                }
            }

            var people = ((population.Founders as FounderList)?.People ?? [])
                .Where(person => person.Sex == sex)
                .GroupBy(person => person.Birth)
                .ToList();
            foreach (var born in people)
            {
                var (cohort, age) = (new Cohort(new Period(born.Key, born.Key), states.Count), population.Start - born.Key);
                foreach (var person in born)
                {
                    cohort.Unmarked[states.NumberOf(person.States)]++;
                }

                if (people.Count <= MostExactBirths)
                {
                    line.Exact.Add(cohort);
                    continue;
                }

                foreach (var (state, count) in cohort.Unmarked.Index())
                {
                    Add(ages.IndexOf(age + Interval.Tolerance), state, count, age);
                }
            }

            return line;
        });
    }

    public static AgeProfile MortalityAtStart(Population population, Sex sex) =>
        AgeProfile.Of(population.Mortality, TraitValues.Typical(population, population.Start, sex));

    /// <summary>Shares a wide age group among finer ones, as the life table's survivors are shared.</summary>
    public static List<(int Index, AgeGroup Ages, double Share)> Spread(AgeGroup group, Classes<AgeGroup> finer, AgeProfile mortality)
    {
        var top = Math.Min(group.Upper, Math.Max(Schedule.OldestAge, group.Lower + 1));
        var parts = new List<(int Index, AgeGroup Ages, double Share)>();
        for (
            var i = finer.FirstEndingAfter(group.Lower + Interval.Tolerance);
            i < finer.Count && finer[i].Lower < top - Interval.Tolerance;
            i++
        )
        {
            var part = new AgeGroup(Math.Max(group.Lower, finer[i].Lower), Math.Min(top, finer[i].Upper));
            parts.Add((i, part, mortality.Survival(group.Lower, part.Lower) * mortality.PersonYears(part.Lower, part.Upper)));
        }

        var total = parts.Sum(part => part.Share);
        return parts.ConvertAll(part => part with { Share = part.Share / total });
    }

    /// <summary>The number of founders that is expected to reach the stated size at the stated date.</summary>
    /// <param name="sizeFrom">What a number of founders comes to by then.</param>
    public static double StableSize(Population population, StableFounders stable, Func<double, double> sizeFrom)
    {
        // The size is linear in the founders, plus what flows add. Many founders keep a trial from running out of leavers.
        var hasFlows = population.Migration.Values.Any(stream => stream.IsFlow);
        var many = 1e4 * stable.Size;
        var reached = sizeFrom(many);
        var growth = (hasFlows ? sizeFrom(2 * many) - reached : reached) / many;
        var needed = (stable.Size - (reached - (growth * many))) / growth;

        // Migrants who are shared out as the population is make it not quite linear.
        for (var i = 0; i < 4 && hasFlows && needed > 0; i++)
        {
            needed += (stable.Size - sizeFrom(needed)) / growth;
        }

        return needed > 0 && double.IsFinite(needed)
            ? needed
            : throw new ModelException(
                $"no number of founders gives {stable.Size:N0} people in {stable.At:0.##}",
                "check the rates and the migration, or leave out at"
            )
            {
                Subject = stable,
                Aspect = Aspect.Date,
                Fault = growth > 0 ? ModelFault.Impossible : ModelFault.DiesOut,
            };
    }
}

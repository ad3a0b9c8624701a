using Graunt.Demography.Projections;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Engine;

/// <summary>Puts the first people into a simulation.</summary>
internal static class Founding
{
    private static readonly Classes<AgeGroup> Months = Classes.Stepped<AgeGroup>(0, 10 * Schedule.OldestAge, 1.0 / 12);

    /// <summary>How many founders a population states, before any sizing to a later date.</summary>
    public static double Stated(Founders founders) =>
        founders switch
        {
            StableFounders stable => stable.Size,
            FounderCohort cohort => cohort.Size,
            FounderGroups table => table.Groups.Sum(group => group.Count),
            _ => ((FounderList)founders).People.Count,
        };

    public static void Populate(Community community, double size, CancellationToken cancellation)
    {
        var world = community.World;
        var population = world.Lives.Scenario.Population;
        var key = world.Key.With("founders");
        if (population.Founders is FounderList { Past: { } past })
        {
            Restoring.Populate(community, past, key, cancellation);
            return;
        }

        var founders = (population.Founders as FounderList)?.People ?? Deal(Groups(population, size), population.Start, key);
        foreach (var (index, founder) in founders.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var life = Life.Born(
                founder.Birth,
                founder.Sex,
                key.With(index),
                founder.Area ?? index % population.Areas,
                founder.Mother,
                founder.Father
            );
            community.Admit(life, founder.States, population.Start);
            if (founder.Mother >= 0)
            {
                world.Lives[founder.Mother].HasBorne(founder.Birth, population.BirthInterval);
            }

            if (founder.Partner >= 0 && founder.Partner < index && population.Unions is not null)
            {
                community.Unite(
                    founder.Sex == Sex.Female ? index : founder.Partner,
                    founder.Sex == Sex.Female ? founder.Partner : index,
                    population.Start
                );
            }
        }

        for (var person = 0; person < world.Lives.Count; person++)
        {
            cancellation.ThrowIfCancellationRequested();
            Action<int, double> begin = population.Founders is FounderCohort ? community.BeginAtBirth : community.Begin;
            begin(person, population.Start);
        }
    }

    private static IEnumerable<FounderGroup> Groups(Population population, double size)
    {
        switch (population.Founders)
        {
            case StableFounders founders:
                var stable = StableRates.Of(population, population.Start, founders.Growth);
                return Sexes.Both.SelectMany(sex =>
                    Months
                        .WithOpenEnd()
                        .Select(ages => new FounderGroup(
                            sex,
                            ages.IsOpen ? ages with { Upper = ages.Lower + 1 } : ages,
                            Math.Round(size) * stable.Share(sex, ages.Lower, ages.Upper)
                        ))
                        .TakeWhile(group => group.Count > 1e-12)
                );
            case FounderGroups table:
                var (scale, mortality) = (
                    size / Stated(table),
                    Array.ConvertAll(Sexes.Both, sex => StartingCounts.MortalityAtStart(population, sex))
                );
                return table.Groups.SelectMany(group =>
                    StartingCounts
                        .Spread(group.Ages, Months, mortality[(int)group.Sex])
                        .Select(part => group with { Ages = part.Ages, Count = scale * group.Count * part.Share })
                );
            default:
                var newborn = new Circumstances(0, population.Start, Sex.Female);
                return Sexes.Both.Select(sex => new FounderGroup(
                    sex,
                    new AgeGroup(0, 0),
                    Math.Round(size) * population.ShareOf(sex).At(newborn)
                ));
        }
    }

    // Systematic rounding keeps every whole count exact, and the age structure free of sampling noise.
    private static IEnumerable<Founder> Deal(IEnumerable<FounderGroup> groups, double start, RandomKey key)
    {
        var random = key.Stream();
        var owed = 0.01 + (0.98 * random.Uniform());
        foreach (var group in groups)
        {
            for (owed += group.Count; owed >= 1; owed--)
            {
                // Ages keep clear of a group's bounds, so that rounding the birth date cannot move anyone into the next.
                yield return new Founder(
                    group.Sex,
                    start - (group.Ages.Lower + (group.Ages.Width * (1e-6 + (0.999998 * random.Uniform())))),
                    group.States,
                    group.Area
                );
            }
        }
    }
}

using Graunt.Simulation.People;

namespace Graunt.Simulation.Engine;

/// <summary>Moves migrants in the middle of each month, by the same expected numbers that a projection uses.</summary>
internal sealed class Migration(Community community)
{
    private const double Month = 1.0 / 12;

    // When an age group has nobody left to send, one this many years away may stand in.
    private const int NearbyYears = 2;

    private readonly World world = community.World;
    private readonly Scenario scenario = community.World.Lives.Scenario;

    public IEnumerable<double> Dates => Classes.Stepped<Period>(scenario.Start, scenario.Until, Month).Select(month => month.Middle);

    public void Move(double now)
    {
        var index = (int)((now - scenario.Start) / Month);
        var month = new Period(
            Classes.Edge(scenario.Start, Month, index),
            Math.Min(scenario.Until, Classes.Edge(scenario.Start, Month, index + 1))
        );
        if (scenario.Population.Migration.Count == 0 && !scenario.Crises.Any(crisis => crisis.Window.Overlap(month.Lower, month.Upper) > 0))
        {
            return;
        }

        var (ages, people) = Census(now);
        var counts = new double[2, ages.Count];
        for (var cell = 0; cell < people.Length; cell++)
        {
            counts[cell / ages.Count, cell % ages.Count] = people[cell].Count;
        }

        var migrants = new Migrants(scenario, month, share: 1, now, ages, counts);
        var key = world.Key.With("migration").With(index);
        var random = key.Stream();
        var (arriving, leaving, arrived) = (random.Uniform(), random.Uniform(), 0);
        for (var cell = 0; cell < people.Length; cell++)
        {
            var (sex, age) = (cell / ages.Count, cell % ages.Count);
            for (arriving += migrants.Arrivals[sex, age]; arriving >= 1; arriving--)
            {
                var birth = now - ages[age].Lower - (random.Uniform() * ages[0].Width);
                var life = Life.Born(birth, (Sex)sex, key.With(arrived++), random.Below(scenario.Population.Areas));
                life.Marks |= Marks.Immigrant;
                people[cell].Add(community.Admit(life, states: 0, now));
                community.Begin(people[cell][^1], now);
            }

            for (leaving += migrants.Departures[sex, age]; leaving >= 1; leaving--)
            {
                var source = Nearest(people, cell, ages)
                    ?? throw Migrants.TooManyLeave(scenario, migrants.Departures[sex, age], counts[sex, age], (Sex)sex, ages[age], now);
                var chosen = random.Below(source.Count);
                community.Exit(source[chosen], Scenario.EmigrationCause, now);
                source[chosen] = source[^1];
                source.RemoveAt(source.Count - 1);
            }
        }
    }

    private static List<int>? Nearest(List<int>[] people, int cell, Classes<AgeGroup> ages)
    {
        for (var step = 0; step <= 2 * NearbyYears / ages[0].Width; step++)
        {
            var offset = (step & 1) == 0 ? step / 2 : -(step + 1) / 2;
            var age = (cell % ages.Count) + offset;
            if (age >= 0 && age < ages.Count && people[cell + offset].Count > 0)
            {
                return people[cell + offset];
            }
        }

        return null;
    }

    // Single years of age, or months where migration changes within a year of age, as a herd's intake may.
    private (Classes<AgeGroup> Ages, List<int>[] People) Census(double now)
    {
        var population = scenario.Population;
        var isFine = population
            .Migration.Values.Select(stream => stream.Level)
            .Append(population.MigrantAges)
            .OfType<Schedule>()
            .Where(schedule => schedule.VariesOnlyBy(Dependence.Age | Dependence.Sex))
            .Any(schedule =>
                AgeProfile.Of(schedule, new Circumstances(0, now, Sex.Female)).Edges is { Count: < 100 } edges
                && edges.Any(age => age % 1 != 0)
            );
        var width = isFine ? Month : 1;
        var ages = Classes.Stepped<AgeGroup>(0, 110 + width, width).WithOpenEnd();
        var people = Enumerable.Range(0, 2 * ages.Count).Select(_ => new List<int>()).ToArray();
        foreach (var person in world.Present())
        {
            ref var life = ref world.Lives[person];
            people[((int)life.Sex * ages.Count) + Math.Min(ages.Count - 1, (int)((now - life.Birth) / width))].Add(person);
        }

        return (ages, people);
    }
}

using Graunt.Simulation.People;

namespace Graunt.Simulation;

/// <summary>Makes a history of a pedigree, so that all that reads a simulation reads it too.</summary>
internal static class RecordedHistory
{
    public static History Of(Pedigree pedigree, string name, Period period, RandomKey key, CancellationToken cancellation)
    {
        var population = new Population(name, period.Lower, new FounderList([]), Schedule.Of(0)) { Areas = pedigree.Areas };
        var lives = new Lives(new Scenario(population, [], period.Upper));
        foreach (var person in pedigree.People)
        {
            cancellation.ThrowIfCancellationRequested();
            var life = Life.Born(person.Birth, person.Sex, key.With(lives.Count), person.Area, person.Mother, person.Father);
            lives.People.Add(life with { Exit = person.Death });
            if (person.Mother >= 0)
            {
                lives[person.Mother].Parity++;
            }
        }

        foreach (var union in pedigree.Unions)
        {
            ref var woman = ref lives[union.Woman];
            ref var man = ref lives[union.Man];
            woman.LastUnion = man.LastUnion = lives.Unions.Add(
                new Union
                {
                    Start = union.Start,
                    End = union.End,
                    Woman = union.Woman,
                    Man = union.Man,
                    WomansPrevious = woman.LastUnion,
                    MansPrevious = man.LastUnion,
                }
            );
            var mark = double.IsPositiveInfinity(union.End) ? Marks.InUnion : Marks.None;
            woman.Marks |= mark;
            man.Marks |= mark;
        }

        return new History(lives, key, [], []);
    }
}

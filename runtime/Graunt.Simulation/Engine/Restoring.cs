using Graunt.Simulation.People;

namespace Graunt.Simulation.Engine;

/// <summary>Starts a simulation from a pedigree, with its dead and its past unions, so that kin, parity and marital status carry over.</summary>
internal static class Restoring
{
    public static void Populate(Community community, Pedigree past, RandomKey key, CancellationToken cancellation)
    {
        var (lives, population) = (community.World.Lives, community.World.Lives.Scenario.Population);
        foreach (var (index, person) in past.People.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var life = Life.Born(person.Birth, person.Sex, key.With(index), person.Area, person.Mother, person.Father);
            community.Admit(life with { Exit = person.Death }, states: 0, population.Start);
            community.World.Size -= person.IsAlive ? 0 : 1;
            if (person.Mother >= 0)
            {
                lives[person.Mother].HasBorne(person.Birth, population.BirthInterval);
            }
        }

        foreach (var union in population.Unions is null ? [] : past.Unions)
        {
            community.Unite(union.Woman, union.Man, union.Start);
            if (double.IsFinite(union.End))
            {
                lives.Unions[lives.Unions.Count - 1].End = union.End;
                lives[union.Woman].Marks &= ~Marks.InUnion;
                lives[union.Man].Marks &= ~Marks.InUnion;
            }
        }

        foreach (var (index, _) in past.People.Index().Where(person => person.Item.IsAlive))
        {
            cancellation.ThrowIfCancellationRequested();
            community.Begin(index, population.Start);
        }
    }
}

using Graunt.Simulation.Engine;
using Graunt.Simulation.People;
using Graunt.Simulation.Processes;

namespace Graunt.Simulation.Births;

/// <summary>What a delivery brings: a litter, a father for it, and perhaps a move.</summary>
internal sealed class Deliveries
{
    private readonly Community community;
    private readonly Process childbearing;
    private readonly Lives lives;
    private readonly Population population;
    private readonly Schedule shareOfBoys;
    private readonly Dependence needs;

    /// <param name="childbearing">Draws the mother's next one.</param>
    public Deliveries(Community community, Process childbearing)
    {
        (this.community, this.childbearing, lives) = (community, childbearing, community.World.Lives);
        population = lives.Scenario.Population;
        shareOfBoys = population.ShareOf(Sex.Male);
        needs = shareOfBoys.Dependence | population.LitterSize.Dependence | population.Stillbirths.Dependence;
    }

    public void Deliver(int mother, double now, ref RandomStream random)
    {
        ref var life = ref lives[mother];
        var at = lives.Describe(mother, now, needs);
        var bornAlive = BornAlive(mother, at, ref random);
        var boys = shareOfBoys.At(at);
        life.RestsUntil = population.BirthInterval > 0 ? MathF.BitIncrement((float)(now - life.Birth + population.BirthInterval)) : 0;
        community.World.Deliveries.Made++;

        var father = FatherFor(mother, now, ref random);
        if (bornAlive > 0 && life.Parity == 0 && population.Mobility > 0 && random.Chance(population.Mobility))
        {
            var area = random.Below(population.Areas);
            community.Move(mother, area, now);
            community.Move(father < 0 ? mother : father, area, now);
        }

        for (; bornAlive > 0; bornAlive--)
        {
            var key = life.Key.With(++life.Parity);
            var sex = key.Stream().Chance(boys) ? Sex.Male : Sex.Female;
            var child = community.Admit(Life.Born(now, sex, key, life.Area, mother, father), states: 0, now);
            community.BeginAtBirth(child, now);
        }

        community.React(Change.Childbirth, mother, now, except: childbearing);
        if (father >= 0)
        {
            community.React(Change.Childbirth, father, now);
        }

        childbearing.Draw(mother, now);
    }

    private int BornAlive(int mother, in Circumstances at, ref RandomStream random)
    {
        var (alive, stillborn) = (0, population.Stillbirths.At(at));
        for (var litter = random.Round(population.LitterSize.At(at)); litter > 0; litter--)
        {
            if (stillborn > 0 && random.Chance(stillborn))
            {
                lives.Stillbirths.Add((at.Time, mother));
            }
            else
            {
                alive++;
            }
        }

        return alive;
    }

    private int FatherFor(int mother, double now, ref RandomStream random)
    {
        if (population.Unions is null)
        {
            return -1;
        }

        var father = lives[mother].Has(Marks.InUnion)
            ? lives.Unions[lives[mother].LastUnion].Man
            : community.Pair(mother, now, ref random, except: childbearing);
        community.World.Fatherless += father < 0 ? 1 : 0;
        return father;
    }
}

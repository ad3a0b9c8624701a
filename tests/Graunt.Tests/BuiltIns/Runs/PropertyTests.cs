using CsCheck;
using Graunt.Demography;
using Graunt.Demography.LifeTables;
using Graunt.Demography.Populations;
using Graunt.Demography.Randomness;
using Graunt.Demography.Schedules;
using Graunt.Simulation.Engine;
using Graunt.Simulation.People;

namespace Graunt.Tests.BuiltIns;

public class PropertyTests : ScriptTests
{
    private const string Study = """
        population p { start: 1950, initial: stable(size: 1500), mortality: model_mortality(e0: 45 years), fertility: gamma_fertility(total: 5, mean_age: 28), areas: 4 }
        crisis c { during: 1990..1991, kills: 20%, clustering: [family(factor: 4), area(variance: 0.5)], fertility: fertility * 0.5, mortality: mortality * 2 }

        """;

    private static readonly Gen<Scenario> Scenarios =
        from tfr in Gen.Double[2.5, 7]
        from interval in Gen.Double[0, 1.5]
        from areas in Gen.Int[1, 30]
        from separation in Gen.Double[0, 0.2]
        from toll in Gen.Double[0, 0.6]
        from factor in Gen.Double[1, 50]
        let population = new Population("p", 1900, new StableFounders(800), new ProfileSchedule(ModelMortality.Of(Sex.Female, 50)))
        {
            Fertility = new ProfileSchedule(GammaFertility.Of(tfr, 28, null, new AgeGroup(15, 50))),
            BirthInterval = interval,
            Areas = areas,
            Unions = new UnionRules(
                new ParametricDistribution(Law.Normal, Schedule.Of(3), Schedule.Of(6)),
                15,
                Separation: Schedule.Of(separation)
            ),
        }
        select new Scenario(
            population,
            [new Crisis("c", new Period(1960, 1962), Schedule.Of(1)) { Toll = new Toll(toll, true), FamilyFactor = factor }],
            1990
        );

    [Fact]
    public void Lives_and_links_are_coherent_in_any_scenario()
    {
        var random = new PCG(1, 1662);
        for (var seed = 0; seed < 12; seed++)
        {
            var scenario = Scenarios.Generate(random, null, out _);
            var history = Simulator.Run(scenario, new SimulationSettings(RandomKey.Of(seed), 1L << 32));
            Assert.Equal(Math.Round(scenario.Crises[0].Toll.Amount * history.Tolls[0].AtRisk), history.Tolls[0].Killed);
            Enumerable.Range(0, history.Lives.Count).ToList().ForEach(person => Check(history.Lives, person));
        }
    }

    [Fact]
    public void The_same_seed_gives_the_same_bytes_and_another_does_not()
    {
        const string Script = Study + "output o = lives(simulate(p, with: [c], until: 2000))";
        var (first, second) = (Work.Run(Script, "--seed", "5"), Work.Run(Script, "--seed", "5"));
        Assert.All(["o.csv", "run.yaml", "report.html"], file => Assert.Equal(first.Text(file), second.Text(file)));
        Assert.NotEqual(first.Text("o.csv"), Work.Run(Script, "--seed", "6").Text("o.csv"));
    }

    [Fact]
    public void Names_order_and_other_outputs_change_no_result()
    {
        var plain = Work.Run(Study + "output o = lives(simulate(p, with: [c], until: 2000))");
        var busy = Work.Run(
            "output other = vital(simulate(p, until: 1970))\noutput o = lives(renamed)\nlet renamed = simulate(p, with: c, until: 2000)\n"
                + Study
        );
        Assert.Equal(plain.Text("o.csv"), busy.Text("o.csv"));
    }

    [Fact]
    public void Runs_with_and_without_a_crisis_are_identical_up_to_it()
    {
        var run = Work.Run(
            Study
                + """
                function before(history) = lives(history) |> where(birth < 1990) |> select(id, sex, birth, mother, father, exit: min(exit, 1990))
                output struck = before(simulate(p, with: [c], until: 2000))
                output spared = before(simulate(p, until: 2000))
                """
        );
        Assert.Equal(run.Text("struck.csv"), run.Text("spared.csv"));
    }

    private static void Check(Lives lives, int person)
    {
        var life = lives[person];
        Assert.True(life.Exit > life.Birth);
        foreach (var parent in new[] { life.Mother, life.Father }.Where(parent => parent >= 0))
        {
            Assert.InRange(life.Birth, lives[parent].Birth + 15, lives[parent].Exit);
            Assert.Contains(person, Kin(lives, parent, Relation.Children));
        }

        Assert.True(life.Mother < 0 || (life.Area == lives[life.Mother].Area && lives.PartnerAt(life.Mother, life.Birth) == life.Father));
        Assert.All(Kin(lives, person, Relation.Siblings), sibling => Assert.Contains(person, Kin(lives, sibling, Relation.Siblings)));
        var births = Kin(lives, person, Relation.Children).ConvertAll(child => lives[child].Birth);
        Assert.True(
            life.Sex == Sex.Male
                || births.Zip(births.Skip(1)).All(pair => pair.First - pair.Second >= lives.Scenario.Population.BirthInterval)
        );
        if (lives.PartnerAt(person, 1980) is var partner and >= 0)
        {
            Assert.Equal(person, lives.PartnerAt(partner, 1980));
            Assert.True(lives.IsPresent(partner, 1980) && lives[partner].Sex != life.Sex);
            Assert.DoesNotContain(
                partner,
                new[] { Relation.Parents, Relation.Siblings, Relation.Grandparents, Relation.AuntsAndUncles }.SelectMany(relation =>
                    Kin(lives, person, relation)
                )
            );
        }
    }

    private static List<int> Kin(Lives lives, int person, Relation relation)
    {
        var found = new List<int>();
        Kinship.Add(lives, person, relation, 1990, found);
        return found;
    }

    private sealed class ProfileSchedule(AgeProfile profile) : Schedule
    {
        public override Dependence Dependence => Dependence.Age;

        public override double At(in Circumstances at) => profile.RateAt(at.Age);

        public override double Steady(in Circumstances at, Direction direction) =>
            direction == Direction.Time ? double.PositiveInfinity : profile.NextEdge(at.Age) - at.Age;
    }
}

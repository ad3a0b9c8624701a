using Graunt.Tests.Support;

namespace Graunt.Tests.BuiltIns;

/// <summary>A flock with constant rates, for which everything has a closed form.</summary>
public sealed class HerdTheoryTests : ScriptTests
{
    private const double Death = 0.2,
        FemaleExit = 0.2 + 0.25,
        MaleExit = 0.2 + 0.9,
        LiveBirths = 1.2 * 1.4 * 0.95;

    private const string Flock = """
        population flock {
          start: 2000
          initial: stable(size: 4000)
          mortality: 0.2 per year
          fertility: if age >= 1 then 1.2 per year else 0 per year
          birth_interval: 0 days
          litter_size: 1.4
          stillbirths: 5%
          sex_ratio: 1
          fathers: false
          areas: 4
          event sale { rate: if sex == male then 0.9 per year else 0.25 per year, leaves: true }
          event abortion { when: sex == female, rate: 0.1 per year }
        }

        population buying extends flock { intake: 0.15 per year }

        """;

    // Lotka's equation: daughters from age 1 on, discounted by exits and by growth, replace their mother.
    private static readonly double Growth = MathNet.Numerics.RootFinding.Bisection.FindRoot(
        r => (LiveBirths / 2 * Math.Exp(-(r + FemaleExit)) / (r + FemaleExit)) - 1,
        -0.4,
        1,
        1e-13,
        200
    );

    [Fact]
    public void Growth_and_the_steady_state_solve_Lotkas_equation()
    {
        var outcome = Work.Run(Flock + "output stable_growth = growth(flock)\noutput shares = steady_state(flock, ages: [0..0, 1..])");
        Assert.Equal(Growth, outcome["stable_growth"][0]["r"], 1e-8);
        var (females, males) = (1 / (Growth + FemaleExit), 1 / (Growth + MaleExit));
        Assert.Equal(females * Math.Exp(-1 / females) / (females + males), outcome["shares"][1]["share"], 1e-8);
        Assert.Equal(males * (1 - Math.Exp(-1 / males)) / (females + males), outcome["shares"][2]["share"], 1e-8);
    }

    [Theory]
    [InlineData("flock", 0)]
    [InlineData("buying", 0.15)]
    public void Both_engines_grow_at_that_rate_plus_the_intake(string population, double intake)
    {
        var outcome = Work.Run(
            Flock
                + $$"""
                output projected = structure(project({{population}}, until: 2004, step: 1 month, open_age: 20), at: [2000, 2004], adult: 1..)
                let simulated = structure(simulate({{population}}, until: 2004)) |> select(population)
                experiment runs { replicates: 12, collect: simulated }
                output sizes = runs
                """
        );

        // A second-order step errs by about the square of the rates times the step.
        Assert.Equal(
            Growth + intake,
            Math.Log(outcome["projected"][1]["population"] / outcome["projected"][0]["population"]) / 4,
            Math.Pow(MaleExit / 12, 2) / 4
        );
        Near.OnAverage(4000 * Math.Exp(4 * (Growth + intake)), outcome["sizes"].Select(row => row["population"]));
    }

    [Fact]
    public void The_records_of_a_simulated_flock_give_back_its_rates()
    {
        (string Properties, double Expected)[] cases =
        [
            ("event: death", Death),
            ("event: offtake, by: [sex]", FemaleExit - Death),
            ("event: sale, by: [sex]", FemaleExit - Death),
            ("event: intake", 0.15),
            ("event: abortion", 0.1),
            ("event: parturition, ages: 1..", 1.2),
            ("measure: prolificacy", 1.4),
            ("measure: stillbirths", 0.05),
            ("measure: birth_interval, ages: 1..", 1 / 1.2),
            ("measure: fecundity, ages: 1..", LiveBirths),
            ("measure: productivity, at_age: 6 months, ages: 1..", LiveBirths * Math.Exp(-Death / 2)),
            ("measure: crude_from_hazards, by: [sex]", Death / FemaleExit * (1 - Math.Exp(-FemaleExit))),
            ("measure: corrected_from_hazard, unit: vertical, ages: 1..", 1 - Math.Exp(-Death)),
            ("measure: corrected_by_steps, steps: 365", 1 - Math.Exp(-Death)),
        ];
        var outcome = Work.Run(
            Flock
                + "let followed = follow_up(simulate(buying, until: 2004))\n"
                + string.Concat(
                    cases.Select(
                        (each, i) => $"estimator e{i}: event_rates {{ {each.Properties} }}\noutput r{i} = estimate(e{i}, followed)\n"
                    )
                )
        );
        Assert.All(cases.Index(), each =>
            Near.InStandardErrors(each.Item.Expected, outcome[$"r{each.Index}"][0]["estimate"], outcome[$"r{each.Index}"][0]["se"])
        );
    }

    [Fact]
    public void A_sample_of_herds_is_assessed_against_the_whole_history()
    {
        var outcome = Work.Run(
            Flock
                + """
                let history = simulate(flock, until: 2003)
                estimator mortality_rates: event_rates { by: [period] }
                estimator lambing: event_rates { measure: fecundity }
                let sampled = follow_up(lives(history) |> where(area == 1), history: history)
                output deaths_assessed = assess(mortality_rates, sampled)
                output births_assessed = assess(lambing, sampled)
                output counted = vital(history)
                """
        );
        Assert.Equal(3, outcome["deaths_assessed"].Count);
        Assert.All(outcome["deaths_assessed"].Zip(outcome["counted"]), pair =>
            Near.Relatively(pair.Second["deaths"] / pair.Second["exposure"], pair.First["truth"], 1e-9)
        );
        Assert.All(outcome["deaths_assessed"].Concat(outcome["births_assessed"]), row =>
        {
            Assert.NotEqual(0, row["bias"]);
            Near.InStandardErrors(row["truth"], row["estimate"], row["se"]);
        });
    }
}

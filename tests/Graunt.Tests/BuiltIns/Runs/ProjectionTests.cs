namespace Graunt.Tests.BuiltIns;

public class ProjectionTests : ScriptTests
{
    private const string Country = """
        population p {
          start: 2000
          initial: stable(size: 20_000)
          mortality: model_mortality(e0: 55 years)
          fertility: gamma_fertility(total: 4, mean_age: 28 years)
          MORE
        }

        """;

    private static string With(string properties, string rest) => Country.Replace("MORE", properties) + rest;

    [SharedFact]
    public void Prestons_Swedish_projection_matches_to_a_person()
    {
        var run = Work.Run(
            $$"""
            let t = read("{{Repository.Shared("rates/oracles/projection/sweden1993_input.csv")}}")
            schedule births: rate per year = asfr by age from t
            schedule moves: people per year = net_migrants_female / 5 by age from t
            population closed {
              start: 1993
              initial: t |> select(age, female, male)
              mortality: from_life_table(t |> select(age, female: Lx_female, male: Lx_male) |> longer([female, male], names: sex, values: Lx))
              fertility: births
            }
            population open extends closed { net_migration: if sex == female then moves else 0 }
            function women(p, at) = pyramid(project(p, until: 2003, step: 5 years), at: at) |> where(sex == female)
            output female_1998_closed = women(closed, 1998)
            output female_2003_closed = women(closed, 2003)
            output female_1998_with_migration = women(open, 1998)
            """
        );
        var expected = Csv.Read(Repository.Shared("rates/oracles/projection/sweden1993_expected.csv"));
        Assert.All(expected[0].Columns.Skip(1), name =>
        {
            Assert.Equal(expected.Count, run[name].Count);
            Assert.All(expected.Zip(run[name]), pair => Assert.Equal(pair.First[name], pair.Second["population"], 1.0));
        });
    }

    [Theory]
    [InlineData("1 year")]
    [InlineData("5 years")]
    [InlineData("1 month")]
    public void A_stable_population_keeps_its_growth_and_shows_its_own_rates(string step) =>
        Work.Run(
            With(
                "",
                $"""
                let run = project(p, until: 2010, step: {step})
                let seen = indicators(run, during: 2000..2009)
                expect value(seen, growth) == value(growth(p), r) within 0.0002
                expect value(seen, tfr) == 4 within 0.001
                expect value(seen, e0_male) == 55 years within 0.3
                expect value(life_table(run) |> where(age == 0 and sex == female), ex) == 55 years within 0.3
                """
            )
        );

    [Fact]
    public void The_mean_of_many_simulations_agrees_with_the_projection()
    {
        var run = Work.Run(
            With(
                """
                immigration: 300 people per year
                  emigration: 0.004 per year
                  net_migration: -100 people per year
                  migrant_ages: if age in 15..39 then 1 else 0
                  state health: well, ill
                  event falls_ill { when: health == well and age >= 15, rate: 0.05 per year, set: health = ill }
                  event recovers { when: health == ill, rate: 0.2 per year, set: health = well }
                  event illness { when: health == ill, rate: 0.03 per year, dies: true }
                  event screened { at: every(2 years), when: health == ill, chance: 30%, set: health = well }
                """,
                """
                crisis war { during: 2003..2004, who: sex == male and age in 15..49, kills: 10%, risk: if age < 30 then 3 else 1 }
                crisis famine { during: 2005-07-01..2006-12-31, mortality: mortality * 2, fertility: fertility * 0.5 }
                function totals(run) = stack(
                  vital(run, during: 2000..2009) |> select(births, immigrants, emigrants) |> longer([births, immigrants, emigrants], names: what, values: n),
                  deaths(run, during: 2000..2009, ages: 0..) |> summarize(n: sum(deaths), by: cause) |> select(what: cause, n),
                  pyramid(run, ages: [0..4, 5..29, 30..]) |> select(what: text(sex, age), n: population),
                  pyramid(run, who: health == ill) |> summarize(what: "ill", n: sum(population)),
                )
                experiment many { replicates: 24, collect: totals(simulate(p, with: [war, famine], until: 2010)) }
                output many
                output expected = totals(project(p, with: [war, famine], until: 2010, step: 1 month))
                """
            )
        );
        Assert.Equal(14, run["expected"].Count);
        Assert.All(run["expected"], row =>
            Near.OnAverage(row["n"], run["many"].Where(other => other.Text("what") == row.Text("what")).Select(other => other["n"]))
        );
    }

    [Fact]
    public void Every_person_is_accounted_for_and_a_toll_is_met_exactly() =>
        Work.Run(
            With(
                "net_migration: if sex == male then -50 people per year else 20 people per year",
                """
                crisis war { during: 2001-03-15..2003-06-01, kills: 1500 people }
                crisis flight { during: 2002, net_migration: net_migration * 3 }
                let run = project(p, with: [war, flight], until: 2005)
                let years = vital(run)
                expect first(years.population) + sum(years.births - years.deaths + years.net_migrants) == value(structure(run), population) within 1e-6
                expect sum((deaths(run) |> where(cause == war)).deaths) == 1500 within 1e-6
                expect years.net_migrants == [-30, -30, -90, -30, -30] within 1e-6
                """
            )
        );

    [Theory]
    [InlineData("project")]
    [InlineData("simulate")]
    public void More_leavers_than_people_is_an_error(string engine) =>
        Work.Refuses(
            With(
                "emigration: 5000 people per year\n migrant_ages: if age in 20..24 then 1 else 0",
                $"output o = vital({engine}(p, until: 2005))"
            ),
            "G405",
            "are to leave",
            "study.graunt:6"
        );

    [Theory]
    [InlineData("", "crisis c { during: 2001, kills: 5%, clustering: family(factor: 3) }", "families")]
    [InlineData("event e { when: parity > 2, rate: 1 per year }", "crisis c { during: 2001, kills: 5% }", "parity")]
    [InlineData("event e { after: 3 years, dies: true }", "crisis c { during: 2001, kills: 5% }", "waiting times")]
    [InlineData("", "crisis c { during: 2001, kills: 5%, who: any(children, where: alive) }", "kin")]
    public void What_only_individuals_have_is_a_compile_error(string property, string crisis, string what)
    {
        Work.Folder.Write("s.graunt", With(property, $"{crisis}\noutput o = vital(project(p, with: [c], until: 2005))"));
        Work.Graunt("check", "s.graunt").Says("error[G215]", $"only individuals have {what}");
    }

    [Fact]
    public void Dates_and_ages_inside_a_step_are_refused()
    {
        Work.Refuses(With("", "output o = pyramid(project(p, until: 2010, step: 5 years), at: 2003)"), "G405", "inside a step");
        Work.Refuses(With("", "output o = pyramid(project(p, until: 2010, step: 5 years), ages: 0..17)"), "G405", "age 18");
    }

    [Fact]
    public void Shapley_values_of_two_multiplying_causes_split_their_interaction_evenly()
    {
        // With no births and no ageing in the rates, survival is the product of the two causes' own.
        var run = Work.Run(
            """
            param m = 0.01 per year
            population p { start: 2000, initial: combinations(age: [20], female: [500], male: [500]), mortality: m }
            crisis plague { during: 2000..2009, mortality: mortality + 0.03 per year }
            output o = decompose(project(p, until: 2010), under(project(p, with: [plague], until: 2010), m: 0.02 per year))
            """
        );
        var (usual, raised, plague) = (Math.Exp(-0.1), Math.Exp(-0.2), Math.Exp(-0.3));
        Assert.Equal(["mortality", "plague"], run["o"].Select(row => row.Text("component")));
        Assert.Equal(1000 * (usual - raised) * (1 + plague) / 2, run["o"][0]["persons"], 1e-6);
        Assert.Equal(1000 * (1 - plague) * (usual + raised) / 2, run["o"][1]["persons"], 1e-6);
    }

    [Fact]
    public void The_residual_finds_the_migrants_and_the_births_that_were_hidden() =>
        Work.Run(
            "param moves = 0 people per year\nparam boost = 1\n"
                + With(
                    "net_migration: moves\n migrant_ages: if age in 50..59 then 1 else 0",
                    """
                    crisis boom { during: 2007..2008, fertility: fertility * boost }
                    let run = project(p, with: [boom], until: 2010)
                    let real = under(run, moves: -40 people per year, boost: 1.25)
                    let census = pyramid(real, ages: 0..99 step 1)
                    let found = residual_migration(run, census, ages: 5..)
                    schedule again = net_migrants by year, sex, cohort from found
                    expect sum(found.net_migrants) * 1 year == -400 within 2%
                    expect (pyramid(under(run, moves: again), ages: 10..99 step 5)).population == pyramid(real, ages: 10..99 step 5).population within 1e-6
                    expect sum(implied_births(run, census, during: 2007..2008).implied) == value(vital(real, during: 2007..2008), births) within 0.1%
                    """
                )
        );
}

namespace Graunt.Tests.BuiltIns;

public class EventTests : ScriptTests
{
    private const int Size = 40_000;

    private static string Cohort(string contents, string outputs, int years = 20) =>
        $$"""
            population p {
              start: 2000
              initial: cohort(size: {{Size}})
              mortality: 0 per year
              {{contents}}
            }
            let history = simulate(p, until: {{2000 + years}})
            {{outputs}}
            """;

    [Fact]
    public void Competing_exponentials_share_out_their_exits()
    {
        var run = Work.Run(
            Cohort(
                "event disease { rate: 0.1 per year, dies: true }\n event sale { rate: 0.3 per year, leaves: true }",
                "output dead = sum(deaths(history).deaths)\noutput sold = sum(departures(history).departures)",
                years: 3
            )
        );
        Near.Share(0.25 * (1 - Math.Exp(-1.2)), run.Value("dead"), Size);
        Near.Share(0.75 * (1 - Math.Exp(-1.2)), run.Value("sold"), Size);
    }

    [Theory]
    [InlineData("weibull(shape: 2, scale: 10 years)", 5, 0.22119921692859512)]
    [InlineData("weibull(shape: 2, scale: 10 years)", 15, 0.8946007754381357)]
    [InlineData("exponential(4 years)", 4, 0.6321205588285577)]
    [InlineData("gamma(shape: 2, scale: 3 years)", 6, 0.5939941502901619)]
    [InlineData("gamma(shape: 0.5, scale: 2 years)", 1, 0.6826894921370859)]
    [InlineData("lognormal(median: 2 years, sigma: 0.6931471805599453)", 4, 0.8413447460685429)]
    [InlineData("mixture([exponential(1 year), uniform(10 years, 12 years)], weights: [30%, 70%])", 11, 0.649994989489763)]
    public void A_waiting_time_has_its_quantiles(string distribution, int years, double share) =>
        Near.Share(
            share,
            Work.Run(Cohort($"event e {{ after: {distribution} }}", "output o = count(events(history))", years)).Value("o"),
            Size
        );

    [Fact]
    public void A_wait_starts_when_its_condition_turns_true_and_is_dropped_when_it_turns_false()
    {
        var run = Work.Run(
            Cohort(
                """
                state s: well, ill, gone
                  event falls_ill { when: age >= 3, after: 1 year, set: s = ill }
                  event recovers { when: s == ill, rate: 0.5 per year, set: s = well }
                  event succumbs { when: s == ill, after: 2 years, set: s = gone }
                """,
                "output o = events(history) |> where(event == succumbs) |> summarize(n: count(), low: min(age), high: max(age))"
            )
        )["o"][0];
        Near.Share(Math.Exp(-1), run["n"], Size);
        Assert.Equal(6, run["low"], 1e-6);
        Assert.Equal(6, run["high"], 1e-6);
    }

    [Fact]
    public void A_rate_may_depend_on_the_time_since_an_event_and_the_age_at_it()
    {
        var run = Work.Run(
            Cohort(
                """
                event start { after: uniform(0 years, 2 years) }
                  event stop { when: not is_missing(since(start)), rate: if since(start) < 1 year then (if age_at(start) < 1 then 1 per year else 0.2 per year) else 0, dies: true }
                """,
                "output o = count(lives(history), where: died)"
            )
        );
        Near.Share(1 - ((Math.Exp(-1) + Math.Exp(-0.2)) / 2), run.Value("o"), Size);
    }

    [Fact]
    public void Chances_come_at_birth_at_a_date_or_every_year_in_the_order_written()
    {
        var run = Work.Run(
            Cohort(
                """
                state s: a, b, c, d
                  event first { at: birth, chance: 40%, set: s = b }
                  event second { at: 2002, when: s == b, chance: 50%, set: s = c }
                  event third { at: every(1 year), when: s == c, chance: 10%, set: s = d }
                """,
                "output o = people(history, at: [2001.9, 2004.5]) |> summarize(b: count(s == b), d: count(s == d), by: year)"
            )
        )["o"];
        Near.Share(0.4, run[0]["b"], Size);
        Near.Share(0.2 * (1 - Math.Pow(0.9, 3)), run[1]["d"], Size);
    }

    [Fact]
    public void A_gamma_frailty_gives_its_Laplace_transform_as_survival() =>
        Near.Share(
            Math.Pow(1 + (0.5 * 2), -2),
            Work.Run(
                    Cohort(
                        "trait frailty { draw: gamma(shape: 2, scale: 0.5) }\n event e { rate: frailty * 0.1 per year, dies: true }",
                        "output o = count(people(history))"
                    )
                )
                .Value("o"),
            Size
        );

    [Fact]
    public void An_inherited_trait_correlates_by_its_chance_of_being_copied()
    {
        var run = Work.Run(
            """
            population p {
              start: 2000, initial: combinations(age: [20], female: [20_000], male: [0]), mortality: 0 per year, fathers: false
              fertility: if age >= 20 and parity == 0 then 1 per year else 0
              trait t { draw: normal(0, 1), inherit: 60% }
            }
            output o = people(simulate(p, until: 2010), who: age < 10) |> summarize(n: count(), same: count(t == mother.t), sd: sd(t))
            """
        )["o"][0];
        Near.Share(0.6, run["same"], run["n"]);
        Near.InStandardErrors(1, run["sd"], Math.Sqrt(0.5 / run["n"]));
    }

    [Theory]
    [InlineData("partner.s == ill", "event falls_ill { when: sex == male and s == well, rate: 0.3 per year, set: s = ill }")]
    [InlineData("not in_union", "event dies { when: sex == male, rate: 0.3 per year, dies: true }")]
    [InlineData("not any(children, where: alive)", "event dies { when: age < 20, rate: 0.3 per year, dies: true }")]
    [InlineData("not mother.alive", "event dies { when: age > 45, rate: 0.3 per year, dies: true }")]
    public void A_rate_reacts_at_the_moment_that_a_relative_changes(string condition, string change)
    {
        // Each woman of 25 has a husband, a mother and a son. Her own event waits for theirs, so the two times add up.
        var run = Work.Run(
            $$"""
            let families = combinations(f: 1..5000, k: 1..4) |> select(
              id: 10 * f + k,
              sex: if k <= 2 then female else male,
              age: if k == 1 then 50 else if k == 4 then 1 else 25,
              mother: if k == 2 then 10 * f + 1 else if k == 4 then 10 * f + 2 else missing,
              partner: if k == 2 then 10 * f + 3 else if k == 3 then 10 * f + 2 else missing,
            )
            population p {
              start: 2000, initial: families, mortality: 0 per year
              state s: well, ill
              {{change}}
              event follows { when: sex == female and age < 45 and s == well and {{condition}}, rate: 0.5 per year, set: s = ill }
            }
            output o = count(events(simulate(p, until: 2004)), where: event == follows)
            """
        );
        Near.Share(1 - (((0.5 * Math.Exp(-1.2)) - (0.3 * Math.Exp(-2))) / 0.2), run.Value("o"), 5000);
    }

    [Fact]
    public void Targets_hold_incidence_coverage_and_fertility_to_their_series()
    {
        var run = Work.Run(
            """
            schedule level = gamma_fertility(total: 5, mean_age: 28)
            population p {
              start: 2000, initial: stable(size: 80_000), mortality: model_mortality(e0: 60 years)
              fertility { rate: level * (if s == well then 3 else 1) * (if parity == 0 then 0.5 else 1), target: level }
              state s: well, ill, treated
              event infection { when: s == well and age >= 15, rate: if sex == male then 1 per year else 3 per year, target: overall(0.04 per year, among: age < 50), set: s = ill }
              event treatment { at: every(1 year), when: s == ill, target: coverage(if time < 2005 then 0% else 60%, among: s != well), set: s = treated }
            }
            let history = simulate(p, until: 2010)
            output infections = events(history) |> where(event == infection and age < 50) |> summarize(n: count(), men: count(sex == male))
            output at_risk = people(history, at: 2000.5..<2010 step 1, who: s == well and age in 15..49) |> summarize(years: count(), men: count(sex == male))
            output treated = people(history, at: 2008, who: s != well) |> summarize(n: count(), treated: count(s == treated))
            output born = births(history, during: 2002..2009, ages: 15..49 step 5) |> add(wanted: lookup(level, age: age) + lookup(level, age: age + 1) + lookup(level, age: age + 2) + lookup(level, age: age + 3) + lookup(level, age: age + 4))
            """
        );
        var (infections, atRisk) = (run["infections"][0], run["at_risk"][0]);
        Near.Rate(0.04, infections["n"], atRisk["years"]);
        Near.Share(atRisk["men"] / (atRisk["men"] + (3 * (atRisk["years"] - atRisk["men"]))), infections["men"], infections["n"]);
        Near.Share(0.6, run["treated"][0]["treated"], run["treated"][0]["n"]);
        Assert.All(run["born"], row => Near.Rate(row["wanted"] / 5, row["births"], row["exposure"]));
    }

    [Fact]
    public void Kin_of_a_known_family_are_counted_as_of_each_date()
    {
        var run = Work.Run(
            """
            let family = table {
              id | sex    | age | mother  | father
              1  | female | 70  | missing | missing
              2  | female | 45  | 1       | missing
              3  | male   | 44  | 1       | missing
              4  | male   | 46  | missing | missing
              5  | female | 20  | 2       | 4
              6  | male   | 18  | 2       | 4
              7  | male   | 15  | 2       | missing
              8  | female | 10  | missing | 3
            }
            population p { start: 2000, initial: family, mortality: 0 per year, event old_age { when: age >= 72, after: 0 years, dies: true } }
            output o = people(simulate(p, until: 2005), at: [2001, 2003], who: birth_date == 1980) |> select(
              full: count(full_siblings), half: count(half_siblings), uncles: count(aunts_and_uncles), cousins: count(cousins), grandparents: count(grandparents),
              granny: mother.mother.alive, cause: mother.mother.cause, ago: round(mother.mother.since(death)), other: is_missing(father.mother),
              hers: count(mother.mother.grandchildren),
            )
            """
        );
        Assert.Equal(
            "full,half,uncles,cousins,grandparents,granny,cause,ago,other,hers\n1,1,1,1,1,true,none,,true,4\n1,1,1,1,1,false,old_age,1,true,4\n",
            run.Text("o.csv")
        );
    }

    [Fact]
    public void A_process_is_shared_and_a_population_that_lacks_a_state_cannot_be_asked_for_it()
    {
        const string Script = """
            process ageing { state s: young, old, event turns { when: age >= 1, after: 0 years, set: s = old } }
            population a { start: 2000, initial: cohort(size: 10), mortality: 0 per year }
            population b extends a { include: [ageing] }

            """;
        Work.Run(Script + "expect count(people(simulate(b, until: 2002), who: s == old)) == 10");
        Work.Refuses(Script + "output o = people(simulate(a, until: 2002), who: s == old)", "G201", "the population a has no s");
    }

    [Fact]
    public void Events_that_undo_each_other_at_once_are_stopped() =>
        Work.Refuses(
            Cohort(
                "state s: a, b\n event on { when: s == a, after: 0 years, set: s = b }\n event off { when: s == b, after: 0 years, set: s = a }",
                "output o = vital(history)"
            ),
            "G407",
            "without end"
        );
}

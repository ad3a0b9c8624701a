namespace Graunt.Tests.BuiltIns;

public class TheoryTests : ScriptTests
{
    private static string Population(double tfr, double e0, string size, string more = "") =>
        $$"""
            population p {
              start: 1900
              initial: stable({{size}})
              mortality: model_mortality(e0: {{e0}} years)
              fertility: gamma_fertility(total: {{tfr}}, mean_age: 29 years)
              {{more}}
            }

            """;

    [Theory]
    [InlineData(7.1, 50, "birth_interval: 18 months")]
    [InlineData(1.4, 80, "unions { separation: 0.03 per year }")]
    public void Simulated_lives_give_back_the_inputs_and_Lotkas_r(double tfr, double e0, string more)
    {
        var run = Work.Run(
            Population(tfr, e0, "size: 12_000, at: 1950", more)
                + """
                let history = simulate(p, until: 1960)
                let seen = indicators(history, during: 1900..1959) |> add(size: value(structure(history, at: 1950), population), r: value(growth(p), r))
                experiment many { replicates: 16, collect: seen }
                output many
                """
        )["many"];
        Near.OnAverage(tfr, run.Select(row => row["tfr"]));
        Near.OnAverage(29, run.Select(row => row["mean_age_at_birth"]));
        Near.OnAverage(e0, run.Select(row => row["e0_female"]));
        Near.OnAverage(e0, run.Select(row => row["e0_male"]));
        Near.OnAverage(run[0]["r"], run.Select(row => row["growth"]));
        Near.OnAverage(12_000, run.Select(row => row["size"]));
    }

    [Fact]
    public void Founders_are_sized_through_changing_rates()
    {
        var run = Work.Run(
            """
            population p {
              start: 1900
              initial: stable(size: 5000, at: 1980)
              mortality: model_mortality(e0: if time < 1940 then 35 years else 60 years)
              fertility: gamma_fertility(total: if time < 1960 then 6 else 2, mean_age: 29)
              immigration: 10 people per year
            }
            experiment many { replicates: 12, collect: structure(simulate(p, until: 1980)) }
            output many
            expect value(structure(project(p, until: 1990), at: 1980), population) == 5000 within 1e-6
            """
        );
        Near.OnAverage(5000, run["many"].Select(row => row["population"]));
    }

    [Fact]
    public void Rates_by_period_hold_in_each_period_despite_the_birth_interval()
    {
        var run = Work.Run(
            """
            population p {
              start: 2000
              initial: combinations(age: 15..34, female: [4000], male: [4000])
              mortality: if time < 2002 then 0.01 per year else 0.05 per year
              fertility: if age < 15 then 0 else if time < 2002 then 0.1 per year else 0.45 per year
              birth_interval: 1 year
            }
            let history = simulate(p, until: 2005)
            output b = births(history, ages: 15..)
            output d = deaths(history, ages: 0..)
            """
        );
        Assert.All(run["b"], row => Near.Rate(row["year"] < 2002 ? 0.1 : 0.45, row["births"], row["exposure"]));
        Assert.All(run["d"], row => Near.Rate(row["year"] < 2002 ? 0.01 : 0.05, row["deaths"], row["exposure"]));
    }

    [Fact]
    public void Unions_form_and_part_at_their_rates_and_marital_fertility_holds()
    {
        var run = Work.Run(
            """
            population p {
              start: 2000
              initial: combinations(age: 20..39, female: [1000], male: [3000])
              mortality: 0 per year
              fertility: if in_union then 0.3 per year else 0
              unions { formation: if age >= 20 then 0.5 per year else 0, separation: 0.25 per year, age_gap: normal(4 years, 2 years) }
            }
            let history = simulate(p, until: 2006)
            let spells = unions(history) |> add(years: (if is_missing(end) then 2006 else end) - start)
            output o = spells |> summarize(begun: count(), ended: count(not is_missing(end)), years: sum(years), born: value(vital(history, during: 2000..2005), births))
            output gaps = people(history, at: 2001, who: sex == female and in_union and age in 24..28) |> select(gap: partner.age - age)
            """
        );
        var totals = run["o"][0];
        Near.Rate(0.5, totals["begun"], (20_000 * 6) - totals["years"]);
        Near.Rate(0.25, totals["ended"], totals["years"]);
        Near.Rate(0.3, totals["born"], totals["years"]);
        Near.OnAverage(4, run["gaps"].Select(row => row["gap"]));
    }

    // DemoKin steps by whole years: its age x lies between our exact ages x and x + 1, and each generation shifts by up to half a year.
    // So each count is held to the span of DemoKin's values a year either side of those. Its births are independent, hence no birth interval.
    [SharedTheory]
    [InlineData(1900)]
    [InlineData(2015)]
    public void Female_line_kin_match_DemoKin(int year)
    {
        var run = Work.Run(
            $$"""
            let t = read("{{Repository.Shared("rates/oracles/kinship/sweden_females_rates.csv")}}") |> where(year == {{year}})
            schedule deaths: rate per year = if px > 0 then -log(px) else 2 by age from t
            schedule births: rate per year = asfr by age from t
            population p { start: 0, initial: stable(size: 60_000, at: 220), mortality: deaths, fertility: births, sex_ratio: 1.04, birth_interval: 0, fathers: false }
            function women(kin) = count(kin, where: sex == female and alive)
            let counts = people(simulate(p, until: 220), at: 150..220 step 10, who: sex == female and floor(age) in [10, 30, 50]) |> select(
              age: floor(age),
              m: women(mother), gm: women(mother.mother), d: women(children), sisters: women(siblings), aunts: women(mother.siblings),
              gd: women(grandchildren),
              nieces: women(nieces_and_nephews), cousins: women(mother.siblings.children),
            )
            experiment many { replicates: 8, collect: counts |> longer(keep: age, names: kin, values: n) |> summarize(n: mean(n), by: [age, kin]) }
            output many
            """
        );
        var codes = new Dictionary<string, string[]>
        {
            ["m"] = ["m"],
            ["gm"] = ["gm"],
            ["d"] = ["d"],
            ["gd"] = ["gd"],
            ["sisters"] = ["os", "ys"],
            ["aunts"] = ["oa", "ya"],
            ["nieces"] = ["nos", "nys"],
            ["cousins"] = ["coa", "cya"],
        };
        var demoKin = Csv.Read(Repository.Shared("rates/oracles/kinship/expected_time_invariant.csv"))
            .Where(row => row["year"] == year)
            .ToList();
        Assert.All(run["many"].GroupBy(row => (Age: row["age"], Kin: row.Text("kin"))), replicates =>
        {
            var span = new[] { -1, 0, 1, 2 }
                .Select(shift =>
                    demoKin
                        .Where(row => row["age_focal"] == replicates.Key.Age + shift && codes[replicates.Key.Kin].Contains(row.Text("kin")))
                        .Sum(row => row["living"])
                )
                .ToList();
            var values = replicates.Select(row => row["n"]).ToList();
            Near.OnAverage(Math.Clamp(values.Average(), span.Min(), span.Max()), values);
        });
    }
}

namespace Graunt.Tests.BuiltIns;

public class CrisisTests : ScriptTests
{
    private const string Country = """
        population p {
          start: 1920
          initial: stable(size: 30_000, at: 2000)
          mortality: model_mortality(e0: 50 years)
          fertility: gamma_fertility(total: 5, mean_age: 29 years)
          areas: 100
        }

        """;

    private static string Struck(string crisis, string outputs) =>
        $"{Country}crisis c {{ {crisis} }}\nlet history = simulate(p, with: [c], until: 2005)\n{outputs}";

    [Fact]
    public void A_toll_is_exact_and_falls_on_the_eligible_inside_the_window() =>
        Work.Run(
            Struck(
                "during: 2000-03-01..2001-02-28, who: sex == male and age >= 15, kills: 12%, clustering: family(factor: 10)",
                """
                let victims = lives(history) |> where(died) |> where(cause == c)
                expect count(victims) == round(0.12 * count(people(history, at: 2000-03-01, who: sex == male and age >= 15)))
                expect victims.exit in 2000-03-01..2001-02-28 and victims.sex == male and victims.birth <= 2000-03-01 - 15 years
                """
            )
        );

    [Fact]
    public void Relative_risk_is_a_ratio_of_hazards()
    {
        var cells = Work.Run(
            Struck(
                "during: 2000-01-01, kills: 9000 people, risk: if sex == male then 3 else 1",
                "output o = pyramid(history, at: [2000, 2000-01-02], ages: 0..)"
            )
        )["o"];
        var (women, men) = (cells[2]["population"] / cells[0]["population"], cells[3]["population"] / cells[1]["population"]);
        double Variance(double survival, double size) => (1 - survival) / (survival * size);
        Near.InStandardErrors(
            3 * Math.Log(women),
            Math.Log(men),
            Math.Sqrt((9 * Variance(women, cells[0]["population"])) + Variance(men, cells[1]["population"]))
        );
    }

    [Fact]
    public void The_reported_correlation_is_the_one_that_the_pairs_show()
    {
        var run = Work.Run(
            Struck(
                "during: 2000-01-01, kills: 10%, clustering: family(correlation: 0.4)",
                """
                function kin(test) = count(parents, where: test) + count(children, where: test) + count(siblings, where: test) + count(partner, where: test)
                let killed = lives(history) |> select(id, dead: died and cause == c)
                output ties = people(history, at: 2000) |> select(id, relatives: kin(alive)) |> join(killed)
                output everyone = lives(history)
                output couples = unions(history) |> where(start <= 2000 and (is_missing(end) or end > 2000))
                output o = tolls(history)
                """
            )
        );
        var dead = run["ties"].ToDictionary(row => row["id"], row => row.Text("dead") == "true" ? 1.0 : 0);
        var present = run["everyone"].Where(row => dead.ContainsKey(row["id"])).ToList();
        var siblings = new[] { "mother", "father" }.SelectMany(parent =>
            present
                .Where(row => !double.IsNaN(row[parent]))
                .GroupBy(row => row[parent])
                .SelectMany(sibship => sibship.SelectMany(a => sibship.Where(b => a["id"] < b["id"]).Select(b => (a["id"], b["id"]))))
        );
        var pairs = siblings
            .Distinct()
            .Concat(
                present
                    .SelectMany(row => new[] { (row["id"], row["mother"]), (row["id"], row["father"]) })
                    .Where(pair => dead.ContainsKey(pair.Item2))
            )
            .Concat(run["couples"].Select(row => (row["woman"], row["man"])))
            .SelectMany(pair => new[] { pair, (pair.Item2, pair.Item1) })
            .ToList();
        Assert.Equal(run["ties"].Sum(row => row["relatives"]), pairs.Count);
        Assert.Equal(
            MathNet.Numerics.Statistics.Correlation.Pearson(pairs.Select(pair => dead[pair.Item1]), pairs.Select(pair => dead[pair.Item2])),
            run["o"][0]["correlation"],
            1e-9
        );
        Assert.Equal(0.4, run["o"][0]["correlation"], 0.02);
    }

    [Fact]
    public void Areas_share_a_gamma_frailty_of_the_given_variance()
    {
        var areas = Work.Run(
            """
            population p { start: 2000, initial: cohort(size: 400_000), mortality: 0 per year, areas: 1000 }
            crisis c { during: 2000, kills: 5%, clustering: area(variance: 0.5) }
            output o = lives(simulate(p, with: [c], until: 2001)) |> summarize(dead: mean(died), by: area)
            """
        )["o"];

        // With hazard k times a gamma frailty, survival has the moments (1 + v k)^(-1/v) and (1 + 2 v k)^(-1/v).
        var k = (Math.Pow(0.95, -0.5) - 1) / 0.5;
        var between = Math.Pow(1 + k, -2) - (0.95 * 0.95);
        Near.OnAverage(between + (((0.05 * 0.95) - between) / 400), areas.Select(row => Math.Pow(row["dead"] - 0.05, 2)));
    }

    [Fact]
    public void Only_excess_deaths_carry_a_crisis_name_and_multipliers_compose()
    {
        var cells = Work.Run(
            """
            population p { start: 2000, initial: cohort(size: 100_000), mortality: 0.05 per year }
            crisis a { during: 2001..2002, mortality: mortality * 2 }
            crisis b { during: 2002..2003, mortality: 3 * mortality }
            crisis relief { during: 2004, mortality: mortality * 40% }
            output o = deaths(simulate(p, with: [b, a, relief], until: 2006), ages: 0..) |> summarize(deaths: sum(deaths), exposure: sum(exposure), by: [year, cause])
            """
        )["o"];
        var expected = new Dictionary<(double, string), double>
        {
            [(2001, "a")] = 1,
            [(2002, "a")] = 5 / 3.0,
            [(2002, "b")] = 10 / 3.0,
            [(2003, "b")] = 2,
            [(2004, "normal")] = 0.4,
        };
        Assert.All(cells, row =>
            Near.Rate(
                0.05 * expected.GetValueOrDefault((row["year"], row.Text("cause")), row.Text("cause") == "normal" ? 1 : 0),
                row["deaths"],
                row["exposure"]
            )
        );
    }

    [Fact]
    public void A_replaced_fertility_holds_for_those_whom_the_crisis_touches()
    {
        var cells = Work.Run(
            """
            population p { start: 2000, initial: combinations(age: 20..39, female: [2000], male: [2500]), mortality: 0 per year, fertility: if age >= 20 then 0.3 per year else 0 }
            crisis famine { during: 2002, who: age >= 30, fertility: fertility * 0.5 }
            output o = births(simulate(p, with: [famine], until: 2005), ages: [20..29, 30..])
            """
        )["o"];
        Assert.All(cells, row => Near.Rate(row["year"] == 2002 && row["age"] == 30 ? 0.15 : 0.3, row["births"], row["exposure"]));
    }

    [Theory]
    [InlineData("during: 2000, kills: 90_000 people", "G405", "only")]
    [InlineData(
        "during: 2000, kills: 8%, clustering: family(correlation: 0.99)",
        "G405",
        "out of reach: here, family clustering gives from"
    )]
    [InlineData("during: 2000, kills: 60%, risk: if sex == male then 1 else 0", "G405", "risk above zero")]
    [InlineData("during: 1900, kills: 8%", "G405", "opens before")]
    [InlineData("during: 2000-01-01, kills: 100%, fertility: fertility * 0", "G406", "dies out")]
    [InlineData("during: 2000, mortality: mortality * -1", "G211", "0 or more")]
    public void An_impossible_crisis_is_refused(string crisis, string code, string text) =>
        Work.Refuses(Struck(crisis, "output o = vital(history)"), code, text);

    [Theory]
    [InlineData("simulate")]
    [InlineData("project")]
    public void Replacements_that_overlap_must_both_multiply(string engine) =>
        Work.Refuses(
            $"{Country}crisis a {{ during: 1990..1992, mortality: 0.1 per year }}\ncrisis b {{ during: 1992, mortality: mortality * 2 }}\noutput o = vital({engine}(p, with: [a, b], until: 2000))",
            "G405",
            "a and b both replace mortality"
        );
}

namespace Graunt.Tests.BuiltIns;

/// <summary>Many surveys of one population, in which a crisis kills people independently of their kin.</summary>
public sealed class BiasTests(BiasTests.ManySurveys many) : ScriptTests, IClassFixture<BiasTests.ManySurveys>
{
    private const int Surveys = 50;
    private const int Sample = 2500;
    private const int People = 60_000;

    private static readonly Dictionary<string, string> Methods = new()
    {
        ["kin"] = "kin_mortality { children: 0..19 step 10, parents: 40..59 step 10, during: 1993, cause: war }",
        ["kin_jackknife"] = "kin_mortality { children: 0..19 step 10, reporters: weighted, during: 1993, se: jackknife }",
        ["siblings"] = "sibling_mortality { measure: probability, during: 1993..1999 }",
        ["visible"] = "sibling_mortality { measure: probability, during: 1993..1999, weights: visibility }",
        ["total"] = "fertility_rates { measure: total, at: 2000 }",
        ["young"] = "child_mortality { convention: exact, at: 2000 }",
        ["parity"] = "children_ever_born { at: 2000 }",
        ["orphans"] = "orphanhood { at: 2000 }",
    };

    public static TheoryData<string> Names => [.. Methods.Keys];

    // The surveys share their population, and so the gap between what a census of it would report and the truth.
    [Theory]
    [MemberData(nameof(Names))]
    public void Without_clustering_an_estimator_is_centred_on_its_truth(string name) =>
        Assert.All(many.Rows(name), row =>
            Near.InStandardErrors(
                row.Truth,
                row.Estimates.Average(one => one["estimate"]),
                row.Estimates.Average(one => one["se"]) * Math.Sqrt((1.0 / Surveys) + ((double)Sample / People))
            )
        );

    [Fact]
    public void Without_clustering_each_source_of_kin_mortality_is_within_a_few_percent() =>
        Assert.All(many.Rows("kin").Chunk(2), source =>
            Assert.InRange(source.Average(row => row.Estimates.Average(one => one["estimate"]) / row.Truth), 0.95, 1.05)
        );

    // Rows of one survey may move together, so only the surveys count as independent trials.
    [Theory]
    [MemberData(nameof(Names))]
    public void Its_intervals_cover_the_truth_95_times_in_100(string name) =>
        Near.Share(
            0.95,
            many.Rows(name).Average(row => row.Estimates.Count(one => one["low"] <= row.Truth && row.Truth <= one["high"])),
            Surveys
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void Its_standard_error_is_the_spread_of_its_estimates(string name) => Assert.All(many.Rows(name), row =>
        {
            var mean = row.Estimates.Average(one => one["estimate"]);
            var spread = Math.Sqrt(row.Estimates.Sum(one => Math.Pow(one["estimate"] - mean, 2)) / (Surveys - 1));
            Near.InStandardErrors(1, spread / row.Estimates.Average(one => one["se"]), 1 / Math.Sqrt(2.0 * (Surveys - 1)));
        });

    [Fact]
    public void With_clustering_reports_on_children_understate_deaths_and_the_index_rises()
    {
        var run = Work.Run(
            Country(20_000, "clustering: family(correlation: 0.4)")
                + """
                survey s { on: 2000, sample: simple(10_000), ask children, ask parents }
                estimator rates: kin_mortality { children: 0..19, during: 1993, cause: war }
                estimator index: clustering_index { during: 1993, cause: war }
                output young = assess(rates, conduct(s, history))
                output clustered = assess(index, conduct(s, history))
                """
        );

        Assert.True(run["young"][0]["estimate"] + (4 * run["young"][0]["se"]) < run["young"][0]["truth"]);
        Assert.All(run["clustered"], row => Assert.True(row["estimate"] > 4 * row["se"] && row["truth"] > row["estimate"]));
    }

    [Theory]
    [InlineData("examples/surveys/dhs.graunt", "adult", 2)]
    [InlineData("examples/surveys/sibling-bias.graunt", "bias", 24)]
    public void An_example_runs_as_it_stands(string path, string output, int rows) =>
        Assert.Equal(rows, Work.RunFile(path)[output].Count(row => row["se"] > 0));

    private static string Country(int size, string clustering) =>
        $$"""
            population country {
              start: 1890
              initial: stable(size: {{size}}, at: 1993)
              mortality: model_mortality(e0: 50 years)
              fertility: gamma_fertility(total: 7, mean_age: 29 years)
            }
            crisis war { during: 1993-10-01..1993-12-31, kills: 15%
              {{clustering}} }
            let history = simulate(country, with: [war], until: 2000)

            """;

    public sealed class ManySurveys : ScriptTests
    {
        private Outcome run;

        internal List<(double Truth, List<CsvRow> Estimates)> Rows(string name)
        {
            var numbers = Enumerable.Range(0, Surveys).ToList();
            run ??= Work.Run(
                string.Join(
                    '\n',
                    [
                        Country(People, ""),
                        .. numbers.Select(i =>
                            $"survey s{i} {{ on: 2000, sample: simple({Sample}), ask children, ask parents, ask siblings }}\nlet a{i} = conduct(s{i}, history)"
                        ),
                        .. Methods.Select(method =>
                            $"""
                                estimator {method.Key}: {method.Value}
                                output {method.Key}_truth = truth({method.Key}, history)
                                output {method.Key}_all = stack({string.Join(", ", numbers.Select(i => $"estimate({method.Key}, a{i})"))})
                                """
                        ),
                    ]
                )
            );
            var (truths, all) = (run[$"{name}_truth"], run[$"{name}_all"]);
            return [.. truths.Select((truth, row) => (truth["truth"], numbers.ConvertAll(survey => all[(survey * truths.Count) + row])))];
        }
    }
}

using Graunt.Reporting;
using Graunt.Reporting.Html;
using static Graunt.Tests.Reporting.Shown;

namespace Graunt.Tests.Reporting;

/// <summary>A report that has something in each of its parts.</summary>
internal static class SampleReport
{
    private const string Script = """
        study "What a survey of survivors misses" { seed: 1993 }

        param toll = 80 per 1000

        estimator crisis_rates: kin_mortality {
          children: 0..39 step 10      # each source covers only the ages at which nearly everyone has such a relative to report them
          parents: 40..79 step 10
        }

        output bias = assess(crisis_rates, answers)
        plot bias { x: age, y: [estimate, truth], panels: source }
        """;

    public static StudyReport Full =>
        new(
            "What a survey of survivors misses",
            "0.1.0",
            1993,
            [
                new("toll", "80 per 1000", false),
                new("correlation", "0.45", true),
                new("risks", "table {\n  age   | risk\n  0..19 | 0.6\n}", false),
            ],
            [
                new ReportNote(
                    [
                        "A crisis kills **",
                        "** of the population. Families that die together leave *nobody* to report them, so a survey "
                            + "finds a rate of `",
                        "`.\n\n# Sources\n\n| source | ages |\n|:--|--:|\n| children | 0–39 |\n| parents | 40–79 |",
                    ],
                    ["8%", "0.064 per year"]
                ),
                new ReportTable("life_expectancy", Table(Numbers("value", Measure.Years, 50.2134)), "life_expectancy.csv"),
                new ReportTable("bias", SampleFigures.Bias, "bias.csv"),
                .. SampleFigures.All.Select((figure, index) => new ReportFigure(figure, $"figure-{index + 1}.svg")),
                new ReportTable(
                    "draws",
                    Table([.. Steps(1, 20).Select(column => Numbers($"deaths_area_{column}", Steps(column * 817.3, 300)))]),
                    "draws.csv"
                ),
            ],
            [new("estimate < truth", true, "0.064 against 0.083"), new("toll == 9% within 0.1%", false, "8% against 9%")],
            ["the crisis reached a correlation of 0.449"],
            ["mortality is extended past age 100 with its last value"],
            [new("first-crisis.graunt", Script)]
        );
}

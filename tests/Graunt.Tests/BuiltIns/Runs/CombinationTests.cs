namespace Graunt.Tests.BuiltIns;

/// <summary>Each script in Combinations states where its expected values come from.</summary>
public class CombinationTests : ScriptTests
{
    private const string Folder = "tests/Graunt.Tests/BuiltIns/Runs/Combinations";

    public static TheoryData<string> Scripts => [.. Directory.GetFiles(Repository.File(Folder), "*.graunt").Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Scripts))]
    public void Features_are_right_where_they_meet(string script) => Assert.Equal(0, Work.RunFile($"{Folder}/{script}").Status);

    [Theory]
    [InlineData("rate: 100_000 per year")]
    [InlineData(
        "after: 0.001 days, when: mood == calm, set: mood = cross }\n event back { after: 0.001 days, when: mood == cross, set: mood = calm"
    )]
    public void A_storm_of_events_is_stopped_long_before_memory_is_full(string properties) =>
        Work.Refuses(
            $$"""
            population p { start: 2000, initial: cohort(size: 5000), mortality: 0 per year
              state mood: calm, cross
              event storm { {{properties}} }
            }
            output o = vital(simulate(p, until: 2100))
            """,
            "G407",
            "happens so often"
        );

    [Fact]
    public void A_short_burst_of_events_is_no_storm() =>
        Near.InStandardErrors(
            600_000,
            Work.Run(
                    """
                    population p { start: 2000, initial: cohort(size: 100), mortality: 0 per year
                      event burst { when: year < 2000.001, rate: 6_000_000 per year }
                    }
                    output o = sum(event_counts(simulate(p, until: 2900), during: 2000, ages: 0..).events)
                    """
                )
                .Value("o"),
            Math.Sqrt(600_000)
        );

    [Fact]
    public void Five_year_steps_say_when_the_textbook_method_is_out_and_the_cure_works()
    {
        const string Script = """
            population p { start: 2000, initial: stable(size: 20_000, growth: 0 per year), mortality: 0.05 per year }
            crisis c { during: 2000-01-01..2000-03-31, mortality: mortality * 50 }
            output o = sum((deaths(project(p, with: [c], until: 2005, step: STEP)) |> where(cause == c)).deaths)
            """;
        Work.Run(Script.Replace("STEP", "5 years")).Says("warning[G410]", "take step: 1 year");
        var cured = Work.Run(Script.Replace("STEP", "1 year"));
        Assert.DoesNotContain("warning", cured.Error);
        Near.Relatively(20_000 * 49 / 50.0 * (1 - Math.Exp(-2.5 * 91 / 366)), cured.Value("o"), 1e-6);
    }

    [Theory]
    [InlineData("month(year) == 7", 31 / 365.0)]
    [InlineData("year in 2001-01-01..2001-01-31", 31 / 365.0)]
    [InlineData("age >= 22.5", 0.6)]
    [InlineData("birth_date < 1977.25", 0.25)]
    public void A_subgroup_may_cut_across_a_projections_cells(string who, double share) =>
        Near.Relatively(
            1000 * share,
            Work.Run(
                    $$"""
                    population p { start: 2001, initial: combinations(age: [20], age_end: [25], female: [1000], male: [0]), mortality: 0 per year }
                    output o = sum(vital(project(p, until: 2002), who: {{who}}).exposure)
                    """
                )
                .Value("o"),
            1e-5
        );
}

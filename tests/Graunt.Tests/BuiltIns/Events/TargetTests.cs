namespace Graunt.Tests.BuiltIns;

public class TargetTests : ScriptTests
{
    private const string Women =
        "start: 2001, initial: combinations(age: [20], age_end: [30], female: [20_000], male: [0]), mortality: 0 per year, fathers: false";

    [Theory]
    [InlineData("3000 people per year", 3000)]
    [InlineData("2.2", 2.2 / 11 * 20_000)]
    public void A_total_counts_children_born_alive(string target, double births)
    {
        // The women are of eleven ages in the year, which share a total fertility equally.
        var run = Work.Run(
            $$"""
            population p { {{Women}}, litter_size: 2, stillbirths: 25%
              fertility { rate: if age >= 15 then 1 per year else 0, target: {{target}} }
            }
            output o = sum(vital(simulate(p, until: 2002)).births)
            """
        );
        Near.InStandardErrors(births, run.Value("o"), Math.Sqrt(2 * births));
    }

    [Theory]
    [InlineData("1 per year", "if year < 2001.25 then 8000 people per year else 2000 people per year", 2000, 1500)]
    [InlineData("if year < 2001.25 then 3 per year else 0", "2000 people per year", 2000, 0)]
    public void Events_follow_a_level_within_the_year_or_else_their_own_seasons(string rate, string target, double early, double late)
    {
        var rows = Work.Run(
            $$"""
            population p { {{Women}}, event sale { rate: {{rate}}, target: {{target}}, leaves: true } }
            output o = vital(simulate(p, until: 2002), during: [2001..<2001.25, 2001.25..<2002])
            """
        )["o"];
        Near.InStandardErrors(early + late, rows.Sum(row => row["emigrants"]), Math.Sqrt(early + late));
        Near.InStandardErrors(early, rows[0]["emigrants"], Math.Sqrt(early));
    }

    [Theory]
    [InlineData("rate: 1 per year, target: 30_000 people per year")]
    [InlineData("at: [2001.5], chance: 10%, target: 30_000 people per year")]
    public void A_target_that_cannot_be_met_says_so(string properties) =>
        Work.Run($"population p {{ {Women}, event sale {{ {properties}, leaves: true }} }}\noutput o = vital(simulate(p, until: 2002))")
            .Says("in 2001, too few people are at risk of sale");

    [Fact]
    public void Listed_dates_share_their_years_flow() =>
        Near.InStandardErrors(
            3000,
            Work.Run(
                    $$"""
                    population p { {{Women}}, event sale { at: [2001.2, 2001.7], chance: 10%, target: 3000 people per year, leaves: true } }
                    output o = sum(vital(simulate(p, until: 2002)).emigrants)
                    """
                )
                .Value("o"),
            Math.Sqrt(3000)
        );

    [Fact]
    public void Rates_by_parity_hold_under_a_birth_interval()
    {
        var run = Work.Run(
            $$"""
            population p { {{Women}}, fertility: if age < 15 then 0 per year else if parity == 0 then 0.2 per year else if parity == 1 then 0.5 per year else 0.1 per year }
            let run = simulate(p, until: 2015)
            function at(k) = births(run, during: 2003..2014, ages: 15.., who: parity == k)
            output o = stack(at(0), at(1), at(2))
            """
        );
        Assert.All(run["o"].Zip([0.2, 0.5, 0.1]), pair => Near.Rate(pair.Second, pair.First["births"], pair.First["exposure"]));
    }
}

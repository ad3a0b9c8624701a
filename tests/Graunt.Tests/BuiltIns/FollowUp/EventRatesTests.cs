using Graunt.Estimation.FollowUp;
using Graunt.Tests.Support;

namespace Graunt.Tests.BuiltIns;

public sealed class EventRatesTests : ScriptTests
{
    // The manual's four ewes, of which two die in mid-year, with lambs of our own.
    private const string Ewes = """
        let animals = table {
          id | birth  | entry  | exit   | died | sex
          1  | 1998   | 2000   | 2001   | 0    | F
          2  | 1998   | 2000   | 2001   | 0    | F
          3  | 1998   | 2000   | 2000.5 | 1    | F
          4  | 1998   | 2000   | 2000.5 | 1    | F
          5  | 2000.2 | 2000.2 | 2000.3 | 1    | M
          6  | 2000.2 | 2000.2 | 2001   | 0    | M
        }
        let followed = follow_up(animals, deliveries: combinations(mother: [2], year: [2000.2], born_alive: [2], stillborn: [1]))

        """;

    [Theory]
    [InlineData("examples/herd/lambs.graunt")]
    [InlineData("examples/herd/interference.graunt")]
    [InlineData("examples/follow-up.graunt")]
    public void An_example_meets_its_expectations(string path) => Assert.DoesNotContain("warning", Work.RunFile(path).Error);

    [Theory]
    [InlineData("event: parturition, measure: hazard", 1.0 / 3)]
    [InlineData("event: parturition, measure: approximate_hazard", 1.0 / 3)]
    [InlineData("event: parturition, measure: crude", 0.25)]
    [InlineData("event: parturition, measure: corrected_actuarial", 1.0 / 3)]
    [InlineData("event: parturition, measure: corrected_from_hazard", 1.0 / 3)]
    [InlineData("measure: prolificacy", 3)]
    [InlineData("measure: stillbirths", 1.0 / 3)]
    [InlineData("measure: birth_interval", 3)]
    [InlineData("measure: fecundity", 2.0 / 3)]
    [InlineData("measure: productivity, at_age: 6 months", 1.0 / 3)]
    [InlineData("measure: corrected_by_steps, steps: 2, ages: 2..2", 5.0 / 9)]
    public void A_measure_is_what_a_count_by_hand_gives(string properties, double expected) =>
        Assert.Equal(
            expected,
            Assert.Single(Work.Run($"{Ewes}estimator e: event_rates {{ {properties} }}\noutput r = estimate(e, followed)")["r"])[
                "estimate"
            ],
            1e-9
        );

    [Fact]
    public void Counts_from_lexis_give_the_same_as_their_records()
    {
        var outcome = Work.Run(
            Ewes
                + """
                estimator e: event_rates { measure: [crude, crude_from_hazards, corrected_from_hazard, corrected_actuarial], unit: vertical, by: [sex, period] }
                output direct = estimate(e, animals)
                output grouped = estimate(e, lexis(animals, unit: vertical, by: [sex, period, cohort]))
                """
        );
        Assert.Equal(8, outcome["direct"].Count);
        Assert.Equal(outcome.Text("direct.csv"), outcome.Text("grouped.csv"));
    }

    [Theory]
    [InlineData("measure: crude, unit: squares", "animals", "halves of two cohorts")]
    [InlineData("measure: crude", "lexis(animals)", "halves of two cohorts")]
    [InlineData("measure: [crude, hazard]", "animals", "all of one unit")]
    [InlineData("measure: productivity", "followed", "at_age")]
    [InlineData("by: [herd]", "animals", "no such column")]
    [InlineData("measure: crude", "combinations(events: [5], at_risk: [4])", "5 exits among 4 at risk")]
    [InlineData("measure: corrected_actuarial", "combinations(events: [1], at_risk: [4])", "needs a column withdrawals")]
    [InlineData("measure: hazard", "3", "this estimator needs a table or a follow-up")]
    [InlineData("measure: hazard", "combinations(x: [1])", "this estimator needs a table with")]
    [InlineData(
        "event: parturition, measure: crude",
        "follow_up(animals, deliveries: combinations(id: [1], year: [2000.1, 2000.9], born_alive: [1]))",
        "more than once"
    )]
    public void A_mistake_is_refused(string properties, string data, string message) =>
        Assert.Equal(
            1,
            Work.Try($"{Ewes}estimator e: event_rates {{ {properties} }}\noutput r = estimate(e, {data})").Says(message).Status
        );

    [Theory]
    [InlineData("between: g", "more than one estimate")]
    [InlineData("between: g, by: [h], base: \"z\"", "g is never z")]
    public void A_difference_needs_one_estimate_on_each_side(string arguments, string message) =>
        Assert.Equal(
            1,
            Work.Try($"output d = difference(combinations(g: [\"a\", \"b\"], h: [1, 2], estimate: [0.5], se: [0.1]), {arguments})")
                .Says(message)
                .Status
        );

    [Fact]
    public void A_difference_of_196_hundredths_of_its_error_has_a_p_of_five_percent() =>
        Assert.Equal(0.05, new CountEstimates().Difference(1.959963985 * 5, 3, 0, 4).P, 1e-9);

    [Fact]
    public void Exact_limits_leave_a_fortieth_in_each_tail()
    {
        var counts = new CountEstimates();
        Assert.Equal(-Math.Log(0.025) / 10, counts.Rate(0, 10).High, 1e-10);
        Assert.Equal(1 - Math.Pow(0.025, 1.0 / 20), counts.Proportion(0, 20).High, 1e-10);
        var (rate, share) = (counts.Rate(2, 1), counts.Proportion(1, 10));
        Assert.Equal(0.975, Math.Exp(-rate.Low) * (1 + rate.Low), 1e-10);
        Assert.Equal(0.025, Math.Exp(-rate.High) * (1 + rate.High + (rate.High * rate.High / 2)), 1e-10);
        Assert.Equal(0.975, Math.Pow(1 - share.Low, 10), 1e-10);
        Assert.Equal(0.025, Math.Pow(1 - share.High, 9) * (1 + (9 * share.High)), 1e-10);
    }

    [Fact]
    public void Standard_errors_match_the_spread_of_repeated_cohorts()
    {
        const int Cohorts = 600,
            Size = 400;
        var (random, rates) = (new Random(6), new EventRates(IsExit: true, 1.0 / 12, new CountEstimates()));
        var tallies = Enumerable
            .Range(0, Cohorts)
            .Select(_ =>
            {
                double[] exits = [.. Enumerable.Range(0, Size).Select(_ => Math.Min(1, -Math.Log(1 - random.NextDouble()) / 0.8))];
                var endings = Array.ConvertAll(exits, exit => exit == 1 ? Ending.Censored
                    : random.NextDouble() < 0.3 / 0.8 ? Ending.Event
                    : Ending.Withdrawn);
                return Assert
                    .Single(
                        LexisTable.Of(
                            new Records(new double[Size], new double[Size], exits, endings),
                            new LexisGrid(LexisUnit.Horizontal, 1)
                        )
                    )
                    .Tally;
            })
            .ToList();
        Assert.All(Enum.GetValues<RateMeasure>().Where(measure => measure <= RateMeasure.CorrectedBySteps), measure =>
        {
            var estimates = tallies.ConvertAll(tally => rates.Of(measure, tally));
            var mean = estimates.Average(estimate => estimate.Value);
            var spread = Math.Sqrt(estimates.Sum(estimate => Math.Pow(estimate.Value - mean, 2)) / (Cohorts - 1));
            Near.InStandardErrors(spread, estimates.Average(estimate => estimate.StandardError), spread / Math.Sqrt(2 * Cohorts));
        });
    }
}

using Graunt.Tests.Support;
using MathNet.Numerics.RootFinding;
using Xunit.Abstractions;

namespace Graunt.Tests.BuiltIns;

/// <summary>
/// Herds from matrix models whose classes are stages. The matrix, rebuilt here, must give the published growth at its own step;
/// the engines, with the stages as states, must give what it tends to as its step shrinks.
/// </summary>
public sealed class StagedHerdTests(ITestOutputHelper log) : ScriptTests
{
    [SharedTheory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(7)]
    [InlineData(8)]
    [InlineData(10)]
    [InlineData(11)]
    public void A_herd_of_GLEAM_grows_as_its_daily_matrix_says(int id)
    {
        var herd = Csv.Read(Repository.Shared("estimation/herd/dynmod_herds.csv")).Single(row => row["herd_id"] == id);
        var classes = Csv.Read(Repository.Shared("estimation/herd/dynmod_classes.csv")).FindAll(row => row["herd_id"] == id);
        Stage StageOf(string name)
        {
            var row = classes.Single(row => row.Text("cohort_short") == name);
            var (days, span) = (row["cohort_duration_days"] - (name == "FJ" ? 1 : 0), Math.Min(row["cohort_duration_days"], 365));
            var death = -Math.Log(1 - row["death_rate"]);
            var offtake =
                row["offtake_rate"] == 0
                    ? 0
                    : Bisection.FindRoot(h => (h / (h + death) * (1 - Math.Exp(-h - death))) - row["offtake_rate"], 0, 1000, 1e-13, 200);
            var s = Math.Exp(-(death + offtake) / span);
            var daughters = name == "FA" ? herd["parturition_rate"] * herd["litter_size"] * herd["birth_fraction_female"] / 365 : 0;
            return new Stage(s, (Math.Pow(s, days - 1) - Math.Pow(s, days)) / (1 - Math.Pow(s, days)), daughters);
        }

        Compare(
            $"herd {id}",
            [StageOf("FJ"), StageOf("FS"), StageOf("FA")],
            StageOf("FJ").Survival,
            365,
            Math.Log(1 + herd["expected_growth_eigen_females"])
        );
    }

    [SharedFact]
    public void The_goats_of_mmage_grow_as_their_monthly_matrix_says()
    {
        var stages = Csv.Read(Repository.Shared("estimation/herd/goat_mmage_parameters.csv"))
            .FindAll(row => row.Text("sex") == "F")
            .ConvertAll(row => new Stage(1 - row["pdea"] - row["poff"], row["g"], row["ff"]));
        Compare(
            "goats",
            stages[1..],
            stages[0].Survival,
            12,
            12 * Math.Log(Csv.Read(Repository.Shared("estimation/herd/goat_mmage_expected.csv"))[0]["lambda_per_month"])
        );
    }

    /// <summary>The growth per step of the matrix, with each step cut into parts.</summary>
    private static double GrowthOf(List<Stage> stages, double newbornSurvival, double parts)
    {
        double Replacement(double r)
        {
            var (arriving, daughters) = (newbornSurvival, 0.0);
            foreach (var stage in stages)
            {
                var (survival, moving) = (Math.Pow(stage.Survival, 1 / parts), stage.Moving / parts);
                var held = arriving / (Math.Exp(r / parts) - (survival * (1 - moving)));
                if (held < 0)
                {
                    return double.PositiveInfinity;
                }

                (arriving, daughters) = (held * survival * moving, daughters + (held * stage.Daughters / parts));
            }

            return daughters - 1;
        }

        var (low, high) = (-1.0, 1.0);
        while (high - low > 1e-14)
        {
            (low, high) = Replacement((low + high) / 2) > 0 ? ((low + high) / 2, high) : (low, (low + high) / 2);
        }

        return low;
    }

    private void Compare(string name, List<Stage> stages, double newbornSurvival, int stepsPerYear, double published)
    {
        Assert.Equal(published, stepsPerYear * GrowthOf(stages, newbornSurvival, 1), 1e-6);
        var limit = stepsPerYear * GrowthOf(stages, newbornSurvival, 10_000);
        string ByStage(Func<Stage, double> value) =>
            string.Concat(stages.Select((each, i) => $"if stage == s{i} then {value(each) * stepsPerYear:R} per year else "))
            + "0 per year";
        var moves = stages.Select(
            (each, i) =>
                $"event leave{i} {{ when: stage == s{i}, rate: {each.Moving * stepsPerYear:R} per year, {(i + 1 < stages.Count ? $"set: stage = s{i + 1}" : "leaves: true")} }}"
        );
        var counts = Work.Run(
            $$"""
            population herd {
              start: 2000
              initial: combinations(age: [0], sex: [female], population: [1e12])
              state stage: {{string.Join(", ", stages.Select((_, i) => $"s{i}"))}}
              mortality: {{ByStage(each => -Math.Log(each.Survival))}}
              fertility: {{ByStage(each => each.Daughters)}}
              stillbirths: {{100 * (1 - newbornSurvival):R}}%
              sex_ratio: 0
              birth_interval: 0 days
              fathers: false
              {{string.Join("\n  ", moves)}}
            }
            output counts = structure(project(herd, until: 2060, step: 1 month, open_age: 1), at: [2059, 2060], adult: 1..)
            """
        )["counts"];
        var projected = Math.Log(counts[1]["population"] / counts[0]["population"]);
        log.WriteLine($"{name}: published {published:F5}, limit {limit:F5}, projected {projected:F5}");

        // The limit is itself taken with a step of 1/10,000.
        Assert.Equal(limit, projected, 2e-5);
    }

    /// <summary>Per step of the matrix. A female moves on only if she survives.</summary>
    private sealed record Stage(double Survival, double Moving, double Daughters);
}

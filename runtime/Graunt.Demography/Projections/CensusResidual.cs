using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>
/// What a census holds beyond a projection that ends on its date, cohort by cohort, traced back to the migrants or the
/// births that would explain it (the forward-survival residual).
/// </summary>
internal sealed class CensusResidual
{
    private const int Corrections = 3;

    private readonly Projection projection;
    private readonly Grid grid;
    private readonly IReadOnlyList<FounderGroup> census;

    // By sex and age group at the census.
    private readonly double[,] residual;

    // By sex, age group at the census and bound of a step: the chance of living from that bound to the census.
    private readonly double[,,] survival;

    /// <param name="census">A group wider than the projection's is shared out as the projection's own people are.</param>
    public CensusResidual(Projection projection, IReadOnlyList<FounderGroup> census)
    {
        (this.projection, grid, this.census) = (projection, projection.Grid, census);
        var projected = projection.Count(projection.Scenario.Until, grid.Ages);
        residual = new double[2, grid.Ages.Count];
        foreach (var group in census)
        {
            var cells = CellsOf(group);
            var expected = cells.Sum(age => projected[(int)group.Sex, age]);
            cells.ForEach(age =>
                residual[(int)group.Sex, age] =
                    (group.Count - expected) * (expected > 0 ? projected[(int)group.Sex, age] / expected : 1.0 / cells.Count)
            );
        }

        survival = new double[2, grid.Open, Steps + 1];
        foreach (var sex in Sexes.Both)
        {
            var counts = Enumerable.Range(0, Steps + 1).Select(bound => projection.Count(DateOf(bound), grid.Ages)).ToList();
            for (var age = 0; age < grid.Open; age++)
            {
                for (var bound = Math.Max(0, Steps - age); bound <= Steps; bound++)
                {
                    survival[(int)sex, age, bound] = counts[bound][(int)sex, age - Steps + bound] is > 0 and var then
                        ? projected[(int)sex, age] / then
                        : 1;
                }
            }
        }
    }

    private int Steps => grid.Periods.Count;

    /// <summary>Net migrants per year. Fed back into the projection, they close on the census.</summary>
    public IEnumerable<(Period Period, Sex Sex, Period Cohort, double PerYear)> Migrants(
        Schedule timing,
        AgeGroup ages,
        CancellationToken cancellation
    )
    {
        var weights = Sexes
            .Both.Select(sex =>
                grid.Periods.Select(period =>
                        Surface
                            .Of(timing, new Circumstances(0, 0, sex), period.Lower, period.Upper)
                            .Mean(period.Lower, period.Upper)
                            .RateAt(0)
                    )
                    .ToArray()
            )
            .ToArray();
        // As if half of a step's migrants moved at each of its bounds, which is what the textbook method does.
        double PerWeight(Sex sex, int age, double lacking)
        {
            var reach = weights[(int)sex]
                .Select((weight, step) => weight * grid.Step * (survival[(int)sex, age, step] + survival[(int)sex, age, step + 1]) / 2)
                .Sum();
            return ages.Contains(grid.MiddleOf(age)) && reach > 0 ? lacking / reach : 0;
        }

        var scale = Sexes
            .Both.Select(sex => Enumerable.Range(0, grid.Open).Select(age => PerWeight(sex, age, residual[(int)sex, age])).ToArray())
            .ToArray();
        var until = projection.Scenario.Until;
        var closed = projection.Count(until, grid.Ages);
        for (var round = 0; round < Corrections && !projection.IsTextbook; round++)
        {
            if (
                WithMigrants(new CohortFlow(grid, (step, sex, age) => scale[(int)sex][age] * weights[(int)sex][step]), cancellation)
                is not { } reached
            )
            {
                break;
            }

            // Younger cohorts also gain the migrants' children, which are no part of the residual.
            foreach (
                var (sex, age) in Sexes.Both.SelectMany(sex => Enumerable.Range(0, grid.Open).Skip(Steps).Select(age => ((int)sex, age)))
            )
            {
                scale[sex][age] += PerWeight((Sex)sex, age, closed[sex, age] + residual[sex, age] - reached[sex, age]);
            }
        }
        return from step in Enumerable.Range(0, Steps)
            from sex in Sexes.Both
            from age in Enumerable.Range(0, grid.Open).Reverse()
            where age >= Steps - step - 1
            select (
                grid.Periods[step],
                sex,
                new Period(until - grid.Ages[age].Upper, until - grid.Ages[age].Lower),
                scale[(int)sex][age] * weights[(int)sex][step]
            );
    }

    /// <summary>The projection's births in each step of a period, and those to add so that the children born then match the census.</summary>
    public IEnumerable<(Period Period, double Births, double Missed)> Births(Period during)
    {
        var steps = Enumerable.Range(0, Steps).Where(step => during.Contains(grid.Periods[step].Middle)).ToList();
        if (steps.Count == 0 || Steps - 1 - steps[0] >= grid.Open)
        {
            throw new ModelException("the census tells nothing of births in that period", "give years that lie inside the projection")
            {
                Aspect = Aspect.Period,
            };
        }

        // A census group may also hold cohorts born outside the period, and all that it lacks is put down to those born inside.
        var flows = projection.Flows(grid.Periods, Classes.AllAges);
        var survivors = projection.Count(projection.Scenario.Until, grid.Ages);
        var lacking = census
            .Where(group => steps.Exists(step => group.Ages.Contains(grid.MiddleOf(Steps - 1 - step))))
            .Sum(group => CellsOf(group).Sum(age => residual[(int)group.Sex, age]));
        var share = lacking / steps.Sum(step => survivors[0, Steps - 1 - step] + survivors[1, Steps - 1 - step]);
        return steps
            .Select(step => (grid.Periods[step], flows.Births[step, 0, 0] + flows.Births[step, 1, 0]))
            .Select(row => (row.Item1, row.Item2, row.Item2 * share));
    }

    /// <summary>The people at the census; null if the flow takes more from some cohort than it has.</summary>
    private double[,]? WithMigrants(Schedule flow, CancellationToken cancellation)
    {
        var scenario = projection.Scenario;
        var founders = scenario.Population.Founders is StableFounders stable
            ? stable with
            {
                Size = projection.Opening(scenario.Start).Sum(),
                At = null,
            }
            : scenario.Population.Founders;
        var open = scenario.Population with
        {
            Founders = founders,
            Migration = new Dictionary<VitalRate, MigrationStream> { [VitalRate.NetMigration] = new(flow, IsFlow: true) },
        };
        try
        {
            var settings = new ProjectionSettings(Cancellation: cancellation);
            return Projector
                .Run(new Scenario(open, scenario.Crises, scenario.Until), grid.Pace, grid.Ages[grid.Open].Lower, settings)
                .Count(scenario.Until, grid.Ages);
        }
        catch (ModelException)
        {
            return null;
        }
    }

    private List<int> CellsOf(FounderGroup group) =>
        [.. grid.Into(new Classes<AgeGroup>([group.Ages])).Index().Where(cell => cell.Item == 0).Select(cell => cell.Index)];

    private double DateOf(int bound) => bound < Steps ? grid.Periods[bound].Lower : projection.Scenario.Until;
}

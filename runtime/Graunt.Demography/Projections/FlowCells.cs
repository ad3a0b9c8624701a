using Graunt.Demography.Populations;
using Graunt.Demography.Schedules;

namespace Graunt.Demography.Projections;

/// <summary>Moves the people of flows, which are given by cells of age, into and out of the cohorts of one sex.</summary>
/// <param name="years">For how long the flows run.</param>
internal sealed class FlowCells(CohortLine line, List<SharedFlow> flows, double years, Moment moment, StepAccount account)
{
    private readonly Classes<AgeGroup> ages = flows[0].Ages;
    private readonly int sex = (int)line.Sex;
    private readonly AgeBands bands = moment.Bands(line.Sex, flows[0].Ages.Select(cell => cell.Lower).Append(Schedule.OldestAge));

    private int[] CellOf => field ??= [.. bands.Edges.Select((_, band) => ages.IndexOf(bands.Inside(band)))];

    public double[] Present()
    {
        var there = new double[ages.Count];
        foreach (var cohort in line.All)
        {
            var total = cohort.Total;
            foreach (var (band, share) in moment.SpreadOf(cohort).In(bands.Edges))
            {
                there[CellOf[band]] += share * total;
            }
        }

        return there;
    }

    public bool HasPeopleToSpare() =>
        Present()
            .Select((there, cell) => (There: there, Leaving: years * flows.Sum(flow => Math.Max(0, -flow.PerYear[sex, cell]))))
            .All(cell => 2 * cell.Leaving <= cell.There);

    public void Arrive()
    {
        var (perPerson, perYearOfAge, present) = (new double[ages.Count], new double[ages.Count], Present());
        foreach (var flow in flows)
        {
            for (var cell = 0; cell < ages.Count; cell++)
            {
                var arriving = Math.Max(0, flow.PerYear[sex, cell] * years);
                var follows = flow.FollowsPopulation && present[cell] > 0;
                perPerson[cell] += follows ? arriving / present[cell] : 0;
                perYearOfAge[cell] += follows ? 0 : arriving / (Math.Min(ages[cell].Upper, Schedule.OldestAge) - ages[cell].Lower);
            }
        }

        foreach (var cohort in line.All)
        {
            var total = cohort.Total;
            foreach (var (band, share) in moment.SpreadOf(cohort).In(bands.Edges))
            {
                var width = bands.Edges[band] < Schedule.OldestAge ? share * cohort.Births.Width : 0;
                var arriving = (perPerson[CellOf[band]] * share * total) + (perYearOfAge[CellOf[band]] * width);
                cohort.Unmarked[0] += arriving;
                bands.Enter(account.Arrivals, state: 0, band, arriving);
            }
        }
    }

    public void Leave(double[] leaving, double[] there)
    {
        foreach (var cohort in line.All.Where(cohort => cohort.Total > 0))
        {
            var gone = 0.0;
            foreach (var (band, share) in moment.SpreadOf(cohort).In(bands.Edges))
            {
                var part = leaving[CellOf[band]] > 0 ? share * Math.Min(1, leaving[CellOf[band]] / there[CellOf[band]]) : 0;
                bands.Enter(account.Exits[Scenario.EmigrationCause], cohort, band, part);
                gone += part;
            }

            foreach (var layer in gone > 0 ? cohort.Layers : [])
            {
                for (var state = 0; state < layer.Counts.Length; state++)
                {
                    layer.Counts[state] *= Math.Max(0, 1 - gone);
                }
            }
        }
    }
}

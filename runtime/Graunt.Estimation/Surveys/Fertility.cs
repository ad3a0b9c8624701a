using Graunt.Demography.Populations;
using Graunt.Demography.Surveys;

namespace Graunt.Estimation.Surveys;

/// <summary>Fertility from birth histories: the women's births over their own years of life.</summary>
/// <param name="AsTotal">Total fertility, in place of a rate for each age.</param>
internal sealed record Fertility(Classes<AgeGroup> Ages, Timing Timing, RateLayout Layout, bool AsTotal) : ISurveyMethod
{
    private IEnumerable<RateCell> Cells => Layout.Cells(AsTotal ? 1 : Ages.Count, causes: 1);

    public IEnumerable<EstimateRow> Estimate(SurveyData data, Screening screening)
    {
        screening.Covers(data, Timing.Periods, this);
        var (table, ages) = (new RateTable(Layout, Ages.Count, [null]), Timing.Months(Ages));
        foreach (var (woman, children) in screening.Women(data, this))
        {
            var (birth, interview) = (Timing.Month(woman.Birth), Timing.Month(woman.Interview));
            var periods = Timing.InMonths(interview);
            table.Expose(birth, new Period(birth, interview), periods, ages, Sex.Female, woman.Cluster, woman.Weight, unitsPerYear: 12);
            foreach (var child in children.Where(child => screening.Keeps(double.IsNaN(child.Birth) ? "date" : null)))
            {
                var (period, age) = Timing.Place(child.Birth, birth, interview, periods, ages);
                table.Count(period, age, child, woman.Cluster, woman.Weight);
            }
        }

        return Cells.Select(cell =>
            AsTotal
                ? table.OverAges(
                    Keys(cell),
                    Statistic.Sum([.. Ages.Select((group, age) => (table.Rate(cell with { Age = age }), group.Width))]),
                    cell,
                    Ages.Count
                )
                : table.Row(Keys(cell), cell)
        );
    }

    public IEnumerable<TruthRow> Truth(IRun run, Func<double> surveyDate)
    {
        var flows = new TrueFlows(run, Timing.Dates(surveyDate), Ages, this);
        return Cells.Select(cell => new TruthRow(
            Keys(cell),
            AsTotal
                ? Ages.Select((ages, age) => ages.Width * flows.BirthRate(cell.Period, age)).Sum()
                : flows.BirthRate(cell.Period, cell.Age)
        ));
    }

    private EstimateKeys Keys(RateCell cell) =>
        new() { Ages = AsTotal ? null : Ages[cell.Age], Period = cell.Period is { } period ? Timing.Periods![period] : null };
}

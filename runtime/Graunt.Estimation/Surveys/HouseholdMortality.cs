using Graunt.Demography.Populations;
using Graunt.Demography.Surveys;

namespace Graunt.Estimation.Surveys;

/// <summary>Death rates from the living and the dead of households.</summary>
/// <param name="Ages">Null for the crude rate, which needs no age at death.</param>
internal sealed record HouseholdMortality(Classes<AgeGroup>? Ages, Timing Timing, RateLayout Layout) : ISurveyMethod
{
    public string? Cause => Layout.Cause;

    private Classes<AgeGroup> Groups => Ages ?? Classes.AllAges;

    public IEnumerable<EstimateRow> Estimate(SurveyData data, Screening screening)
    {
        var (table, causes) = (Tally(data, screening, this), Layout.Causes(data, Questions.Household));
        return Layout.Cells(Groups.Count, causes.Count).Select(cell => table.Row(Keys(cell, causes), cell));
    }

    public IEnumerable<TruthRow> Truth(IRun run, Func<double> surveyDate)
    {
        var (flows, causes) = (new TrueFlows(run, Timing.Dates(surveyDate), Groups, this), Layout.Causes(run));
        return Layout
            .Cells(Groups.Count, causes.Count)
            .Select(cell => new TruthRow(Keys(cell, causes), flows.DeathRate(cell.Period, cell.Sex, cell.Age, causes[cell.Cause])));
    }

    /// <param name="subject">The estimator that faults point at.</param>
    public RateTable Tally(SurveyData data, Screening screening, object subject)
    {
        data.Require(Questions.Household, subject);
        screening.Covers(data, Timing.Periods, subject);
        var table = new RateTable(Layout, Groups.Count, Layout.Causes(data, Questions.Household));
        foreach (var (respondent, members) in data.Answers(Questions.Household))
        {
            var periods = Timing.Dates(() => respondent.Interview);
            var recalled = data.Recall?.After(respondent.Interview, -1);
            if (periods[0].Lower < recalled - Interval.Tolerance)
            {
                throw new ModelException(
                    $"the estimator goes back to {periods[0].Lower:0.##}, but households recall deaths only from {recalled:0.##}",
                    "start the period later, or give the survey a longer recall"
                )
                {
                    Subject = subject,
                };
            }

            foreach (
                var member in members.Where(one =>
                    screening.Keeps(one, Layout.BySex, needsBirth: Ages is not null || double.IsNaN(one.Entry))
                )
            )
            {
                var dated = double.IsNaN(member.Birth) ? member with { Birth = periods[0].Lower } : member;
                table.Add(dated, respondent, respondent.Weight / Math.Max(1, member.Reporters), periods, Groups, data.Days);
            }
        }

        return table;
    }

    private EstimateKeys Keys(RateCell cell, List<string?> causes) =>
        new()
        {
            Ages = Ages?[cell.Age],
            Sex = cell.Sex,
            Period = cell.Period is { } period ? Timing.Periods![period] : null,
            Cause = Layout.ByCause ? causes[cell.Cause] : null,
        };
}

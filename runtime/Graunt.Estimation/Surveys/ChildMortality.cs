using Graunt.Demography.Populations;
using Graunt.Demography.Surveys;

namespace Graunt.Estimation.Surveys;

/// <summary>Probabilities of dying before age five, from mothers' birth histories.</summary>
/// <param name="Timing">By the DHS convention, its synthetic cohort; otherwise a constant hazard in each segment of age.</param>
internal sealed record ChildMortality(Timing Timing, RateLayout Layout) : ISurveyMethod
{
    private static readonly int[] Cuts = [0, 1, 3, 6, 12, 24, 36, 48, 60];
    private static readonly Classes<AgeGroup> InMonths = new([.. Cuts.Zip(Cuts[1..], (from, to) => new AgeGroup(from, to))]);
    private static readonly Classes<AgeGroup> InYears = new([.. InMonths.Select(ages => new AgeGroup(ages.Lower / 12, ages.Upper / 12))]);

    /// <summary>Each from one cut up to another, in months.</summary>
    private static readonly (string Name, int From, int To)[] Measures =
    [
        ("neonatal", 0, 1),
        ("infant", 0, 12),
        ("child", 12, 60),
        ("under_five", 0, 60),
    ];

    private bool IsByCohorts => Timing.Convention == DateConvention.Dhs;

    private IEnumerable<(EstimateKeys Keys, List<RateCell> Segments)> Rows =>
        from measure in Measures
        from cell in Layout.Cells(ages: 1, causes: 1)
        select (
            new EstimateKeys
            {
                Kind = measure.Name,
                Sex = cell.Sex,
                Period = cell.Period is { } period ? Timing.Periods![period] : null,
            },
            Enumerable
                .Range(0, InMonths.Count)
                .Where(age => Cuts[age] >= measure.From && Cuts[age] < measure.To)
                .Select(age => cell with { Age = age })
                .ToList()
        );

    public IEnumerable<EstimateRow> Estimate(SurveyData data, Screening screening)
    {
        data.Require(Questions.Children, this);
        screening.Covers(data, Timing.Periods, this);
        var table = new RateTable(Layout, InMonths.Count, [null]);
        foreach (var child in data.Reports.Where(report => report.Relation == Kinsman.Child))
        {
            var mother = data.Respondents[child.Respondent];
            if (mother.Sex == Sex.Male || !screening.Keeps(child, Layout.BySex))
            {
                continue;
            }

            if (IsByCohorts)
            {
                AddToCohorts(table, child, mother);
            }
            else
            {
                Timing.Add(table, child, mother, mother.Weight, InMonths);
            }
        }

        Statistic Hazard(RateCell cell) =>
            table.Rate(cell) with
            {
                Of = totals =>
                    IsByCohorts ? -Math.Log(1 - Math.Min(1, totals[0] / totals[1])) : InYears[cell.Age].Width * totals[0] / totals[1],
            };
        return Rows.Select(row => new EstimateRow(row.Keys, Statistic.Sum(row.Segments.ConvertAll(cell => (Hazard(cell), 1.0))).Risk())
        {
            Count = row.Segments.Sum(cell => table.Events(cell).Unweighted),
        });
    }

    public IEnumerable<TruthRow> Truth(IRun run, Func<double> surveyDate)
    {
        var flows = new TrueFlows(run, Timing.Dates(surveyDate), InYears, this);
        return Rows.Select(row => new TruthRow(
            row.Keys,
            1 - Math.Exp(-row.Segments.Sum(cell => InYears[cell.Age].Width * flows.DeathRate(cell.Period, cell.Sex, cell.Age, null)))
        ));
    }

    // A cohort that spends only part of a segment inside the period counts for half. Where the interview ends the period,
    // it has already cut off the other half of that cohort's deaths, so those that are reported count in full.
    private void AddToCohorts(RateTable table, in Report child, in Respondent mother)
    {
        var (birth, interview) = (Timing.Month(child.Birth), Timing.Month(mother.Interview));
        var ageAtDeath = child.IsDead ? Timing.Months(child.Death - child.Birth) : double.PositiveInfinity;
        var ageAtDeparture = Timing.Months(child.Departure - child.Birth);
        foreach (var (period, dates) in Timing.InMonths(interview).Index().Where(period => period.Item.Lower < interview))
        {
            var end = Math.Min(dates.Upper, interview);
            for (var age = 0; age < InMonths.Count && ageAtDeath >= Cuts[age] && !(ageAtDeparture <= Cuts[age]); age++)
            {
                var (enters, leaves) = (birth + Cuts[age], birth + Cuts[age + 1]);
                if (leaves < dates.Lower || enters >= end)
                {
                    continue;
                }

                var cell = new RateCell(age, child.Sex, period, 0);
                var (early, late) = (enters < dates.Lower ? 0.5 : 0, leaves >= end ? 0.5 : 0);
                table.Exposure(cell).Add(mother.Cluster, early + late > 0 ? 0.5 : 1, mother.Weight);
                if (ageAtDeath < Cuts[age + 1])
                {
                    table.Events(cell).Add(mother.Cluster, 1, mother.Weight * (early > 0 || (late > 0 && end < interview) ? 0.5 : 1));
                }
            }
        }
    }
}

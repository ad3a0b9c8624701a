using Graunt.Demography.Populations;
using Graunt.Demography.Surveys;

namespace Graunt.Estimation.Surveys;

/// <summary>The crude death rate of households in one period, less that of a baseline period.</summary>
/// <param name="Population">The period's mean population, which turns the excess rate into deaths; null to keep the rate.</param>
internal sealed record ExcessMortality(Period Period, Period Baseline, string? Cause, double? Population) : ISurveyMethod
{
    private int During => Period.Lower < Baseline.Lower ? 0 : 1;

    private double Scale => Population * Period.Width ?? 1;

    private Classes<Period> Periods =>
        Period.Overlap(Baseline.Lower, Baseline.Upper) > Interval.Tolerance
            ? throw new ModelException($"the baseline, {Baseline}, overlaps the period, {Period}", "end one where the other starts")
            {
                Subject = this,
                Aspect = Aspect.Baseline,
            }
            : new(During == 0 ? [Period, Baseline] : [Baseline, Period]);

    public IEnumerable<EstimateRow> Estimate(SurveyData data, Screening screening)
    {
        var rates = new HouseholdMortality(
            null,
            new Timing(Periods, 0, 0, DateConvention.Exact),
            new RateLayout(2, BySex: false, ByPeriod: true, ByCause: false, Cause)
        );
        var table = rates.Tally(data, screening, this);
        var (during, baseline) = (table.Rate(new RateCell(0, null, During, 0)), table.Rate(new RateCell(0, null, 1 - During, 0)));
        var excess = Statistic.Sum([(during, Scale), (baseline, -Scale)], IntervalScale.Plain);
        return [new EstimateRow(new() { Period = Period }, excess) { PeriodRate = during.Value, BaselineRate = baseline.Value }];
    }

    public IEnumerable<TruthRow> Truth(IRun run, Func<double> surveyDate)
    {
        var flows = new TrueFlows(run, Periods, Classes.AllAges, this);
        var excess = flows.DeathRate(During, null, 0, Cause) - flows.DeathRate(1 - During, null, 0, Cause);
        return [new TruthRow(new() { Period = Period }, Scale * excess)];
    }
}

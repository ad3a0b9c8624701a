using Graunt.Demography.Populations;
using Graunt.Demography.Surveys;
using MathNet.Numerics;

namespace Graunt.Estimation.Surveys;

internal enum SiblingWeights
{
    /// <summary>Every report counts as its respondent does, and respondents are left out.</summary>
    Dhs,

    /// <summary>A sibling counts as one over the others who could report him or her.</summary>
    Visibility,

    /// <summary>The whole sibship, with the respondent, counts as one over its members who could be respondents.</summary>
    GakidouKing,

    /// <summary>Likewise, with the deaths of sibships that have no such member extrapolated from those that have some.</summary>
    GakidouKingExtrapolated,
}

/// <summary>Adult mortality from reports on brothers and sisters.</summary>
/// <param name="AsProbability">One probability of dying over all the ages, in place of a rate for each.</param>
internal sealed record SiblingMortality(
    Classes<AgeGroup> Ages,
    Timing Timing,
    RateLayout Layout,
    SiblingWeights Weights,
    bool AsProbability
) : ISurveyMethod
{
    /// <summary>The extrapolation is fitted to sibships with up to this many survivors.</summary>
    private const int FittedSurvivors = 7;

    public string? Cause => Layout.Cause;

    private IEnumerable<RateCell> Cells => Layout.Cells(AsProbability ? 1 : Ages.Count, causes: 1);

    public IEnumerable<EstimateRow> Estimate(SurveyData data, Screening screening)
    {
        data.Require(Questions.Siblings, this);
        screening.Covers(data, Timing.Periods, this);
        var (all, ofDead, bySurvivors) = Tally(data, screening);
        var interviewed = data.Respondents.Where(one => one.Asked.HasFlag(Questions.Siblings)).Select(one => one.Sex).ToHashSet();
        Statistic Rate(RateCell cell) =>
            Weights == SiblingWeights.GakidouKingExtrapolated && interviewed.Contains(cell.Sex)
                ? new Statistic(
                    [
                        all.Events(cell),
                        all.Exposure(cell),
                        ofDead.Exposure(cell),
                        .. Enumerable.Range(0, FittedSurvivors + 1).Select(count => bySurvivors.Events(cell with { Age = count })),
                    ],
                    totals =>
                    {
                        var share = UnseenShare(totals[3..]);
                        return totals[0] * (1 + share) / (totals[1] + (share * totals[2]));
                    },
                    IntervalScale.Log
                )
                : all.Rate(cell);
        return Cells.Select(cell =>
            AsProbability
                ? all.OverAges(
                    Keys(cell),
                    Statistic.Sum([.. Ages.Select((ages, age) => (Rate(cell with { Age = age }), ages.Width))]).Risk(),
                    cell,
                    Ages.Count
                )
                : all.Row(Keys(cell), cell) with
                {
                    Statistic = Rate(cell),
                }
        );
    }

    public IEnumerable<TruthRow> Truth(IRun run, Func<double> surveyDate)
    {
        var flows = new TrueFlows(run, Timing.Dates(surveyDate), Ages, this);
        return Cells.Select(cell => new TruthRow(
            Keys(cell),
            AsProbability
                ? 1 - Math.Exp(-Ages.Select((ages, age) => ages.Width * flows.DeathRate(cell.Period, cell.Sex, age, Cause)).Sum())
                : flows.DeathRate(cell.Period, cell.Sex, cell.Age, Cause)
        ));
    }

    /// <summary>Deaths in sibships with no survivor, over all other deaths: the log of deaths is taken to be quadratic in survivors.</summary>
    private static double UnseenShare(double[] deaths)
    {
        var points = deaths.Take(FittedSurvivors).Index().Where(point => point.Item > 0).ToList();
        return points.Count < 3
            ? double.NaN
            : Math.Exp(
                Fit.Polynomial([.. points.Select(point => point.Index + 1.0)], [.. points.Select(point => Math.Log(point.Item))], 2)[0]
            ) / deaths.Sum();
    }

    private (RateTable All, RateTable OfDead, RateTable BySurvivors) Tally(SurveyData data, Screening screening)
    {
        var (all, ofDead, bySurvivors) = (
            new RateTable(Layout, Ages.Count, [Cause]),
            new RateTable(Layout, Ages.Count, [Cause]),
            new RateTable(Layout, FittedSurvivors + 1, [Cause])
        );
        var (ages, needsFrame) = (
            Timing.Months(Ages),
            Weights != SiblingWeights.Dhs || Timing.Convention == DateConvention.SiblingSurvival
        );
        foreach (var (respondent, siblings) in data.Answers(Questions.Siblings))
        {
            var survivors = 1 + siblings.Count(sibling => sibling.IsEligible == true);
            if (Weights is SiblingWeights.GakidouKing or SiblingWeights.GakidouKingExtrapolated)
            {
                siblings.Add(new Report(0, Kinsman.Sibling, respondent.Sex, respondent.Birth, IsAlive: true) { IsEligible = true });
            }

            foreach (
                var sibling in siblings.Where(one =>
                    screening.Keeps(Screening.Lack(one, needsSex: true) ?? (needsFrame && one.IsEligible is null ? "eligibility" : null))
                )
            )
            {
                var weight =
                    respondent.Weight
                    / Weights switch
                    {
                        SiblingWeights.Dhs => 1,
                        SiblingWeights.Visibility => survivors - (sibling.IsEligible == true ? 1 : 0),
                        _ => survivors,
                    };
                Timing.Add(all, sibling, respondent, weight, ages);
                var interview = Timing.Month(respondent.Interview);
                if (
                    Weights == SiblingWeights.GakidouKingExtrapolated
                    && sibling.IsDead
                    && Timing.Place(sibling.Death, Timing.Month(sibling.Birth), interview, Timing.InMonths(interview), ages)
                        is (>= 0 and var period, >= 0)
                )
                {
                    Timing.Add(ofDead, sibling, respondent, weight, ages);
                    bySurvivors.Count(period, Math.Min(survivors - 1, FittedSurvivors), sibling, respondent.Cluster, weight);
                }
            }
        }

        return (all, ofDead, bySurvivors);
    }

    private EstimateKeys Keys(RateCell cell) =>
        new()
        {
            Sex = cell.Sex,
            Ages = AsProbability ? new AgeGroup(Ages[0].Lower, Ages[^1].Upper) : Ages[cell.Age],
            Period = cell.Period is { } period ? Timing.Periods![period] : null,
        };
}

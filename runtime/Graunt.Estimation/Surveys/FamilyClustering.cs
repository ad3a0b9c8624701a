using Graunt.Demography.Populations;
using Graunt.Demography.Surveys;
using MathNet.Numerics.Distributions;

namespace Graunt.Estimation.Surveys;

/// <summary>How the gaps of families of different sizes make one index.</summary>
internal enum GapAverage
{
    /// <summary>Each size has its mean gap, and counts as often as there are families of it.</summary>
    Families,

    /// <summary>Each pair of a size and a number of deaths counts once.</summary>
    Cells,
}

/// <summary>How far deaths in sibships and in couples of parents stray from a binomial distribution, after Bergouignan.</summary>
/// <param name="Average">Null for the distributions themselves.</param>
internal sealed record FamilyClustering(Period Period, string? Cause, int Largest, GapAverage? Average, Func<IRun, IGenealogy> Kin)
    : ISurveyMethod
{
    private static readonly (string Name, Questions Question)[] Groups = [("sibships", Questions.Children), ("couples", Questions.Parents)];

    public IEnumerable<EstimateRow> Estimate(SurveyData data, Screening screening)
    {
        if ((data.Asked & Questions.Parents) == 0)
        {
            data.Require(Questions.Children, this);
        }

        screening.Covers(data, new Classes<Period>([Period]), this);
        return Groups
            .Where(group => data.Asked.HasFlag(group.Question))
            .SelectMany(group =>
                Rows(
                    group.Name,
                    data.Answers(group.Question)
                        .Select(answer => (Family(answer.Reports, screening), answer.Respondent.Cluster, answer.Respondent.Weight))
                )
            );
    }

    public IEnumerable<TruthRow> Truth(IRun run, Func<double> surveyDate)
    {
        TrueFlows.Require(run, Period, this);
        var kin = Kin(run);
        return Groups
            .SelectMany(group =>
                Rows(
                    group.Name,
                    (group.Question == Questions.Children ? kin.Sibships(Period, Cause) : kin.Couples(Period, Cause)).Select(family =>
                        (family, 0, 1.0)
                    )
                )
            )
            .Select(row => new TruthRow(row.Keys, row.Statistic.Value));
    }

    private static double Expected(ReadOnlySpan<double> families, int deaths)
    {
        var (all, dead, size) = (0.0, 0.0, families.Length - 1);
        for (var k = 0; k <= size; k++)
        {
            (all, dead) = (all + families[k], dead + (k * families[k]));
        }

        return Binomial.PMF(Math.Clamp(dead / (all * size), 0, 1), size, deaths);
    }

    private (int Size, int Deaths) Family(List<Report> reports, Screening screening)
    {
        var (size, deaths) = (0, 0);
        foreach (var report in reports)
        {
            // Surveys seldom date a parent's birth, so an undated parent is taken to be born before the period.
            if (
                screening.Keeps(report, needsSex: false, needsBirth: report.Relation == Kinsman.Child)
                && !(report.Birth > Period.Lower)
                && !(report.Entry > Period.Lower)
                && report.Exit(double.PositiveInfinity) >= Period.Lower
            )
            {
                size++;
                deaths += report.IsDead && Period.Contains(report.Death) && (Cause is null || report.Cause == Cause) ? 1 : 0;
            }
        }

        return (size, deaths);
    }

    private IEnumerable<EstimateRow> Rows(string group, IEnumerable<((int Size, int Deaths) Family, int Cluster, double Weight)> families)
    {
        var bySize = new SortedDictionary<int, ClusterTotal[]>();
        foreach (
            var ((size, deaths), cluster, weight) in families.Where(one =>
                one.Family.Size >= 2 && one.Family.Size <= Largest && one.Weight > 0
            )
        )
        {
            if (!bySize.TryGetValue(size, out var byDeaths))
            {
                byDeaths = ClusterTotal.Many(size + 1);
                bySize[size] = byDeaths;
            }

            byDeaths[deaths].Add(cluster, 1, weight);
        }

        if (Average is null)
        {
            return bySize.SelectMany(size =>
                size.Value.Select(
                    (total, deaths) =>
                        new EstimateRow(
                            new()
                            {
                                Kind = group,
                                FamilySize = size.Key,
                                FamilyDeaths = deaths,
                            },
                            new Statistic(size.Value, totals => totals[deaths] / totals.Sum(), IntervalScale.Logit)
                        )
                        {
                            Binomial = Expected([.. size.Value.Select(one => one.Weighted)], deaths),
                            Count = total.Unweighted,
                        }
                )
            );
        }

        ClusterTotal[] all = [.. bySize.Values.SelectMany(totals => totals)];
        int[] sizes = [.. bySize.Keys];
        return
        [
            new EstimateRow(new() { Kind = group }, new Statistic(all, totals => Index(totals, sizes), IntervalScale.Log))
            {
                Count = all.Sum(total => total.Unweighted),
            },
        ];
    }

    private double Index(double[] totals, int[] sizes)
    {
        var (gaps, weights, at) = (0.0, 0.0, 0);
        foreach (var size in sizes)
        {
            var families = totals[at..(at + size + 1)];
            var all = families.Sum();
            at += families.Length;
            if (all > 0)
            {
                var weight = Average == GapAverage.Families ? all : size + 1;
                gaps += weight * families.Select((observed, deaths) => Math.Abs((observed / all) - Expected(families, deaths))).Average();
                weights += weight;
            }
        }

        return gaps / weights;
    }
}

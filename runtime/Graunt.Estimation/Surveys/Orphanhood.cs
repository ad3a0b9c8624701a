using Graunt.Demography.Populations;
using Graunt.Demography.Surveys;

namespace Graunt.Estimation.Surveys;

/// <summary>The share of people whose mother, father, both parents or either has died, among those for whom that is known.</summary>
internal sealed record Orphanhood(Classes<AgeGroup> Ages, bool BySex, Func<IRun, IGenealogy> Kin) : ISurveyMethod
{
    private static readonly string[] Kinds = ["maternal", "paternal", "double", "either"];

    public IEnumerable<EstimateRow> Estimate(SurveyData data, Screening screening)
    {
        data.Require(Questions.Parents, this);
        var tally = new Tally(this);
        foreach (var (respondent, parents) in data.Answers(Questions.Parents))
        {
            bool? IsDead(Kinsman parent) =>
                !parents.Where(report => report.Relation == parent).Select(report => report.IsAlive).FirstOrDefault();
            var (age, mother, father) = (respondent.Interview - respondent.Birth, IsDead(Kinsman.Mother), IsDead(Kinsman.Father));
            if (
                (double.IsNaN(age) || Ages.IndexOf(age + Interval.Tolerance) >= 0)
                && screening.Keeps(
                    BySex && respondent.Sex is null ? "sex"
                    : mother is null || father is null ? "status"
                    : double.IsNaN(age) ? "date"
                    : null
                )
            )
            {
                tally.Add(age, respondent.Sex, mother == true, father == true, respondent.Cluster, respondent.Weight);
            }
        }

        return tally.Rows;
    }

    public IEnumerable<TruthRow> Truth(IRun run, Func<double> surveyDate)
    {
        var (date, tally) = (surveyDate(), new Tally(this));
        TrueFlows.Require(run, new Period(date, date), this);
        foreach (
            var (age, sex, mother, father) in Kin(run)
                .Orphans(date)
                .Where(person => person.IsMotherDead is not null && person.IsFatherDead is not null)
        )
        {
            tally.Add(age, sex, mother == true, father == true, cluster: 0, weight: 1);
        }

        return tally.Rows.Select(row => new TruthRow(row.Keys, row.Statistic.Value));
    }

    private sealed class Tally(Orphanhood method)
    {
        private readonly ClusterTotal[] people = ClusterTotal.Many(method.Ages.Count * 2);
        private readonly ClusterTotal[][] orphans = Array.ConvertAll(Kinds, _ => ClusterTotal.Many(method.Ages.Count * 2));

        public IEnumerable<EstimateRow> Rows =>
            from kind in Kinds.Index()
            from ages in method.Ages.Index()
            from sex in Sexes.Both.Take(method.BySex ? 2 : 1)
            let cell = (ages.Index * 2) + (int)sex
            select new EstimateRow(
                new()
                {
                    Kind = kind.Item,
                    Ages = ages.Item,
                    Sex = method.BySex ? sex : null,
                },
                Statistic.Ratio(orphans[kind.Index][cell], people[cell], IntervalScale.Logit)
            )
            {
                Count = people[cell].Unweighted,
            };

        public void Add(double age, Sex? sex, bool isMotherDead, bool isFatherDead, int cluster, double weight)
        {
            var index = method.Ages.IndexOf(age + Interval.Tolerance);
            if (index >= 0)
            {
                var cell = (index * 2) + (method.BySex ? (int)sex!.Value : 0);
                ReadOnlySpan<bool> isOrphan = [isMotherDead, isFatherDead, isMotherDead && isFatherDead, isMotherDead || isFatherDead];
                people[cell].Add(cluster, 1, weight);
                for (var kind = 0; kind < isOrphan.Length; kind++)
                {
                    orphans[kind][cell].Add(cluster, isOrphan[kind] ? 1 : 0, weight);
                }
            }
        }
    }
}

using Graunt.Demography.Populations;
using Graunt.Demography.Surveys;
using Graunt.Estimation.Standards;

namespace Graunt.Estimation.Surveys;

/// <summary>The mean parity of women: by age, or over all the ages, weighted by a standard if there is one.</summary>
internal sealed record ChildrenEverBorn(Classes<AgeGroup> Ages, bool ByAge, Standard? Standard, Func<IRun, IGenealogy> Kin) : ISurveyMethod
{
    public IEnumerable<EstimateRow> Estimate(SurveyData data, Screening screening) =>
        Rows(
            screening
                .Women(data, this)
                .Select(answer =>
                    (answer.Woman.Interview - answer.Woman.Birth, answer.Children.Count, answer.Woman.Cluster, answer.Woman.Weight)
                )
        );

    public IEnumerable<TruthRow> Truth(IRun run, Func<double> surveyDate)
    {
        var date = surveyDate();
        TrueFlows.Require(run, new Period(date, date), this);
        return Rows(Kin(run).Parities(date).Select(woman => (woman.Age, woman.Children, 0, 1.0)))
            .Select(row => new TruthRow(row.Keys, row.Statistic.Value));
    }

    private IEnumerable<EstimateRow> Rows(IEnumerable<(double Age, int Children, int Cluster, double Weight)> parities)
    {
        var isPooled = !ByAge && Standard is null;
        var (children, women) = (ClusterTotal.Many(Ages.Count), ClusterTotal.Many(Ages.Count));
        foreach (var (age, parity, cluster, weight) in parities)
        {
            var index = Ages.IndexOf(age + Interval.Tolerance);
            if (index >= 0)
            {
                children[isPooled ? 0 : index].Add(cluster, parity, weight);
                women[isPooled ? 0 : index].Add(cluster, 1, weight);
            }
        }

        Statistic Mean(int age) => Statistic.Ratio(children[age], women[age]);
        if (Standard is null)
        {
            return Enumerable
                .Range(0, ByAge ? Ages.Count : 1)
                .Select(age => new EstimateRow(new() { Ages = ByAge ? Ages[age] : null }, Mean(age)) { Count = women[age].Unweighted });
        }

        double[] people =
        [
            .. Ages.Select(ages =>
                Standard.People(ages, Sex.Female)
                ?? throw new ModelException($"the standard has no women aged {ages}", "give a standard that covers the estimator's ages")
                {
                    Subject = this,
                    Aspect = Aspect.Standard,
                }
            ),
        ];
        var terms = people.Index().Where(age => age.Item > 0).Select(age => (Mean(age.Index), age.Item / people.Sum())).ToList();
        return terms.Count > 0
            ? [new EstimateRow(new(), Statistic.Sum(terms)) { Count = women.Sum(total => total.Unweighted) }]
            : throw new ModelException("the standard has nobody at the estimator's ages", "check its column population")
            {
                Subject = this,
                Aspect = Aspect.Standard,
            };
    }
}

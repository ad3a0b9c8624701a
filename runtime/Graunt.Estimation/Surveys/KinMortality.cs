using Graunt.Demography.Populations;
using Graunt.Demography.Surveys;

namespace Graunt.Estimation.Surveys;

/// <summary>Whose reports on a child count.</summary>
internal enum ChildReporters
{
    Parents,
    Mothers,

    /// <summary>Both parents, each weighted by one over the parents who could report.</summary>
    Weighted,
}

/// <summary>Direct death rates from reports on children and on parents: reported deaths over reported years of life.</summary>
internal sealed record KinMortality(
    Classes<AgeGroup>? Children,
    Classes<AgeGroup>? Parents,
    Classes<Period> Periods,
    RateLayout Layout,
    ChildReporters Reporters
) : ISurveyMethod
{
    public string? Cause => Layout.Cause;

    private IEnumerable<(Questions Source, Classes<AgeGroup> Ages)> Sources =>
        new[] { (Questions.Children, Children), (Questions.Parents, Parents) }
            .Where(source => source.Item2 is not null)
            .Select(source => (source.Item1, source.Item2!));

    public IEnumerable<EstimateRow> Estimate(SurveyData data, Screening screening)
    {
        var causes = Layout.Causes(data, Questions.Children | Questions.Parents);
        screening.Covers(data, Periods, this);
        foreach (var (source, ages) in Sources)
        {
            data.Require(source, this, AspectOf(source));
            var table = new RateTable(Layout, ages.Count, causes);
            var (isWeighted, onlyMothers) =
                source == Questions.Parents ? (true, false) : (Reporters == ChildReporters.Weighted, Reporters == ChildReporters.Mothers);
            foreach (var report in data.Reports.Where(report => report.Relation.Question() == source))
            {
                var respondent = data.Respondents[report.Respondent];
                if (
                    !(onlyMothers && respondent.Sex == Sex.Male)
                    && screening.Keeps(onlyMothers && respondent.Sex is null ? "sex" : Screening.Lack(report, Layout.BySex))
                )
                {
                    table.Add(
                        report,
                        respondent,
                        respondent.Weight / (isWeighted ? ReportersOf(report, source) : 1),
                        Periods,
                        ages,
                        data.Days
                    );
                }
            }

            foreach (var cell in Layout.Cells(ages.Count, causes.Count))
            {
                yield return table.Row(Keys(source, ages, causes, cell), cell);
            }
        }
    }

    public IEnumerable<TruthRow> Truth(IRun run, Func<double> surveyDate) =>
        from source in Sources
        let causes = Layout.Causes(run)
        let flows = new TrueFlows(run, Periods, source.Ages, this)
        from cell in Layout.Cells(source.Ages.Count, causes.Count)
        select new TruthRow(
            Keys(source.Source, source.Ages, causes, cell),
            flows.DeathRate(cell.Period, cell.Sex, cell.Age, causes[cell.Cause])
        );

    private int ReportersOf(in Report report, Questions source) =>
        report.Reporters > 0
            ? report.Reporters
            : throw new ModelException(
                $"reports on {source.Name()} are weighted by the number of people who could give them, which these data lack",
                "give every such report a value in the column reporters"
            )
            {
                Subject = this,
                Aspect = AspectOf(source),
            };

    private EstimateKeys Keys(Questions source, Classes<AgeGroup> ages, List<string?> causes, RateCell cell) =>
        new()
        {
            Kind = source.Name(),
            Ages = ages[cell.Age],
            Sex = cell.Sex,
            Period = cell.Period is { } period ? Periods[period] : null,
            Cause = Layout.ByCause ? causes[cell.Cause] : null,
        };

    private static Aspect AspectOf(Questions source) => source == Questions.Children ? Aspect.ReportsOnChildren : Aspect.ReportsOnParents;
}

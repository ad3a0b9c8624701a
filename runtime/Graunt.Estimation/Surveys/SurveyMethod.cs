using Graunt.Demography.Populations;
using Graunt.Demography.Surveys;

namespace Graunt.Estimation.Surveys;

/// <summary>An estimator of survey answers. Its estimates and its truths have the same keys.</summary>
internal interface ISurveyMethod
{
    /// <summary>The one cause of death that it counts, if it does not count all.</summary>
    string? Cause => null;

    IEnumerable<EstimateRow> Estimate(SurveyData data, Screening screening);

    /// <param name="surveyDate">Asked for only by a method whose target depends on it.</param>
    IEnumerable<TruthRow> Truth(IRun run, Func<double> surveyDate);
}

/// <summary>Sorts out the records that lack something an estimator needs, and counts them by the first thing that each lacks.</summary>
internal sealed class Screening
{
    private readonly SortedDictionary<string, int> dropped = new(StringComparer.Ordinal);

    public int Records { get; private set; }

    public IReadOnlyDictionary<string, int> Dropped => dropped;

    public List<Caveat> Caveats { get; } = [];

    /// <param name="unknown">What the record lacks; null if nothing.</param>
    public bool Keeps(string? unknown)
    {
        Records++;
        if (unknown is not null)
        {
            dropped[unknown] = dropped.GetValueOrDefault(unknown) + 1;
        }

        return unknown is null;
    }

    public bool Keeps(in Report report, bool needsSex, bool needsBirth = true) => Keeps(Lack(report, needsSex, needsBirth));

    public static string? Lack(in Report report, bool needsSex, bool needsBirth = true) =>
        needsSex && report.Sex is null ? "sex"
        : report.IsAlive is null ? "status"
        : (needsBirth && double.IsNaN(report.Birth)) || (report.IsDead && double.IsNaN(report.Death)) ? "date"
        : null;

    /// <summary>Warns of periods that go on after the last interview by more than the month to which it may be known.</summary>
    public void Covers(SurveyData data, Classes<Period>? periods, object subject)
    {
        var last = data.Respondents.Select(respondent => respondent.Interview).DefaultIfEmpty(double.NaN).Max();
        if (periods?[^1] is { IsOpen: false } period && period.Upper > last + (1.0 / 12))
        {
            Caveats.Add(
                new Caveat(
                    $"the period runs to {period.Upper:0.##}, but nothing is known after the last interview, in {last:0.##}",
                    "end the period at the survey",
                    subject,
                    Aspect.Period
                )
            );
        }
    }

    /// <summary>The women among those asked about their children, where each can be given an age.</summary>
    public IEnumerable<(Respondent Woman, List<Report> Children)> Women(SurveyData data, object subject)
    {
        data.Require(Questions.Children, subject);
        return data.UnlistedWomen is { } unlisted
            ? throw new ModelException(
                $"these data leave out {unlisted}, and this estimator needs them",
                "use a women's file that covers all women"
            )
            {
                Subject = subject,
            }
            : data.Answers(Questions.Children)
                .Where(answer =>
                    answer.Respondent.Sex != Sex.Male
                    && Keeps(
                        answer.Respondent.Sex is null ? "sex"
                        : double.IsNaN(answer.Respondent.Birth) ? "date"
                        : null
                    )
                );
    }
}

using Graunt.Demography.Surveys;

namespace Graunt.Runtime.BuiltIns;

/// <summary>A survey's answers, in the one survey form.</summary>
internal sealed record Answers(SurveyData Data, IRun? Source) : IEvidence, IHasTables
{
    /// <summary>Each relation as the survey form spells it.</summary>
    public static readonly IReadOnlyDictionary<Kinsman, string> Relations = Enum.GetValues<Kinsman>()
        .ToDictionary(relation => relation, relation => relation.Word());

    /// <summary>Of a simulated survey, whose interviews all fall on one date.</summary>
    public double Date => Data.Respondents[0].Interview;

    public Table Table(string name, IReadOnlyList<ColumnType> columns) =>
        ResultRow.Table(columns, name == SurveyForm.Respondents.Name ? Data.Respondents.Select(RowOf) : Data.Reports.Select(RowOf));

    private static ResultRow RowOf(Respondent one, int index) =>
        new()
        {
            [SurveyForm.Respondent] = index + 1,
            [Headings.Sex] = one.Sex,
            [SurveyForm.Birth] = one.Birth,
            [SurveyForm.Interview] = one.Interview,
            [SurveyForm.Weight] = one.Weight,
            [SurveyForm.Cluster] = one.Cluster + 1,
            [SurveyForm.Stratum] = one.Stratum + 1,
            [SurveyForm.AskedChildren] = one.Asked.HasFlag(Questions.Children),
            [SurveyForm.AskedParents] = one.Asked.HasFlag(Questions.Parents),
            [SurveyForm.AskedSiblings] = one.Asked.HasFlag(Questions.Siblings),
            [SurveyForm.AskedHousehold] = one.Asked.HasFlag(Questions.Household),
        };

    private static ResultRow RowOf(Report one) =>
        new()
        {
            [SurveyForm.Respondent] = one.Respondent + 1,
            [SurveyForm.Relation] = Relations[one.Relation],
            [Headings.Sex] = one.Sex,
            [SurveyForm.Birth] = one.Birth,
            [SurveyForm.Alive] = one.IsAlive,
            [SurveyForm.Death] = one.Death,
            [Headings.Cause] = one.Cause,
            [SurveyForm.Entry] = one.Entry,
            [SurveyForm.Departure] = one.Departure,
            [SurveyForm.Reporters] = one.Reporters > 0 ? one.Reporters : null,
            [SurveyForm.Eligible] = one.IsEligible,
        };
}

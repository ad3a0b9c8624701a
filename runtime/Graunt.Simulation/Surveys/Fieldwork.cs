using Graunt.Demography.Surveys;
using Graunt.Simulation.People;

namespace Graunt.Simulation.Surveys;

/// <summary>Samples the living of a history, and records what they know of their relatives.</summary>
internal sealed class Fieldwork(Survey survey, Lives lives, RandomKey key)
{
    private readonly List<Report> reports = [];
    private readonly List<int> relatives = [];
    private readonly List<int> reporters = [];
    private readonly RandomKey errorKey = key.With("errors");
    private Households? households;

    public static SurveyData Conduct(Survey survey, History history, CancellationToken cancellation)
    {
        var scenario = history.Scenario;
        if (survey.Date < scenario.Start || survey.Date > scenario.Until)
        {
            throw new ModelException(
                $"the survey takes place in {survey.Date:0.##}, but the history runs from {scenario.Start:0.##} to {scenario.Until:0.##}",
                "move the survey, or simulate for longer; a bare year in until is its 1 January"
            )
            {
                Subject = survey,
                Aspect = Aspect.InterviewDate,
            };
        }

        var (frame, key) = (history.Present(survey.Date, survey.Who), history.Key.With($"survey {survey.Name}"));
        return frame.Count > 0
            ? new Fieldwork(survey, history.Lives, key).Interview(survey.Design.Draw(frame, history.Lives, survey.Date, key), cancellation)
            : throw new ModelException(
                "nobody is alive and eligible on the date of the survey",
                "check who, and that the population has not died out"
            )
            {
                Subject = survey,
            };
    }

    private SurveyData Interview(List<Sampled> sample, CancellationToken cancellation)
    {
        var (respondents, response) = (new List<Respondent>(sample.Count), key.With("response"));
        foreach (var (person, weight, cluster, stratum) in sample)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!response.With(lives[person].Key.Value).Stream().Chance(lives.Read(survey.Response, person, survey.Date)))
            {
                continue;
            }

            var asked = Questions.None;
            foreach (var topic in Questionnaire.All)
            {
                if (survey.Questions.TryGetValue(topic, out var question) && lives.Read(question.Of, person, survey.Date) == 1)
                {
                    asked |= topic;
                    Ask(respondents.Count, person, topic, question);
                }
            }

            var birth = survey.Errors.Heaped(lives[person].Birth, survey.Date, KeyOf(person, person));
            respondents.Add(new Respondent(lives[person].Sex, birth, survey.Date, weight, cluster, stratum, asked));
        }

        return respondents.Count > 0
            ? new SurveyData(respondents, reports, survey.Questions.Keys.Together())
            {
                Recall = survey.Questions.GetValueOrDefault(Questions.Household)?.Recall,
            }
            : throw new ModelException("nobody in the sample answers", "raise response") { Subject = survey, Aspect = Aspect.Response };
    }

    private void Ask(int respondent, int person, Questions topic, Question question)
    {
        var recalled = question.Recall?.After(survey.Date, -1) ?? double.NegativeInfinity;
        Find(person, topic, relatives, recalled);
        var shared = topic is Questions.Siblings or Questions.Household ? CountReporters(relatives, question) : 0;
        foreach (var relative in relatives.Where(relative => relative != person || topic == Questions.Household))
        {
            var (life, exit) = (lives[relative], lives.CauseOf(relative, survey.Date));
            var isEligible = topic == Questions.Siblings ? CanReport(relative, question) : (bool?)null;
            if (shared == 0)
            {
                Find(relative, topic == Questions.Children ? Questions.Parents : Questions.Children, reporters, recalled);
            }

            var relation = topic switch
            {
                Questions.Children => Kinsman.Child,
                Questions.Siblings => Kinsman.Sibling,
                Questions.Household => Kinsman.Member,
                _ => life.Sex == Sex.Female ? Kinsman.Mother : Kinsman.Father,
            };
            var truth = new Report(respondent, relation, life.Sex, life.Birth, IsAlive: exit?.IsDeath != true)
            {
                Death = exit?.IsDeath == true ? life.Exit : double.NaN,
                Cause = exit?.IsDeath == true ? exit.Name : null,
                Entry = life.Has(Marks.Immigrant) ? lives.EntryOf(relative) : double.NaN,
                Departure = exit?.IsDeath == false ? life.Exit : double.NaN,
                Reporters = shared == 0 ? CountReporters(reporters, question) : shared - (isEligible == true ? 1 : 0),
                IsEligible = isEligible,
            };
            if (
                survey.Errors.Distort(truth, lives[person].Birth, survey.Date, KeyOf(person, relative)) is { } report
                && !(report.Death < recalled || report.Departure < recalled)
            )
            {
                reports.Add(report);
            }
        }
    }

    /// <summary>Siblings are the mother's children, as in the DHS. They include the person, and so does the household.</summary>
    private void Find(int person, Questions topic, List<int> found, double recalled)
    {
        found.Clear();
        if (topic == Questions.Household)
        {
            // A death before the recall period may be displaced into it.
            households ??= new Households(lives, survey.Date, recalled - Math.Abs(survey.Errors.Displacement));
            found.AddRange(households.Of(person));
        }
        else
        {
            var from = topic == Questions.Siblings ? lives[person].Mother : person;
            if (from >= 0)
            {
                Kinship.Add(lives, from, topic == Questions.Parents ? Relation.Parents : Relation.Children, survey.Date, found);
            }
        }
    }

    private int CountReporters(List<int> people, Question question) => people.Count(person => CanReport(person, question));

    private bool CanReport(int person, Question question) =>
        lives.IsPresent(person, survey.Date)
        && lives.Read(survey.Who, person, survey.Date) == 1
        && lives.Read(question.Of, person, survey.Date) == 1;

    private RandomKey KeyOf(int respondent, int relative) => errorKey.With(lives[respondent].Key.Value).With(lives[relative].Key.Value);
}

using Graunt.Demography.Surveys;
using Graunt.Simulation.Surveys;

namespace Graunt.Runtime.BuiltIns;

internal static class SurveyFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(SurveyCalls.Simple, call => new SimpleSample(call[SurveyCalls.People]));
        all.Add(SurveyCalls.Everyone, _ => new SimpleSample(People: null));
        all.Add(ClustersCall.BuiltIn, call => new ClusterSample(
            call[ClustersCall.Count],
            call[ClustersCall.People],
            call.Chosen(ClustersCall.Chances) == ClustersCall.Chance.Equal
        ));
        all.Add(AskBlock.BuiltIn, call => new Question(call[AskBlock.Of]));
        all.Add(AskBlock.Household, call => new Question(call[AskBlock.Of], Lapses.OnCalendar(call, AskBlock.Recall)));
        all.Add(ErrorsBlock.BuiltIn, Errors);
        all.Add(SurveyBlock.BuiltIn, Survey);
        all.Add(ConductCall.BuiltIn, Conduct);
        all.Add(DhsCall.BuiltIn, call => new Answers(new DhsFile(call).Read(), Source: null));
        all.Add(DhsTableCall.BuiltIn, DhsLayout.Write);
        all.Add(SurveyAnswersCall.BuiltIn, call => new Answers(new SurveyTables(call).Read(), Source: null));
    }

    private static ReportingErrors Errors(Arguments call) =>
        new()
        {
            Omission = call[ErrorsBlock.Omission],
            Forgetting = call[ErrorsBlock.Forgetting],
            Heaping = call[ErrorsBlock.Heaping],
            DisplacedDeaths = call[ErrorsBlock.DisplacedDeaths],
            DisplacedBirths = call[ErrorsBlock.DisplacedBirths],
            Displacement = call[ErrorsBlock.Displacement],
            Adoption = call[ErrorsBlock.Adoption],
            AdoptionAge = call[ErrorsBlock.AdoptionAge],
        };

    private static Survey Survey(Arguments call)
    {
        (Questions Topic, Optional<AQuestion> Section)[] sections =
        [
            (Questions.Children, SurveyBlock.Children),
            (Questions.Parents, SurveyBlock.Parents),
            (Questions.Siblings, SurveyBlock.Siblings),
            (Questions.Household, SurveyBlock.Household),
        ];
        var asked = sections.Where(each => call.Has(each.Section)).ToDictionary(each => each.Topic, each => call[each.Section]!);
        var design = new Stratification(
            call[SurveyBlock.Sample],
            call[SurveyBlock.Strata],
            call.Chosen(SurveyBlock.Allocation) == SurveyBlock.Sharing.Equal
        );
        return new Survey(
            call[Parameter.OwnName],
            call[SurveyBlock.On],
            design,
            call[SurveyBlock.Who],
            call[SurveyBlock.Response],
            asked,
            call[SurveyBlock.Errors] ?? new ReportingErrors()
        );
    }

    private static Answers Conduct(Arguments call)
    {
        var (survey, history) = (call[ConductCall.Survey], call[RunCalls.History]);
        PersonFunctions.RequireDeclared(history.Scenario.Population, call.Call[ConductCall.Survey]);
        return new Answers(Fieldwork.Conduct(survey, history, call.Frame.Cancellation), history);
    }
}

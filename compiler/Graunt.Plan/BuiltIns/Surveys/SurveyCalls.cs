using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

internal static class SurveyCalls
{
    public static readonly Parameter<AWholeNumber> People = new("people", Count, "the size of the sample") { Bounds = Bounds.Whole(1) };

    public static readonly BuiltIn<ASampleDesign> Simple = new(
        "simple",
        "A simple random sample, without replacement.",
        Models.Sample,
        People
    );
    public static readonly BuiltIn<ASampleDesign> Everyone = new("everyone", "A census of all who are eligible.", Models.Sample);

    public static BuiltIn[] All =>
        [
            Simple,
            Everyone,
            ClustersCall.BuiltIn,
            AskBlock.BuiltIn,
            AskBlock.Household,
            ErrorsBlock.BuiltIn,
            SurveyBlock.BuiltIn,
            ConductCall.BuiltIn,
        ];
}

internal static class ClustersCall
{
    public enum Chance
    {
        Size,
        Equal,
    }

    public static readonly Parameter<AText> By = new("by", Category("area"), "what a cluster is") { Default = "area" };
    public static readonly Parameter<AWholeNumber> Count = new("count", Number, "how many clusters") { Bounds = Bounds.Whole(1) };
    public static readonly Parameter<AWholeNumber> People = SurveyCalls.People with { Help = "the size of the whole sample" };
    public static readonly Parameter<Chance> Chances = new(
        "chances",
        Category<Chance>(),
        "an area's chance is in proportion to its eligible people, or the same for all"
    )
    {
        Default = "size",
    };

    public static readonly BuiltIn<ASampleDesign> BuiltIn = new(
        "clusters",
        "Areas drawn at random, then as many people in each, at random.",
        Models.Sample,
        By,
        Count,
        People,
        Chances
    );
}

internal static class AskBlock
{
    public static readonly Parameter<ACondition> Of = new("of", Condition.Schedule, "the respondents who are asked") { Default = "true" };
    public static readonly Parameter<AQuantity> Recall = new("recall", Duration, "how far back deaths are asked about")
    {
        Default = "5 years",
        Bounds = Bounds.Positive,
    };

    public static readonly BuiltIn<AQuestion> BuiltIn = new(
        "ask",
        "A question on one kind of relative: birth, survival, and date and cause of death.",
        Models.Section,
        Of
    )
    {
        Form = Form.Block,
    };

    public static readonly BuiltIn<AQuestion> Household = new(
        "household",
        "Written ask household: its members, and those who died or left in a recall period.",
        Models.Section,
        Of,
        Recall
    )
    {
        Form = Form.Block,
    };
}

internal static class ErrorsBlock
{
    public static readonly Parameter<AQuantity> Omission = Chance(
        "omission",
        "that a dead relative goes unreported, however recent the death"
    );
    public static readonly Parameter<AQuantity> Forgetting = new(
        "forgetting",
        Rate,
        "at which the other deaths are forgotten as time passes"
    )
    {
        Default = "0 per year",
        Bounds = Bounds.NotNegative,
    };
    public static readonly Parameter<AQuantity> Heaping = Chance(
        "heaping",
        "that an age of 10 or more, or such an age at death, is rounded to end in 0 or 5"
    );
    public static readonly Parameter<AQuantity> DisplacedDeaths = Chance("displaced_deaths", "that a death is dated wrongly");
    public static readonly Parameter<AQuantity> DisplacedBirths = Chance(
        "displaced_births",
        "that the birth of a respondent's child is dated wrongly"
    );
    public static readonly Parameter<AQuantity> Displacement = new(
        "displacement",
        Duration,
        "by which those dates are too early; negative if too late"
    )
    {
        Default = "1 year",
    };
    public static readonly Parameter<AQuantity> Adoption = Chance(
        "adoption",
        "that a parent who died when the respondent was young is reported as alive"
    );
    public static readonly Parameter<AQuantity> AdoptionAge = new("adoption_age", Age, "young means under this age")
    {
        Default = "5 years",
        Bounds = Bounds.Positive,
    };

    public static readonly BuiltIn<AnErrorModel> BuiltIn = new(
        "errors",
        "What respondents get wrong.",
        Models.Section,
        Omission,
        Forgetting,
        Heaping,
        DisplacedDeaths,
        DisplacedBirths,
        Displacement,
        Adoption,
        AdoptionAge
    )
    {
        Form = Form.Block,
    };

    private static Parameter<AQuantity> Chance(string name, string help) => new(name, Probability, $"the chance {help}") { Default = "0%" };
}

internal static class SurveyBlock
{
    public enum Sharing
    {
        Proportional,
        Equal,
    }

    public static readonly Parameter<AQuantity> On = new("on", Date, "the date of the interviews");
    public static readonly Parameter<ASampleDesign> Sample = new("sample", Models.Sample, "simple(...), clusters(...) or everyone()");
    public static readonly Parameter<ACondition> Who = new("who", Condition.Schedule, "who is eligible") { Default = "true" };
    public static readonly Optional<AQuestion> Children = Ask("children", AskBlock.BuiltIn);
    public static readonly Optional<AQuestion> Parents = Ask("parents", AskBlock.BuiltIn);
    public static readonly Optional<AQuestion> Siblings = Ask("siblings", AskBlock.BuiltIn);
    public static readonly Optional<AQuestion> Household = Ask("household", AskBlock.Household);
    public static readonly Optional<AFormula> Strata = new(
        "strata",
        Unknown.Schedule,
        "people with the same value are sampled together, apart from the rest"
    );
    public static readonly Optional<Sharing> Allocation = new(
        "allocation",
        Category<Sharing>(),
        "each stratum's part of the sample; by default proportional"
    );
    public static readonly Parameter<ASchedule> Response = new("response", Probability.Schedule, "the chance that a sampled person answers")
    {
        Default = "100%",
    };
    public static readonly Optional<AnErrorModel> Errors = new("errors", Models.Section, "what respondents get wrong")
    {
        Section = ErrorsBlock.BuiltIn,
    };

    public static readonly BuiltIn<ASurvey> BuiltIn = new(
        "survey",
        "A survey of the living.",
        Models.Survey,
        Parameter.OwnName,
        On,
        Sample,
        Who,
        Children,
        Parents,
        Siblings,
        Household,
        Strata,
        Allocation,
        Response,
        Errors
    )
    {
        Form = Form.Block,
        Resolve = Check,
    };

    private static Optional<AQuestion> Ask(string relatives, BuiltIn section) =>
        new(relatives, Models.Section, $"ask {relatives}") { Keyword = "ask", Section = section };

    private static DataType Check(CallSite call)
    {
        call.OnlyWith(Allocation, Strata);
        return Models.Survey;
    }
}

internal static class ConductCall
{
    public static readonly Parameter<ASurvey> Survey = new("survey", Models.Survey, "the survey");

    public static readonly BuiltIn<ASetOfAnswers> BuiltIn = new(
        "conduct",
        "Carries out a survey in a simulated population.",
        SurveyForm.Answers,
        Survey,
        RunCalls.History
    )
    {
        IsRandom = true,
    };
}

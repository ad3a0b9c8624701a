using static Graunt.Plan.BuiltIns.SurveyMethods;
using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>Estimators that count the members of families.</summary>
internal static class FamilyMethods
{
    public static BuiltIn[] All =>
        [ClusteringMethods.Index, ClusteringMethods.Distribution, ChildrenEverBornMethod.BuiltIn, OrphanhoodMethod.BuiltIn];
}

internal static class ClusteringMethods
{
    public enum Averaging
    {
        Families,
        Cells,
    }

    public static readonly Parameter<APeriod> During = new("during", Dates, "families are counted as it opens, and deaths within it");
    public static readonly Optional<AWholeNumber> Largest = new("largest", Number, "leave out larger sibships")
    {
        Bounds = Bounds.Whole(2),
    };
    public static readonly Parameter<Averaging> Average = new(
        "average",
        Category<Averaging>(),
        "each size of sibship counts by its families, or each size and number of deaths counts once"
    )
    {
        Default = "families",
    };

    public static readonly Heading<AText> Group = new(
        "group",
        Category("sibships", "couples"),
        "a respondent's children, or a respondent's parents"
    );
    public static readonly Heading<AQuantity> Size = new("size", Number, "members alive as the period opens");
    public static readonly Heading<AQuantity> Dead = new("deaths", Number);
    public static readonly Heading<AQuantity> Binomial = new("binomial", Probability, "the share if members died independently");
    public static readonly Heading<AQuantity> Families = new("families", Number, "reported, unweighted");

    public static readonly BuiltIn<AnEstimator> Index = new(
        "clustering_index",
        "The mean absolute gap between the observed and the binomial distribution of deaths in families.",
        Estimates([Group], Probability, Families),
        During,
        OneCause,
        Largest,
        Average,
        Errors,
        RegressionCalls.Confidence
    )
    {
        Form = Form.Estimator,
    };

    public static readonly BuiltIn<AnEstimator> Distribution = new(
        "clustering_distribution",
        "The share of the families of each size that had each number of deaths, beside the binomial share.",
        Estimates([Group, Size, Dead], Probability, Binomial, Families),
        During,
        OneCause,
        Largest,
        Errors,
        RegressionCalls.Confidence
    )
    {
        Form = Form.Estimator,
    };
}

internal static class ChildrenEverBornMethod
{
    public static readonly Parameter<Many<AnAgeGroup>> Ages = new("ages", DataType.Ages.List, "the women's age classes")
    {
        Default = "15..49 step 5",
    };
    public static readonly Optional<ATable> Standard = new(
        "standard",
        StandardCalls.People,
        "people by age; only its women, if it has a column sex"
    );
    public static readonly Optional<Many<ByKey>> By = new("by", ByKeys.Of(ByKey.Age), "a row for each age class");

    public static readonly Heading<AQuantity> Women = new("women", Number, "unweighted");

    public static readonly BuiltIn<AnEstimator> BuiltIn = new(
        "children_ever_born",
        "The mean number of children that women have borne, standardised by age if a standard is given.",
        Estimates(ByKeys.Columns([ByKey.Age]), Number, Women),
        Ages,
        Standard,
        By,
        TruthDate,
        Errors,
        RegressionCalls.Confidence
    )
    {
        Form = Form.Estimator,
        Resolve = Check,
    };

    private static DataType Check(CallSite call)
    {
        call.AtMostOne(Standard, By);
        if (call.Has(Standard) && !call.TypeOf(Ages).HasClasses)
        {
            throw MeaningFaults.BadRange.Stop(
                call.SpanOf(Ages),
                "one age class leaves nothing to standardise",
                "give classes, as in [15..79 step 5, 80..]"
            );
        }

        return Estimates(ByKeys.Columns(call.Chosen(By)), Number, Women);
    }
}

internal static class OrphanhoodMethod
{
    public static readonly Parameter<Many<AnAgeGroup>> Ages = new("ages", DataType.Ages.List, "the respondents' age classes")
    {
        Default = "0..17",
    };
    public static readonly Optional<Many<ByKey>> By = new("by", ByKeys.Of(ByKey.Sex), "a row for each sex");

    public static readonly Heading<AText> Orphans = new(
        "orphans",
        Category("maternal", "paternal", "double", "either"),
        "maternal and paternal each include double"
    );
    public static readonly Heading<AQuantity> People = new("people", Number, "unweighted");

    public static readonly BuiltIn<AnEstimator> BuiltIn = new(
        "orphanhood",
        "The share of people who have lost their mother, their father, both or either.",
        Columns([ByKey.Sex]),
        Ages,
        By,
        TruthDate,
        Errors,
        RegressionCalls.Confidence
    )
    {
        Form = Form.Estimator,
        Resolve = call => Columns(call.Chosen(By)),
    };

    private static DataType Columns(List<ByKey> by) =>
        Estimates([Orphans, .. Headings.Ages.Noted("exact age"), .. ByKeys.Columns(by)], Probability, People);
}

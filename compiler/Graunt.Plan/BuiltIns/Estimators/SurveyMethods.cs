using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>The parameters and columns that estimators of survey answers share.</summary>
internal static class SurveyMethods
{
    public enum Variance
    {
        Linearized,
        Jackknife,
        UnstratifiedJackknife,
    }

    public static readonly Parameter<Variance> Errors = new("se", Category<Variance>(), "how standard errors are found from the clusters")
    {
        Default = "linearized",
    };
    public static readonly Optional<AText> OneCause = new("cause", Models.Cause, "count only deaths of this cause");
    public static readonly Optional<AQuantity> TruthDate = new("at", Date, "the date of the survey, for truth; assess knows it");

    public static readonly Heading<AQuantity> Deaths = new("deaths", Number, "reported, unweighted");
    public static readonly Heading<AQuantity> Births = new("births", Number, "reported, unweighted");
    public static readonly Heading<AQuantity> Exposure = Headings.Exposure.Noted("reported years of life, unweighted");

    /// <summary>An estimator's type: its keys, its estimate with standard error and interval, and its details.</summary>
    public static DataType Estimates(IEnumerable<ColumnType> keys, DataType estimate, params ColumnType[] details) =>
        Models.Estimator with
        {
            Takes = [SurveyForm.Answers],
            Columns = [.. keys, .. Headings.Estimated(estimate, "of the interval"), .. details],
        };

    public static Optional<Many<ByKey>> By(params ByKey[] keys) => new("by", ByKeys.Of(keys), "more keys; year alone gives single years");

    /// <summary>The keys that <c>by</c> asks for, and the period wherever there may be several.</summary>
    public static IEnumerable<ColumnType> Keys(CallSite call, Optional<Many<ByKey>> by, Parameter during)
    {
        var keys = call.Chosen(by);
        if (call.Has(during) && call.TypeOf(during).HasClasses)
        {
            keys.Add(ByKey.Period);
        }

        return ByKeys.Columns(keys);
    }
}

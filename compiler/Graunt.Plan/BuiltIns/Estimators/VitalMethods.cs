using static Graunt.Plan.BuiltIns.SurveyMethods;
using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>Estimators that divide reported births or deaths by reported years of life.</summary>
internal static class VitalMethods
{
    public enum Dating
    {
        Dhs,
        Exact,
        Siblingsurvival,
    }

    public static readonly Optional<Many<APeriod>> During = new(
        "during",
        Dates.List,
        "in place of a window: a period, or periods such as 1990..1999 step 5"
    );
    public static readonly Optional<AQuantity> Lag = new("lag", Duration, "the window ends this long before the interview")
    {
        Bounds = Bounds.NotNegative,
    };
    public static readonly Parameter<Many<AnAgeGroup>> AdultAges = new("ages", Ages.List, "the age classes") { Default = "15..49 step 5" };
    public static readonly Parameter<Dating> Convention = new(
        "convention",
        Category(Dating.Dhs.Word(), Dating.Exact.Word()),
        "where the bounds of ages and of the window fall; dhs counts whole months"
    )
    {
        Default = "dhs",
    };

    public static readonly ColumnType[] AgeKey = Headings.Ages.Noted("exact age");

    public static BuiltIn[] All =>
        [
            KinMortalityMethod.BuiltIn,
            SiblingMortalityMethod.BuiltIn,
            FertilityRatesMethod.BuiltIn,
            ChildMortalityMethod.BuiltIn,
            HouseholdMortalityMethod.BuiltIn,
            ExcessMortalityMethod.BuiltIn,
        ];

    public static Optional<AQuantity> WindowOf(int usualYears) =>
        new("window", Duration, $"the time before each interview; by default {Spelling.Counted(usualYears, "year")}")
        {
            Bounds = Bounds.Positive,
        };

    /// <summary>The keys of an estimator that takes either a window before the interview or calendar periods.</summary>
    public static IEnumerable<ColumnType> TimedKeys(CallSite call, Parameter window, Optional<Many<ByKey>> by)
    {
        call.AtMostOne(window, During);
        call.AtMostOne(Lag, During);
        if (call.Chosen(by).Exists(ByKeys.IsPeriod) && !call.Has(During))
        {
            throw MeaningFaults.MissingArgument.Stop(
                call.SpanOf(by),
                "a window before the interview has no calendar periods",
                "give during, or leave period out of by"
            );
        }

        return Keys(call, by, During);
    }
}

internal static class KinMortalityMethod
{
    public enum Counting
    {
        Parents,
        Mothers,
        Weighted,
    }

    public static readonly Optional<Many<AnAgeGroup>> Children = new(
        "children",
        Ages.List,
        "the age classes to estimate from reports on children"
    );
    public static readonly Optional<Many<AnAgeGroup>> Parents = new(
        "parents",
        Ages.List,
        "and from reports on parents, each weighted by 1 over the children who could give it"
    );
    public static readonly Parameter<Many<APeriod>> During = new("during", Dates.List, "the period, or periods such as 1990..1999 step 5");
    public static readonly Optional<Many<ByKey>> By = SurveyMethods.By(ByKey.Sex, ByKey.Period, ByKey.Cause);
    public static readonly Parameter<Counting> Reporters = new(
        "reporters",
        Category<Counting>(),
        "a child counts once per reporting parent, only from the mother, or as 1 over its surviving parents"
    )
    {
        Default = "parents",
    };

    public static readonly Heading<AText> Source = new("source", Category("children", "parents"));

    public static readonly BuiltIn<AnEstimator> BuiltIn = new(
        "kin_mortality",
        "Direct death rates from respondents' reports on their children and parents.",
        Columns(ByKeys.Columns([ByKey.Sex, ByKey.Period, ByKey.Cause])),
        Children,
        Parents,
        During,
        OneCause,
        By,
        Reporters,
        Errors,
        RegressionCalls.Confidence
    )
    {
        Form = Form.Estimator,
        Resolve = Check,
    };

    private static DataType Check(CallSite call)
    {
        call.AtLeastOne(Children, Parents);
        return Columns(Keys(call, By, During));
    }

    private static DataType Columns(IEnumerable<ColumnType> keys) =>
        Estimates([Source, .. Headings.Ages.Noted("the relative's exact age"), .. keys], Rate, Deaths, Exposure);
}

internal static class SiblingMortalityMethod
{
    public const int UsualYears = 7;

    public enum Summary
    {
        Rates,
        Probability,
    }

    public enum Weighting
    {
        Dhs,
        Visibility,
        GakidouKing,
        GakidouKingExtrapolated,
    }

    public static readonly Optional<AQuantity> Window = VitalMethods.WindowOf(UsualYears);
    public static readonly Parameter<Summary> Measure = new(
        "measure",
        Category<Summary>(),
        "a rate for each class, or the probability of dying across them all"
    )
    {
        Default = "rates",
    };
    public static readonly Parameter<Weighting> Weights = new(
        "weights",
        Category<Weighting>(),
        "how sibships with more survivors are weighted"
    )
    {
        Default = "dhs",
    };
    public static readonly Parameter<VitalMethods.Dating> Convention = VitalMethods.Convention with
    {
        Type = Category<VitalMethods.Dating>(),
    };
    public static readonly Optional<Many<ByKey>> By = SurveyMethods.By(ByKey.Period);

    public static readonly BuiltIn<AnEstimator> BuiltIn = new(
        "sibling_mortality",
        "Adult death rates, or a probability such as 35q15, from reports on brothers and sisters.",
        Columns(ByKeys.Columns([ByKey.Period]), Summary.Rates),
        VitalMethods.AdultAges,
        Window,
        VitalMethods.Lag,
        VitalMethods.During,
        Measure,
        Weights,
        Convention,
        OneCause,
        By,
        TruthDate,
        Errors,
        RegressionCalls.Confidence
    )
    {
        Form = Form.Estimator,
        Resolve = call => Columns(VitalMethods.TimedKeys(call, Window, By), call.Chosen(Measure)),
    };

    private static DataType Columns(IEnumerable<ColumnType> keys, Summary measure) =>
        Estimates([Headings.Sex, .. VitalMethods.AgeKey, .. keys], measure == Summary.Probability ? Probability : Rate, Deaths, Exposure);
}

internal static class FertilityRatesMethod
{
    public const int UsualYears = 3;

    public enum Summary
    {
        Rates,
        Total,
    }

    public static readonly Optional<AQuantity> Window = VitalMethods.WindowOf(UsualYears);
    public static readonly Parameter<Summary> Measure = new(
        "measure",
        Category<Summary>(),
        "a rate for each class, or children per woman across them all"
    )
    {
        Default = "rates",
    };
    public static readonly Optional<Many<ByKey>> By = SurveyMethods.By(ByKey.Period);

    public static readonly BuiltIn<AnEstimator> BuiltIn = new(
        "fertility_rates",
        "Fertility by age, or total fertility, from women's birth histories.",
        Columns(ByKeys.Columns([ByKey.Period]), Summary.Rates),
        VitalMethods.AdultAges,
        Window,
        VitalMethods.Lag,
        VitalMethods.During,
        Measure,
        VitalMethods.Convention,
        By,
        TruthDate,
        Errors,
        RegressionCalls.Confidence
    )
    {
        Form = Form.Estimator,
        Resolve = call => Columns(VitalMethods.TimedKeys(call, Window, By), call.Chosen(Measure)),
    };

    private static DataType Columns(IEnumerable<ColumnType> keys, Summary measure) =>
        measure == Summary.Total
            ? Estimates(keys, Number, Births, Exposure)
            : Estimates([.. VitalMethods.AgeKey, .. keys], Rate, Births, Exposure);
}

internal static class ChildMortalityMethod
{
    public const int UsualYears = 5;

    public static readonly Optional<AQuantity> Window = VitalMethods.WindowOf(UsualYears);
    public static readonly Parameter<VitalMethods.Dating> Convention = VitalMethods.Convention with
    {
        Help = "the DHS's synthetic cohort, or constant hazards on the dates as they stand",
    };
    public static readonly Optional<Many<ByKey>> By = SurveyMethods.By(ByKey.Sex, ByKey.Period);

    public static readonly Heading<AText> Measure = new(
        "measure",
        Category("neonatal", "infant", "child", "under_five"),
        "before 1 month, before 1 year, from 1 to 5, before 5"
    );

    public static readonly BuiltIn<AnEstimator> BuiltIn = new(
        "child_mortality",
        "Neonatal, infant, child and under-five mortality, from mothers' birth histories.",
        Columns(ByKeys.Columns([ByKey.Sex, ByKey.Period])),
        Window,
        VitalMethods.Lag,
        VitalMethods.During,
        Convention,
        By,
        TruthDate,
        Errors,
        RegressionCalls.Confidence
    )
    {
        Form = Form.Estimator,
        Resolve = call => Columns(VitalMethods.TimedKeys(call, Window, By)),
    };

    private static DataType Columns(IEnumerable<ColumnType> keys) => Estimates([Measure, .. keys], Probability, Deaths);
}

internal static class HouseholdMortalityMethod
{
    public const int UsualYears = 1;

    public static readonly Optional<Many<AnAgeGroup>> Ages = new("ages", DataType.Ages.List, "age classes; without them, the crude rate");
    public static readonly Optional<AQuantity> Window = VitalMethods.WindowOf(UsualYears);
    public static readonly Optional<Many<ByKey>> By = SurveyMethods.By(ByKey.Sex, ByKey.Period, ByKey.Cause);

    public static readonly BuiltIn<AnEstimator> BuiltIn = new(
        "household_mortality",
        "Death rates, crude or by age and cause, from the members and the deaths of households.",
        Columns(byAge: true, ByKeys.Columns([ByKey.Sex, ByKey.Period, ByKey.Cause])),
        Ages,
        Window,
        VitalMethods.Lag,
        VitalMethods.During,
        OneCause,
        By,
        TruthDate,
        Errors,
        RegressionCalls.Confidence
    )
    {
        Form = Form.Estimator,
        Resolve = call => Columns(call.Has(Ages), VitalMethods.TimedKeys(call, Window, By)),
    };

    private static DataType Columns(bool byAge, IEnumerable<ColumnType> keys) =>
        Estimates([.. byAge ? VitalMethods.AgeKey : [], .. keys], Rate, Deaths, Exposure);
}

internal static class ExcessMortalityMethod
{
    public static readonly Parameter<APeriod> During = new("during", Dates, "the period");
    public static readonly Parameter<APeriod> Baseline = new("baseline", Dates, "the normal period");
    public static readonly Optional<AQuantity> Population = new("population", Count, "the mean population of the period")
    {
        Bounds = Bounds.Positive,
    };

    public static readonly Heading<AQuantity> PeriodRate = new("rate", Rate, "in the period");
    public static readonly Heading<AQuantity> BaselineRate = new("baseline", Rate, "in the baseline");

    public static readonly BuiltIn<AnEstimator> BuiltIn = new(
        "excess_mortality",
        "The households' crude death rate in a period less that of a baseline; with a population, excess deaths.",
        Columns(Rate),
        During,
        Baseline,
        Population,
        OneCause,
        Errors,
        RegressionCalls.Confidence
    )
    {
        Form = Form.Estimator,
        Resolve = call => Columns(call.Has(Population) ? Count : Rate),
    };

    private static DataType Columns(DataType estimate) =>
        Estimates(Headings.Period.Noted("the period"), estimate, PeriodRate, BaselineRate);
}

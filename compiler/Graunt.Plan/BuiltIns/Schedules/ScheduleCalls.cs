using static Graunt.Plan.BuiltIns.Parameter;
using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

internal static class ScheduleCalls
{
    public static readonly Parameter<AFormula> AnySchedule = new("schedule", Unknown.Schedule, "any schedule");

    public static readonly BuiltIn<AFormula> Extend = new(
        "extend",
        "Holds a schedule's first and last values beyond the dates and ages that its rows cover.",
        Unknown.Schedule,
        AnySchedule
    )
    {
        Resolve = call => call.TypeOf(AnySchedule).Schedule,
    };

    public static readonly BuiltIn<AFormula> OwnIntervalHazard = new(
        "interval_hazard",
        "Probabilities over each row's ages, as rates.",
        Unknown,
        AnySchedule
    )
    {
        Form = Form.Hidden,
    };

    public static readonly BuiltIn<AFormula> NormalRate = new("normal_value", "The rate that a crisis replaces.", Unknown)
    {
        Form = Form.Hidden,
    };

    public static BuiltIn[] All =>
        [
            Extend,
            InterpolateCall.BuiltIn,
            LookupCall.BuiltIn,
            GammaFertilityCall.BuiltIn,
            ScheduleCall.BuiltIn,
            AxisCall.BuiltIn,
            OwnIntervalHazard,
            NormalRate,
        ];
}

internal static class InterpolateCall
{
    public static readonly Parameter<AValue> At = new("at", Unknown, "where to read the line, such as year or age");
    public static readonly Parameter<Many<AQuantity>> Points = new("points", Unknown.List, "in rising order");
    public static readonly Parameter<Many<AQuantity>> Values = new("values", Unknown.List, "one for each point");

    public static readonly BuiltIn<AValue> BuiltIn = new(
        "interpolate",
        "Joins values at points in time or age by straight lines, and holds the first and last.",
        Unknown.Schedule,
        At,
        Points,
        Values
    );
}

internal static class LookupCall
{
    public static readonly Optional<AValue> Age = new("age", DataType.Age, "if the schedule varies by age") { Bounds = Bounds.NotNegative };
    public static readonly Optional<AValue> Sex = new("sex", DataType.Sex, "if it varies by sex");
    public static readonly Optional<AValue> Time = new("year", Date, "if it varies over time") { Alias = "time" };

    public static readonly BuiltIn<AValue> BuiltIn = new(
        "lookup",
        "Reads a schedule at an age, a sex and a date, which inside a table verb may be columns.",
        Unknown,
        ScheduleCalls.AnySchedule,
        Age,
        Sex,
        Time
    );
}

internal static class GammaFertilityCall
{
    public static readonly Parameter<ASchedule> Total = new("total", Number.Schedule, "children per woman")
    {
        Bounds = new Bounds(0, 1000),
    };
    public static readonly Parameter<ASchedule> MeanAge = new("mean_age", Age.Schedule, "the mean age of the schedule")
    {
        Bounds = Bounds.Positive,
    };
    public static readonly Optional<ASchedule> Sd = new(
        "sd",
        Duration.Schedule,
        "of the curve before it is cut at the last age; by default half the years from the first age to the mean"
    )
    {
        Bounds = Bounds.Positive,
    };
    public static readonly Parameter<AnAgeGroup> Ages = new("ages", DataType.Ages, "the childbearing ages") { Default = "15..49" };

    public static readonly BuiltIn<AFormula> BuiltIn = new(
        "gamma_fertility",
        "Fertility by age as a gamma curve over the childbearing ages, with exactly this total and mean age.",
        Rate.Schedule,
        Total,
        MeanAge,
        Sd,
        Ages
    );
}

internal static class ScheduleCall
{
    public static readonly Parameter<ATable> Rows = Supplied<ATable>("table");
    public static readonly Parameter<AnExpression> Value = Supplied<AnExpression>("value");

    /// <summary>A list of <see cref="AxisCall"/>.</summary>
    public static readonly Parameter<AnExpression> Axes = Supplied<AnExpression>("axes");

    public static readonly BuiltIn<AFormula> BuiltIn = new(
        "schedule",
        "A schedule from a table's rows.",
        Unknown,
        OwnName,
        Rows,
        Value,
        Axes
    )
    {
        Form = Form.Hidden,
    };
}

internal static class AxisCall
{
    public static readonly Parameter<AFormula> Attribute = Supplied<AFormula>("attribute");
    public static readonly Parameter<AnExpression> Column = Supplied<AnExpression>("column");
    public static readonly Optional<AnExpression> End = SuppliedIfAny<AnExpression>("end");

    /// <summary>The script vouches that no row is missing between the lower bounds.</summary>
    public static readonly Parameter<AFlag> AnyBounds = Supplied<AFlag>("any_bounds");

    public static readonly BuiltIn BuiltIn = new("axis", "What a schedule varies by.", Unknown, Attribute, Column, End, AnyBounds)
    {
        Form = Form.Hidden,
    };
}

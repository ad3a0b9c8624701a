using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>Functions that apply value by value. Each leaves an <see cref="Operation"/> in the plan, or only another type.</summary>
internal static class ArithmeticCalls
{
    public static readonly Parameter X = new("x", Unknown, "a value, a column or a schedule");

    public static readonly Optional<AWholeNumber> Digits = new("digits", Number, "instead: how many decimals to keep")
    {
        Bounds = Bounds.Whole(-15, 15),
    };

    public static readonly BuiltIn Pi = new("pi", "3.14159, for seasons: cos(2 * pi * number(year)).", Number) { Form = Form.Constant };

    public static readonly BuiltIn Hazard = new(
        "hazard",
        "The constant rate at which this share of people has the event in the given time.",
        Rate,
        new Parameter("probability", Probability, "below 100%") { Bounds = Bounds.Probability },
        new Parameter("over", Duration, "leave it out for a schedule whose probabilities hold over each row's own age interval")
        {
            IsOptional = true,
            Bounds = Bounds.Positive,
        }
    )
    {
        Operator = Operator.Hazard,
    };

    public static readonly BuiltIn Risk = new(
        "risk",
        "The probability of the event in the given time, at a constant rate.",
        Probability,
        new Parameter("rate", Rate, "not negative") { Bounds = Bounds.NotNegative },
        new Parameter("over", Duration, "the time at risk") { Bounds = Bounds.NotNegative }
    )
    {
        Operator = Operator.Risk,
    };

    public static readonly BuiltIn IsMissing = new("is_missing", "Whether a value, or a relative, is missing.", Condition, X)
    {
        Operator = Operator.IsMissing,
    };

    public static readonly BuiltIn Round = new(
        "round",
        "Rounds to the nearest multiple, or to some decimals; halves go away from zero.",
        Unknown,
        X,
        new Parameter("to", Unknown, "the multiple, of the same kind; by default 1") { IsOptional = true, Bounds = Bounds.Positive },
        Digits
    )
    {
        Operator = Operator.Round,
    };

    public static readonly BuiltIn Concatenate = new("text", "Joins texts and numbers into one text.", Text)
    {
        Usage = "text(a, b, ...)",
        Operator = Operator.Concatenate,
    };

    public static readonly BuiltIn[] All =
    [
        Hazard,
        Risk,
        Unary("abs", Operator.Abs, "The value without its sign."),
        Unary("exp", Operator.Exp, "e to the power of a number."),
        Unary("log", Operator.Log, "The natural logarithm of a number."),
        Unary("sqrt", Operator.Sqrt, "The square root."),
        Unary("sin", Operator.Sin, "The sine of an angle in radians."),
        Unary("cos", Operator.Cos, "The cosine of an angle in radians."),
        Unary("floor", Operator.Floor, "Rounds down: to whole years for an age, a duration or a date."),
        Unary("ceiling", Operator.Ceiling, "Rounds up: to whole years for an age, a duration or a date."),
        IsMissing,
        Round,
        Pi,
        Concatenate,
    ];

    private static BuiltIn Unary(string name, Operator op, string help) => new(name, help, Unknown, X) { Operator = op };
}

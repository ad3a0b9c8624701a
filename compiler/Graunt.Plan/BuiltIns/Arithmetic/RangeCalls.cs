using static Graunt.Plan.BuiltIns.Parameter;

namespace Graunt.Plan.BuiltIns;

/// <summary>What ranges, <c>in</c> and a dot become in the plan.</summary>
internal static class RangeCalls
{
    public static readonly Parameter<ARange> Range = Supplied<ARange>("range");

    public static readonly BuiltIn<AQuantity> Lower = new("lower", "A range's lower bound.", DataType.Unknown, Range)
    {
        Form = Form.Hidden,
    };
    public static readonly BuiltIn<AQuantity> Upper = new("upper", "A range's exclusive upper bound.", DataType.Unknown, Range)
    {
        Form = Form.Hidden,
    };
    public static readonly BuiltIn<AValue> Starts = new("starts", "The first value of each class of a range.", DataType.Unknown, Range)
    {
        Form = Form.Hidden,
    };

    public static BuiltIn[] All =>
        [RangeCall.BuiltIn, StepCall.BuiltIn, Lower, Upper, Starts, AmongCall.BuiltIn, LabelStartCall.BuiltIn, MemberCall.BuiltIn];
}

internal static class RangeCall
{
    public static readonly Parameter<AQuantity> Lower = Supplied<AQuantity>("lower");
    public static readonly Optional<AQuantity> Upper = SuppliedIfAny<AQuantity>("upper");

    /// <summary>"exact" for <c>..&lt;</c>; otherwise the upper bound runs to the end of a "year", "month", "week", "day" or "date".</summary>
    public static readonly Parameter<AText> Unit = Supplied<AText>("unit");

    public static readonly BuiltIn<ARange> BuiltIn = new(
        "range",
        "A range; without an upper bound it is open.",
        DataType.Unknown,
        Lower,
        Upper,
        Unit
    )
    {
        Form = Form.Hidden,
    };
}

internal static class StepCall
{
    public static readonly Parameter<AQuantity> Step = Supplied<AQuantity>("step");

    public static readonly BuiltIn<ARange> BuiltIn = new("step", "A range cut into classes.", DataType.Unknown, RangeCalls.Range, Step)
    {
        Form = Form.Hidden,
    };
}

internal static class AmongCall
{
    public static readonly Parameter<AValue> Value = Supplied<AValue>("value");
    public static readonly Parameter<AValue> List = Supplied<AValue>("list");

    public static readonly BuiltIn<AValue> BuiltIn = new("among", "Whether a value is in a list.", DataType.Unknown, Value, List)
    {
        Form = Form.Hidden,
    };
}

internal static class LabelStartCall
{
    public static readonly Parameter<AText> Label = Supplied<AText>("label");

    public static readonly BuiltIn<AQuantity> BuiltIn = new(
        "label_start",
        "The lower bound of a label such as \"15-19\".",
        DataType.Unknown,
        Label
    )
    {
        Form = Form.Hidden,
    };
}

internal static class MemberCall
{
    public static readonly Parameter<AValue> Of = Supplied<AValue>("of");
    public static readonly Parameter<AText> Name = Supplied<AText>("name");

    public static readonly BuiltIn<AValue> BuiltIn = new(
        "member",
        "A table's column as a list, or one of a model's tables.",
        DataType.Unknown,
        Of,
        Name
    )
    {
        Form = Form.Hidden,
    };
}

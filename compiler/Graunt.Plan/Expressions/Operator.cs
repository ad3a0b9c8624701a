namespace Graunt.Plan.Expressions;

internal enum Operator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Negate,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    And,
    Or,
    Not,

    /// <summary>A condition, the value where it holds, and the value elsewhere.</summary>
    If,
    IsMissing,
    Min,
    Max,
    Abs,
    Exp,
    Log,
    Sqrt,
    Sin,
    Cos,
    Floor,
    Ceiling,

    /// <summary>A value, and the multiple to round it to.</summary>
    Round,

    /// <summary>A probability, and the time over which it holds.</summary>
    Hazard,

    /// <summary>A rate, and a time.</summary>
    Risk,

    /// <summary>Reads a label such as "M" or "femmes" as a sex.</summary>
    SexOf,

    /// <summary>Joins texts.</summary>
    Concatenate,

    /// <summary>Reads a bare number beside a duration as a calendar year.</summary>
    CalendarYear,

    /// <summary>A value, and how many decimals to keep.</summary>
    RoundDigits,

    /// <summary>A later day less an earlier one; see <see cref="Types.DaySpans"/>.</summary>
    DaysBetween,
    InDays,
    InYears,

    /// <summary>A day and a duration, on the calendar.</summary>
    AddDays,
    AddMonths,

    /// <summary>A value, and the days in its unit, or 0 for a calendar day. One that is not whole ends at once.</summary>
    EndOfUnit,

    /// <summary>Likewise, and so does zero.</summary>
    EndOfUnitAboveZero,

    Month,
    DayOfMonth,
    Week,
    WeekYear,
    StartOfDay,
}

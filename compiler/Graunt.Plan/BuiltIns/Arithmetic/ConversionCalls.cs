using Graunt.Plan.Expressions;
using Graunt.Plan.Types;
using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>From text to numbers, dates and classes, and from a date to its parts. Each applies value by value.</summary>
internal static class ConversionCalls
{
    public static readonly Parameter<AValue> Labels = new(
        "x",
        Unknown,
        "labels such as \"15-19\", \"85+\" or \"1990-1994\", or a column of classes"
    );

    public static readonly BuiltIn<AValue> ClassStart = new(
        "class_start",
        "The lower bound of a class of ages or years. A new column of them keeps their ends.",
        Number,
        Labels
    );
    public static readonly BuiltIn<AValue> ClassEnd = new(
        "class_end",
        "The exclusive upper bound of a class; missing if it is open.",
        Number,
        Labels
    );

    public static readonly BuiltIn[] Parts =
    [
        Part("year", Operator.Floor, "The calendar year of a date.", Number),
        Part("month", Operator.Month, "The month of a date, from 1 to 12.", Number),
        Part("day", Operator.DayOfMonth, "The day of the month, from 1 to 31.", Number),
        Part("week", Operator.Week, "The ISO week of a date, from 1 to 53. Weeks start on Monday.", Number),
        Part(
            "week_year",
            Operator.WeekYear,
            "The year that a date's ISO week belongs to, which around 1 January may not be its own.",
            Number
        ),
        Part(
            "calendar_day",
            Operator.StartOfDay,
            "The day on which a date falls. An output gives it as 1993-10-21, and not as a decimal year.",
            Day
        ),
    ];

    public static BuiltIn[] All => [NumberCall.BuiltIn, DateCall.BuiltIn, .. Parts, ClassStart, ClassEnd];

    private static BuiltIn Part(string name, Operator op, string help, DataType result) =>
        new(name, help, result, new Parameter("date", Date, "a day or a decimal year")) { Operator = op };
}

internal static class NumberCall
{
    public static readonly Parameter<AValue> X = new("x", Unknown, "a quantity, a condition or a text");
    public static readonly Optional<AText> Decimal = new(
        "decimal",
        Category(".", ","),
        "for text: the decimal mark, if it could also mark thousands"
    );

    public static readonly BuiltIn<AValue> BuiltIn = new(
        "number",
        "Drops the unit: a rate per year, a duration in years, a date as a decimal year, a condition as 1 or 0. Reads the number that a text spells.",
        Number,
        X,
        Decimal
    );
}

internal static class DateCall
{
    public enum Order
    {
        Dmy,
        Mdy,
        Ymd,
        My,
        Ym,
        Spreadsheet,
        Stata,
    }

    public static readonly Parameter<AValue> X = new(
        "x",
        Unknown,
        "a decimal year such as 1993.5, a text, digits such as 19931021, or the year of month and day"
    )
    {
        Alias = "year",
    };
    public static readonly Optional<AValue> Month = new("month", Unknown, "from 1 to 12");
    public static readonly Optional<AValue> DayOfMonth = new("day", Number, "by default the first");
    public static readonly Optional<Order> Layout = new(
        "layout",
        Category<Order>(),
        "the order of day, month and year, or whose count of days it is"
    );
    public static readonly Optional<AWholeNumber> Century = new(
        "century",
        Number,
        "the first of the hundred years that a year of two digits lies in: with 1930, 29 is 2029"
    )
    {
        Bounds = Bounds.Whole(1, 9899),
    };

    public static readonly BuiltIn<AValue> BuiltIn = new(
        "date",
        "Reads a number as a decimal year, or makes a day from a text or from a year, a month and a day.",
        Date,
        X,
        Month,
        DayOfMonth,
        Layout,
        Century
    );
}

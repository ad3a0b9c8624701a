namespace Graunt.Plan.Expressions;

/// <summary>
/// The one definition of each operator. Constants, columns and schedules are all computed by these rules.
/// NaN is a missing value, and conditions are 1 or 0.
/// </summary>
internal static class OperatorRules
{
    /// <summary>A bare number beside a duration is a calendar year only from here on; below it, a forgotten unit is likelier.</summary>
    public const double EarliestBareYear = 1000;

    public static bool IsComparison(this Operator op) => op is >= Operator.Equal and <= Operator.AtLeast;

    /// <summary>The comparison with its sides swapped.</summary>
    public static Operator Mirrored(this Operator op) =>
        op switch
        {
            Operator.Less => Operator.Greater,
            Operator.AtMost => Operator.AtLeast,
            Operator.Greater => Operator.Less,
            Operator.AtLeast => Operator.AtMost,
            _ => op,
        };

    /// <summary>Whether it gives a part of a date, which changes only from one day to another.</summary>
    public static bool IsOfCalendar(this Operator op) => op is >= Operator.Month and <= Operator.StartOfDay;

    /// <summary>Whether a condition holds. A missing one does not.</summary>
    public static bool Holds(double condition) => condition == 1;

    /// <summary>Whether the first operand is the result, so that the second is not computed and cannot fail.</summary>
    public static bool Settles(Operator op, double first) => op == Operator.And ? first == 0 : op == Operator.Or && first == 1;

    public static double Apply(Operator op, double x) =>
        op switch
        {
            Operator.IsMissing => Truth(double.IsNaN(x)),
            _ when double.IsNaN(x) => x,
            Operator.Negate => -x,
            Operator.Not => Truth(x == 0),
            Operator.Abs => Math.Abs(x),
            Operator.Exp => Math.Exp(x),
            Operator.Log => Math.Log(x),
            Operator.Sqrt => Math.Sqrt(x),
            Operator.Sin => Math.Sin(x),
            Operator.Cos => Math.Cos(x),
            Operator.Floor => Math.Floor(x),
            Operator.Ceiling => Math.Ceiling(x),
            Operator.CalendarYear => x >= EarliestBareYear ? x : double.NaN,
            Operator.InDays => DaySpans.InDays(x),
            Operator.InYears => DaySpans.InYears(x),
            Operator.Month => Calendar.MonthOf(x),
            Operator.DayOfMonth => Calendar.DayOfMonth(x),
            Operator.Week => Calendar.WeekOf(x),
            Operator.WeekYear => Calendar.WeekYearOf(x),
            Operator.StartOfDay => Calendar.StartOfDay(x),
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };

    public static double Apply(Operator op, double x, double y) =>
        op switch
        {
            Operator.Add => x + y,
            Operator.Subtract => x - y,
            Operator.Multiply => x * y,
            Operator.Divide => Quotient(x, y),
            Operator.And when x == 0 || y == 0 => 0,
            Operator.Or when x == 1 || y == 1 => 1,
            _ when double.IsNaN(x) || double.IsNaN(y) => double.NaN,
            Operator.And => 1,
            Operator.Or => 0,
            Operator.Equal => Truth(x == y),
            Operator.Unequal => Truth(x != y),
            Operator.Less => Truth(x < y),
            Operator.AtMost => Truth(x <= y),
            Operator.Greater => Truth(x > y),
            Operator.AtLeast => Truth(x >= y),
            Operator.Power => Math.Pow(x, y),
            Operator.Min => Math.Min(x, y),
            Operator.Max => Math.Max(x, y),
            Operator.Round => y > 0 ? Round(x, y) : double.NaN,
            Operator.RoundDigits => double.IsInteger(y) ? RoundDigits(x, y) : double.NaN,
            Operator.DaysBetween => DaySpans.Between(y, x),
            Operator.AddDays => Calendar.AddDays(x, y),
            Operator.AddMonths => Calendar.AddMonths(x, y),
            Operator.EndOfUnitAboveZero when x == 0 => double.Epsilon,
            Operator.EndOfUnit or Operator.EndOfUnitAboveZero => RangeBounds.EndOfUnit(x, y),
            Operator.Hazard => x is >= 0 and < 1 && y > 0 ? -LogOfOneMinus(x) / y : double.NaN,
            Operator.Risk => x >= 0 && y >= 0 ? OneMinusExp(x * y) : double.NaN,
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };

    /// <summary>Whether an operation reads its operands as texts, each by <see cref="Scalar.Label"/>.</summary>
    public static bool ReadsTexts(Operator op, IEnumerable<DataType> operands) =>
        op == Operator.Concatenate || (op != Operator.If && operands.Any(type => type.IsText));

    public static Scalar Apply(Operator op, IReadOnlyList<string?> texts) =>
        op switch
        {
            Operator.IsMissing => Truth(texts[0] is null),
            _ when texts.Contains(null) => Scalar.Missing,
            Operator.Concatenate => string.Concat(texts),
            Operator.Equal => Truth(texts[0] == texts[1]),
            Operator.Unequal => Truth(texts[0] != texts[1]),
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };

    /// <summary>Whether a result is neither a number nor owed to a missing operand. For one operand, y is x.</summary>
    public static bool HasNoAnswer(double result, double x, double y) =>
        !double.IsFinite(result) && double.IsFinite(x) && double.IsFinite(y);

    public static string WhyNoAnswer(Operator op, double x, double y) =>
        op switch
        {
            Operator.Divide when y == 0 => "this divides by zero",
            Operator.Log => $"this takes the logarithm of {Quantities.Digits(x)}",
            Operator.Sqrt => $"this takes the square root of {Quantities.Digits(x)}",
            Operator.Hazard when y > 0 => $"a probability of {Quantities.Written(x, DataType.Probability)} has no rate",
            Operator.Risk when y >= 0 => $"a rate cannot be {Quantities.Written(x, DataType.Rate)}",
            Operator.Hazard or Operator.Risk => $"a time at risk cannot be {Quantities.Written(y, DataType.Duration)}",
            Operator.CalendarYear => $"a bare number beside a duration is a calendar year, but this is {Quantities.Digits(x)}",
            _ when op.IsOfCalendar() => $"the calendar has no day in the year {Quantities.Digits(x)}",
            Operator.Exp => $"this has no finite result for {Quantities.Digits(x)}",
            _ => $"this has no finite result for {Quantities.Digits(x)} and {Quantities.Digits(y)}",
        };

    /// <summary>An operation's value before the run; null if it needs an operand that is not known then, or has no answer.</summary>
    /// <param name="operand">Asked only for the operands that the result depends on.</param>
    public static Scalar? Fold(Operator op, IReadOnlyList<DataType> types, Func<int, Scalar?> operand)
    {
        // The labels of the sexes belong to the readers of files, which only the runtime has.
        if (op == Operator.SexOf || operand(0) is not { } first)
        {
            return null;
        }

        if (op == Operator.If)
        {
            return operand(Holds(first.Number) ? 1 : 2);
        }

        if (Settles(op, first.Number))
        {
            return first;
        }

        List<Scalar> values = [first];
        for (var i = 1; i < types.Count; i++)
        {
            if (operand(i) is not { } value)
            {
                return null;
            }

            values.Add(value);
        }

        if (ReadsTexts(op, types))
        {
            return Apply(op, [.. values.Zip(types, (value, type) => value.Label(type))]);
        }

        var (x, y) = (first.Number, values[^1].Number);
        var result = values.Count == 1 ? Apply(op, x) : Apply(op, x, y);
        return HasNoAnswer(result, x, y) ? default(Scalar?) : result;
    }

    // A quotient that is whole but for rounding is whole, so that floor(21 days / 1 week) is 3.
    private static double Quotient(double x, double y)
    {
        var quotient = x / y;
        var whole = Math.Round(quotient);
        return Math.Abs(quotient - whole) <= 5e-16 * Math.Abs(whole) ? whole : quotient;
    }

    private static double RoundDigits(double x, double digits)
    {
        var scale = Math.Pow(10, Math.Abs(digits));
        return digits < 0 ? Round(x, scale) : Math.Round(x * scale, MidpointRounding.AwayFromZero) / scale;
    }

    private static double Truth(bool holds) => holds ? 1 : 0;

    // Dividing by 100 gives the nearest double to 0.07, where multiplying by 0.01 may not.
    private static double Round(double x, double multiple) =>
        multiple < 1
            ? Math.Round(x * (1 / multiple), MidpointRounding.AwayFromZero) / (1 / multiple)
            : Math.Round(x / multiple, MidpointRounding.AwayFromZero) * multiple;

    // The series keep full precision for tiny risks.
    private static double LogOfOneMinus(double x) => x < 1e-5 ? -x * (1 + (x / 2) + (x * x / 3)) : Math.Log(1 - x);

    private static double OneMinusExp(double x) => x < 1e-5 ? x * (1 - (x / 2) + (x * x / 6)) : 1 - Math.Exp(-x);
}

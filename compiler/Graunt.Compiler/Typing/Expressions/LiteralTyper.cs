using System.Globalization;

namespace Graunt.Compiler.Typing;

/// <summary>Numbers with their units, and dates.</summary>
internal static class LiteralTyper
{
    public static readonly string[] UnitWords = ["years", "months", "weeks", "days", "people", "animals"];

    public static TypedConstant Number(NumberSyntax number)
    {
        var value = Parse(number.Digits, number.Span);
        return number.Unit?.Text switch
        {
            null => new TypedConstant(value, DataType.Number, number.Span),
            "%" => new TypedConstant(Divide(value, 100), DataType.Probability, number.Span),
            "people" or "person" or "persons" or "animals" or "animal" => new TypedConstant(value, DataType.Count, number.Span),
            _ => Duration(value, UnitOfTime(number.Unit), number.Span),
        };
    }

    public static TypedConstant Day(DaySyntax day)
    {
        if (
            !DateOnly.TryParseExact(day.Text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            || date.Year >= 9999
        )
        {
            throw SyntaxFaults.BadLiteral.Stop(day.Span, $"there is no day {day.Text}", "write year-month-day, as in 1993-10-21");
        }

        return new TypedConstant(Plan.Types.Calendar.YearOf(date), DataType.Day, day.Span);
    }

    public static TypedExpression Per(PerSyntax per, Scope scope)
    {
        var operand = scope.Infer(per.Operand);
        var isShare = char.IsAsciiDigit(per.Divisor.Text[0]);
        var amount = isShare ? Divisor(per.Divisor) : PerYear(per.Divisor);
        var type = (operand.Type.Kind, isShare) switch
        {
            (Kind.Unknown, _) => DataType.Unknown,
            (Kind.Number, true) => DataType.Probability,
            (Kind.Rate, true) or (Kind.Number, false) => DataType.Rate,
            (Kind.Probability, false) when per.Operand is PerSyntax => DataType.Rate,
            (Kind.Count, false) => DataType.Flow,
            (Kind.Probability, false) => throw Ambiguous(per, operand),
            _ => throw MeaningFaults.UnitMismatch.Stop(
                per.Span,
                $"per cannot follow {operand.Type.Described()}",
                "put it after a bare number, as in 0.3 per year"
            ),
        };

        // After a written number, per is part of how that number is spelt.
        if (operand is TypedConstant literal)
        {
            return new TypedConstant(isShare ? Divide(literal.Value.Number, amount) : literal.Value.Number * amount, type, per.Span);
        }

        var factor = new TypedConstant(amount, DataType.Number, per.Divisor.Span);
        return new TypedOperation(isShare ? Operator.Divide : Operator.Multiply, [operand, factor], type.As(operand.Type.Shape), per.Span);
    }

    /// <summary>How many of a unit of time make a year.</summary>
    public static double PerYear(NameSyntax unit) => RangeBounds.PerYear[UnitOfTime(unit)];

    private static TypedConstant Duration(double count, string unit, SourceSpan span) =>
        new(RangeBounds.Years(count, unit), DataType.Duration.With(unit is "day" or "week" ? Nuance.InDays : Nuance.None), span, unit);

    private static string UnitOfTime(NameSyntax unit)
    {
        if (RangeBounds.PerYear.ContainsKey(Units.Singular(unit.Text)))
        {
            return Units.Singular(unit.Text);
        }

        var unknown = SyntaxFaults.BadLiteral.At(
            unit.Span,
            $"{unit.Text} is not a unit",
            $"the units are {Spelling.List(UnitWords)}; to multiply, write *"
        );
        throw new FaultException(unknown.Suggesting(unit.Text, UnitWords));
    }

    public static double Divisor(NameSyntax number)
    {
        var divisor = Parse(number.Text.Replace("_", "", StringComparison.Ordinal), number.Span);
        return divisor > 0
            ? divisor
            : throw SyntaxFaults.BadLiteral.Stop(number.Span, "per needs a number above zero", "write per 1000, for example");
    }

    private static double Parse(string digits, SourceSpan span)
    {
        var value = double.Parse(digits, CultureInfo.InvariantCulture);
        return double.IsFinite(value)
            ? value
            : throw SyntaxFaults.BadLiteral.Stop(span, "this number is too large", "numbers go up to about 1e308");
    }

    // Decimal division makes 22.4% and 224 per 1000 the very same number as 0.224.
    private static double Divide(double value, double divisor)
    {
        var isDecimal = Math.Abs(value) is > 1e-9 and < 1e12 && divisor is >= 1 and < 1e12 && (double)(decimal)value == value;
        return isDecimal ? double.Parse($"{(decimal)value / (decimal)divisor}", CultureInfo.InvariantCulture) : value / divisor;
    }

    private static FaultException Ambiguous(PerSyntax per, TypedExpression operand)
    {
        var (share, unit) = (per.Operand.Span.Excerpt, Units.Singular(per.Divisor.Text));
        var rate = operand is TypedConstant constant ? Quantities.Digits(constant.Value.Number) : $"number({share})";
        return MeaningFaults.ProbabilityPerYear.Stop(
            per.Span,
            $"{per.Span.Excerpt} may be a probability or a rate",
            $"if {share} have it happen within a {unit}, write hazard({share}, over: 1 {unit}); if there are {rate} events per {unit} of life, write {rate} per {unit}"
        );
    }
}

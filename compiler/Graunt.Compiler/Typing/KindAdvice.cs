using System.Globalization;

namespace Graunt.Compiler.Typing;

/// <summary>How to turn a value of the wrong kind into the one that is wanted, with the figures worked out where they are known.</summary>
internal static class KindAdvice
{
    public static string? For(TypedExpression given, IReadOnlyList<DataType> wanted)
    {
        var fixes = wanted.Select(type => For(given, type)).OfType<string>().Distinct().ToList();
        return fixes.Count == 0 ? null : string.Join("; or ", fixes);
    }

    public static string? For(TypedExpression given, DataType wanted)
    {
        var text = Words(given);
        var operand =
            given is TypedOperation { Operator: not (Operator.Multiply or Operator.Divide) } && !IsCallOrBracketed(text)
                ? $"({text})"
                : text;
        var value = given.Known?.Number;
        var isLiteral = given is TypedConstant;
        string WithUnit(string literal, string factor) => isLiteral ? $"write {literal}" : $"give it its unit, as in {operand} * {factor}";
        return (wanted.Kind, given.Type.Kind) switch
        {
            _ when given.Type.Shape == Shape.Schedule && wanted.Shape != Shape.Schedule && given.Type.Kind == wanted.Kind =>
                "it varies from person to person; read one value with lookup(schedule, age:, sex:, year:)",
            _ when given is TypedList && wanted.Shape != Shape.List && given.Type.IsText => "give one value, without brackets",
            _ when given.Type.Shape == Shape.List && wanted.Shape != Shape.List && given.Type.IsCell =>
                "take one value with value(table, column), or summarise with sum or mean",
            (Kind.Rate, Kind.Probability) when value is > 0 and < 1 =>
                $"if {Quantities.Written(value.Value, DataType.Probability)} have it happen in a year, write hazard({text}, over: 1 year), "
                    + $"which is {Quantities.Written(OperatorRules.Apply(Operator.Hazard, value.Value, 1), DataType.Rate, 3)}"
                    + (
                        isLiteral && text.Contains(" per ", StringComparison.Ordinal)
                            ? $"; if it is a rate already, write {text} per year"
                            : ""
                    ),
            (Kind.Rate, Kind.Probability) when given.Type.Shape == Shape.Schedule =>
                $"write hazard({text}) if each probability holds over its row's ages, or hazard({text}, over: 1 year)",
            (Kind.Rate, Kind.Probability) => $"write hazard({text}, over: 1 year) for a yearly probability",
            (Kind.Rate, Kind.Number) when given.Type.Shape == Shape.Schedule =>
                "declare the schedule's unit, as in schedule NAME: rate per year = ...",
            (Kind.Rate, Kind.Number) => WithUnit($"{text} per year", "(1 per year)"),
            (Kind.Rate, Kind.Duration) => $"if this is a mean waiting time, write 1 / ({text})",
            (Kind.Probability, Kind.Rate) => $"write risk({text}, over: 1 year)"
                + (
                    value >= 0
                        ? $", which is {Quantities.Written(OperatorRules.Apply(Operator.Risk, value.Value, 1), DataType.Probability, 3)}"
                        : ""
                ),
            (Kind.Probability, Kind.Number) when isLiteral && value > 1 => value <= 100 ? $"write {text}%" : null,
            (Kind.Probability, Kind.Number) => WithUnit(
                Quantities.Written(value ?? 0, DataType.Probability, 12),
                "100% if it is a fraction, or * 1% if it is in percent"
            ),
            (Kind.Count, Kind.Number) when isLiteral && value < 1 => null,
            (Kind.Count, Kind.Number) => WithUnit($"{text} people", "1 people"),
            (Kind.Flow, Kind.Count) => $"write {operand} per year",
            (Kind.Flow, Kind.Number) => WithUnit($"{text} people per year", "(1 people per year)"),
            (Kind.Duration, Kind.Number) => WithUnit($"{text} years, or months or days", "1 year"),
            (Kind.Number, _) when given.Type.IsQuantity => isLiteral && value is { } number
                ? $"leave out the unit, and write {Quantities.Digits(number, 12)}"
                : $"drop the unit with number({text})",
            (Kind.Condition, _) when given.Type.IsQuantity => $"compare it with something, as in {text} > 0",
            (Kind.Model, Kind.Number) when wanted.Over == Kind.Duration => WithUnit($"{text} years", "1 year"),
            (Kind.Model, Kind.Model) when wanted.Over == Kind.Duration && given.Type.Is(wanted) =>
                "give the distribution's scale a unit, as in 10 years",
            (Kind.Model, Kind.Model) when given.Type.Is(Models.Population) => $"run it first, with simulate({text}, until: ...)",
            (Kind.Model, Kind.Model) when given.Type.Is(Models.Survey) => $"carry it out first, with conduct({text}, history)",
            (Kind.Model, Kind.Model) when given.Type.Is(Models.Projection) && wanted.Is(Models.History) =>
                "a projection has no individuals: use simulate",
            (_, Kind.Table) when wanted.IsCell => $"take one value with value({text}, column), or make a schedule of it",
            (Kind.Date or Kind.Day, Kind.Text) => $"read it with date({text}), adding layout: dmy if the day is first",
            (Kind.Text, Kind.Number) when given.Known is not null || given.Items is not null => "put it in quotes",
            (_, Kind.Text) when wanted.IsQuantity && isLiteral && double.TryParse(given.Known?.Text, CultureInfo.InvariantCulture, out _) =>
                "write it without quotes",
            (_, Kind.Text) when wanted.IsQuantity =>
                $"read it with number({text}), or with class_start({text}) if it holds labels such as 15-19",
            _ => null,
        };
    }

    public static FaultException Mismatch(string verb, TypedExpression left, TypedExpression right, SourceSpan span)
    {
        var fix = WhyText(left) ?? WhyText(right) ?? Reconciling(verb, left, right) ?? "give both sides the same kind";
        return MeaningFaults.UnitMismatch.Stop(span, $"cannot {verb} {left.Type.One.Described()} and {right.Type.One.Described()}", fix);
    }

    /// <summary>Why a file's column is text, when it is used as a number.</summary>
    public static string? WhyText(TypedExpression value) =>
        value.Resolved is TypedColumn { Column: { Origin.WhyText: { } why } column }
            ? $"{column.Name} is read as text, because {why}; correct the cell, or name it in read(..., missing: [...])"
            : null;

    // An excerpt that is cut short, or that lacks the table piped into it, could not be typed back.
    private static string Words(TypedExpression given)
    {
        var isPiped =
            given is TypedCall
            && given.Children.FirstOrDefault()?.Span is { } first
            && first.Source == given.Span.Source
            && first.End <= given.Span.Start;
        return isPiped || given.Span.Excerpt.EndsWith("...", StringComparison.Ordinal) ? "(...)" : given.Span.Excerpt;
    }

    private static bool IsCallOrBracketed(string text)
    {
        var depth = 0;
        foreach (var character in text)
        {
            depth += character == '(' ? 1 : 0;
            depth -= character == ')' ? 1 : 0;
            if (depth == 0 && !char.IsLetterOrDigit(character) && character is not ('_' or ')'))
            {
                return false;
            }
        }

        return text.EndsWith(')');
    }

    private static string? Reconciling(string verb, TypedExpression left, TypedExpression right)
    {
        var isChained = verb == "compare" && left is TypedOperation first && first.Operator.IsComparison() && right.Type.IsQuantity;
        return (left.Type.Kind, right.Type.Kind) switch
        {
            _ when verb == "take a power with" && left.Type.TimePower != 0 =>
                $"a unit can be raised only to a whole power that no experiment varies; drop it with number({left.Span.Excerpt})",
            (Kind.Flow, Kind.Rate) when left.Resolved is TypedCall normal && normal.BuiltIn == ScheduleCalls.NormalRate =>
                "in a crisis, the normal migration can only be multiplied or have people per year added; give the whole new rate instead",
            _ when isChained => "write a < x and x < b; x in a..<b is the same as a <= x and x < b",
            (Kind.Condition, _) or (_, Kind.Condition) => "turn a condition into 1 or 0 with number(...), or use if",
            (Kind.Text, Kind.Text) when verb == "add" => "join texts with text(a, b)",
            (Kind.Text, _) when right.Type.IsQuantity => For(left, right.Type.As(left.Type.Shape)),
            (_, Kind.Text) when left.Type.IsQuantity => For(right, left.Type.As(right.Type.Shape)),
            (Kind.Date or Kind.Day, Kind.Number) when verb == "add" => For(right, DataType.Duration.As(right.Type.Shape)),
            (Kind.Date or Kind.Day, _) or (_, Kind.Date or Kind.Day) =>
                "a date takes a duration added to it, and two dates differ by a duration; number(...) gives the year",
            (Kind.Number, _) => For(left, right.Type.As(left.Type.Shape)),
            _ => For(right, left.Type.As(right.Type.Shape)) ?? For(left, right.Type.As(left.Type.Shape)),
        };
    }
}

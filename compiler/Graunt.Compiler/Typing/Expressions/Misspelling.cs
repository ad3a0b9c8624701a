using System.Globalization;
using System.Text.RegularExpressions;

namespace Graunt.Compiler.Typing;

/// <summary>Arithmetic on written numbers that spells a range or a date as people type those, such as 15-49 or 21/10/1993.</summary>
/// <param name="IsPlain">Nobody would write it so to compute something, so it deserves a word wherever it stands.</param>
internal sealed partial record Misspelling(SourceSpan Span, string Message, string Instead, bool IsPlain)
{
    /// <summary>Null for any other arithmetic.</summary>
    public static Misspelling? Of(BinarySyntax binary)
    {
        if (
            binary is not { Operator: "-" or "/", Right: NumberSyntax }
            || binary.Span.End - binary.Span.Start > 40
            || Typed().Match(binary.Span.Text) is not { Success: true } match
        )
        {
            return null;
        }

        var parts = match.Groups["part"].Captures.Select(part => part.Value).ToArray();
        var unit = match.Groups["unit"].Value;
        var isTight = !match.Groups["gap"].Captures.Any(gap => gap.Length > 0);
        var span = binary.Span with
        {
            Start = binary.Span.Start + match.Groups["all"].Index,
            End = binary.Span.Start + match.Groups["all"].Index + match.Groups["all"].Length,
        };
        var (meant, instead, isPlain) = parts is [var first, var second]
            ? OfTwo(first, second, binary.Operator, unit)
            : OfThree(parts, unit);
        var does = binary.Operator == "-" ? "a subtraction" : "a division";
        return instead is null ? null : new Misspelling(span, $"{span.Text} is {does}, and not {meant}", instead, isPlain && isTight);
    }

    public Diagnostic Refusal =>
        SyntaxFaults.TypedAsArithmetic.At(Span, Message, $"write {Instead}{ExclusiveForm}") with
        {
            Replacement = Instead.Contains(" if ", StringComparison.Ordinal) ? null : Instead,
        };

    public Diagnostic Warning =>
        MeaningFaults.LikelySlip.At(Span, Message, $"write {Instead}; or, to compute it, put spaces round the sign");

    // Classes such as 1990-1995 and 1995-2000 share a bound.
    private string ExclusiveForm =>
        Message.EndsWith("a range", StringComparison.Ordinal)
            ? $", or {Instead.Replace("..", "..<", StringComparison.Ordinal)} if the next class starts there"
            : "";

    private static (string Meant, string? Instead, bool IsPlain) OfTwo(string first, string second, string sign, string unit)
    {
        var (a, b) = (Number(first), Number(second));
        var isYear = first.Length == 4 && unit == "";
        if (isYear && second.Length <= 2 && b is >= 1 and <= 12)
        {
            return ("a month", MonthOf(a, b), second.Length == 2);
        }

        if (isYear && second.Length == 2 && b > a % 100)
        {
            return ("a range of years", $"{a}..{a - (a % 100) + b}", true);
        }

        if (second.Length == 4 && a is >= 1 and <= 12 && b is > 1500 and < 2200 && b % 100 != 0 && unit == "")
        {
            return ("a month", MonthOf(b, a), first.Length == 2);
        }

        return ("a range", sign == "-" && a < b ? $"{a}..{b}{unit}" : null, true);
    }

    private static (string Meant, string? Instead, bool IsPlain) OfThree(string[] parts, string unit)
    {
        var (a, b, c) = (Number(parts[0]), Number(parts[1]), Number(parts[2]));
        if (unit != "" || parts[1].Length > 2)
        {
            return ("", null, false);
        }

        if (parts[0].Length == 4)
        {
            return ("a date", DayOf(a, b, c), true);
        }

        var year = parts[2].Length == 2 ? c + (c < 50 ? 2000 : 1900) : c;
        var (dayFirst, monthFirst) = (DayOf(year, b, a), DayOf(year, a, b));
        var isUnclear = dayFirst is not null && monthFirst is not null && a != b;
        var instead = isUnclear ? $"{dayFirst} if the day is first, or {monthFirst}" : dayFirst ?? monthFirst;
        return ("a date", parts[2].Length is 2 or 4 ? instead : null, year is > 1500 and < 2200);
    }

    private static string MonthOf(int year, int month) =>
        $"{DayOf(year, month, 1)} if its first day is meant, or {DayOf(year, month, 1)}..{DayOf(year, month, DateTime.DaysInMonth(Math.Max(1, year), month))} for all of it";

    private static string? DayOf(int year, int month, int day) =>
        year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? $"{year:0000}-{month:00}-{day:00}"
            : null;

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^\(*(?<all>(?<part>[0-9]{1,6})(?<gap> *)(?<sign>[-/])(?<gap> *)(?<part>[0-9]{1,6})(?:(?<gap> *)\k<sign>(?<gap> *)(?<part>[0-9]{1,6}))?(?<unit> +[a-z]+)?)\)*$"
    )]
    private static partial Regex Typed();
}

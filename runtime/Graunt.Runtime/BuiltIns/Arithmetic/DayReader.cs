using System.Globalization;
using System.Text.RegularExpressions;
using Graunt.Tables.Labels;
using Graunt.Tables.Reading.Cells;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Makes a calendar day from a text or from its parts. It guesses neither the order of day and month nor a century.</summary>
/// <param name="century">The first of the hundred years that a year of two digits lies in.</param>
internal sealed partial class DayReader(DateCall.Order? layout, int? century)
{
    public DateOnly Read(string text)
    {
        if (layout is DateCall.Order.Spreadsheet or DateCall.Order.Stata)
        {
            return Counted(text);
        }

        var typed = DateText.Parse(text);
        var isInDigits = Numeric().IsMatch(text);
        if (typed.IsDate && !isInDigits)
        {
            var day = DateOnly.FromDayNumber((int)typed.DayFirst);
            return typed.HasShortYear ? Of(day.Year % 100, day.Month, day.Day) : day;
        }

        var digits = Numeric().Match(text).Groups["part"].Captures.Select(part => part.Value).ToArray();
        var order = layout?.Word()
            ?? digits switch
            {
                [{ Length: 4 }, _, _] => "ymd",
                [{ Length: 4 }, _] when !text.Contains('.', StringComparison.Ordinal) => "ym",
                _ => null,
            };
        if (order is null && isInDigits)
        {
            throw new RowException(
                $"{LabelText.Quote(text)} does not say the order of its day, month and year",
                "add layout: dmy, mdy or ymd; for a decimal year, write date(number(...))"
            );
        }

        var parts = digits is [var joined] ? Split(joined, order!) : digits;
        if (parts.Length == 0 || parts.Length != order!.Length)
        {
            throw new RowException(
                $"{LabelText.Quote(text)} is not a date{(order is null ? "" : $" with layout: {order}")}",
                "correct it, or make it missing with if"
            );
        }

        double Part(char letter) =>
            order.Contains(letter, StringComparison.Ordinal)
                ? double.Parse(parts[order.IndexOf(letter, StringComparison.Ordinal)], CultureInfo.InvariantCulture)
                : 1;
        return Of(Part('y'), Part('m'), Part('d'));
    }

    public DateOnly Of(double year, double month, double day)
    {
        if (year is >= 0 and < 100)
        {
            var first = century
                ?? throw new RowException(
                    $"the year {year:00} does not say its century",
                    "add century: and the earliest year that it can be, as in century: 1930"
                );
            year = first + ((year - (first % 100) + 100) % 100);
        }

        var exists =
            Bounds.Whole(1, 9998).Allows(year)
            && Bounds.Whole(1, 12).Allows(month)
            && Bounds.Whole(1, DateTime.DaysInMonth((int)year, (int)month)).Allows(day);
        return exists
            ? new DateOnly((int)year, (int)month, (int)day)
            : throw new RowException(
                $"there is no day {Quantities.Digits(day)} in month {Quantities.Digits(month)} of {Quantities.Digits(year)}",
                "check the order of day and month, and make codes for unknown missing with if"
            );
    }

    // A number has lost any zero in front.
    private static string[] Split(string digits, string order)
    {
        var padded = digits.Length % 2 == 1 ? $"0{digits}" : digits;
        var yearLength = padded.Length - (2 * (order.Length - 1));
        if (yearLength is not (2 or 4))
        {
            return [];
        }

        var parts = new List<string>();
        foreach (var letter in order)
        {
            parts.Add(padded.Substring(parts.Sum(part => part.Length), letter == 'y' ? yearLength : 2));
        }

        return [.. parts];
    }

    // Spreadsheets count a 29 February 1900 that never was, so their days are right only from 1 March 1900.
    private DateOnly Counted(string text)
    {
        var isStata = layout == DateCall.Order.Stata;
        var origin = isStata ? new DateOnly(1960, 1, 1) : new DateOnly(1899, 12, 30);
        var isCount =
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var days)
            && days >= (isStata ? -origin.DayNumber : 61)
            && days < 1e6;
        return isCount
            ? origin.AddDays((int)Math.Floor(days))
            : throw new RowException($"{text} is not such a count of days", "correct it or the layout, or make it missing with if");
    }

    [GeneratedRegex(@"^(?<part>[0-9]{1,8})(?:[-/. ](?<part>[0-9]{1,4})){0,2}(?:[ T][0-9]{1,2}:[0-9:.]+Z?)?$")]
    private static partial Regex Numeric();
}

using System.Globalization;

namespace Graunt.Tables.Reading.Cells;

/// <summary>A typed number under each decimal mark; NaN where that mark makes no number of it.</summary>
internal readonly record struct NumberText(double WithPoint, double WithComma, bool IsPercentage = false, bool IsIdentifier = false)
{
    private const int Longest = 100;
    private const int ExactDigits = 15;

    private static readonly NumberText None = new(double.NaN, double.NaN);
    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    /// <param name="text">Already trimmed.</param>
    public static NumberText Parse(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || text.Length > Longest)
        {
            return None;
        }

        if (TryPlain(text, out var plain))
        {
            return plain;
        }

        var sign = text[0] is '-' or '−' or '–' ? -1 : 1;
        text = sign < 0 || text[0] == '+' ? text[1..] : text;
        if (text is "Inf" or "inf" or "Infinity" or "∞")
        {
            return new(sign * double.PositiveInfinity, sign * double.PositiveInfinity);
        }

        var isPercentage = text.EndsWith('%');
        text = isPercentage ? text[..^1].TrimEnd() : text;
        if (text.IsEmpty || !(char.IsAsciiDigit(text[0]) || text[0] is '.' or ','))
        {
            return None;
        }

        var exponent = 0;
        var mark = text.IndexOfAny('e', 'E');
        if (mark >= 0)
        {
            if (
                !int.TryParse(text[(mark + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)
                || exponent is < -400 or > 400
            )
            {
                return None;
            }

            text = text[..mark];
        }
        else if (!isPercentage && !text.ContainsAnyExceptInRange('0', '9') && (text is ['0', _, ..] || IsTooLong(text)))
        {
            return None with { IsIdentifier = true };
        }

        exponent -= isPercentage ? 2 : 0;
        return new(sign * Read(text, '.', exponent), sign * Read(text, ',', exponent), isPercentage);
    }

    private static bool IsTooLong(ReadOnlySpan<char> digits) =>
        digits.Length > ExactDigits && !(long.TryParse(digits, CultureInfo.InvariantCulture, out var whole) && whole <= 1L << 53);

    /// <summary>Digits with at most one point. Both operands of the division are exact, so it rounds correctly.</summary>
    private static bool TryPlain(ReadOnlySpan<char> text, out NumberText number)
    {
        number = default;
        if (text.Length > ExactDigits || text is ['0', not '.', ..] or ['.', ..] or [.., '.'])
        {
            return false;
        }

        var (digits, point) = (0L, -1);
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]))
            {
                digits = (digits * 10) + (text[i] - '0');
            }
            else if (text[i] == '.' && point < 0)
            {
                point = i;
            }
            else
            {
                return false;
            }
        }

        var decimals = point < 0 ? 0 : text.Length - point - 1;
        var couldBeWhole = point < 0 || (decimals == 3 && point <= 3 && text[0] != '0');
        number = new(digits / PowersOfTen[decimals], couldBeWhole ? digits : double.NaN);
        return true;
    }

    private static double Read(ReadOnlySpan<char> text, char decimalMark, int exponent)
    {
        var mark = text.IndexOf(decimalMark);
        var whole = mark < 0 ? text : text[..mark];
        var fraction = mark < 0 ? [] : text[(mark + 1)..];
        if (whole.Length + fraction.Length == 0 || fraction.ContainsAnyExceptInRange('0', '9') || !IsGroupedInThousands(whole))
        {
            return double.NaN;
        }

        Span<char> plain = stackalloc char[Longest + 8];
        var length = 0;
        foreach (var digit in text)
        {
            if (char.IsAsciiDigit(digit))
            {
                plain[length++] = digit;
            }
        }

        plain[length++] = 'e';
        (exponent - fraction.Length).TryFormat(plain[length..], out var written, default, CultureInfo.InvariantCulture);
        var value = double.Parse(plain[..(length + written)], NumberStyles.AllowExponent, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? value : double.NaN;
    }

    private static bool IsGroupedInThousands(ReadOnlySpan<char> whole)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first < 0)
        {
            return true;
        }

        var separator = whole[first];
        if (
            first is 0 or > 3
            || whole[0] == '0'
            || (whole.Length - first) % 4 != 0
            || separator is not (',' or '.' or ' ' or '\u00a0' or '\u202f' or '\u2009' or '\'' or '’')
        )
        {
            return false;
        }

        for (var i = first; i < whole.Length; i++)
        {
            if ((i - first) % 4 == 0 ? whole[i] != separator : !char.IsAsciiDigit(whole[i]))
            {
                return false;
            }
        }

        return true;
    }
}

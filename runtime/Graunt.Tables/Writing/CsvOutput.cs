using System.Buffers;
using System.Globalization;
using System.Text;

namespace Graunt.Tables.Writing;

/// <summary>Writes a table as RFC 4180 text in UTF-8, with line feeds.</summary>
internal sealed class CsvOutput
{
    private const int LongestNumber = 32;

    // A spreadsheet set to semicolons or tabs would split an unquoted cell there, and could find a formula in the rest.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n;\t");

    private readonly Stream stream;
    private byte[] buffer = new byte[1 << 16];
    private int used;

    private CsvOutput(Stream stream) => this.stream = stream;

    public static void Write(Stream stream, Table table, IReadOnlyList<CellKind> kinds) => new CsvOutput(stream).Write(table, [.. kinds]);

    private static bool RunsAsFormula(string text) =>
        text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', _, ..] start
        && !(start[0] is '-' or '+' && decimal.TryParse(start[1..], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _));

    private static int Format(double value, CellKind kind, Span<byte> target)
    {
        int length;
        if (kind == CellKind.Boolean)
        {
            return Copy(value != 0 ? "true"u8 : "false"u8, target);
        }

        if (double.IsInfinity(value))
        {
            return Copy(value > 0 ? "Inf"u8 : "-Inf"u8, target);
        }

        if (kind == CellKind.Day)
        {
            DateOnly.FromDayNumber((int)Math.Floor(value)).TryFormat(target, out length, "O", CultureInfo.InvariantCulture);
        }
        else if (Math.Abs(value) < 1e15 && value == (long)value)
        {
            // Faster than the general path, and -0 becomes 0.
            ((long)value).TryFormat(target, out length, default, CultureInfo.InvariantCulture);
        }
        else
        {
            value.TryFormat(target, out length, default, CultureInfo.InvariantCulture);
            if (Math.Abs(value) > 1L << 53 && !target[..length].Contains((byte)'E'))
            {
                // So long a run of digits would be read back as an identifier.
                value.TryFormat(target, out length, "E16", CultureInfo.InvariantCulture);
            }
        }

        return length;
    }

    private static int Copy(ReadOnlySpan<byte> word, Span<byte> target)
    {
        word.CopyTo(target);
        return word.Length;
    }

    private void Write(Table table, CellKind[] kinds)
    {
        Column[] columns = [.. table.Columns];
        for (var column = 0; column < columns.Length; column++)
        {
            WriteText(table.Names[column]);
            WriteSeparator(column == columns.Length - 1);
        }

        for (var row = 0; row < table.RowCount; row++)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                var number = columns[column] is NumberColumn numbers ? numbers.Values[row] : double.NaN;
                if (!double.IsNaN(number))
                {
                    Reserve(LongestNumber);
                    used += Format(number, kinds[column], buffer.AsSpan(used));
                }
                else if (columns[column] is TextColumn texts && texts.Values[row] is { } text)
                {
                    WriteText(text);
                }
                else if (columns.Length == 1)
                {
                    // Readers skip an empty line.
                    WriteText("");
                }

                WriteSeparator(column == columns.Length - 1);
            }
        }

        stream.Write(buffer, 0, used);
        stream.Flush();
    }

    private void WriteText(string text)
    {
        if (RunsAsFormula(text))
        {
            text = $"'{text}";
        }

        if (text.Length == 0 || text.AsSpan().ContainsAny(NeedQuotes) || char.IsWhiteSpace(text[0]) || char.IsWhiteSpace(text[^1]))
        {
            text = $"\"{text.Replace("\"", "\"\"")}\"";
        }

        Reserve(Encoding.UTF8.GetMaxByteCount(text.Length));
        used += Encoding.UTF8.GetBytes(text, buffer.AsSpan(used));
    }

    private void WriteSeparator(bool endsRow)
    {
        Reserve(1);
        buffer[used++] = (byte)(endsRow ? '\n' : ',');
    }

    private void Reserve(int bytes)
    {
        if (buffer.Length - used < bytes)
        {
            stream.Write(buffer, 0, used);
            used = 0;
            buffer = bytes > buffer.Length ? new byte[bytes] : buffer;
        }
    }
}

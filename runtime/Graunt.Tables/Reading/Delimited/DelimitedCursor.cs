using System.Text;
using Graunt.Tables.Reading.Cells;

namespace Graunt.Tables.Reading.Delimited;

/// <summary>Splits text into records of any width, and counts lines as an editor does, through quoted line ends too.</summary>
/// <param name="separator">A space stands for any run of spaces and tabs; a line feed leaves each line whole.</param>
internal sealed class DelimitedCursor(TextReader reader, char separator, string file) : RowCursor
{
    private char[] buffer = new char[1 << 16];
    private Field[] fields = new Field[16];
    private int position;
    private int end;
    private bool isExhausted;
    private int nextLine = 1;

    /// <summary>The line ends inside the quoted cells of the record being split.</summary>
    private int innerLines;

    public override Cell this[int column] => new(buffer.AsSpan(fields[column].Start, fields[column].Length));

    public override bool IsQuoted(int column) => fields[column].IsQuoted;

    public override void Dispose() => reader.Dispose();

    public override bool MoveNext()
    {
        Number = nextLine;
        while (position < end || !isExhausted)
        {
            if (position < end && TrySplit())
            {
                return true;
            }

            Fill();
        }

        return false;
    }

    /// <summary>False if the record may run on past what has been read.</summary>
    private bool TrySplit()
    {
        var text = buffer.AsSpan(0, end);
        var at = position;
        (Width, innerLines) = (0, 0);
        while (true)
        {
            var start = at;
            at = SkipBlanks(text, at);
            if (separator == ' ')
            {
                start = at;
                if (Width > 0 && (at == end || text[at] is '\n' or '\r'))
                {
                    break;
                }
            }

            at = at < end && text[at] == '"' ? SplitQuoted(text, start, at) : SplitPlain(text, start, at);
            if (at == end || text[at] is '\n' or '\r')
            {
                break;
            }

            at++;
        }

        if (at - position > ReadLimits.LineCharacters)
        {
            throw new ReadException(
                $"line {Number} of {file} is longer than {ReadLimits.LineCharacters:N0} characters, which is the limit",
                "check that the file is a table, and that each quote on that line is closed"
            );
        }

        if (at + 2 >= end && !isExhausted)
        {
            return false;
        }

        // Windows text mode turns a written \r\n into \r\r\n.
        position = Math.Min(
            end,
            at
                + (
                    text[at..] switch
                    {
                        ['\r', '\n', ..] => 2,
                        ['\r', '\r', '\n', ..] => 3,
                        _ => 1,
                    }
                )
        );
        nextLine += innerLines + 1;
        ReadLimits.Check(nextLine, 2L * ReadLimits.Rows, file, "lines");
        Unescape();
        return true;
    }

    private int SkipBlanks(ReadOnlySpan<char> text, int at)
    {
        while (at < text.Length && (text[at] == ' ' || (text[at] == '\t' && separator == ' ')))
        {
            at++;
        }

        return at;
    }

    private bool EndsField(char letter) => letter == separator || letter is '\n' or '\r' || (letter == '\t' && separator == ' ');

    private int SplitPlain(ReadOnlySpan<char> text, int start, int at)
    {
        while (at < text.Length && !EndsField(text[at]))
        {
            at++;
        }

        Add(new Field(start, at - start, IsQuoted: false));
        return at;
    }

    private int SplitQuoted(ReadOnlySpan<char> text, int start, int quote)
    {
        var close = quote + 1;
        while (true)
        {
            var found = text[close..].IndexOf('"');
            if (found < 0)
            {
                return isExhausted ? throw Unclosed() : end;
            }

            close += found;
            if (close + 1 == end || text[close + 1] != '"')
            {
                break;
            }

            close += 2;
        }

        var inside = text[(quote + 1)..close];
        var lines = inside.ContainsAny('\n', '\r') ? inside.Count('\n') + inside.Count('\r') - inside.Count("\r\n") : 0;
        var after = separator == ' ' ? close + 1 : SkipBlanks(text, close + 1);
        if (after < end && !EndsField(text[after]))
        {
            // In "Kivu" region, the quotes are part of the text. Across a line or a separator, the first was never closed.
            return lines > 0 || (separator != ' ' && inside.Contains(separator)) ? throw Unclosed() : SplitPlain(text, start, close);
        }

        innerLines += lines;
        Add(new Field(quote + 1, inside.Length, IsQuoted: true));
        return after;
    }

    private ReadException Unclosed() =>
        new(
            $"line {Number + innerLines} of {file} opens a quote that is not closed at the end of its cell",
            "add the closing \", and double any \" inside a quoted cell"
        );

    private void Add(Field field)
    {
        if (Width == fields.Length)
        {
            Array.Resize(ref fields, Width * 2);
        }

        fields[Width++] = field;
    }

    private void Unescape()
    {
        foreach (ref var field in fields.AsSpan(0, Width))
        {
            var text = buffer.AsSpan(field.Start, field.Length);
            if (field.IsQuoted && text.Contains('"'))
            {
                var length = 0;
                for (var i = 0; i < text.Length; i += text[length - 1] == '"' ? 2 : 1)
                {
                    text[length++] = text[i];
                }

                field = field with { Length = length };
            }
        }
    }

    private void Fill()
    {
        var kept = buffer.AsSpan(position, end - position);
        buffer = kept.Length * 2 > buffer.Length ? new char[buffer.Length * 2] : buffer;
        kept.CopyTo(buffer);
        (position, end) = (0, kept.Length);
        try
        {
            end += reader.ReadBlock(buffer, end, buffer.Length - end);
        }
        catch (DecoderFallbackException)
        {
            throw new ReadException(
                $"{file} has bytes that do not fit its encoding, on or after line {Number}",
                "save it again as UTF-8, or give the right encoding:"
            );
        }

        isExhausted = end < buffer.Length;
        if (buffer.AsSpan(0, end).Contains('\0'))
        {
            throw new ReadException($"{file} holds binary data, not text", "save it as CSV, Excel, Stata or Parquet");
        }
    }

    private readonly record struct Field(int Start, int Length, bool IsQuoted);
}

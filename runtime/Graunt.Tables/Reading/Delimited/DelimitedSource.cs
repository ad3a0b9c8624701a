using System.Text;
using Graunt.Tables.Reading.Cells;
using Graunt.Tables.Reading.Grids;

namespace Graunt.Tables.Reading.Delimited;

/// <summary>Text files: CSV and its kin, and the aligned files of the Human Mortality and Human Fertility Databases.</summary>
internal static class DelimitedSource
{
    public static TableSource Open(SourceFile file, ReadOptions options, CancellationToken cancellation)
    {
        OptionCheck.AllowOnly(options, file, "a text file", "decimal", "dates", "header", "encoding", "separator");
        var (encoding, mark) = DetectEncoding(file, options, cancellation);
        RowCursor Rows(char separator)
        {
            var stream = file.OpenRead();
            stream.Position = mark;
            return new DelimitedCursor(new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false), separator, file.Name);
        }

        List<SampleRow> Sample(char separator) => SampleRow.Take(Rows(separator), options.Header ?? 0, stopAtFault: true, cancellation);

        var database = Database(Sample(SeparatorGuess.None));
        var separator = options.Separator switch
        {
            "tab" => '\t',
            "spaces" => ' ',
            [var stated] => stated,
            _ => database is null ? SeparatorGuess.From(Sample) : ' ',
        };
        var grid = new CellGrid(file.Name, IsText: true, () => Rows(separator)) { Separator = separator };
        var source = grid.ToSource(options.Header ?? database?.HeaderLine, cancellation);
        source.Dialect.InsertRange(
            0,
            [
                ("format", database?.Name ?? "delimited text"),
                ("encoding", encoding.WebName + (mark > 0 ? " with a byte-order mark" : "")),
                ("separator", Describe(separator)),
            ]
        );
        if (options.Encoding is null && encoding.CodePage == TextDecoding.Windows1252.CodePage)
        {
            source.Remarks.Add($"{file.Name} is not UTF-8, so it is read as Windows-1252; if its accents look wrong, give encoding:");
        }

        return source with
        {
            IsFertilityDatabase = database?.IsFertility == true,
            LonePoint =
                separator == ';' ? LonePoint.Ambiguous
                : separator == ',' || database is not null ? LonePoint.Decimal
                : LonePoint.LikelyDecimal,
        };
    }

    private static (Encoding Encoding, int Mark) DetectEncoding(SourceFile file, ReadOptions options, CancellationToken cancellation)
    {
        using var stream = file.OpenRead();
        var (encoding, mark) = TextDecoding.Detect(stream, options.Encoding is { } name ? TextDecoding.Named(name) : null, cancellation);
        return (Encoding.GetEncoding(encoding.CodePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback), mark);
    }

    /// <summary>Both databases date their files above the header: mortality in the title, fertility on a line of its own.</summary>
    private static (string Name, int HeaderLine, bool IsFertility)? Database(List<SampleRow> lines)
    {
        const string stamp = "Last modified:";
        var dated = lines.FindIndex(line => line.Cells[0].Contains(stamp, StringComparison.Ordinal));
        if (
            dated is < 0 or > 3
            || dated + 1 == lines.Count
            || lines[dated + 1].Cells[0].AsSpan().ContainsAny(",;|")
            || lines[dated + 1].Cells[0].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
                is not ["Year" or "Cohort" or "Code", _, ..]
        )
        {
            return null;
        }

        var isFertility = lines[dated].Cells[0].TrimStart().StartsWith(stamp, StringComparison.Ordinal);
        return (isFertility ? "Human Fertility Database" : "Human Mortality Database", lines[dated + 1].Number, isFertility);
    }

    private static string Describe(char separator) =>
        separator switch
        {
            ',' => "comma",
            ';' => "semicolon",
            '\t' => "tab",
            ' ' => "spaces",
            SeparatorGuess.None => "none",
            _ => $"{separator}",
        };
}

using System.Text;
using Graunt.Compiler.Binding;
using Wcwidth;

namespace Graunt.Compiler.Formatting;

/// <summary>A script in the one layout, or null with the faults that kept it from being laid out.</summary>
internal sealed record Formatted(string? Text, IReadOnlyList<Diagnostic> Faults);

/// <summary>Changes only the space between tokens: the user's words, comments, texts and line breaks stay.</summary>
internal static class Formatter
{
    private const int IndentWidth = 2;

    /// <remarks>Needs a stack of <see cref="Limits.StackBytes"/> for the deepest scripts.</remarks>
    public static Formatted Format(SourceText source)
    {
        if (source.Text.Length > Limits.ScriptBytes)
        {
            return new Formatted(null, [ScriptLoader.ScriptTooLong(source.Name)]);
        }

        var faults = new DiagnosticList();
        var script = new ScriptParser(source, faults.Add).ParseScript();
        if (faults.HasErrors)
        {
            return new Formatted(null, faults.InOrderOf([source]));
        }

        var tokens = Token.In(source);
        var lines = Line.Split(tokens);
        Indentation.Apply(lines);
        var text = Write(lines, new Spacing(script, tokens));
        if (Encoding.UTF8.GetByteCount(text) > Limits.ScriptBytes)
        {
            return new Formatted(null, [ScriptLoader.ScriptTooLong($"once formatted, {source.Name}")]);
        }

        return Words(tokens).SequenceEqual(Words(Token.In(new SourceText(source.Name, text, source.Folder))))
            ? new Formatted(text, [])
            : throw new InvalidOperationException($"formatting would change the words of {source.Name}");
    }

    private static IEnumerable<string> Words(List<Token> tokens) => tokens.Where(token => token.Kind != TokenKind.LineEnd).Select(Written);

    private static string Written(Token token) =>
        token.Kind switch
        {
            TokenKind.Comment => token.Text.TrimEnd(),
            TokenKind.Text => token.Text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'),
            _ => token.Text,
        };

    // Padding can multiply a table's size, so writing stops once the limit is passed.
    private static string Write(List<Line> lines, Spacing spacing)
    {
        var rows = lines.ConvertAll(line => (line.Indent, line.Table, Cells: Cells(line, spacing)));
        var widths = rows.SelectMany(row =>
                row.Cells.SkipLast(1).Select((cell, column) => (Column: (row.Table, column), Width: Width(cell)))
            )
            .AggregateBy(cell => cell.Column, 0, (widest, cell) => Math.Max(widest, cell.Width))
            .ToDictionary();
        var text = new StringBuilder();
        foreach (var (indent, table, cells) in rows.TakeWhile(_ => text.Length <= Limits.ScriptBytes))
        {
            text.Append(' ', cells is [""] ? 0 : indent * IndentWidth);
            for (var column = 0; column < cells.Count - 1; column++)
            {
                text.Append(cells[column]).Append(' ', widths[(table, column)] - Width(cells[column])).Append(" | ");
            }

            text.Append(cells[^1]).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>A row's cells; any other line is one cell.</summary>
    private static List<string> Cells(Line line, Spacing spacing)
    {
        var (cells, cell, depth) = (new List<string>(), new StringBuilder(), 0);
        var isRow = line.Table is not null;
        for (var i = 0; i < line.Tokens.Count; i++)
        {
            var token = line.Tokens[i];
            var written = Written(token);
            depth +=
                token.Opens ? 1
                : token.Closes ? -1
                : 0;
            isRow &= depth >= 0 && !written.Contains('\n', StringComparison.Ordinal);
            if (isRow && depth == 0 && written == "|")
            {
                cells.Add(cell.ToString());
                cell.Clear();
            }
            else
            {
                cell.Append(cell.Length > 0 && spacing.Separates(line.Tokens[i - 1], token) ? " " : "").Append(written);
            }
        }

        return [.. cells, cell.ToString()];
    }

    // A text with a control character has no display width.
    private static int Width(string cell) => UnicodeCalculator.GetWidth(cell) is >= 0 and var width ? width : cell.Length;
}

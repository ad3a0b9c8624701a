namespace Graunt.Compiler.Formatting;

/// <summary>One of the user's lines. A blank one has no tokens, and a text in triple quotes counts as one token.</summary>
internal sealed record Line(List<Token> Tokens)
{
    /// <summary>In steps, not in spaces.</summary>
    public int Indent { get; set; }

    /// <summary>The opening brace of the inline table of which this line starts a row.</summary>
    public Token? Table { get; set; }

    /// <summary>With no blank line at either end, and never two together.</summary>
    public static List<Line> Split(List<Token> tokens)
    {
        List<Line> lines = [new([])];
        foreach (var token in tokens)
        {
            if (token.Kind != TokenKind.LineEnd)
            {
                lines[^1].Tokens.Add(token);
            }
            else if (lines is [.., { Tokens.Count: > 0 }] or [.., { Tokens.Count: > 0 }, _])
            {
                lines.Add(new Line([]));
            }
        }

        return lines[..(lines.FindLastIndex(line => line.Tokens.Count > 0) + 1)];
    }
}

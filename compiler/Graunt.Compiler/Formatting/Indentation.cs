namespace Graunt.Compiler.Formatting;

/// <summary>A line goes one step in from the line that opened its bracket, or from the line that it continues.</summary>
internal static class Indentation
{
    /// <param name="lines">Of a script whose brackets match.</param>
    public static void Apply(List<Line> lines)
    {
        var open = new Stack<Bracket>([new Bracket(Opener: null, Indent: -1, IsTable: false)]);
        var comments = new List<Line>();
        Token? previous = null;
        foreach (var line in lines)
        {
            if (line.Tokens is not [{ IsCode: true } first, ..])
            {
                comments.Add(line);
                continue;
            }

            var bracket = open.Peek();
            var startsItem = bracket.StartsItem(previous, first);
            line.Indent =
                first.Closes ? bracket.Indent
                : startsItem ? bracket.Indent + 1
                : first.Text == "{" ? bracket.ItemIndent
                : bracket.ItemIndent + 1;
            line.Table = bracket.IsTable && startsItem && !first.Closes ? bracket.Opener : null;
            comments.ForEach(comment => comment.Indent = first.Closes ? line.Indent + 1 : line.Indent);
            comments.Clear();
            foreach (var token in line.Tokens.Where(token => token.IsCode))
            {
                Follow(open, previous, token, line.Indent);
                previous = token;
            }
        }
    }

    private static void Follow(Stack<Bracket> open, Token? previous, Token token, int indent)
    {
        if (open.Peek().StartsItem(previous, token))
        {
            open.Peek().ItemIndent = indent;
        }

        if (token.Opens)
        {
            open.Push(new Bracket(token, indent, IsTable: token.Text == "{" && previous?.Text == "table"));
        }
        else if (token.Closes)
        {
            open.Pop();
        }
    }

    /// <param name="Opener">Null for the script itself.</param>
    private sealed record Bracket(Token? Opener, int Indent, bool IsTable)
    {
        /// <summary>Of the line on which the current statement, property, row or argument starts.</summary>
        public int ItemIndent { get; set; }

        public bool StartsItem(Token? previous, Token token) =>
            token.StartsAfresh || (Opener is not null && (ReferenceEquals(previous, Opener) || previous?.Text == ","));
    }
}

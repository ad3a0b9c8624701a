using Antlr4.Runtime;
using static Graunt.Grammar.GrauntLexer;

namespace Graunt.Compiler.Syntax;

/// <summary>Words a parse failure by its context, so that no user meets the parser's own vocabulary.</summary>
internal static class SyntaxMessages
{
    /// <param name="at">The index of the token at which parsing failed; the count of tokens if they ran out.</param>
    public static Diagnostic For(List<IToken> tokens, int at, SourceText source, bool isStatement)
    {
        var found = at < tokens.Count ? tokens[at] : null;
        var before = at > 0 ? tokens[at - 1] : null;
        var ended = found is null || found.Type == NEWLINE;
        var span = (ended ? before ?? found : found)!.SpanIn(source);
        Diagnostic Fault(string message, string fix) => SyntaxFaults.Unexpected.At(span, message, fix);

        if (isStatement && at == 0)
        {
            return tokens is [{ Text: var name }, { Type: ASSIGN or LESS }, ..]
                ? Fault("a definition starts with let or param", $"write let {name} = ...")
                : Fault(
                        $"a statement cannot start with {found!.Text}",
                        tokens[0].IsOperator()
                            ? "to continue a line, put the operator at the end of the line before"
                            : $"statements start with {Spelling.List(Tokens.StatementWords, "or")}"
                    )
                    .Suggesting(found.Text, Tokens.StatementWords);
        }

        if (Misspelt(tokens, at, found, before) is var (message, fix, replacement))
        {
            return Fault(message, fix) with { Replacement = replacement };
        }

        if (before is not null && (before.IsOperator() || before.Type == COLON) && (ended || found!.Closes() || found!.Type == COMMA))
        {
            span = before.SpanIn(source);
            return Fault($"a value is missing after {before.Text}", "add the value");
        }

        var line = tokens[(tokens.FindLastIndex(Math.Max(0, at - 1), token => token.Type == NEWLINE) + 1)..at];
        var ifs = line.Count(token => token.Type == IF);
        if (line.Count(token => token.Type == ELSE) < ifs)
        {
            return Fault(
                $"this if has no {(line.Count(token => token.Type == THEN) < ifs ? "then" : "else")}",
                "write if CONDITION then VALUE else VALUE"
            );
        }

        var bracket = Innermost(tokens, at);
        var shape = bracket switch
        {
            < 0 => isStatement ? Shape(tokens[0].Type) : "write one value, such as 8% or read(\"rates.csv\")",
            _ when tokens[bracket].Type != OPEN_BRACE => "put a comma between items, and an operator between values",
            > 0 when tokens[bracket - 1].Type == TABLE =>
                "a table has a line of column names, then a line for each row, with | between cells",
            _ => "write each property as name: value, on a line of its own or after a comma",
        };
        return ended ? Fault("this line ends too soon", shape) : Fault($"{Quoted(found!)} is out of place here", shape);
    }

    private static (string Message, string Fix, string? Replacement)? Misspelt(List<IToken> tokens, int at, IToken? found, IToken? before)
    {
        var bracket = Innermost(tokens, at);
        var startsItem = at >= 2 && before!.IsName() && tokens[at - 2].Type is COMMA or NEWLINE or OPEN_BRACE or OPEN_PAREN;
        return found?.Type switch
        {
            ASSIGN when bracket >= 0 && startsItem => (
                $"= cannot follow {before!.Text} here",
                $"write {before.Text}: to give it a value, or {before.Text} == to compare it",
                null
            ),
            ASSIGN when at > 2 => ("one = does not compare", "write == to compare two values", "=="),
            DOT or NUMBER when SpellsDate(tokens, at) => ("points do not make a date", "write year-month-day, as in 1993-10-21", null),
            TO when before?.Type is NUMBER or DAY => ("to does not make a range", "write .. as in 15..49", ".."),
            DOT when at + 1 < tokens.Count && tokens[at + 1].Type == NUMBER => (
                "a number cannot start with its decimal point",
                $"write 0.{tokens[at + 1].Text}",
                "0."
            ),
            DIVIDE when before?.Type == DIVIDE => ("// does not start a comment", "start a comment with #", null),
            TIMES when before?.Type == TIMES => ("** is not an operator", "write ^ for a power", null),
            BAR when bracket < 1 || tokens[bracket - 1].Type != TABLE => (
                "| only separates the cells of a table",
                "write or between conditions, and |> before a table verb",
                null
            ),
            COLON when before?.Type == NUMBER => (": does not make a range", "write .. as in 15..49", ".."),
            PERCENT => ("% must follow a number", "multiply by 1% to read a column as percentages", null),
            _ when before?.Type == PLUS
                    && at >= 2
                    && tokens[at - 2].Type == NUMBER
                    && tokens[at - 2].Touches(before)
                    && (found is null || found.Type is BAR or COMMA or NEWLINE || found.Closes()) => (
                "+ does not make an open range",
                $"write {tokens[at - 2].Text}..",
                null
            ),
            _ when before?.Type == PIPE => (
                "|> must be followed by a call",
                "write the verb with its brackets, as in |> where(age < 5)",
                null
            ),
            _ when before?.Type == PER => ("per needs a unit of time or a number", "write per year, or per 1000", null),
            _ when found is not null && found.IsReserved() && at == 1 => (
                $"{found.Text} is a word of the language, and cannot be a name",
                $"choose another name, or write `{found.Text}`",
                null
            ),
            _ => null,
        };
    }

    // 21.10.1993 reads as a number, a point and another number.
    private static bool SpellsDate(List<IToken> tokens, int at)
    {
        var point = tokens[at].Type == DOT ? at : at - 1;
        return point > 0
            && point + 1 < tokens.Count
            && tokens[point].Type == DOT
            && tokens[point - 1].Type == NUMBER
            && tokens[point + 1].Type == NUMBER;
    }

    private static int Innermost(List<IToken> tokens, int at)
    {
        var depth = 0;
        for (var i = at - 1; i >= 0; i--)
        {
            depth +=
                tokens[i].Closes() ? 1
                : tokens[i].Opens() ? -1
                : 0;
            if (depth < 0)
            {
                return i;
            }
        }

        return -1;
    }

    private static string Quoted(IToken token) =>
        token.Type is TEXT or LONG_TEXT ? "this text"
        : token.Text.Length > 40 ? "this"
        : $"`{token.Text}`";

    private static string Shape(int keyword) =>
        "write "
        + keyword switch
        {
            STUDY => "study \"Title\" { seed: 1 }",
            PARAM => "param NAME = VALUE",
            LET => "let NAME = VALUE",
            FUNCTION => "function NAME(a, b) = VALUE",
            IMPORT => "import \"file.graunt\"",
            SCHEDULE => "schedule NAME = VALUE, or schedule NAME: KIND = COLUMN by age, sex from TABLE",
            ESTIMATOR => "estimator NAME: METHOD { properties }",
            OUTPUT => "output NAME, or output NAME = VALUE",
            PLOT => "plot TABLE { x: COLUMN, y: COLUMN }",
            NOTE => "note \"Markdown with {values}\"",
            EXPECT => "expect CONDITION, or expect A == B within TOLERANCE",
            _ => $"{DefaultVocabulary.GetLiteralName(keyword).Trim('\'')} NAME {{ properties }}",
        };
}

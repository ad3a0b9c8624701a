using Antlr4.Runtime;
using static Graunt.Grammar.GrauntLexer;

namespace Graunt.Compiler.Syntax;

/// <summary>Faults that show in a statement's tokens before it is parsed: pasted characters, decimal commas, open brackets.</summary>
internal static class TypingSlips
{
    private static readonly (string Characters, string Name, string Instead)[] Lookalikes =
    [
        ("\u201C\u201D\u201E\u2018\u2019", "a curly quote", "\""),
        ("\u00AB\u00BB", "a French quotation mark", "\""),
        ("'", "a single quote", "\""),
        ("\u2013\u2014\u2212\u2010\u2011", "a long dash", "-"),
        ("\u2026", "an ellipsis", ".."),
        ("\u00D7\u00B7", "a multiplication sign", "*"),
        ("\u00F7", "a division sign", "/"),
        ("\u2264", "a less-or-equal sign", "<="),
        ("\u2265", "a greater-or-equal sign", ">="),
        ("\u2260", "a not-equal sign", "!="),
        ("\u2030", "a per-mille sign", " per 1000"),
        ("&", "an ampersand", "and"),
        ("!", "an exclamation mark", "not "),
        ("$", "a dollar sign", "."),
        (";", "a semicolon", ""),
        ("\u200B\u200C\u200D\u2060\u00AD", "an invisible character", ""),
    ];

    /// <summary>At most one for each line.</summary>
    public static List<Diagnostic> InCharacters(List<IToken> tokens, SourceText source)
    {
        var found = new List<Diagnostic>();
        var open = new Stack<(IToken Bracket, bool HasSpacedComma)>();
        var spaced = SpacedCommaBrackets(tokens);
        for (var i = 0; i < tokens.Count; i++)
        {
            if (tokens[i].Opens())
            {
                open.Push((tokens[i], spaced.Contains(tokens[i])));
            }
            else if (tokens[i].Closes())
            {
                open.TryPop(out _);
            }

            var separates = open.TryPeek(out var inner) && inner.Bracket.Type != OPEN_BRACE && !inner.HasSpacedComma;
            if (
                (Character(tokens, i, source) ?? Number(tokens, i, source, separates)) is { } slip
                && found.LastOrDefault()?.Span!.Line != slip.Span!.Line
            )
            {
                found.Add(slip);
            }
        }

        return found;
    }

    public static Diagnostic? InBrackets(List<IToken> tokens, SourceText source)
    {
        var open = new Stack<IToken>();
        foreach (var token in tokens)
        {
            if (token.Opens())
            {
                open.Push(token);
                if (open.Count > Limits.BracketDepth)
                {
                    return SyntaxFaults.TooLarge.At(
                        token.SpanIn(source),
                        $"brackets are nested more than {Limits.BracketDepth} deep, which is the limit",
                        "name the inner parts with let"
                    );
                }
            }
            else if (token.Closes())
            {
                if (open.Count == 0)
                {
                    return SyntaxFaults.Unclosed.At(
                        token.SpanIn(source),
                        $"this {token.Text} closes nothing",
                        "remove it, or add the bracket that it closes"
                    );
                }

                // The lexer lists each closing bracket right after its opening one.
                if (open.Peek().Type + 1 != token.Type)
                {
                    return NeverClosed(open.Peek(), source);
                }

                open.Pop();
            }
        }

        return open.Count > 0 ? NeverClosed(open.Peek(), source) : null;
    }

    private static Diagnostic NeverClosed(IToken bracket, SourceText source) =>
        SyntaxFaults.Unclosed.At(
            bracket.SpanIn(source),
            $"this {bracket.Text} is never closed",
            $"add {bracket.Type switch { OPEN_PAREN => ')', OPEN_BRACKET => ']', _ => '}' }} where it ends"
        );

    private static Diagnostic? Character(List<IToken> tokens, int at, SourceText source)
    {
        var token = tokens[at];
        var span = token.SpanIn(source);
        if (token.Type == UNCLOSED_TEXT)
        {
            var curly = token.Text.IndexOfAny(['\u201C', '\u201D']);
            return curly >= 0
                ? Foreign(span with { Start = span.Start + curly, End = span.Start + curly + 1 }, betweenNumbers: false)
                : SyntaxFaults.Unclosed.At(
                    span,
                    "this text has no closing quote",
                    "end it with \" on the same line, or put \"\"\" at both ends to span lines"
                );
        }

        var next = tokens.ElementAtOrDefault(at + 1);
        if (token is { Type: STRAY, Text: "&" } && next?.Text == "&" && token.Touches(next))
        {
            return Foreign(span.To(next.SpanIn(source)), betweenNumbers: false);
        }

        if (token is { Type: STRAY, Text: ";" } && next is not (null or { Type: NEWLINE }))
        {
            return Foreign(span, betweenNumbers: false) with
            {
                Fix = "start a new line, or write a comma between properties",
                Replacement = null,
            };
        }

        return token.Type == STRAY
            ? Foreign(span, at > 0 && tokens[at - 1].Type == NUMBER && at + 1 < tokens.Count && tokens[at + 1].Type == NUMBER)
            : null;
    }

    private static Diagnostic Foreign(SourceSpan span, bool betweenNumbers)
    {
        var character = span.Text[0];
        var (_, name, instead) = Array.Find(Lookalikes, lookalike => lookalike.Characters.Contains(character, StringComparison.Ordinal));
        if (name is null)
        {
            var shown =
                char.IsControl(character) || char.IsSurrogate(character)
                    ? $"U+{(int)character:X4}"
                    : $"{character} (U+{(int)character:X4})";
            return SyntaxFaults.ForeignCharacter.At(
                span,
                $"the character {shown} has no meaning here",
                character == '`' ? "close the name with a second backtick" : "remove it, or put it inside quotes"
            );
        }

        var fix =
            instead.Length == 0 ? "remove it"
            : instead == "-" && betweenNumbers ? "write - to subtract, or .. for a range such as 15..49"
            : $"write {instead.Trim()} instead";
        return SyntaxFaults.ForeignCharacter.At(span, $"this is {name} ({character}), which scripts do not use", fix) with
        {
            Replacement = instead,
        };
    }

    /// <param name="separates">A tight comma here may well separate items, as in <c>[1,2,3]</c>.</param>
    private static Diagnostic? Number(List<IToken> tokens, int at, SourceText source, bool separates)
    {
        var token = tokens[at];
        if (token.Type != NUMBER || at + 1 == tokens.Count)
        {
            return null;
        }

        if (Thousands(tokens, at) is { Count: > 2 } groups)
        {
            return Respelt(
                token,
                groups[^1],
                source,
                "commas or spaces split this number",
                string.Join('_', groups.Select(part => part.Text))
            );
        }

        if (tokens[at + 1] is { Type: NUMBER, Text: var group } && group.Split('.')[0].Length == 3)
        {
            return Respelt(token, tokens[at + 1], source, "a space splits this number", $"{token.Text}_{group}");
        }

        if (!IsTightComma(tokens, at + 1) || token.Text.Contains('.', StringComparison.Ordinal))
        {
            return null;
        }

        var fraction = tokens[at + 2].Text;
        var named = at > 0 && tokens[at - 1].Type == COLON;
        var leadingZero = fraction.Length > 1 && fraction[0] == '0' && char.IsDigit(fraction[1]);
        if (separates && !named && !leadingZero)
        {
            return null;
        }

        var slip = Respelt(token, tokens[at + 2], source, "this number has a decimal comma", $"{token.Text}.{fraction}");
        return fraction.Length == 3 && token.Text != "0"
            ? slip with
            {
                Message = "this number has a decimal comma, or a comma between thousands",
                Fix = $"{slip.Fix} or {token.Text}_{fraction}",
                Replacement = null,
            }
            : slip with
            {
                Fix = $"{slip.Fix}; between two items, put a space after the comma",
            };
    }

    // As in 1,000,000 or 1 000 000. Only a group of 000 tells it from a list such as [1,250,500].
    private static List<IToken> Thousands(List<IToken> tokens, int at)
    {
        List<IToken> groups = [tokens[at]];
        for (var next = at + 1; next < tokens.Count; next++)
        {
            next += IsTightComma(tokens, next) ? 1 : 0;
            if (tokens[next] is not { Type: NUMBER, Text.Length: 3 })
            {
                break;
            }

            groups.Add(tokens[next]);
        }

        return groups.Exists(group => group.Text == "000") ? groups : [];
    }

    private static Diagnostic Respelt(IToken first, IToken last, SourceText source, string message, string spelling) =>
        SyntaxFaults.NumberSpelling.At(first.SpanIn(source).To(last.SpanIn(source)), message, $"write {spelling}") with
        {
            Replacement = spelling,
        };

    private static bool IsTightComma(List<IToken> tokens, int at) =>
        tokens[at].Type == COMMA
        && at > 0
        && at + 1 < tokens.Count
        && tokens[at - 1].Type == NUMBER
        && tokens[at + 1].Type == NUMBER
        && tokens[at - 1].Touches(tokens[at])
        && tokens[at].Touches(tokens[at + 1]);

    // Whoever puts a space after some commas of a list does not mean the others as separators.
    private static HashSet<IToken> SpacedCommaBrackets(List<IToken> tokens)
    {
        var spaced = new HashSet<IToken>();
        var open = new Stack<IToken>();
        for (var i = 0; i + 1 < tokens.Count; i++)
        {
            if (tokens[i].Opens())
            {
                open.Push(tokens[i]);
            }
            else if (tokens[i].Closes())
            {
                open.TryPop(out _);
            }
            else if (tokens[i].Type == COMMA && !tokens[i].Touches(tokens[i + 1]) && open.Count > 0)
            {
                spaced.Add(open.Peek());
            }
        }

        return spaced;
    }
}

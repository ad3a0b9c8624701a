namespace Graunt.Compiler.Formatting;

/// <summary>Decides which neighbours on a line have a space between them.</summary>
/// <remarks>Only the parse tells <c>step (2)</c> from a call, and <c>from -1</c> from a subtraction.</remarks>
internal sealed class Spacing
{
    private readonly List<Token> code;
    private readonly List<int> starts;

    // Tokens, by where they start.
    private readonly HashSet<int> joinedToNext = [];

    public Spacing(ScriptSyntax script, List<Token> tokens)
    {
        code = tokens.FindAll(token => token.IsCode);
        starts = code.ConvertAll(token => token.Span.Start);
        joinedToNext.UnionWith(code.Where(token => token.Text is "(" or "[" or "." or ".." or "..<").Select(token => token.Span.Start));
        joinedToNext.UnionWith(script.Statements.OfType<FunctionSyntax>().Select(function => function.Name.Span.Start));
        var axes = script.Statements.OfType<ScheduleSyntax>().SelectMany(schedule => schedule.Axes);
        joinedToNext.UnionWith(axes.Select(axis => axis.Wrapper).OfType<NameSyntax>().Select(wrapper => wrapper.Span.Start));
        foreach (var expression in script.Statements.SelectMany(ExpressionsOf))
        {
            Visit(expression);
        }
    }

    public bool Separates(Token left, Token right) =>
        right.Kind == TokenKind.Comment
        || !(joinedToNext.Contains(left.Span.Start) || right.Text is ")" or "]" or "," or ":" or "%" or "." or ".." or "..<");

    private static IEnumerable<ExpressionSyntax> ExpressionsOf(StatementSyntax statement) =>
        statement switch
        {
            DefinitionSyntax definition => definition.Expressions,
            StudySyntax study => study.Block.Expressions,
            PlotSyntax plot => plot.Block.Expressions.Append(plot.Table),
            ExpectSyntax expect => expect.Tolerance is null ? [expect.Claim] : [expect.Claim, expect.Tolerance],
            _ => [],
        };

    // An expression's span takes in the round brackets around it.
    private void Visit(ExpressionSyntax expression)
    {
        switch (expression)
        {
            case CallSyntax call:
                joinedToNext.Add(call.Function.Span.Start);
                break;
            case UnarySyntax { Operator: not "not" } signed:
                joinedToNext.Add(starts[code.FindIndex(starts.BinarySearch(signed.Span.Start), token => token.Text != "(")]);
                break;
            case RangeSyntax { Upper: null } open:
                var found = starts.BinarySearch(open.Span.End - 1);
                var last = found >= 0 ? found : ~found - 1;
                joinedToNext.Remove(starts[code.FindLastIndex(last, token => token.Text != ")")]);
                break;
        }

        foreach (var child in expression.Children)
        {
            Visit(child);
        }
    }
}

using Antlr4.Runtime;
using static Graunt.Grammar.GrauntParser;

namespace Graunt.Compiler.Syntax;

/// <summary>Turns the parser's tree of an expression into syntax that holds no parser type.</summary>
internal sealed class ExpressionReader(SourceText source, Action<Diagnostic> report)
{
    private int depth;

    public static FaultException TooDeep(SourceSpan span) =>
        SyntaxFaults.TooLarge.Stop(
            span,
            $"this expression chains more than {Limits.ExpressionDepth} operations, which is the limit",
            "name its parts with let, or use a table"
        );

    public SourceSpan Span(ParserRuleContext node) => new(source, node.Start.StartIndex, node.Stop.StopIndex + 1);

    public NameSyntax Name(NameContext name) => Name(name.Start);

    public NameSyntax Name(IToken token) => new(token.Type == QUOTED_NAME ? token.Text[1..^1] : token.Text, token.SpanIn(source));

    public TextSyntax Text(TextContext text) => new(TextLiterals.ValueOf(text.GetText()), Span(text));

    public ExpressionSyntax Read(ExpressionContext node)
    {
        var span = Span(node);
        if (++depth > Limits.ExpressionDepth)
        {
            throw TooDeep(span);
        }

        var syntax = node switch
        {
            AtomContext atom => Read(atom.primary()),
            SelectionContext s => new SelectionSyntax(
                Read(s.expression()),
                s.call() is { } call ? Call(call, piped: null, Span(call)) : Name(s.name()),
                span
            ),
            PerContext per => new PerSyntax(Read(per.expression()), Name(per.Stop), span),
            UnaryContext unary => new UnarySyntax(unary.op.Text, Read(unary.expression()), span),
            BinaryContext { op.Type: THROUGH or UNTIL } r => new RangeSyntax(
                Read(r.expression(0)),
                Read(r.expression(1)),
                r.op.Type == UNTIL,
                span
            ),
            BinaryContext binary => new BinarySyntax(binary.op.Text, Read(binary.expression(0)), Read(binary.expression(1)), span),
            OpenRangeContext open => new RangeSyntax(Read(open.expression()), Upper: null, IsExact: true, span),
            PipeContext pipe => Call(pipe.call(), Read(pipe.expression()), Span(pipe.call())),
            ConditionalContext c => new IfSyntax(Read(c.expression(0)), Read(c.expression(1)), Read(c.expression(2)), span),
            _ => throw new ArgumentOutOfRangeException(nameof(node)),
        };
        depth--;
        return syntax;
    }

    private ExpressionSyntax Read(PrimaryContext node) =>
        node switch
        {
            QuantityContext q => new NumberSyntax(
                q.Start.Text.Replace("_", "", StringComparison.Ordinal),
                q.ChildCount > 1 ? Name(q.Stop) : null,
                Span(q)
            ),
            DayContext day => new DaySyntax(day.GetText(), Span(day)),
            TextualContext text => Text(text.text()),
            ConstantContext constant => new TruthSyntax(
                constant.Start.Type == MISSING ? null : constant.Start.Type == TRUE,
                Span(constant)
            ),
            TableContext table => Table(table),
            InvocationContext invocation => Call(invocation.call(), piped: null, Span(invocation)),
            ReferenceContext reference => Name(reference.name()),
            ParenthesizedContext inner => Read(inner.expression()) with { Span = Span(inner) },
            ListContext list => new ListSyntax([.. list.expression().Select(Read)], Span(list)),
            _ => throw new ArgumentOutOfRangeException(nameof(node)),
        };

    private CallSyntax Call(CallContext call, ExpressionSyntax? piped, SourceSpan span)
    {
        var written = call.argument()
            .Select(argument => new ArgumentSyntax(argument.COLON() is null ? null : Name(argument.Start), Read(argument.expression())));
        return new CallSyntax(Name(call.name()), [.. piped is null ? written : written.Prepend(new ArgumentSyntax(null, piped))], span);
    }

    private TableSyntax Table(TableContext table)
    {
        List<NameSyntax> header = [.. table.header().name().Select(Name)];
        var rows = new List<IReadOnlyList<ExpressionSyntax>>();
        foreach (var row in table.row())
        {
            var cells = row.expression();
            if (cells.Length == header.Count)
            {
                rows.Add([.. cells.Select(Read)]);
                continue;
            }

            report(
                SyntaxFaults.RaggedTable.At(
                    Span(row),
                    $"this row has {Spelling.Counted(cells.Length, "cell")}, but the table has {Spelling.Counted(header.Count, "column")}",
                    "put | between cells, and write missing for an empty one"
                )
            );
        }

        return new TableSyntax(header, rows, Span(table));
    }
}

using Graunt.LanguageServer.Documents;
using Graunt.Plan.Expressions;

namespace Graunt.LanguageServer.Completion;

/// <summary>Decides what can be written at the cursor, the most particular first.</summary>
internal sealed class Completer(Analysis analysis, Cursor cursor, Workspace workspace)
{
    private static readonly string[] Joining = ["and", "or", "in", "then", "else", "per", "step", "by", "from", "to", "within"];

    private readonly Offers offers = new(analysis);

    public static IEnumerable<Lsp.CompletionItem> At(Analysis analysis, int offset, Workspace workspace)
    {
        if (analysis.Source.Text.Length > Limits.ScriptBytes || Cursor.At(analysis.Source, offset) is not { } cursor)
        {
            return [];
        }

        return new Completer(analysis, cursor, workspace)
            .Find()
            .DistinctBy(item => item.Label)
            .Select(
                (item, i) => item with { SortText = $"{i:D5}", TextEdit = cursor.Word.ReplacedBy(item.InsertText!), InsertText = null }
            );
    }

    private IEnumerable<Lsp.CompletionItem> Find() =>
        cursor.Open[^1].Opener switch
        {
            "" when !cursor.IsInNote => InStatement(),
            "{" when Block() is { } block => InBlock(block),
            "(" when cursor.Statement[0].Text == "function" && !cursor.Statement.Exists(token => token.Text == "=") => [],
            "(" when cursor.Item.Count == 0 && cursor.Open[^1].Heading is [.., { Kind: TokenKind.Name } function] =>
            [
                .. Arguments(function.Name),
                .. InExpression(),
            ],
            _ => InExpression(),
        };

    private IEnumerable<Lsp.CompletionItem> InStatement() =>
        cursor.Item.ConvertAll(token => token.Text) switch
        {
            [] => Offers.Words(Tokens.StatementWords),
            ["output"] => offers.Definitions(definition => definition is not FunctionSyntax),
            ["plot" or "expect"] => InExpression(),
            ["estimator", _, ":"] => Offers.BuiltIns(Form.Estimator),
            ["schedule", _, ":"] => Offers.Words(ScheduleTyper.Kinds),
            ["population", _] => Offers.Words("extends"),
            ["population", _, "extends"] => offers.Definitions(definition => definition.Keyword == "population"),
            [_] or [not ("plot" or "expect"), _] => [],
            _ => InExpression(),
        };

    private IEnumerable<Lsp.CompletionItem> InBlock(BuiltIn block) =>
        cursor.Item.ConvertAll(token => token.Text) switch
        {
            [] => Properties(block),
            ["vary" or "adjust"] => offers.Definitions(definition => definition.IsParameter),
            [var keyword] => Offers.Words(
                block.Parameters.Where(parameter => parameter.Keyword == keyword).Select(parameter => parameter.Name)
            ),
            ["state", ..] => [],
            [var name, ":"] when block.Parameters.Any(parameter => parameter.Name == name && parameter.Reading == Reading.Assignment) =>
                offers.States(),
            _ => InExpression(),
        };

    /// <summary>The declaration of the innermost braces; null for an inline table, or a block that is not known.</summary>
    private BuiltIn? Block()
    {
        var headings = cursor.Open.Skip(1).Select(bracket => bracket.Heading.ConvertAll(token => token.Text)).ToList();
        if (headings is [.., [.., "table"]] || headings[0] is not [var keyword, .., var last])
        {
            return null;
        }

        var outer = keyword == "estimator" ? Catalogue.Find(Form.Estimator, last) : Catalogue.Find(Form.Block, keyword);
        return headings
            .Skip(1)
            .Aggregate(outer is [var first, ..] ? first : null, (block, heading) =>
                block
                    ?.Parameters.FirstOrDefault(parameter =>
                        heading is [var word, ..] && (parameter.Keyword is null ? parameter.Name == word : parameter.Name == heading[^1])
                    )
                    ?.Section
            );
    }

    private IEnumerable<Lsp.CompletionItem> Properties(BuiltIn block)
    {
        var own =
            block == ExperimentBlock.BuiltIn ? Offers.Words("vary")
            : block == CalibrationBlock.BuiltIn ? Offers.Words("adjust")
            : [];
        var open = Manual
            .Written(block)
            .Skip(block == PlotBlock.BuiltIn ? 1 : 0)
            .Where(parameter => parameter.Repeats || !cursor.Open[^1].Given.Contains(parameter.Name));
        return own.Concat(open.SelectMany(Forms));
    }

    // Some properties, such as fertility, take either a value or a section.
    private static IEnumerable<Lsp.CompletionItem> Forms(Parameter parameter)
    {
        var isSection = parameter.Section is not null || (parameter.Repeats && parameter.Reading != Reading.Assignment);
        if (!isSection || !(parameter.Repeats || parameter.Type.Is(Models.Section)))
        {
            yield return Offers.Label(parameter.Name, Manual.Describe(parameter));
        }

        if (isSection)
        {
            var heading = $"{parameter.Keyword} {parameter.Name}".Trim();
            yield return Offers.Words(heading).Single() with
            {
                Documentation = parameter.Section?.Help ?? parameter.Help,
            };
        }
    }

    private IEnumerable<Lsp.CompletionItem> Arguments(string function)
    {
        var definitions = analysis.Declarations.Definitions;
        var names =
            definitions.GetValueOrDefault(function) is FunctionSyntax own
                ? own.Parameters.Select(parameter => Offers.Label(parameter.Text, null))
            : function == ExperimentCalls.Under.Name
                ? definitions.Values.Where(other => other.IsParameter).Select(other => Offers.Label(other.Name.Text, null))
            : Catalogue
                .Find(Form.Function, function)
                .SelectMany(Manual.Written)
                .Select(parameter => Offers.Label(parameter.Name, Manual.Describe(parameter)));
        return names.Where(name => !cursor.Open[^1].Given.Contains(name.FilterText!));
    }

    private IEnumerable<Lsp.CompletionItem> InExpression() =>
        cursor.Item switch
        {
            [.., { Text: "|>" }] => offers.Functions(),
            [.., { Text: "study" }, { Text: "." }] => offers.Definitions(definition => definition is not FunctionSyntax),
            [.., { Text: "." }] => AfterDot(),
            [.., { Text: "per" }] => Offers.Words(RangeBounds.PerYear.Keys),
            [.., { Kind: TokenKind.Number }] => Offers.Words([.. LiteralTyper.UnitWords, .. Joining]),
            [.., { Text: "by" or "from" or "to" or "step" or "within" or "plot" or "expect" }] => Values(),
            [.., { Kind: TokenKind.Name or TokenKind.Text } or { Closes: true } or { Text: "%" }] => Offers.Words(Joining),
            _ => Values(),
        };

    private IEnumerable<Lsp.CompletionItem> AfterDot()
    {
        var (choices, table, _) = Probe();
        var isRow = cursor.Item is [.., { Text: "row" }, _];
        return choices is null
            ? Offers.Columns(table)
            : [.. Offers.Columns(isRow ? choices.Table : null), .. choices.IsPerson ? offers.Personal() : []];
    }

    private IEnumerable<Lsp.CompletionItem> Values()
    {
        var (choices, table, wantsColumn) = Probe();
        table = choices is null ? table : choices.Table;
        return wantsColumn
            ? Offers.Columns(table)
            :
            [
                .. Offers.Categories(choices?.Expected),
                .. Locals().Select(local => Offers.Name(local, Lsp.CompletionItemKind.Variable, "an argument")),
                .. Offers.Columns(table),
                .. choices?.IsPerson == true ? offers.Personal() : [],
                .. offers.Definitions(definition => definition is not FunctionSyntax),
                .. table is null ? offers.Personal() : [],
                .. offers.Functions(),
                .. Offers.Words("if", "not", "true", "false", "missing", "table"),
            ];
    }

    private IEnumerable<string> Locals() =>
        cursor.Statement[0].Text != "function"
            ? []
            : cursor
                .Statement.Skip(2)
                .TakeWhile(token => token.Text != "=")
                .Where(token => token.Kind == TokenKind.Name)
                .Select(token => token.Name);

    /// <summary>Compiles drafts until the compiler meets the placeholder, and tells what it would have taken there.</summary>
    private (NameChoices? Choices, DataType? Table, bool WantsColumn) Probe()
    {
        foreach (var draft in cursor.Drafts())
        {
            var names = workspace.Suppose(draft.FullPath!, [draft]).Compilation.Typed.Names;
            var word = new SourceSpan(draft, cursor.Word.Start, cursor.Word.Start + Cursor.Placeholder.Length);
            var choices = names.Unknown.Find(unknown => NameIndex.WithoutBrackets(unknown.Span) == word).Choices;
            var (stretch, table) = names
                .RowScopes.Where(scope => scope.Span.Source == draft && scope.Span.Start <= word.Start && word.End <= scope.Span.End)
                .OrderBy(scope => scope.Span.End - scope.Span.Start)
                .FirstOrDefault();
            if (choices is not null || table is not null)
            {
                // A stretch of its own, or of its list, that was not bound as a value takes only a column's name.
                return (choices, table, choices is null && (stretch.Start == word.Start || draft.Text[stretch.Start] == '['));
            }
        }

        return default;
    }
}

using Graunt.LanguageServer.Documents;
using Graunt.LanguageServer.Features;

namespace Graunt.LanguageServer.Completion;

/// <summary>The entries of a completion list, kind by kind.</summary>
internal sealed class Offers(Analysis analysis)
{
    public IEnumerable<Lsp.CompletionItem> Definitions(Func<DefinitionSyntax, bool> wanted) =>
        analysis
            .Declarations.Definitions.Values.Where(wanted)
            .Select(definition =>
                definition is FunctionSyntax
                    ? Name(definition.Name.Text, Lsp.CompletionItemKind.Function, Help.Signature(definition))
                    : Name(
                        definition.Name.Text,
                        Lsp.CompletionItemKind.Variable,
                        Help.WithUnit(analysis.TypeOf(definition)) ?? definition.Keyword
                    )
            );

    public IEnumerable<Lsp.CompletionItem> Functions() =>
        Definitions(definition => definition is FunctionSyntax).Concat(BuiltIns(Form.Function));

    public IEnumerable<Lsp.CompletionItem> States() =>
        analysis.Declarations.States.Keys.Select(state =>
            Name(state, Lsp.CompletionItemKind.Field, Help.WithUnit(StudyTypes.Of(analysis.Declarations.States[state])))
        );

    public IEnumerable<Lsp.CompletionItem> Personal() =>
        [
            .. States(),
            .. analysis.Declarations.Traits.Keys.Select(trait => Name(trait, Lsp.CompletionItemKind.Field, "a trait")),
            .. BuiltIns(Form.Attribute),
        ];

    public static IEnumerable<Lsp.CompletionItem> BuiltIns(Form form) =>
        Manual
            .Documented.Where(builtIn => builtIn.Form == form)
            .Select(builtIn =>
                Name(
                    builtIn.Name,
                    form == Form.Attribute ? Lsp.CompletionItemKind.Field : Lsp.CompletionItemKind.Function,
                    Manual.Signature(builtIn)
                ) with
                {
                    Documentation = Help.Markdown(builtIn.Help),
                }
            );

    public static IEnumerable<Lsp.CompletionItem> Columns(DataType? table) =>
        (table?.Columns ?? []).Select(column =>
            Name(column.Name, Lsp.CompletionItemKind.Field, Help.WithUnit(column.Type)) with
            {
                Documentation = column.Help is { } help ? help : null,
            }
        );

    /// <summary>A file's texts go in quotes, since they are no names and the next file may hold others.</summary>
    public static IEnumerable<Lsp.CompletionItem> Categories(DataType? type) =>
        (type?.Levels ?? []).Select(level =>
            type!.IsClosed || type.Model is not null
                ? Name(level, Lsp.CompletionItemKind.EnumMember, null)
                : new Lsp.CompletionItem
                {
                    Label = level,
                    Kind = Lsp.CompletionItemKind.EnumMember,
                    InsertText = Quoted(level),
                }
        );

    public static IEnumerable<Lsp.CompletionItem> Words(params IEnumerable<string> words) =>
        words.Select(word => new Lsp.CompletionItem
        {
            Label = word,
            Kind = Lsp.CompletionItemKind.Keyword,
            InsertText = word,
        });

    /// <summary>A property or a named argument, with its colon.</summary>
    public static Lsp.CompletionItem Label(string name, string? help) =>
        new()
        {
            Label = $"{name}:",
            FilterText = name,
            Kind = Lsp.CompletionItemKind.Property,
            InsertText = $"{Written(name)}: ",
            Documentation = help is null ? null : Help.Markdown(help),
        };

    public static Lsp.CompletionItem Name(string name, Lsp.CompletionItemKind kind, string? detail) =>
        new()
        {
            Label = name,
            Kind = kind,
            Detail = detail,
            InsertText = Written(name),
        };

    private static string Written(string name) =>
        Token.In(new SourceText("", name, "")) is [{ Kind: TokenKind.Name } only] && only.Text == name ? name : $"`{name}`";

    private static string Quoted(string text) =>
        $"\"{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
}

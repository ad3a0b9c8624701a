using Graunt.LanguageServer.Documents;

namespace Graunt.LanguageServer.Features;

/// <summary>Go to definition, and the outline.</summary>
internal static class Navigation
{
    public static Lsp.Location? Definition(Analysis analysis, int offset, Workspace workspace)
    {
        if (analysis.At(offset)?.Meaning?.Declaration is { Source.FullPath: { } path } declaration)
        {
            return new Lsp.Location { Uri = workspace.UriOf(path), Range = declaration.ToRange() };
        }

        var import = analysis
            .Script.Statements.OfType<ImportSyntax>()
            .FirstOrDefault(import => import.Span.Start <= offset && offset <= import.Span.End);
        var file = import is null ? null : FileRequest.Locate(import.Path.Value, import.Span);
        return file is not null && analysis.Paths.Contains(file)
            ? new Lsp.Location { Uri = workspace.UriOf(file), Range = new(0, 0, 0, 0) }
            : null;
    }

    public static IEnumerable<Lsp.DocumentSymbol> Outline(Analysis analysis) =>
        analysis
            .Script.Statements.Select(statement =>
                statement switch
                {
                    StudySyntax study => Symbol(study.Title, "study", Lsp.SymbolKind.Module, study.Span, study.Span),
                    PlotSyntax plot => Symbol(plot.Table.Span.Excerpt, "plot", Lsp.SymbolKind.Object, plot.Span, plot.Table.Span),
                    OutputSyntax output => Symbol(output.Name.Text, "output", Lsp.SymbolKind.Variable, output.Span, output.Name.Span),
                    ModelSyntax model => Symbol(model.Name.Text, model.Keyword, Lsp.SymbolKind.Class, model.Span, model.Name.Span) with
                    {
                        Children = Members(model.Block),
                    },
                    DefinitionSyntax other => Symbol(other.Name.Text, other.Keyword, KindOf(other), other.Span, other.Name.Span),
                    _ => null,
                }
            )
            .OfType<Lsp.DocumentSymbol>();

    private static Lsp.SymbolKind KindOf(DefinitionSyntax definition) =>
        definition is FunctionSyntax ? Lsp.SymbolKind.Function
        : definition.IsParameter ? Lsp.SymbolKind.Constant
        : Lsp.SymbolKind.Variable;

    private static Lsp.Container<Lsp.DocumentSymbol> Members(BlockSyntax block) =>
        new(
            block
                .Members.Select(member =>
                    member switch
                    {
                        StateSyntax state => Symbol(state.Name.Text, "state", Lsp.SymbolKind.Enum, state.Span, state.Name.Span),
                        SectionSyntax { Label: { } label } section => Symbol(
                            label.Text,
                            section.Name.Text,
                            Lsp.SymbolKind.Event,
                            section.Span,
                            label.Span
                        ),
                        SectionSyntax section => Symbol(section.Name.Text, "", Lsp.SymbolKind.Struct, section.Span, section.Name.Span),
                        _ => null,
                    }
                )
                .OfType<Lsp.DocumentSymbol>()
        );

    // Editors refuse a whole outline for one blank name.
    private static Lsp.DocumentSymbol Symbol(string name, string keyword, Lsp.SymbolKind kind, SourceSpan whole, SourceSpan heading) =>
        new()
        {
            Name = string.IsNullOrWhiteSpace(name) ? heading.Excerpt : name,
            Detail = keyword,
            Kind = kind,
            Range = whole.ToRange(),
            SelectionRange = heading.ToRange(),
        };
}

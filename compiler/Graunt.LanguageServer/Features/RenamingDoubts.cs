using Graunt.LanguageServer.Documents;

namespace Graunt.LanguageServer.Features;

/// <summary>Looks for the old name where it may mean what is being renamed, though the compiler has not said so.</summary>
/// <param name="renamed">The places that the renaming covers.</param>
internal sealed class RenamingDoubts(Analysis study, Mention target, HashSet<Place> renamed)
{
    private readonly string old = target.Token.Name;
    private readonly DefinitionSyntax? definition = study.DefinitionAt(target.Declaration);

    private IEnumerable<Mention> Others =>
        study.Mentions.Where(mention => mention.Token.Name == old && !renamed.Contains(Place.Of(mention.Token.Span)));

    private IEnumerable<SourceSpan> Unexplained => Others.Where(mention => mention.Meaning is null).Select(mention => mention.Token.Span);

    /// <summary>The reason to refuse, if there is one.</summary>
    public string? First() => BehindError() ?? InIdleFunction() ?? AsColumn() ?? AsData();

    private string? BehindError() =>
        Unexplained.FirstOrDefault() is { } span
        && study.Compilation.Diagnostics.FirstOrDefault(diagnostic => diagnostic.IsError) is { } error
            ? $"what {old} means at {span} cannot be told; first correct the error at {error.Span?.ToString() ?? study.Source.Name}"
            : null;

    private string? InIdleFunction() =>
        (
            from span in Unexplained
            from function in study.Declarations.Definitions.Values.OfType<FunctionSyntax>()
            where function.Span.Source == span.Source && function.Span.Start <= span.Start && span.End <= function.Span.End
            where study.Uses(Place.Of(function.Name.Span)).Count() == 1
            select $"what {old} means at {span} cannot be told, since nothing calls {function.Name.Text}; call it, or remove it"
        ).FirstOrDefault();

    private string? AsColumn() =>
        IsNamedBy<VarySyntax>()
        && Others.FirstOrDefault(other => other.Meaning is null or { Declaration: null, BuiltIn: null, Parameter: null }) is { } column
            ? $"an experiment names a column after {old}, which {column.Token.Span} may rely on; rename both by hand"
            : null;

    // Categories, causes and adjusted params reach tables as text, where a cell or a comparison may spell them out.
    private string? AsData()
    {
        var isData = definition is null
            ? target.Meaning!.Type?.IsText == true
            : definition.Keyword == "crisis" || IsNamedBy<AdjustSyntax>();
        var quoted = study
            .Compilation.Scripts.SelectMany(script => Token.In(script.Source))
            .Where(token => token.Text == $"\"{old}\"")
            .Select(token => token.Span);
        var cells = Unexplained.Where(span =>
            definition?.IsParameter != true && !span.Source.Text.AsSpan(span.End).TrimStart().StartsWith(':')
        );
        return isData && quoted.Concat(cells).FirstOrDefault() is { } span
            ? $"{old} also stands as data at {span}; rename both by hand"
            : null;
    }

    private bool IsNamedBy<T>()
        where T : MemberSyntax =>
        definition?.IsParameter == true
        && study
            .Declarations.Definitions.Values.OfType<ModelSyntax>()
            .SelectMany(model => model.Block.Members)
            .OfType<T>()
            .Any(member => member.Name.Text == old);
}

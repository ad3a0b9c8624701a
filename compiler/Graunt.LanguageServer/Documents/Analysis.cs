namespace Graunt.LanguageServer.Documents;

/// <summary>Where a name starts, in terms that hold across compilations.</summary>
internal readonly record struct Place(string Path, int Offset)
{
    public static Place Of(SourceSpan span) => new(span.Source.FullPath ?? "", span.Start);
}

/// <summary>A name as it is written, with what the compiler made of it, if anything.</summary>
internal sealed record Mention(Token Token, NameMeaning? Meaning)
{
    public Place? Declaration => Meaning?.Declaration is { } span ? Place.Of(span) : null;
}

/// <summary>A compiled script and its imports, name by name.</summary>
internal sealed class Analysis(Compilation compilation)
{
    private List<Mention>? mentions;

    public Compilation Compilation { get; } = compilation;

    public Declarations Declarations => Compilation.Bindings.Declarations;

    public ScriptSyntax Script => Compilation.Scripts[0];

    public SourceText Source => Script.Source;

    public IEnumerable<string> Paths => Compilation.Scripts.Select(script => script.Source.FullPath!);

    /// <summary>Of all the study's files, with the names in notes' braces.</summary>
    public List<Mention> Mentions => mentions ??= FindMentions();

    private Dictionary<SourceSpan, NameMeaning> Meanings => field ??= NameIndex.Of(Compilation);

    /// <summary>The name in the script itself that the cursor is in or just after.</summary>
    public Mention? At(int offset) =>
        Mentions.FindLast(mention =>
            mention.Token.Span.Source == Source && mention.Token.Span.Start <= offset && offset <= mention.Token.Span.End
        );

    /// <summary>The declaration itself included.</summary>
    public IEnumerable<SourceSpan> Uses(Place declaration) =>
        Mentions.Where(mention => mention.Declaration == declaration).Select(mention => mention.Token.Span);

    public DefinitionSyntax? DefinitionAt(Place? declaration) =>
        Declarations.Definitions.Values.FirstOrDefault(other => Place.Of(other.Name.Span) == declaration);

    public DataType? TypeOf(DefinitionSyntax definition) => Meanings.GetValueOrDefault(definition.Name.Span)?.Type;

    private static IEnumerable<Token> TokensOf(ScriptSyntax script) =>
        script.Statements.Count == 0
            ? []
            : Token
                .In(script.Source)
                .Concat(script.Statements.OfType<NoteSyntax>().SelectMany(note => note.Values).SelectMany(value => Token.In(Whole(value))));

    // A piped call's own span leaves out what is piped into it.
    private static SourceSpan Whole(ExpressionSyntax value) =>
        value.Children.FirstOrDefault() is { } first
            ? value.Span with
            {
                Start = Math.Min(value.Span.Start, Whole(first).Start),
            }
            : value.Span;

    private List<Mention> FindMentions()
    {
        return
        [
            .. Compilation
                .Scripts.SelectMany(TokensOf)
                .Where(token => token.Kind == TokenKind.Name)
                .Select(token => new Mention(token, Meanings.GetValueOrDefault(token.Span))),
        ];
    }
}

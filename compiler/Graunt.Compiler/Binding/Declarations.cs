namespace Graunt.Compiler.Binding;

/// <summary>The names that a study's scripts declare: definitions, and the states, events and traits of its populations.</summary>
internal sealed class Declarations
{
    // A person's states are packed into one 64-bit word.
    private const int StateBits = 64;

    private readonly Action<Diagnostic> report;
    private readonly List<SourceText> sources;

    public Declarations(IReadOnlyList<ScriptSyntax> scripts, Action<Diagnostic> report)
    {
        this.report = report;
        sources = [.. scripts.Select(script => script.Source)];
        var statements = scripts.SelectMany(script => script.Statements).ToList();
        foreach (var definition in statements.OfType<DefinitionSyntax>())
        {
            if (!Definitions.TryAdd(definition.Name.Text, definition))
            {
                report(DefinedTwice(definition.Name, Definitions[definition.Name.Text].Name));
            }
        }

        var models = Definitions.Values.OfType<ModelSyntax>().ToList();
        foreach (var member in models.Where(model => model.Keyword is "population" or "process").SelectMany(model => model.Block.Members))
        {
            Declare(member);
        }

        Crises = [.. models.Where(model => model.Keyword == "crisis").Select(model => model.Name)];
        foreach (var crisis in Crises.Where(IsCause))
        {
            report(
                MeaningFaults.Duplicate.At(crisis.Span, $"{crisis.Text} is already the name of a cause", "give the crisis another name")
            );
        }

        var imports = statements.OfType<ImportSyntax>().Select(import => import.Path.Value).Distinct().Count();
        HasGaps = scripts.Count < imports + 1;
    }

    public OrderedDictionary<string, DefinitionSyntax> Definitions { get; } = [];
    public OrderedDictionary<string, StateSyntax> States { get; } = [];
    public OrderedDictionary<string, NameSyntax> Events { get; } = [];
    public OrderedDictionary<string, NameSyntax> Traits { get; } = [];
    public IReadOnlyList<NameSyntax> Crises { get; }

    /// <summary>An import may have failed, so a name that seems unknown may not be.</summary>
    public bool HasGaps { get; }

    public IEnumerable<string> PersonalNames => Catalogue.Names(Form.Attribute).Concat(States.Keys).Concat(Traits.Keys);

    public Vocabulary Vocabulary =>
        new([.. States.Values.Select(state => (state.Name.Text, LevelsOf(state)))], [.. Events.Keys], [.. Traits.Keys]);

    public static IReadOnlyList<string> LevelsOf(StateSyntax state) => [.. state.Levels.Select(level => level.Text)];

    public static Diagnostic DefinedTwice(NameSyntax second, NameSyntax first) =>
        MeaningFaults.Duplicate.At(second.Span, $"{second.Text} is already given at {first.Span}", "remove or rename one of them");

    public static IEnumerable<Diagnostic> Repeats(IEnumerable<NameSyntax> names) =>
        names.GroupBy(name => name.Text).Where(same => same.Count() > 1).Select(same => DefinedTwice(same.Last(), same.First()));

    /// <summary>A script's own function does not take a built-in's place in the files that it imports.</summary>
    public bool IsHiddenFrom(FunctionSyntax function, SourceSpan use) =>
        function.Span.Source == sources[0] && sources.IndexOf(use.Source) > 0;

    public PersonalSymbol? Personal(string name)
    {
        if (Catalogue.Find(Form.Attribute, name) is [var attribute])
        {
            return new AttributeSymbol(attribute);
        }

        if (States.TryGetValue(name, out var state))
        {
            return new StateSymbol(state);
        }

        return Traits.TryGetValue(name, out var trait) ? new TraitSymbol(trait) : null;
    }

    /// <summary>A sex, a level of a state, or an event.</summary>
    public Symbol? Category(string word)
    {
        if (PersonCalls.OwnEvents.Contains(word))
        {
            return null;
        }

        if (word is "female" or "male")
        {
            return new SexSymbol();
        }

        return Level(word, _ => true) ?? (Symbol?)(Events.TryGetValue(word, out var own) ? new EventSymbol(own) : null);
    }

    public LevelSymbol? Level(string word, Func<StateSyntax, bool> among) =>
        (
            from state in States.Values
            from level in state.Levels
            where level.Text == word && among(state)
            select new LevelSymbol(state, level)
        ).FirstOrDefault();

    /// <summary>The param that something replaces; null, after a report, if there is none.</summary>
    public ValueSyntax? FindParameter(NameSyntax name, Action<Diagnostic> refuse)
    {
        var definition = Definitions.GetValueOrDefault(name.Text);
        if (definition is ValueSyntax { IsParameter: true } parameter)
        {
            return parameter;
        }

        var all = Definitions.Values.Where(other => other.IsParameter).Select(other => other.Name.Text).ToList();
        refuse(
            definition is null
                ? MeaningFaults
                    .BadReplacement.At(name.Span, $"the study has no param called {name.Text}", $"its params are: {Spelling.List(all)}")
                    .Suggesting(name.Text, all)
                : MeaningFaults.BadReplacement.At(
                    name.Span,
                    $"{name.Text} is not a param, so nothing can replace it",
                    $"declare it with param at {definition.Name.Span}"
                )
        );
        return null;
    }

    private bool IsCause(NameSyntax name) =>
        Events.ContainsKey(name.Text) || name.Text is Models.NormalCause or Models.NoCause or Models.Emigration;

    private void Declare(MemberSyntax member)
    {
        switch (member)
        {
            case StateSyntax state:
                DeclareState(state);
                break;
            case SectionSyntax { Name.Text: "trait", Label: { } trait }:
                DeclareTrait(trait);
                break;
            case SectionSyntax { Name.Text: "event", Label: { } name }:
                DeclareEvent(name);
                break;
        }
    }

    private void DeclareEvent(NameSyntax name)
    {
        if (PersonCalls.OwnEvents.Contains(name.Text) || name.Text is Models.NormalCause or Models.NoCause)
        {
            report(MeaningFaults.Duplicate.At(name.Span, $"every population already has {name.Text}", "give the event another name"));
            return;
        }

        Events.TryAdd(name.Text, name);
    }

    private void DeclareTrait(NameSyntax name)
    {
        if (IsFree<TraitSymbol>(name))
        {
            Traits.TryAdd(name.Text, name);
        }
    }

    // Several populations may each declare the same state or trait.
    private bool IsFree<TOwnKind>(NameSyntax name)
    {
        var isTaken = Personal(name.Text) is not (null or TOwnKind) || name.Text == RunCalls.Id.Name || name.Text == Headings.Year.Name;
        if (isTaken)
        {
            report(MeaningFaults.Duplicate.At(name.Span, $"every person already has something called {name.Text}", "choose another name"));
        }

        return !isTaken;
    }

    private void DeclareState(StateSyntax state)
    {
        if (!IsFree<StateSymbol>(state.Name))
        {
            return;
        }

        Repeats(state.Levels).ToList().ForEach(report);
        States.TryAdd(state.Name.Text, state);
        var first = States[state.Name.Text];
        if (!LevelsOf(first).SequenceEqual(LevelsOf(state)))
        {
            report(
                MeaningFaults.Duplicate.At(
                    state.Name.Span,
                    $"{state.Name.Text} has other values at {first.Name.Span}",
                    "list the same values in both, or rename one"
                )
            );
        }
        else if (States.Values.Sum(declared => Vocabulary.BitsFor(declared.Levels.Count)) > StateBits)
        {
            report(
                SyntaxFaults.TooLarge.At(
                    state.Name.Span,
                    $"the states together need more than {StateBits} bits, which is the limit; one of 3 or 4 values takes 2",
                    "use fewer states, or fewer values"
                )
            );
        }
    }
}

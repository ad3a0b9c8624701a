using System.Collections.Immutable;

namespace Graunt.Compiler.Binding;

/// <summary>The names that can be seen from one place in a script.</summary>
internal sealed record NameScope(Bindings Bindings, Action<Diagnostic> Report)
{
    /// <summary>A function's arguments, or the normal rate in a crisis.</summary>
    public ImmutableDictionary<string, Symbol> Locals { get; init; } = ImmutableDictionary<string, Symbol>.Empty;

    /// <summary>The definition that is being bound.</summary>
    public DefinitionSyntax? Owner { get; init; }

    /// <summary>A built-in's default is not changed by the user's definitions.</summary>
    public bool HidesDefinitions { get; init; }

    /// <summary>An import has failed, and may have held the name.</summary>
    public bool ForgivesUnknown { get; init; }

    public Declarations Declarations => Bindings.Declarations;

    public NameScope With(string name, Symbol local) => this with { Locals = Locals.SetItem(name, local) };

    public DefinitionSyntax? FindDefinition(string name) => HidesDefinitions ? null : Declarations.Definitions.GetValueOrDefault(name);

    public DefinitionSymbol Mention(DefinitionSyntax definition)
    {
        if (Owner is not null)
        {
            Bindings.Dependencies.Add(Owner, definition);
        }

        return new DefinitionSymbol(definition);
    }

    public void Bind(ExpressionSyntax? syntax)
    {
        switch (syntax)
        {
            case NameSyntax name:
                Bindings[name] = Find(name.Text) ?? new WordSymbol();
                break;
            case CallSyntax call:
                CallBinder.Bind(call, this);
                break;
            case SelectionSyntax selection:
                BindSelection(selection);
                break;
            case TableSyntax table:
                BindCells(table);
                break;
            case not null:
                syntax.Children.ToList().ForEach(Bind);
                break;
        }
    }

    /// <summary>Binds a place where a bare name is a column, or the name of a new one.</summary>
    public void BindWord(ExpressionSyntax syntax)
    {
        if (syntax is NameSyntax name)
        {
            Bindings[name] = new WordSymbol();
            return;
        }

        Bind(syntax);
    }

    /// <summary>Binds a place where a bare name is a column if the table has it.</summary>
    public void BindColumnFirst(ExpressionSyntax syntax)
    {
        if (syntax is NameSyntax name)
        {
            Bindings[name] = new WordSymbol(Find(name.Text));
            return;
        }

        Bind(syntax);
    }

    /// <summary>Binds the name of a param that is being replaced.</summary>
    public void BindReplaced(NameSyntax name) =>
        Bindings[name] = Declarations.FindParameter(name, Report) is { } parameter ? new DefinitionSymbol(parameter) : new BrokenSymbol();

    private Symbol? Find(string name)
    {
        if (Locals.TryGetValue(name, out var local))
        {
            return local;
        }

        var definition = FindDefinition(name);
        if (definition is not (null or FunctionSyntax))
        {
            return Mention(definition);
        }

        // A function cannot be a value, so it hides no attribute or category.
        var declared = Declarations.Personal(name) ?? Declarations.Category(name);
        return declared ?? (definition is null ? null : new DefinitionSymbol(definition));
    }

    private void BindSelection(SelectionSyntax selection)
    {
        if (selection is { Target: NameSyntax { Text: "row" or "study" } prefix, Member: NameSyntax settled } && IsFree(prefix.Text))
        {
            var isRow = prefix.Text == "row";
            var definition = isRow ? null : FindDefinition(settled.Text);
            Bindings[prefix] = new PrefixSymbol(isRow);
            Bindings[settled] = definition is null ? new WordSymbol() : Mention(definition);
            return;
        }

        Bind(selection.Target);
        if (selection.Member is NameSyntax member)
        {
            Bindings[member] = new WordSymbol(Declarations.Personal(member.Text) ?? Find(member.Text));
            return;
        }

        Bind(selection.Member);
    }

    private bool IsFree(string name) => !Locals.ContainsKey(name) && FindDefinition(name) is null;

    // A column of bare words is a column of categories, unless every word is a definition.
    private void BindCells(TableSyntax table)
    {
        for (var column = 0; column < table.Header.Count; column++)
        {
            var cells = table.Rows.Select(row => row[column]).ToList();
            var areWords = cells.TrueForAll(cell => cell is NameSyntax or TextSyntax or TruthSyntax { Value: null });
            var areDefined = cells
                .OfType<NameSyntax>()
                .All(word => Locals.ContainsKey(word.Text) || FindDefinition(word.Text) is ValueSyntax);
            cells.ForEach(areWords && !areDefined ? BindWord : Bind);
        }
    }
}

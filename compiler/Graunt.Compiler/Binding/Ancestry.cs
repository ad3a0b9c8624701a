namespace Graunt.Compiler.Binding;

/// <summary>A population that extends another has its members, but for those that it gives again.</summary>
internal static class Ancestry
{
    /// <summary>Null, after a report, if what it extends is not there.</summary>
    public static BlockSyntax? Members(ModelSyntax model, NameScope scope) => Members(model, scope, heirs: []);

    private static BlockSyntax? Members(ModelSyntax model, NameScope scope, List<string> heirs)
    {
        if (model.Basis is not { } name)
        {
            return model.Block;
        }

        heirs.Add(model.Name.Text);
        var definition = scope.FindDefinition(name.Text);
        if (definition is ValueSyntax { Value: BrokenSyntax })
        {
            return model.Block with { IsPartial = true };
        }

        if (definition is not ModelSyntax { Keyword: "population" } basis)
        {
            var populations = scope
                .Declarations.Definitions.Values.Where(other => other.Keyword == "population")
                .Select(other => other.Name.Text);
            var unknown = MeaningFaults.UnknownName.At(
                name.Span,
                $"there is no population called {name.Text}",
                "extends takes the name of another population block"
            );
            scope.Report(unknown.Suggesting(name.Text, populations));
            return null;
        }

        if (heirs.Contains(name.Text) || heirs.Count > Limits.ImportDepth)
        {
            scope.Report(
                MeaningFaults.Cycle.At(
                    name.Span,
                    $"these populations extend each other without end: {string.Join(" -> ", heirs.Append(name.Text))}",
                    "let one stand alone"
                )
            );
            return null;
        }

        scope.Bindings[name] = new DefinitionSymbol(basis);
        return Members(basis, scope, heirs) is { } inherited ? Overlaid(inherited, model.Block) : null;
    }

    private static BlockSyntax Overlaid(BlockSyntax inherited, BlockSyntax own)
    {
        var again = own.Members.ToLookup(BlockBinder.Identity);
        var kept = inherited.Members.Select(BlockBinder.Identity).ToHashSet();
        var replaced = inherited.Members.SelectMany(member => again[BlockBinder.Identity(member)].DefaultIfEmpty(member));
        var added = own.Members.Where(member => !kept.Contains(BlockBinder.Identity(member)));
        return new BlockSyntax([.. replaced, .. added], own.Span) { IsPartial = own.IsPartial || inherited.IsPartial };
    }
}

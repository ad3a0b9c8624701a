using Graunt.Compiler.Binding;

namespace Graunt.Compiler.Typing;

/// <summary>
/// The third stage: gives every expression its type. A type never depends on whether a value is known before the run.
/// Where a value is part of a type, as the name of a file is, one that is not known is refused.
/// </summary>
internal static class StudyTyper
{
    public static TypedStudy Type(IReadOnlyList<ScriptSyntax> scripts, Bindings bindings, IStudyFiles files, DiagnosticList diagnostics)
    {
        var typer = new Typer(bindings, files, diagnostics);
        var main = scripts[0];
        var studies = main.Statements.OfType<StudySyntax>().ToList();
        foreach (var extra in studies.Skip(1))
        {
            diagnostics.Add(MeaningFaults.Duplicate.At(extra.Span, "a script has one study statement", "remove one of them"));
        }

        var title = studies.Count > 0 ? studies[0].Title : Path.GetFileNameWithoutExtension(main.Source.Name);
        var study = new TypedStudy(
            title,
            Heading: null,
            [],
            [],
            [],
            [],
            typer.Columns,
            typer.Types,
            typer.Names,
            typer.Misspellings,
            [.. scripts.Select(script => script.Source)]
        );
        try
        {
            var declared = Declared(typer);
            var items = main.Statements.Select(new ItemTyper(typer.Root).Type).OfType<TypedItem>().ToList();
            var heading = studies.Count > 0 ? BlockTyper.Block(bindings.BlockOf(studies[0])!, typer.Root) as TypedCall : null;
            typer.Parameters.CheckPostponed();
            var parameters = declared.Where(definition => definition.Role == Role.Parameter).Select(typer.Parameters.Described);
            return study with
            {
                Heading = heading,
                Declared = declared,
                Definitions = typer.Definitions,
                Parameters = [.. parameters],
                Items = items,
            };
        }
        catch (ScriptTooLargeException limit)
        {
            diagnostics.Add(limit.Diagnostic);
            return study;
        }
    }

    private static List<TypedDefinition> Declared(Typer typer)
    {
        var declared = new List<TypedDefinition>();
        foreach (var definition in typer.Bindings.Declarations.Definitions.Values)
        {
            if (definition is FunctionSyntax function)
            {
                FunctionTyper.TypeUncalled(function, typer.Root);
                continue;
            }

            var value = typer.Reference(definition, definition.Name.Span, typer.Root);
            typer.Names.Uses.Add(new NameUse(definition.Name.Span, typer.Bindings[definition.Name], value.Type));
            if (value is TypedName reference)
            {
                declared.Add(reference.Target);
            }
        }

        return declared;
    }
}

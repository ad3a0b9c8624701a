namespace Graunt.Compiler.Syntax;

/// <summary>Parses a script and, once each, the files that it imports.</summary>
internal sealed class ScriptLoader(IStudyFiles files, Action<Diagnostic> report)
{
    private readonly List<ScriptSyntax> scripts = [];
    private readonly List<SourceText> importing = [];

    public IReadOnlyList<ScriptSyntax> Load(SourceText source)
    {
        if (source.Text.Length > Limits.ScriptBytes)
        {
            report(ScriptTooLong(source.Name));
            scripts.Add(new ScriptSyntax(source, []));
            return scripts;
        }

        var script = new ScriptParser(source, report).ParseScript();
        scripts.Add(script);
        importing.Add(source);
        foreach (var import in script.Statements.OfType<ImportSyntax>())
        {
            try
            {
                Import(import.Path);
            }
            catch (FaultException fault)
            {
                report(
                    fault.Diagnostic with
                    {
                        Span = import.Path.Span,
                        Fault = fault.Diagnostic.Fault == FileFaults.Unreadable ? SyntaxFaults.BadImport : fault.Diagnostic.Fault,
                    }
                );
            }
        }

        importing.Remove(source);
        return scripts;
    }

    public static Diagnostic ScriptTooLong(string name) =>
        SyntaxFaults.TooLarge.At(
            null,
            $"{name} is larger than {Limits.ScriptBytes / 1_000_000} MB, which is the limit for a script",
            "move its data to a file, and load that with read"
        );

    private void Import(TextSyntax written)
    {
        var path = FileRequest.Locate(written.Value, written.Span);
        var first = importing.FindIndex(source => source.FullPath == path);
        if (first >= 0)
        {
            var circle = importing[first..].Append(importing[first]).Select(source => source.Name);
            throw SyntaxFaults.BadImport.Stop(
                null,
                $"these files import each other: {string.Join(" -> ", circle)}",
                "move what they share to a third file"
            );
        }

        if (scripts.Exists(script => script.Source.FullPath == path))
        {
            return;
        }

        if (importing.Count > Limits.ImportDepth || scripts.Count > Limits.ImportedFiles)
        {
            throw SyntaxFaults.TooLarge.Stop(
                null,
                $"imports pass the limit of {Limits.ImportDepth} files deep or {Limits.ImportedFiles} in all",
                "merge some files, or import them from the main script"
            );
        }

        Load(files.ReadScript(path));
    }
}

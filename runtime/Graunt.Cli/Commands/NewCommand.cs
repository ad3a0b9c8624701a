using System.CommandLine;

namespace Graunt.Cli.Commands;

/// <summary>Copies one of the examples, which are built into the program.</summary>
internal static class NewCommand
{
    private const string Prefix = "examples/";
    private const string MainScript = "study.graunt";

    public static Command Create(Terminal terminal)
    {
        var template = new Argument<string?>("TEMPLATE") { Description = "Leave it out to list them.", Arity = ArgumentArity.ZeroOrOne };
        var folder = new Argument<string?>("DIR") { Description = "By default, the template's name.", Arity = ArgumentArity.ZeroOrOne };
        return CommandLine.Command(
            "new",
            "Copies a working example, with its data, into a new folder.",
            ["new", "new first-crisis", "new belgium-1914 my-study"],
            [template, folder],
            parsed => parsed.GetValue(template) is { } name ? Copy(name, parsed.GetValue(folder) ?? name, terminal) : List(terminal)
        );
    }

    /// <summary>Each template's files, by their path in its folder. An example of one file becomes study.graunt.</summary>
    public static ILookup<string, (string Path, string Resource)> Templates =>
        typeof(NewCommand)
            .Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(resource => (Parts: resource[Prefix.Length..].Replace('\\', '/').Split('/', 2), Resource: resource))
            .ToLookup(
                file => Path.GetFileNameWithoutExtension(file.Parts[0]),
                file => (file.Parts.ElementAtOrDefault(1) ?? MainScript, file.Resource)
            );

    private static int List(Terminal terminal)
    {
        foreach (var template in Templates)
        {
            terminal.Print($"{template.Key, -16} {string.Join(", ", Scripts(template))}");
        }

        return ExitStatus.Done;
    }

    private static int Copy(string name, string folder, Terminal terminal)
    {
        var (templates, target) = (Templates, new InputFiles(terminal.CurrentFolder).Locate(folder));
        if (!templates.Contains(name))
        {
            var names = templates.Select(template => template.Key).ToList();
            var hint = Spelling.Nearest(name, names) is { } nearest ? $"did you mean {nearest}?" : $"there are {string.Join(", ", names)}";
            throw new UsageException($"there is no template called {name}; {hint}");
        }

        if (templates[name].Select(file => file.Path).FirstOrDefault(path => Path.Exists(Path.Combine(target, path))) is { } taken)
        {
            throw FileFaults.Unwritable.Stop(
                null,
                $"{Path.Combine(folder, taken)} already exists",
                $"name another folder: graunt new {name} DIR"
            );
        }

        try
        {
            foreach (var (path, resource) in templates[name])
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(target, path))!);
                using var source = typeof(NewCommand).Assembly.GetManifestResourceStream(resource)!;
                using var copy = new FileStream(Path.Combine(target, path), FileMode.CreateNew);
                source.CopyTo(copy);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw FileFaults.Unwritable.Stop(
                null,
                $"{folder} cannot be written",
                "name a folder in which you may write, on a disk with room"
            );
        }

        terminal.Print($"Copied {name} into {folder}. Next: graunt run {Path.Combine(folder, Scripts(templates[name])[0])}");
        return ExitStatus.Done;
    }

    // A script that others import is no study of its own.
    private static List<string> Scripts(IEnumerable<(string Path, string Resource)> files) =>
        [
            .. files
                .Where(file => file.Path.EndsWith(".graunt", StringComparison.Ordinal) && IsStudy(file.Resource))
                .Select(file => file.Path)
                .OrderBy(path => path != MainScript),
        ];

    private static bool IsStudy(string resource)
    {
        using var reader = new StreamReader(typeof(NewCommand).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd().Split('\n').Any(line => line.StartsWith("study ", StringComparison.Ordinal));
    }
}

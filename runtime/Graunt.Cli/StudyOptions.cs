using System.CommandLine;
using Graunt.Compiler;
using YamlDotNet.RepresentationModel;

namespace Graunt.Cli;

/// <summary>The options that replace a study's parameters and seed, which several commands share.</summary>
internal sealed class StudyOptions
{
    private const string SettingSource = "--set";

    public Option<string[]> Set { get; } =
        new(SettingSource)
        {
            Description = "Replaces a param. VALUE is any expression; its paths start from the current folder.",
            HelpName = "NAME=VALUE",
        };

    public Option<string[]> Params { get; } =
        new("--params")
        {
            Description = "Replaces params from a YAML file, whose paths start from its own folder. --set wins.",
            HelpName = "FILE.yaml",
        };

    public Option<long?> Seed { get; } = CommandLine.Whole("--seed", "Replaces the study's seed.", 0, 9_000_000_000_000_000);

    public Option<long?> Threads { get; } =
        CommandLine.Whole(
            "--threads",
            "Runs of an experiment at once; by default, one for each core. Results do not depend on it.",
            1,
            4096
        );

    public static Setting SettingOf(string name, string value, string origin, string folder, int line = 1, string between = "=")
    {
        var source = new SourceText(origin, $"{name}{between}{value}", folder) { FirstLine = line };
        return new Setting(
            name.Trim(),
            new SourceSpan(source, 0, name.Length),
            new SourceSpan(source, name.Length + between.Length, source.Text.Length)
        );
    }

    /// <summary>A name that the study does not have makes the command line wrong; anything else is a fault of the study.</summary>
    public static int StatusOf(Compilation compilation) =>
        compilation.Plan is not null ? ExitStatus.Done
        : compilation.Diagnostics.Any(diagnostic => diagnostic is { Span: { Start: 0, Source.Name: SettingSource } })
            ? ExitStatus.WrongCommandLine
        : ExitStatus.Fault;

    public List<Setting> Settings(ParseResult parsed, InputFiles files, string script, Terminal terminal)
    {
        List<Setting> typed =
        [
            .. (parsed.GetValue(Set) ?? []).Select(text =>
                text.Split('=', 2) is [{ Length: > 0 } name, var value]
                    ? SettingOf(name, value, SettingSource, terminal.CurrentFolder)
                    : throw new UsageException($"--set needs NAME=VALUE, as in --set toll=8%, but got {text}")
            ),
        ];
        return typed.GroupBy(setting => setting.Name).FirstOrDefault(same => same.Count() > 1) is { } repeated
            ? throw new UsageException($"--set gives {repeated.Key} twice")
            : [.. (parsed.GetValue(Params) ?? []).SelectMany(path => FromFile(Beside(script, path, files), files)), .. typed];
    }

    // A list of plain items on one line is kept as it was typed.
    private static string? AsTyped(YamlSequenceNode list, SourceText source)
    {
        var line = source.Text[(int)list.Start.Index..].Split('\n')[0];
        var end = line.LastIndexOf(']');
        var isPlain = list.Children.All(item =>
            item.Start.Line == list.Start.Line && item is YamlScalarNode { Style: YamlDotNet.Core.ScalarStyle.Plain }
        );
        return end > 0 && isPlain ? line[..(end + 1)] : null;
    }

    // A parameter file that is not in the current folder is looked for beside the script.
    private static string Beside(string script, string path, InputFiles files)
    {
        var here = files.Locate(path);
        var near = Path.GetFullPath(path, Path.GetDirectoryName(files.Locate(script))!);
        return !File.Exists(here) && File.Exists(near) ? near : here;
    }

    private static IEnumerable<Setting> FromFile(string fullPath, InputFiles files)
    {
        var (source, root) = YamlFile.Read(fullPath, files, "toll: 8%");
        string Written(YamlNode node) =>
            node switch
            {
                YamlScalarNode scalar => scalar.Value!.TrimEnd('\n'),
                YamlSequenceNode { Style: YamlDotNet.Core.Events.SequenceStyle.Flow } list when AsTyped(list, source) is { } typed => typed,
                YamlSequenceNode list => $"[{string.Join(", ", list.Select(Item))}]",
                _ => throw FileFaults.Unreadable.Stop(
                    YamlFile.At(source, node.Start, node.Start),
                    "a parameter's value cannot have names of its own",
                    "put the value in single quotes"
                ),
            };

        // In a list, what YAML quotes is text.
        string Item(YamlNode node) =>
            node is YamlScalarNode { Style: YamlDotNet.Core.ScalarStyle.DoubleQuoted, Value: { } text }
                ? $"\"{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\""
                : Written(node);
        return
        [
            .. root.Select(entry =>
                SettingOf(Written(entry.Key), Written(entry.Value), source.Name, source.Folder, (int)entry.Key.Start.Line, between: ": ")
            ),
        ];
    }
}

using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Graunt.Runtime.Files;

/// <summary>Reads a small YAML file of names and values, with faults that point at its line.</summary>
internal static class YamlFile
{
    private const int MostBytes = 4_000_000;
    private const int MostDepth = 16;

    public static (SourceText Source, YamlMappingNode Root) Read(string fullPath, InputFiles files, string example)
    {
        var source = new SourceText(
            files.Shown(fullPath),
            files.ReadText(fullPath, MostBytes).ReplaceLineEndings("\n"),
            Path.GetDirectoryName(fullPath)!
        );
        FaultException Fault(Mark mark, string message) =>
            FileFaults.Unreadable.Stop(
                At(source, mark, mark),
                message,
                $"write one name and its value on each line, as in {example}; indent with spaces"
            );
        try
        {
            // Aliases and deep nesting let a short file stand for a huge tree.
            var (parser, depth) = (new Parser(new StringReader(source.Text)), 0);
            while (parser.MoveNext())
            {
                depth += parser.Current!.NestingIncrease;
                if (depth > MostDepth || parser.Current is YamlDotNet.Core.Events.AnchorAlias)
                {
                    throw Fault(parser.Current.Start, "this file may neither nest so deep nor use aliases");
                }
            }

            var stream = new YamlStream();
            stream.Load(new StringReader(source.Text));
            return stream
                .Documents.Select(document => document.RootNode)
                .Where(root => root is not YamlScalarNode { Value: "" })
                .ToList() switch
            {
                [] => (source, []),
                [YamlMappingNode mapping] => (source, mapping),
                var others => throw Fault(others[^1].Start, "this is not a list of names and values"),
            };
        }
        catch (YamlException fault)
        {
            throw Fault(
                fault.Start,
                fault.Message.Contains("Duplicate key", StringComparison.Ordinal) ? "a name is given twice" : "this is not valid YAML"
            );
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException)
        {
            throw Fault(Mark.Empty, "this is not valid YAML");
        }
    }

    public static SourceSpan At(SourceText source, Mark start, Mark end) =>
        new(source, (int)Math.Min(start.Index, source.Text.Length), (int)Math.Min(Math.Max(start.Index, end.Index), source.Text.Length));

    public static string Write(YamlNode root)
    {
        using var text = new StringWriter { NewLine = "\n" };
        new YamlStream(new YamlDocument(root)).Save(
            new Emitter(text, new EmitterSettings().WithBestWidth(int.MaxValue - 1).WithIndentedSequences().WithNewLine("\n")),
            assignAnchors: false
        );
        return text.ToString()[..^"...\n".Length];
    }

    public static YamlMappingNode Map(params IEnumerable<(string Key, YamlNode Value)> entries) =>
        new(entries.Select(entry => KeyValuePair.Create<YamlNode, YamlNode>(new YamlScalarNode(entry.Key), entry.Value)));
}

using System.Text;
using Graunt.Reporting.Html;
using Graunt.Runtime.Files;
using Graunt.Tables.Writing;

namespace Graunt.Runtime.Results;

/// <summary>The folder that receives a run's tables, figures, report and record: all of them, or none.</summary>
/// <param name="format">"csv" or "parquet".</param>
internal sealed class ResultFolder(string folder, string format, InputFiles files)
{
    public const string ReportName = "report.html";
    public const string StoreName = ".runs";

    /// <summary>A script counts by its text, so that a checkout with other line ends still repeats a run.</summary>
    public static string HashOfScript(string text) =>
        InputFiles.Hash(new MemoryStream(Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\n"))));

    /// <summary>Each table and figure, with the way to write it.</summary>
    public static IEnumerable<(string Name, Action<Stream> Write, IReadOnlyList<(string, string)> Units)> Contents(
        StudyResult result,
        string format
    ) =>
        result
            .Items.Where(item => item is not NoteResult)
            .Select<ResultItem, (string, Action<Stream>, IReadOnlyList<(string, string)>)>(item =>
                item is OutputResult { Table: var typed } output
                    ? (
                        $"{output.Name}.{format}",
                        stream =>
                            (format == "csv" ? CsvOutput.Write : (Action<Stream, Table, IReadOnlyList<CellKind>>)ParquetOutput.Write)(
                                stream,
                                typed.Table,
                                typed.Kinds
                            ),
                        [.. typed.Columns.Select(column => (column.Name, column.Type.Unit()))]
                    )
                    : (((FigureResult)item).Figure.File, stream => stream.Write(Encoding.UTF8.GetBytes(((FigureResult)item).Svg)), [])
            )
            .Concat(result.Items.OfType<OutputResult>().SelectMany(FilesBeside));

    /// <summary>Refuses, before any work is done, a folder that cannot be one or a result that would replace an input.</summary>
    public void Check(ExecutionPlan plan)
    {
        for (var path = folder; path is not null; path = Path.GetDirectoryName(path))
        {
            if (File.Exists(path))
            {
                throw FileFaults.Unwritable.Stop(
                    null,
                    $"cannot write to {files.Shown(folder)}: {files.Shown(path)} is a file, not a folder",
                    "choose another folder with --out"
                );
            }
        }

        var names = plan.Items.Select(item =>
            (
                Name: item switch
                {
                    OutputItem output => $"{output.Name}.{format}",
                    PlotItem plot => $"{plot.Name}.svg",
                    _ => null,
                },
                (SourceSpan?)item.Span
            )
        );
        names = names.Concat(
            from output in plan.Items.OfType<OutputItem>()
            where output.Value.Type.Is(SocsimFilesCall.BuiltIn.Result)
            from extension in new[] { SocsimCalls.PeopleExtension, SocsimCalls.MarriagesExtension }
            select ((string?)(output.Name + extension), (SourceSpan?)output.Span)
        );
        foreach (
            var (name, span) in names
                .Append((ReportName, null))
                .Append((RunRecord.FileName, null))
                .Where(file => file.Item1 is not null && IsInput(file.Item1))
        )
        {
            throw FileFaults.Unwritable.Stop(
                span,
                $"{files.Shown(Path.Combine(folder, name!))} is an input of this run, and a result would replace it",
                "rename the output, or choose another folder with --out"
            );
        }
    }

    /// <param name="dataFiles">The full paths of the inputs that are neither scripts nor parameter files.</param>
    public void Write(StudyResult result, IReadOnlyList<Diagnostic> warnings, IEnumerable<string> dataFiles, CancellationToken cancellation)
    {
        Check(result.Plan);
        var earlier = EarlierOutputs();
        using var staged = new StagedFiles(folder, files.Shown(folder));
        var outputs = new List<RecordedFile>();
        foreach (var (name, write, units) in Contents(result, format))
        {
            outputs.Add(new RecordedFile(name, staged.Write(name, stream => write(new CancellableStream(stream, cancellation))), units));
        }

        staged.Write(ReportName, ReportPage.Render(ReportOf(result, warnings)));
        staged.Write(RunRecord.FileName, RecordOf(result, dataFiles, outputs).ToYaml());
        cancellation.ThrowIfCancellationRequested();
        staged.Commit();

        // A table that the script no longer makes would pass for a result of this run.
        foreach (
            var stale in earlier.Where(old => outputs.TrueForAll(output => !RealPaths.Comparer.Equals(output.Path, old)) && !IsInput(old))
        )
        {
            File.Delete(Path.Combine(folder, stale));
        }
    }

    private static IEnumerable<(string, Action<Stream>, IReadOnlyList<(string, string)>)> FilesBeside(OutputResult output) =>
        (output.Beside?.Files ?? []).Select(file => (output.Name + file.Extension, file.Write, (IReadOnlyList<(string, string)>)[]));

    private bool IsInput(string name)
    {
        var target = Path.Combine(RealPaths.Of(folder), name);
        return files
            .Paths.SelectMany(path =>
                new[] { RealPaths.Of(path), Path.Combine(RealPaths.Of(Path.GetDirectoryName(path)!), Path.GetFileName(path)) }
            )
            .Contains(target, RealPaths.Comparer);
    }

    /// <summary>What the last run wrote here, and nobody has changed since.</summary>
    private List<string> EarlierOutputs()
    {
        try
        {
            var own = new InputFiles(folder);
            var record = Path.Combine(folder, RunRecord.FileName);
            return !File.Exists(record)
                ? []
                :
                [
                    .. RunRecord
                        .Read(record, own)
                        .Outputs.Where(file =>
                            file.Path == Path.GetFileName(file.Path)
                            && File.Exists(Path.Combine(folder, file.Path))
                            && own.HashOf(Path.Combine(folder, file.Path)) == file.Hash
                        )
                        .Select(file => file.Path),
                ];
        }
        catch (FaultException)
        {
            return [];
        }
    }

    private RunRecord RecordOf(StudyResult result, IEnumerable<string> dataFiles, List<RecordedFile> outputs)
    {
        var (plan, home) = (result.Plan, result.Plan.Scripts[0].Folder);
        return new RunRecord(
            Release.Version,
            plan.Title,
            RealPaths.Portable(plan.Scripts[0].FullPath!, folder),
            result.Seed,
            format,
            [
                .. plan.Parameters.Select(parameter => new RecordedParameter(
                    parameter.Name,
                    parameter.Written.Text.ReplaceLineEndings("\n"),
                    parameter.IsReplaced ? FolderOf(parameter.Written, home) : null
                )),
            ],
            [.. plan.Scripts.Select(script => new RecordedFile(RealPaths.Portable(script.FullPath!, home), HashOfScript(script.Text), []))],
            [.. dataFiles.Select(path => new RecordedFile(RealPaths.Portable(path, home), files.HashOf(path), []))],
            outputs
        );
    }

    // Where a value was typed matters only if it may hold a path.
    private static string FolderOf(SourceSpan written, string home) =>
        written.Text.Contains('"', StringComparison.Ordinal) || System.Text.RegularExpressions.Regex.IsMatch(written.Text, @"/|\.\p{L}")
            ? RealPaths.Portable(written.Source.Folder, home)
            : ".";

    private StudyReport ReportOf(StudyResult result, IReadOnlyList<Diagnostic> warnings) =>
        new(
            result.Plan.Title,
            Release.Version,
            result.Seed,
            [
                .. result.Plan.Parameters.Select(parameter => new ReportParameter(
                    parameter.Name,
                    parameter.Written.Text,
                    parameter.IsReplaced
                )),
            ],
            [
                .. result.Items.Select<ResultItem, ReportItem>(item =>
                    item switch
                    {
                        OutputResult output => new ReportTable(output.Name, output.Table.Shown, $"{output.Name}.{format}"),
                        FigureResult figure => figure.Figure,
                        _ => ((NoteResult)item).Note,
                    }
                ),
            ],
            result.Checks,
            result.Remarks,
            [
                .. warnings
                    .Concat(result.Diagnostics)
                    .Where(diagnostic => diagnostic.Fault != RunFaults.ExpectationFails)
                    .Select(diagnostic =>
                        $"{(diagnostic.Span is { } span ? $"{Path.GetFileName(span.Source.Name)}, line {span.Line}: " : "")}{diagnostic.Message}{(diagnostic.Context is { } context ? $" ({context})" : "")}"
                    ),
            ],
            [
                .. result.Plan.Scripts.Select(script => new ReportScript(
                    RealPaths.Portable(script.FullPath!, result.Plan.Scripts[0].Folder),
                    script.Text
                )),
            ]
        );
}

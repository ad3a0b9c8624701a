using Graunt.Compiler;
using Graunt.Runtime.Evaluation;
using Graunt.Runtime.Results;

namespace Graunt.Cli;

/// <summary>Joins the compiler to the runtime: one script, its settings and the files that it reads.</summary>
internal sealed class Study(Terminal terminal) : IStudyFiles
{
    private readonly SortedSet<string> dataFiles = new(StringComparer.Ordinal);

    public InputFiles Files { get; } = new(terminal.CurrentFolder);

    /// <summary>The full paths of the files that the script reads.</summary>
    public IEnumerable<string> DataFiles => dataFiles;

    public SourceText ReadScript(string fullPath) => Files.ReadScript(fullPath);

    public FileDescription Describe(FileRequest request)
    {
        var file = Files.Open(request, terminal.Cancellation);
        dataFiles.Add(request.FullPath);
        return new FileDescription(
            [
                .. file.Columns.Select(column => new FileColumnDescription(
                    column.Name,
                    InputFiles.TypeOf(column),
                    column.WhyText,
                    column.Fault is { } fault ? FileFaults.Unreadable.At(null, fault.Message, fault.Fix) : null,
                    column.Codes
                )),
            ],
            file.Remarks
        );
    }

    public void Include(string fullPath, string? companion)
    {
        Files.Require(fullPath);
        dataFiles.Add(fullPath);
        if (Files.Beside(fullPath, companion) is { } second)
        {
            dataFiles.Add(second);
        }
    }

    public Compilation Compile(string path, IReadOnlyList<Setting> settings) =>
        Compilation.Of(ReadScript(Files.Locate(path)), this, settings);

    public RunOptions Options(ExecutionPlan plan, long? seed, long? threads) =>
        new(Files, seed ?? plan.Seed)
        {
            Threads = (int)(threads ?? Environment.ProcessorCount),
            Progress = new ProgressDisplay(terminal),
            Cancellation = terminal.Cancellation,
        };

    /// <summary>Runs a plan, and reports what it has to say.</summary>
    public StudyResult Run(ExecutionPlan plan, RunOptions options)
    {
        var result = StudyRunner.Run(plan, options, explain: terminal.Report);
        terminal.Report(result.Diagnostics);
        return result;
    }
}

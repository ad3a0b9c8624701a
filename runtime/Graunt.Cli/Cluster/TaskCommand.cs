using System.CommandLine;
using System.Diagnostics;
using Graunt.Compiler;
using Graunt.Runtime.BuiltIns;
using Graunt.Runtime.Cluster;

namespace Graunt.Cli.Cluster;

/// <summary>What a batch script starts on a node: one task of a job array, from the saved plan.</summary>
internal static class TaskCommand
{
    public static Command Create(Terminal terminal)
    {
        var (folder, round, index) = (new Argument<string>("FOLDER"), new Argument<int>("ROUND"), new Argument<int>("INDEX"));
        JobFolder JobAt(string path) => new(Path.GetFullPath(path, terminal.CurrentFolder));
        var command = CommandLine.Command(
            "task",
            "Runs one task of a job that run --cluster submitted.",
            ["task results/study/.runs/slurm/graunt-0123456789abcdef 1 0"],
            [folder, round, index],
            parsed => Run(JobAt(parsed.GetRequiredValue(folder)), parsed.GetValue(round), parsed.GetValue(index), terminal)
        );
        command.Hidden = true;
        return command;
    }

    private static int Run(JobFolder folder, int round, int index, Terminal terminal)
    {
        var (clock, saved) = (Stopwatch.StartNew(), folder.Plan);
        var keys = folder.Tasks(round).ElementAtOrDefault(index)
            ?? throw FileFaults.Cluster.Stop(
                null,
                $"no task {index} of round {round} is awaited",
                "submit the runs with graunt run --cluster slurm"
            );
        try
        {
            var study = new Study(terminal with { CurrentFolder = saved.CurrentFolder });
            saved.Check(study.Files);
            var plan = Compile(saved, study);
            var options = study.Options(plan, saved.Seed, null) with { StoreFolder = saved.Store };
            var allowance = $"{Spelling.Counted(options.Threads, "core")}, in {options.MemoryBytes >> 20:N0} MB";
            terminal.Tell($"{saved.Step}: {Spelling.Counted(keys.Length, "run")} on {allowance}");
            Slices.RunTask(plan, options, saved.Step, keys.ToHashSet());
            terminal.Tell($"Done in {clock.Elapsed.TotalSeconds:0.00} s.");
            return ExitStatus.Done;
        }
        catch (FaultException fault)
        {
            // The log has it first, since the store may be what cannot be written.
            terminal.Report([fault.Diagnostic]);
            folder.NoteFault(Experiment.NoticeOf(fault.Diagnostic));
            return ExitStatus.Fault;
        }
    }

    private static ExecutionPlan Compile(SavedPlan saved, Study study)
    {
        var settings = saved.Settings.Select(setting =>
        {
            var value = new SourceSpan(setting.Source.ToSource(), setting.Start, setting.End);
            return new Setting(setting.Name, value, value);
        });
        var compilation = Compilation.Of(saved.Scripts[0].ToSource(), new SavedScripts(saved, study), [.. settings]);
        return compilation.Plan ?? throw new FaultException(compilation.Diagnostics.First(diagnostic => diagnostic.IsError));
    }

    private sealed class SavedScripts(SavedPlan saved, Study study) : IStudyFiles
    {
        public SourceText ReadScript(string fullPath) => saved.Scripts.First(script => script.FullPath == fullPath).ToSource();

        public FileDescription Describe(FileRequest request) => study.Describe(request);

        public void Include(string fullPath, string? companion) => study.Include(fullPath, companion);
    }
}

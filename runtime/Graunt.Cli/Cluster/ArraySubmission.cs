using Graunt.Runtime.BuiltIns;
using Graunt.Runtime.Cluster;

namespace Graunt.Cli.Cluster;

/// <summary>Sees one experiment through Slurm. The store says which runs are finished; the queue says only whether to wait.</summary>
internal sealed class ArraySubmission
{
    private const int UsualRetries = 3;
    private const double TaskSeconds = 60;
    private static readonly TimeSpan Trial = TimeSpan.FromSeconds(3);

    private readonly ExperimentWork work;
    private readonly ClusterSettings settings;
    private readonly Slurm slurm;
    private readonly ArrayWatch watch;

    public ArraySubmission(ExperimentWork work, ClusterSettings settings)
    {
        (this.work, this.settings, slurm, Folder) = (work, settings, new Slurm(settings), JobFolder.Of(work));
        watch = new ArrayWatch(slurm, Folder, work);
    }

    public JobFolder Folder { get; }

    /// <summary>As in a local run, a failure from an earlier command is tried once more; one from the job at hand is final.</summary>
    public List<ExperimentRun> Unfinished(IEnumerable<ExperimentRun> runs) => [.. work.Missing(runs, orFailed: !Folder.IsOpen)];

    public string Script(List<ExperimentRun> runs) => Script(TaskCount(runs));

    /// <returns>Whether all runs are in the store.</returns>
    public bool Finish(List<ExperimentRun> runs, SavedPlan plan, bool detach)
    {
        Slurm.Require();
        try
        {
            for (var isFirst = true; runs.Count > 0; isFirst = false)
            {
                runs = KeepGoing(runs, plan, isFirst);

                // The dying tasks of a job that was given up are waited for, since nothing would follow them.
                if (runs.Count > 0 && detach && Folder.IsOpen)
                {
                    return false;
                }

                if (runs.Count > 0)
                {
                    watch.Wait(runs.Count);
                    runs = Unfinished(runs);
                }
            }

            // Another process has done the runs of any task that has not even started.
            if (watch.Tasks.Exists(task => task.State == "PENDING"))
            {
                watch.Cancel();
            }

            return true;
        }
        catch (Exception fault)
            when (fault is OperationCanceledException or FaultException && work.Options.Cancellation.IsCancellationRequested)
        {
            // Ctrl-C also ends an sbatch or squeue that is under way, which then seems to have failed.
            watch.Cancel();
            Folder.Close();
            throw new OperationCanceledException(work.Options.Cancellation);
        }
    }

    // Makes sure that a job is in the queue for the runs that are still missing, and gives those.
    private List<ExperimentRun> KeepGoing(List<ExperimentRun> runs, SavedPlan plan, bool isFirst)
    {
        using var turn = Folder.Lock(work.Options.Cancellation);
        if (Folder.Fault is { } fault)
        {
            watch.Cancel();
            Folder.Close();
            throw FileFaults.Cluster.Stop(work.Call.Call.Span, $"a task of {work.Name} could not work: {fault.Message}", fault.Fix);
        }

        watch.Look();
        if (watch.Jobs.Count > 0)
        {
            if (isFirst)
            {
                Say(
                    $"job {watch.Jobs.Max()} is already in the queue ({ArrayWatch.States(watch.Tasks)}), with {Spelling.Counted(runs.Count, "run")} to do"
                );
            }

            return runs;
        }

        // The store is read after the queue, since a task may save its last run and end in between.
        runs = Unfinished(runs);
        if (runs.Count > 0)
        {
            Submit(runs, plan);
        }

        return runs;
    }

    private void Submit(List<ExperimentRun> runs, SavedPlan plan)
    {
        var (earlier, retries) = (Folder.RoundsSubmitted, settings.Whole(ClusterSettings.Retries) ?? UsualRetries);
        var lost = watch.Tasks.FindAll(task => task.State != "COMPLETED");
        var how = lost.Count > 0 ? $" (tasks: {ArrayWatch.States(lost)})" : "";
        if (earlier > retries)
        {
            Folder.Close();
            var message =
                $"{work.Name} still lacks {Spelling.Counted(runs.Count, "run")} after {Spelling.Counted(earlier, "submission")}{how}";
            throw new FaultException(FileFaults.Cluster.At(work.Call.Call.Span, message, Advice(lost)) with { Context = LastWords(lost) });
        }

        if (earlier > 0)
        {
            Say($"{Spelling.Counted(runs.Count, "run")} did not finish{how}; resubmission {earlier} of at most {retries}");
        }

        var count = TaskCount(runs);
        var script = Script(count);
        runs.ForEach(run => work.Store.Remove(run.Key));
        var tasks = Enumerable.Range(0, count).Select(task => Slices.Part(runs, task, count).Select(run => run.Key));
        var job = slurm.Submit(Folder.Prepare(earlier + 1, plan, tasks, script));
        watch.Add(job);
        Folder.NoteSubmitted(earlier + 1, job);
        var saved = work.Runs.Count - runs.Count;
        var kept = saved > 0 ? $"; {saved:N0} already saved" : "";
        Say($"submitted {Spelling.Counted(runs.Count, "run")} as job {job}, in {Spelling.Counted(count, "task")}{kept}");
    }

    private string Script(int tasks) => BatchScript.Of(Folder, Folder.RoundsSubmitted + 1, tasks, settings, ThisProgram.Command());

    // Each resubmission halves the tasks, so that one that ran out of time has a better chance.
    private int TaskCount(List<ExperimentRun> runs)
    {
        var limit = Math.Min(slurm.ArrayLimit(), settings.Whole(ClusterSettings.MostTasks) ?? int.MaxValue);
        var size =
            Folder.Tasks(Folder.RoundsSubmitted).Max(keys => (double?)keys.Length) / 2
            ?? settings.Whole(ClusterSettings.RunsPerTask)
            ?? Math.Max(1, Slices.Speed(work, runs, Trial) * TaskSeconds) * (settings.Whole(ClusterSettings.Cores) ?? 1);
        return (int)Math.Min(limit, Math.Ceiling(runs.Count / Math.Ceiling(size)));
    }

    private static string Advice(List<QueuedTask> lost) =>
        (
            lost.Exists(task => task.State == "TIMEOUT") ? "give a longer --time or fewer --runs-per-task"
            : lost.Exists(task => task.State == "OUT_OF_MEMORY") ? "give more --memory or fewer --cores"
            : "check that every node sees the store, .NET and Graunt at the same paths as this one"
        ) + "; finished runs are kept, and the same command goes on from them";

    private string LastWords(List<QueuedTask> lost)
    {
        var log = lost.Select(task => Folder.At($"{task.Job}_{task.Index}.log")).FirstOrDefault(File.Exists);
        return log is not null && File.ReadLines(log).LastOrDefault(line => line.Length > 0) is { } last
            ? $"{work.Options.Files.Shown(log)} ends: {last}"
            : $"any logs are in {work.Options.Files.Shown(Folder.FullPath)}";
    }

    private void Say(string line) => work.Options.Progress?.Say($"{work.Name}: {line}");
}

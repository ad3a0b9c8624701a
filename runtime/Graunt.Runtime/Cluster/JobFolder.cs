using System.Text.Json;
using Graunt.Runtime.Files;

namespace Graunt.Runtime.Cluster;

/// <summary>
/// What the submitting command and the tasks of one experiment tell each other, in a folder of the store. A round is one job
/// array: the first, or a resubmission. Its list has a line of run keys for each task.
/// </summary>
internal sealed class JobFolder(string path)
{
    private const string PlanFile = "plan.json";
    private const string FaultFile = "fault.json";

    public string FullPath => path;

    /// <summary>Also the name of the experiment's jobs, by which any later command finds them.</summary>
    public string Name => Path.GetFileName(path);

    /// <summary>Runs have been handed out, and not yet gathered or given up.</summary>
    public bool IsOpen => File.Exists(At(ListOf(1)));

    public int RoundsSubmitted => Enumerable.Range(1, int.MaxValue - 1).TakeWhile(round => File.Exists(At(ReceiptOf(round)))).Count();

    /// <summary>What stopped a task, if no resubmission could mend it.</summary>
    public Notice? Fault => IsOpen && File.Exists(At(FaultFile)) ? Read<Notice>(FaultFile) : null;

    public SavedPlan Plan => Read<SavedPlan>(PlanFile);

    public static JobFolder Of(ExperimentWork work)
    {
        var runs = work.Runs.Select(run => run.Key).Chunk(1000).Select(keys => Fingerprints.Hash(keys));
        return new(
            Path.Combine(work.Store.Folder, "slurm", $"graunt-{Fingerprints.Hash(runs.Append(RealPaths.Of(work.Store.Folder)))[..16]}")
        );
    }

    public string At(string name) => Path.Combine(path, name);

    /// <summary>Keeps two commands from both finding the queue empty and both submitting.</summary>
    public IDisposable Lock(CancellationToken cancellation)
    {
        if (!Directory.Exists(path))
        {
            Write(".keep", "");
        }

        for (var tries = 1; ; tries++)
        {
            try
            {
                return new FileStream(At(".lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException) when (tries < 1500)
            {
                cancellation.WaitHandle.WaitOne(200);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    /// <returns>The batch script's path.</returns>
    public string Prepare(int round, SavedPlan plan, IEnumerable<IEnumerable<string>> tasks, string script)
    {
        File.Delete(At(FaultFile));
        Write(PlanFile, JsonSerializer.Serialize(plan));
        Write(ListOf(round), string.Join('\n', tasks.Select(keys => string.Join(' ', keys))));
        Write($"round-{round}.sh", script);
        return At($"round-{round}.sh");
    }

    public void NoteSubmitted(int round, long job) => Write(ReceiptOf(round), $"{job}\n");

    public void NoteFault(Notice fault) => Write(FaultFile, JsonSerializer.Serialize(fault));

    public IEnumerable<string[]> Tasks(int round) =>
        File.Exists(At(ListOf(round))) ? File.ReadLines(At(ListOf(round))).Select(line => line.Split(' ')) : [];

    /// <summary>A command that was killed while sbatch ran leaves a round with no receipt.</summary>
    public IEnumerable<string[]> LatestTasks() => Tasks(RoundsSubmitted + (File.Exists(At(ListOf(RoundsSubmitted + 1))) ? 1 : 0));

    /// <summary>Lets the next command start afresh. The logs, the batch scripts and the plan stay.</summary>
    public void Close()
    {
        var files = Directory.Exists(path) ? Directory.GetFiles(path) : [];
        foreach (var file in files.Where(file => Path.GetExtension(file) is ".runs" or ".job" || Path.GetFileName(file) == FaultFile))
        {
            File.Delete(file);
        }
    }

    private static string ListOf(int round) => $"round-{round}.runs";

    private static string ReceiptOf(int round) => $"round-{round}.job";

    private T Read<T>(string name)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(File.ReadAllText(At(name))) ?? throw new JsonException();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or JsonException)
        {
            throw FileFaults.Cluster.Stop(null, $"{At(name)} is absent or damaged", "choose a folder that all nodes share with --store");
        }
    }

    private void Write(string name, string text)
    {
        using var staged = new StagedFiles(path, path);
        staged.Write(name, text);
        staged.Commit();
    }
}

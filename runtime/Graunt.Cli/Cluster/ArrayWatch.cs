using System.Diagnostics;
using Graunt.Runtime.BuiltIns;
using Graunt.Runtime.Cluster;

namespace Graunt.Cli.Cluster;

/// <summary>Follows one experiment's jobs in the queue and its runs in the store, ever less often.</summary>
internal sealed class ArrayWatch(Slurm slurm, JobFolder folder, ExperimentWork work)
{
    private const int MostSilences = 20;

    // NFS may hide a new file for as long as it caches a folder: acdirmax, 60 s by default.
    private static readonly TimeSpan FileSystemLag = TimeSpan.FromSeconds(60);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly HashSet<string> reasonsGiven = ["None", "Resources", "Priority", "JobArrayTaskLimit"];

    /// <summary>The tasks of the newest array, as last seen.</summary>
    public List<QueuedTask> Tasks { get; private set; } = [];

    /// <summary>The arrays that are waiting or running, as far as is known.</summary>
    public List<long> Jobs { get; private set; } = [];

    /// <summary>From the wait so far, so that no more than a tenth is added to it.</summary>
    public static TimeSpan PauseAfter(TimeSpan waited) => TimeSpan.FromSeconds(Math.Clamp(waited.TotalSeconds / 10, 1, 60));

    public static string States(IEnumerable<QueuedTask> tasks) =>
        Spelling.List(
            tasks
                .CountBy(task => task.State)
                .OrderBy(state => state.Key, StringComparer.Ordinal)
                .Select(state => $"{state.Value:N0} {state.Key}")
        );

    /// <summary>An squeue that fails is never taken for an empty queue.</summary>
    public void Look()
    {
        if (TryLook() is { } complaint)
        {
            throw Silent(complaint);
        }
    }

    /// <summary>Returns when the array has left the queue, a task has met a fault, or every run is saved.</summary>
    public void Wait(int missing)
    {
        using var progress = work.Call.Frame.Begin(work.Name);

        // A task saves its runs roughly in order, so only the first that is awaited of each is looked for.
        var awaited = folder.LatestTasks().Select(keys => new Queue<string>(keys)).ToList();
        var (silences, completedAt) = (0, (TimeSpan?)null);
        while (folder.Fault is null)
        {
            work.Options.Cancellation.WaitHandle.WaitOne(PauseAfter(clock.Elapsed));
            work.Options.Cancellation.ThrowIfCancellationRequested();
            var complaint = TryLook();
            work.Options.Cancellation.ThrowIfCancellationRequested();
            silences = complaint is null ? 0 : silences + 1;
            if (silences >= MostSilences)
            {
                throw Silent(complaint!);
            }

            var left = awaited.Sum(Advance);
            progress?.Report(1 - ((double)left / missing));
            Explain(silences == 1 ? complaint : null);
            var isCompleted = Tasks.Count > 0 && Tasks.TrueForAll(task => task.State == "COMPLETED");
            var mayLag = isCompleted && clock.Elapsed - (completedAt ??= clock.Elapsed) < FileSystemLag;
            if ((left == 0 && awaited.Count > 0) || (Jobs.Count == 0 && !mayLag))
            {
                return;
            }
        }
    }

    public void Add(long job) => (Jobs, Tasks) = ([job], []);

    /// <summary>By number, so that nothing else of this user's is touched.</summary>
    public void Cancel()
    {
        TryLook();
        if (Jobs.Count > 0)
        {
            var numbers = string.Join(' ', Jobs);
            work.Options.Progress?.Say(
                slurm.Cancel(Jobs) is { } complaint
                    ? $"{work.Name}: the job may still be running ({complaint}); stop it with scancel {numbers}"
                    : $"{work.Name}: cancelled job {numbers}"
            );
        }
    }

    private static FaultException Silent(string complaint) =>
        FileFaults.Cluster.Stop(
            null,
            $"squeue does not answer: {complaint}",
            "run the same command when Slurm is back; it picks up any job that is still running"
        );

    private int Advance(Queue<string> keys)
    {
        while (keys.TryPeek(out var key) && work.Store.Has(key))
        {
            keys.Dequeue();
        }

        return keys.Count;
    }

    // A job that asks for more than its partition gives may wait for ever, and only the reason shows it.
    private void Explain(string? complaint)
    {
        if (complaint is not null)
        {
            work.Options.Progress?.Say($"{work.Name}: squeue does not answer, and will be asked again ({complaint})");
        }

        foreach (
            var task in Tasks.Where(task =>
                !task.HasEnded && task.State is not ("RUNNING" or "COMPLETING") && reasonsGiven.Add(task.Reason)
            )
        )
        {
            work.Options.Progress?.Say($"{work.Name}: job {task.Job} is {task.State}, for the reason {task.Reason}");
        }
    }

    private string? TryLook()
    {
        var (tasks, complaint) = slurm.Queue(folder.Name);
        if (complaint is null)
        {
            var newest = tasks.Select(task => task.Job).DefaultIfEmpty().Max();
            Tasks = tasks.FindAll(task => task.Job == newest);
            Jobs = [.. tasks.Where(task => !task.HasEnded).Select(task => task.Job).Distinct()];
        }

        return complaint;
    }
}

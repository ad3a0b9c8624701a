namespace Graunt.Runtime.Cluster;

/// <summary>Runs one slice of each experiment into the store. Slices are cut from all the runs, so they do not depend on what is finished.</summary>
/// <param name="number">From 1.</param>
internal sealed class Shard(int number, int count) : IRunDispatcher
{
    private readonly HashSet<Step> done = [];
    private Step? current;

    public void Run(ExecutionPlan plan, RunOptions options)
    {
        var frame = new Frame(new Execution(plan, options with { Dispatcher = this }));
        foreach (var step in ExperimentSteps.Of(plan))
        {
            try
            {
                frame.ValueOf(current = step);
            }
            catch (RunsPendingException pending)
            {
                if (pending.Work.Step != step)
                {
                    options.Progress?.Say(
                        $"{step.Name} needs all the runs of {pending.Work.Name}: start the shards again once they have all ended"
                    );
                }
            }
        }
    }

    public void Dispatch(ExperimentWork work)
    {
        if (!done.Contains(work.Step))
        {
            var mine = Slices.Part(work.Runs, number - 1, count);
            List<ExperimentRun> unfinished = [.. work.Missing(mine, orFailed: true)];
            ExperimentSteps.FinishEarlier(work, work.Runs);
            var share = $"shard {number}/{count} has {mine.Count:N0} of {Spelling.Counted(work.Runs.Count, "run")}";
            work.Options.Progress?.Say($"{work.Name}: {share}, {unfinished.Count:N0} to do");
            work.Compute(unfinished, work.Save);
            done.Add(work.Step);
            if (work.Missing(unfinished, orFailed: true).Count() is > 0 and var failed)
            {
                work.Options.Progress?.Say(
                    $"{work.Name}: {Spelling.Counted(failed, "run")} failed, which the command without --shard will report"
                );
            }
        }

        if (work.Step == current || work.Missing(work.Runs).Any())
        {
            throw new RunsPendingException(work);
        }
    }
}

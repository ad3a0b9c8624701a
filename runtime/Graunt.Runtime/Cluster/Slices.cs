using System.Diagnostics;

namespace Graunt.Runtime.Cluster;

/// <summary>Computes part of one experiment, and nothing else of the study than that part needs.</summary>
internal static class Slices
{
    /// <summary>One of several unbroken parts of nearly equal size, counted from 0.</summary>
    public static List<T> Part<T>(IReadOnlyList<T> items, int index, int count)
    {
        int Start(long part) => (int)(part * items.Count / count);
        return [.. items.Skip(Start(index)).Take(Start(index + 1) - Start(index))];
    }

    /// <summary>Does the runs with these keys, unless they are in the store.</summary>
    public static void RunTask(ExecutionPlan plan, RunOptions options, string stepName, IReadOnlySet<string> keys) =>
        Visit(plan, options, stepName, work =>
        {
            var mine = work.Runs.Where(run => keys.Contains(run.Key)).ToList();
            if (mine.Count != keys.Count)
            {
                throw FileFaults.Cluster.Stop(
                    null,
                    $"the saved plan no longer gives the runs of {work.Name} that were submitted",
                    "run the same command again"
                );
            }

            work.Compute([.. work.Missing(mine)], work.Save);
        });

    /// <summary>Runs a second on one core, from a trial that keeps nothing; 0 if none succeeded in the time allowed.</summary>
    public static double Speed(ExperimentWork of, IEnumerable<ExperimentRun> runs, TimeSpan allowed)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(of.Options.Cancellation);
        var (keys, clock, done) = (runs.Select(run => run.Key).ToHashSet(), new Stopwatch(), 0);
        try
        {
            Visit(
                of.Call.Frame.Execution.Plan,
                of.Options with
                {
                    Threads = 1,
                    Progress = null,
                    Cancellation = limit.Token,
                },
                of.Step.Name,
                work =>
                {
                    limit.CancelAfter(allowed);
                    clock.Start();
                    work.Compute([.. work.Runs.Where(run => keys.Contains(run.Key))], (_, outcome) =>
                        done += outcome.Failure is null ? 1 : 0
                    );
                }
            );
        }
        catch (OperationCanceledException) when (!of.Options.Cancellation.IsCancellationRequested)
        {
            // The trial's time is up.
        }

        return done / clock.Elapsed.TotalSeconds;
    }

    private static void Visit(ExecutionPlan plan, RunOptions options, string stepName, Action<ExperimentWork> visit)
    {
        try
        {
            var execution = new Execution(plan, options with { Dispatcher = new Visitor(stepName, visit) });
            new Frame(execution).ValueOf(plan.Steps.First(step => step.Name == stepName));
        }
        catch (RunsPendingException)
        {
            // The rest of the experiment is for others.
        }
    }

    private sealed class Visitor(string stepName, Action<ExperimentWork> visit) : IRunDispatcher
    {
        public void Dispatch(ExperimentWork work)
        {
            if (work.Step.Name == stepName)
            {
                visit(work);
                throw new RunsPendingException(work);
            }
        }
    }
}

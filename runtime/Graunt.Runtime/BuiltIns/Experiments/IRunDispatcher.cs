namespace Graunt.Runtime.BuiltIns;

/// <summary>Has an experiment's runs done by other processes, which share its store.</summary>
internal interface IRunDispatcher
{
    /// <summary>What is in the store when this returns counts as finished, failures too. The rest is computed here.</summary>
    /// <exception cref="RunsPendingException">The study is not to go on in this process.</exception>
    void Dispatch(ExperimentWork work);
}

/// <summary>An experiment as a dispatcher sees it.</summary>
/// <param name="Runs">All of them, finished or not; those that share a history stand together.</param>
/// <param name="Compute">Computes runs in this process, and hands over each outcome, from any thread.</param>
internal sealed record ExperimentWork(
    Arguments Call,
    IReadOnlyList<ExperimentRun> Runs,
    RunStore Store,
    Action<List<ExperimentRun>, Action<ExperimentRun, RunOutcome>> Compute,
    Action<ExperimentRun, RunOutcome> Save
)
{
    public string Name => Call[Parameter.OwnName];

    public RunOptions Options => Call.Frame.Execution.Options;

    public Step Step => Call.Frame.Execution.Plan.Steps.First(step => ReferenceEquals(step.Value, Call.Call));

    /// <summary>The runs that are not in the store, or are damaged there.</summary>
    public IEnumerable<ExperimentRun> Missing(IEnumerable<ExperimentRun> runs, bool orFailed = false) =>
        runs.Where(run =>
        {
            Options.Cancellation.ThrowIfCancellationRequested();
            return Store.Load(run.Key) is not { } outcome || (orFailed && outcome.Failure is not null);
        });
}

/// <summary>Ends a study, with no results and no fault, because runs are left to other processes.</summary>
internal sealed class RunsPendingException(ExperimentWork work) : Exception
{
    public ExperimentWork Work => work;
}

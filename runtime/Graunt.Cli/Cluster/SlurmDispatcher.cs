using Graunt.Runtime.BuiltIns;
using Graunt.Runtime.Cluster;
using Graunt.Runtime.Evaluation;
using Graunt.Runtime.Results;

namespace Graunt.Cli.Cluster;

/// <summary>Runs a study here, and each of its experiments on Slurm as the study comes to need it.</summary>
internal sealed class SlurmDispatcher(Study study, Terminal terminal, ClusterSettings settings) : IRunDispatcher
{
    private readonly List<JobFolder> gathered = [];

    public bool Detaches { get; init; }

    public bool IsDryRun { get; init; }

    /// <returns>Null if the study is left unfinished.</returns>
    public StudyResult? Run(ExecutionPlan plan, RunOptions options)
    {
        try
        {
            if (IsDryRun)
            {
                var frame = new Frame(new Execution(plan, options with { Dispatcher = this }));
                ExperimentSteps.Of(plan).ForEach(step => frame.ValueOf(step));
                terminal.Tell("Every run is already saved, so there is nothing to submit.");
                return null;
            }

            var result = study.Run(plan, options with { Dispatcher = this });
            gathered.ForEach(folder => folder.Close());
            return result;
        }
        catch (RunsPendingException)
        {
            terminal.Tell(
                IsDryRun
                    ? "Nothing was submitted."
                    : "The job goes on by itself. The same command shows how far it is, and finishes the study once it has ended."
            );
            return null;
        }
        catch (FaultException) when (!IsDryRun)
        {
            gathered.ForEach(folder => folder.Close());
            throw;
        }
    }

    public void Dispatch(ExperimentWork work)
    {
        try
        {
            var submission = new ArraySubmission(work, settings);
            var runs = submission.Unfinished(work.Runs);
            ExperimentSteps.FinishEarlier(work, runs);
            if (runs.Count == 0)
            {
                work.Options.Progress?.Say($"{work.Name}: 0 runs to do, {work.Runs.Count:N0} already saved");
            }
            else if (IsDryRun)
            {
                terminal.Out.Write(submission.Script(runs));
                throw new RunsPendingException(work);
            }
            else if (!submission.Finish(runs, SavedPlan.Of(work, study.DataFiles, terminal.CurrentFolder), Detaches))
            {
                throw new RunsPendingException(work);
            }

            // Until the study ends, a later command must still take this job's failed runs as final.
            gathered.Add(submission.Folder);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw FileFaults.Unwritable.Stop(
                null,
                $"cannot keep the job's files in {study.Files.Shown(work.Store.Folder)}",
                "check that you may write there, or choose another folder with --store"
            );
        }
    }
}

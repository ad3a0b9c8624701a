namespace Graunt.Runtime.Cluster;

/// <summary>Finds the experiments that keep their runs in the store, and so can be shared out.</summary>
internal static class ExperimentSteps
{
    /// <summary>Those that the study's results use directly, in script order.</summary>
    public static List<Step> Of(ExecutionPlan plan) =>
        Under(
            plan.Items.SelectMany(item =>
                item switch
                {
                    OutputItem output => [output.Value],
                    PlotItem plot => [plot.Figure],
                    NoteItem note => note.Values,
                    ExpectItem expect => new[] { expect.Claim, expect.Tolerance }.OfType<Expression>(),
                    _ => [],
                }
            )
        );

    /// <summary>Finishes the experiments that these runs read, which each process would otherwise compute whole.</summary>
    public static void FinishEarlier(ExperimentWork work, IEnumerable<ExperimentRun> runs)
    {
        // A run with randomness of its own repeats the earlier experiment under that randomness, and reads nothing from the store.
        var frame = work.Call.Frame;
        foreach (var step in runs.Any(run => run.Randomness == frame.Key) ? Under([work.Call.Call[ExperimentBlock.Collect]!]) : [])
        {
            try
            {
                frame.ValueOf(step);
            }
            catch (FaultException fault)
                when (fault.Diagnostic.Fault != FileFaults.Cluster && fault.Diagnostic.Fault != FileFaults.Unwritable)
            {
                // The runs that need the step meet the same fault, and are reported with it.
            }
        }
    }

    private static List<Step> Under(IEnumerable<Expression> roots)
    {
        var (found, seen, waiting) = (new List<Step>(), new HashSet<Step>(), new Queue<Expression>(roots));
        while (waiting.TryDequeue(out var next))
        {
            foreach (var step in next.Descendants().OfType<StepReference>().Select(reference => reference.Step).Where(seen.Add))
            {
                if (step is { Variables.Count: 0, Value: Call call } && call.BuiltIn == ExperimentBlock.BuiltIn)
                {
                    found.Add(step);
                }
                else
                {
                    waiting.Enqueue(step.Value);
                }
            }
        }

        return [.. found.OrderBy(step => step.Value.Span.Start)];
    }
}

namespace Graunt.Runtime.BuiltIns;

/// <summary>
/// Keeps the warnings of the steps that all runs share, such as a calibration. A process that finds the runs in the store never
/// computes those steps, and must still give their warnings.
/// </summary>
/// <param name="notices">Of the outermost frame. What is there already does not come from the runs.</param>
internal sealed class SharedWarnings(RunStore store, string key, Notices notices)
{
    private readonly Lock gate = new();
    private readonly HashSet<Diagnostic> known = [.. notices.Diagnostics];

    public void SaveNew()
    {
        lock (gate)
        {
            if (
                notices.Diagnostics.Where(notice => known.Add(notice) && !notice.IsError).Select(Experiment.NoticeOf).ToList()
                is [_, ..] fresh
            )
            {
                store.Save(key, new RunOutcome([], [.. fresh.Union(store.Load(key)?.Warnings ?? [])]));
            }
        }
    }

    public void Restore(SourceSpan span)
    {
        foreach (var warning in store.Load(key)?.Warnings.Except(notices.Diagnostics.Select(Experiment.NoticeOf)) ?? [])
        {
            var kind = Fault.All.Single(fault => fault.Code == warning.Code);
            notices.Add(kind.At(span, warning.Message, warning.Fix) with { Context = "in a step that the runs share" });
        }
    }
}

using Graunt.Runtime.Files;

namespace Graunt.Runtime.Evaluation;

/// <summary>How to run a plan. None of this changes a result, but the seed.</summary>
internal sealed record RunOptions(InputFiles Files, long Seed)
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    public long MemoryBytes { get; init; } = (long)(0.8 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    /// <summary>The folder in which an experiment's finished runs are kept; null keeps none.</summary>
    public string? StoreFolder { get; init; }

    /// <summary>Needs a store. Null computes every run in this process.</summary>
    public IRunDispatcher? Dispatcher { get; init; }

    public IProgressDisplay? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}

internal interface IProgressDisplay
{
    void Say(string line);

    /// <summary>Starts a piece of work, which ends when the result is disposed.</summary>
    IWorkInProgress Begin(string label);
}

internal interface IWorkInProgress : IDisposable
{
    /// <summary>May be called from any thread.</summary>
    void Report(double shareDone);
}

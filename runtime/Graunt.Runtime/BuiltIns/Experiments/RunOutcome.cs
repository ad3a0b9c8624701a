using Graunt.Demography.Randomness;

namespace Graunt.Runtime.BuiltIns;

/// <summary>One run of an experiment.</summary>
/// <param name="Replicate">From 1.</param>
/// <param name="Key">Names its result in the store: a hash of the plan, the inputs, the levels, the seed and the version.</param>
internal sealed record ExperimentRun(Level[] Cell, int Replicate, RandomKey Randomness, string Key);

/// <summary>A diagnostic without its place, which an edit of the script may have moved since it was stored.</summary>
internal sealed record Notice(string Code, string Message, string Fix);

/// <summary>What a run collected, or why it failed.</summary>
internal sealed record RunOutcome(IReadOnlyList<Table> Tables, IReadOnlyList<Notice> Warnings, Notice? Failure = null);

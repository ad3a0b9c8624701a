namespace Graunt.Demography.Populations;

/// <summary>Who is there at the start.</summary>
internal abstract record Founders;

/// <param name="At">The date at which the size is expected; null for the start.</param>
/// <param name="Growth">The rate that shapes the ages; null for Lotka's r.</param>
internal sealed record StableFounders(double Size, double? At = null, double? Growth = null) : Founders;

/// <summary>All born at the start.</summary>
internal sealed record FounderCohort(double Size) : Founders;

internal sealed record FounderGroups(IReadOnlyList<FounderGroup> Groups) : Founders;

internal readonly record struct FounderGroup(Sex Sex, AgeGroup Ages, double Count, ulong States = 0, int? Area = null);

/// <param name="People">Parents come before their children.</param>
/// <param name="Past">The pedigree of which they are the survivors; a simulation starts from all of it.</param>
internal sealed record FounderList(IReadOnlyList<Founder> People, Pedigree? Past = null) : Founders;

/// <summary>Relatives are indexes into the list, and -1 where there is none.</summary>
internal readonly record struct Founder(
    Sex Sex,
    double Birth,
    ulong States = 0,
    int? Area = null,
    int Mother = -1,
    int Father = -1,
    int Partner = -1
);

using Graunt.Demography.Surveys;

namespace Graunt.Simulation.Surveys;

/// <summary>A survey as a script declares it.</summary>
/// <param name="Who">Who is eligible.</param>
/// <param name="Response">The chance that a sampled person answers.</param>
internal sealed record Survey(
    string Name,
    double Date,
    Stratification Design,
    Schedule Who,
    Schedule Response,
    IReadOnlyDictionary<Questions, Question> Questions,
    ReportingErrors Errors
);

/// <param name="Of">The respondents who are asked.</param>
/// <param name="Recall">The time before the interview that it covers; null for all.</param>
internal sealed record Question(Schedule Of, Lapse? Recall = null);

/// <summary>A respondent as the sample design selects them.</summary>
internal readonly record struct Sampled(int Person, double Weight, int Cluster, int Stratum = 0);

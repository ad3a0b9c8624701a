namespace Graunt.Estimation.Regression;

/// <summary>On the scale of the link. All is NaN for a column that is aliased or has no finite estimate.</summary>
internal sealed record Coefficient(
    string Term,
    string? Level,
    double Estimate,
    double StandardError,
    double Low,
    double High,
    double Statistic,
    double P
);

/// <summary>What a term adds to those before it.</summary>
/// <param name="Share">Of the null deviance.</param>
/// <param name="Statistic">F where the dispersion is estimated, and chi-square elsewhere.</param>
internal sealed record TermDeviance(
    string Term,
    int Degrees,
    double Deviance,
    double Share,
    int ResidualDegrees,
    double ResidualDeviance,
    double Statistic,
    double P
);

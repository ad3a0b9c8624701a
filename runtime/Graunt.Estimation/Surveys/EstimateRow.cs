namespace Graunt.Estimation.Surveys;

/// <summary>What tells an estimator's rows apart. A key that it does not have, or that was not asked for, is null.</summary>
internal sealed record EstimateKeys
{
    /// <summary>The estimator's own category: a source of reports, a measure, or a kind of orphan or family.</summary>
    public string? Kind { get; init; }
    public AgeGroup? Ages { get; init; }
    public Sex? Sex { get; init; }
    public Period? Period { get; init; }
    public string? Cause { get; init; }
    public int? FamilySize { get; init; }
    public int? FamilyDeaths { get; init; }
}

/// <summary>One row of an estimator's table. Its counts are unweighted, and what it does not report is null.</summary>
internal sealed record EstimateRow(EstimateKeys Keys, Statistic Statistic)
{
    /// <summary>The events, people or families that it rests on.</summary>
    public double? Count { get; init; }
    public double? Exposure { get; init; }

    /// <summary>The share of families if their members died independently.</summary>
    public double? Binomial { get; init; }
    public double? PeriodRate { get; init; }
    public double? BaselineRate { get; init; }
}

internal sealed record TruthRow(EstimateKeys Keys, double Value);

namespace Graunt.Demography;

/// <summary>The input that an engine finds fault with. The runtime knows what a script calls each.</summary>
internal enum Aspect
{
    Ages,
    Period,
    Periods,
    Date,
    Step,
    End,
    Subgroup,
    Groups,
    Data,

    Founders,
    Mortality,
    Fertility,
    Immigration,
    Emigration,
    NetMigration,
    LifeExpectancy,
    MeanAge,

    Crises,
    Toll,
    Risk,
    Clustering,
    ComparedRun,

    InterviewDate,
    Response,
    SampleSize,
    ClusterCount,
    ReportsOnChildren,
    ReportsOnParents,
    Window,
    Lag,
    Baseline,
    Standard,

    UnitWidth,
    Terms,
    Method,
    Reference,
    Draws,
}

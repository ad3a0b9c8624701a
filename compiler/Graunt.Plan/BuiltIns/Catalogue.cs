namespace Graunt.Plan.BuiltIns;

/// <summary>A heading of the manual. Its built-ins are in a folder of the same name here, in the runtime and in the tests.</summary>
internal sealed record Topic(string Title, params IReadOnlyList<BuiltIn> BuiltIns);

/// <summary>All built-ins, by topic.</summary>
internal static class Catalogue
{
    public static readonly IReadOnlyList<Topic> Topics =
    [
        new("Arithmetic", [.. ArithmeticCalls.All, .. ConversionCalls.All, .. RangeCalls.All]),
        new("Tables", [.. TableCalls.All, .. SummaryCalls.All]),
        new("Schedules", ScheduleCalls.All),
        new("Life tables", LifeTableCalls.All),
        new("Distributions", DistributionCalls.All),
        new("Populations", PopulationCalls.All),
        new("Events", EventCalls.All),
        new("People", PersonCalls.All),
        new("Crises", CrisisCalls.All),
        new("Runs", RunCalls.All),
        new("Measures", [.. MeasureCalls.All, .. ComparisonCalls.All]),
        new("Surveys", [.. SurveyCalls.All, .. RealSurveyCalls.All]),
        new("Estimators", [.. EstimatorCalls.All, .. VitalMethods.All, .. FamilyMethods.All, .. StandardCalls.All]),
        new("Skeletons", SkeletonCalls.All),
        new("Follow-up", FollowUpCalls.All),
        new("Regression", RegressionCalls.All),
        new("Experiments", ExperimentCalls.All),
        new("SOCSIM", SocsimCalls.All),
        new("Figures", PlotBlock.BuiltIn),
    ];

    private static readonly ILookup<string, BuiltIn> ByName = All.ToLookup(builtIn => builtIn.Name);

    private static readonly ILookup<string, BuiltIn> ByAlias = All.Where(builtIn => builtIn.Alias is not null)
        .ToLookup(builtIn => builtIn.Alias!);

    public static IEnumerable<BuiltIn> All => Topics.SelectMany(topic => topic.BuiltIns);

    /// <summary>Functions of one name differ in the type of their first parameter.</summary>
    public static IReadOnlyList<BuiltIn> Find(Form form, string name) =>
        [.. ByName[name].Concat(ByAlias[name]).Where(builtIn => builtIn.Form == form)];

    public static IEnumerable<string> Names(Form form) =>
        All.Where(builtIn => builtIn.Form == form).Select(builtIn => builtIn.Name).Distinct();
}

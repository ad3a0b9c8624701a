using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>Sets one run against another, or against a census.</summary>
internal static class ComparisonCalls
{
    public static readonly Parameter<ATable> Census = new(
        "census",
        Table([.. Headings.GivenAges, Headings.Sex, Headings.Counted]),
        "the population at the projection's end"
    );

    public static BuiltIn[] All => [DecomposeCall.BuiltIn, ResidualMigrationCall.BuiltIn, ImpliedBirthsCall.BuiltIn];
}

internal static class DecomposeCall
{
    public static readonly Parameter<ARun> Baseline = MeasureCalls.Run with { Name = "baseline" };
    public static readonly Parameter<ARun> Scenario = MeasureCalls.Run with
    {
        Name = "scenario",
        Help = "from the same engine, over the same dates",
    };

    public static readonly Heading<AText> Component = new(
        "component",
        Text,
        "initial, fertility, mortality, migration, events, or a crisis; only those that differ"
    );
    public static readonly Heading<AQuantity> Persons = new(
        "persons",
        Count,
        "positive where the scenario has fewer people than the baseline"
    );

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "decompose",
        "Splits the gap in final population between two runs by Shapley values: the parts sum exactly, and their order does not matter.",
        Table(Component, Persons, Headings.Share.Noted("of the gap")),
        Baseline,
        Scenario,
        MeasureCalls.Who,
        MeasureCalls.By
    )
    {
        Resolve = call => MeasureCalls.GroupedBySex(call, after: 0),
    };
}

internal static class ResidualMigrationCall
{
    public static readonly Parameter<AProjection> Closed = new("closed", Models.Projection, "a projection without migration");
    public static readonly Parameter<ASchedule> Timing = new("timing", Number.Schedule, "the weight of each date; by default even")
    {
        Default = "1",
        Bounds = Bounds.NotNegative,
        Alternatives = [Flow.Schedule, Count.Schedule],
    };
    public static readonly Parameter<AnAgeGroup> Ages = new("ages", DataType.Ages, "the ages at the census whose residual is migration")
    {
        Default = "0..",
    };

    public static readonly Heading<AQuantity> NetMigrants = new(
        "net_migrants",
        Flow,
        "more than the residual, by those who would have died since"
    );

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "residual_migration",
        "The net migration by cohort that makes a closed projection end on a census, spread back over its steps.",
        Table([.. MeasureCalls.Period, Headings.Sex, .. Headings.Cohort.Noted("dates of birth"), NetMigrants]),
        Closed,
        ComparisonCalls.Census,
        Timing,
        Ages
    );
}

internal static class ImpliedBirthsCall
{
    public static readonly Parameter<AProjection> Projection = new("projection", Models.Projection, "with the registered births");
    public static readonly Parameter<APeriod> During = new("during", Dates, "when births went unregistered");

    public static readonly Heading<AQuantity> Missed = new("missed", Count);
    public static readonly Heading<AQuantity> Implied = new("implied", Count, "their sum");

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "implied_births",
        "The births that a census implies, by reverse survival of the children that a projection lacks.",
        Table([.. MeasureCalls.Period, FlowColumns.Births.Noted("in the projection"), Missed, Implied]),
        Projection,
        ComparisonCalls.Census,
        During
    );
}

using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>Measures read a history and a projection alike.</summary>
internal static class MeasureCalls
{
    public static readonly Parameter<ARun> Run = new("run", Models.History, "a history or a projection")
    {
        Alternatives = [Models.Projection],
    };
    public static readonly Optional<Many<AQuantity>> At = new(
        "at",
        Date.List,
        "a date, a list, or a range such as 1990..2010 step 5; by default the end"
    );
    public static readonly Parameter<Many<AnAgeGroup>> Ages = new("ages", DataType.Ages.List, "the age classes")
    {
        Default = "[0..99 step 5, 100..]",
    };
    public static readonly Optional<APeriod> During = new("during", Dates, "the period; by default the whole run");
    public static readonly Optional<Many<APeriod>> Periods = new(
        "during",
        Dates.List,
        "the periods, such as 1950..1999 step 10; by default each year, or each step of a coarser projection"
    );

    public static readonly Optional<ACondition> Who = new(
        "who",
        Condition.Schedule,
        "count only people while this holds, such as those in a state"
    );
    public static readonly Optional<Many<AText>> By = new("by", Models.Grouping.List, "sex or states; rows for each of their values");

    public static readonly ColumnType[] Period = Headings.Years.Noted("the start of the period");
    private static readonly ColumnType[] AgeClass = Headings.Ages.Noted("exact age");

    public static readonly BuiltIn<ATable> Births = ByAge(
        "births",
        "Live births by the mother's age.",
        [.. Period, .. AgeClass, FlowColumns.Births, Headings.Exposure.Noted("women's years of life"), FlowColumns.Rate]
    );

    public static readonly BuiltIn<ATable> Deaths = ByAge(
        "deaths",
        "Deaths by sex, age and cause. Each cause repeats the exposure.",
        Exits(FlowColumns.Deaths)
    );

    public static readonly BuiltIn<ATable> Departures = ByAge(
        "departures",
        "Those who leave alive, by sex, age and cause: emigration, or an event such as a sale.",
        Exits(FlowColumns.Departures)
    );

    public static readonly BuiltIn<ATable> Migrants = ByAge(
        "migrants",
        "Migrants by sex and age.",
        [.. Period, Headings.Sex, .. AgeClass, FlowColumns.Immigrants, FlowColumns.Emigrants, FlowColumns.NetMigrants]
    );

    public static readonly BuiltIn<ATable> EventCounts = ByAge(
        "event_counts",
        "The study's own events by sex and age. Each event repeats the exposure, which is of all who are counted, at risk or not.",
        [.. Period, Headings.Sex, .. AgeClass, EventsCall.Event, FlowColumns.Events, Headings.Exposure, FlowColumns.Rate]
    );

    public static BuiltIn[] All =>
        [
            PyramidCall.BuiltIn,
            StructureCall.BuiltIn,
            VitalCall.BuiltIn,
            IndicatorsCall.BuiltIn,
            Births,
            Deaths,
            Departures,
            Migrants,
            EventCounts,
        ];

    /// <summary>A measure's own columns, after one for each state in by.</summary>
    public static DataType Grouped(CallSite call) => Table(TableShape.Beside(States(call), call.BuiltIn.Result.Columns, call, By));

    /// <summary>For a measure that has no rows by sex of its own, and can have them.</summary>
    public static DataType GroupedBySex(CallSite call, int after)
    {
        var own = call.BuiltIn.Result.Columns;
        ColumnType[] sex = call.Words(By).Contains(Headings.Sex.Name) ? [Headings.Sex] : [];
        return Table(TableShape.Beside(States(call), [.. own.Take(after), .. sex, .. own.Skip(after)], call, By));
    }

    private static IEnumerable<ColumnType> States(CallSite call)
    {
        var keys = call.Words(By).Distinct().ToList();
        if (keys.Contains(Headings.Sex.Name) && (call.BuiltIn == Births || call.BuiltIn == IndicatorsCall.BuiltIn))
        {
            throw MeaningFaults.Misplaced.Stop(
                call.SpanOf(By),
                $"{call.BuiltIn.Name} is about mothers, and has no rows by sex",
                "leave sex out of by; vital(run, by: sex) counts boys and girls"
            );
        }

        return keys.Where(key => key != Headings.Sex.Name).Select(key => new ColumnType(key, Models.State));
    }

    private static BuiltIn<ATable> ByAge(string name, string help, ColumnType[] columns) =>
        new(name, help, Table(columns), Run, Periods, Ages, Who, By) { Resolve = Grouped };

    private static ColumnType[] Exits(ColumnType count) =>
        [.. Period, Headings.Sex, .. AgeClass, Headings.Cause, count, Headings.Exposure, FlowColumns.Rate];
}

internal static class FlowColumns
{
    public static readonly Heading<AQuantity> Births = new("births", Count);
    public static readonly Heading<AQuantity> Deaths = new("deaths", Count);
    public static readonly Heading<AQuantity> Events = new("events", Count);
    public static readonly Heading<AQuantity> Departures = new("departures", Count);
    public static readonly Heading<AQuantity> Immigrants = new("immigrants", Count);
    public static readonly Heading<AQuantity> Emigrants = new("emigrants", Count);
    public static readonly Heading<AQuantity> NetMigrants = new("net_migrants", Count);
    public static readonly Heading<AQuantity> Rate = new("rate", DataType.Rate);
}

internal static class PyramidCall
{
    public static readonly BuiltIn<ATable> BuiltIn = new(
        "pyramid",
        "The population by sex and age.",
        Table([
            Headings.Year,
            Headings.Sex,
            .. Headings.Ages.Noted("exact age"),
            Headings.Population,
            Headings.Share.Noted("of everyone at that date"),
        ]),
        MeasureCalls.Run,
        MeasureCalls.At,
        MeasureCalls.Ages,
        MeasureCalls.Who,
        MeasureCalls.By
    )
    {
        Resolve = MeasureCalls.Grouped,
    };
}

internal static class StructureCall
{
    public static readonly Parameter<AnAgeGroup> AdultAges = new("adult", Ages, "the ages of the middle group") { Default = "15..64" };

    public static readonly Heading<AQuantity> Women = new("women", Probability, "their share");
    public static readonly Heading<AQuantity> MeanAge = new("mean_age", Age);
    public static readonly Heading<AQuantity> Young = new("young", Probability);
    public static readonly Heading<AQuantity> Adult = new("adult", Probability);
    public static readonly Heading<AQuantity> Old = new("old", Probability);

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "structure",
        "The size of the population, its mean age and its broad age groups.",
        Table(Headings.Year, Headings.Population, Women, MeanAge, Young, Adult, Old),
        MeasureCalls.Run,
        MeasureCalls.At,
        AdultAges,
        MeasureCalls.Who,
        MeasureCalls.By
    )
    {
        Resolve = call => MeasureCalls.GroupedBySex(call, after: 1),
    };
}

internal static class VitalCall
{
    private static readonly ColumnType[] Counts =
    [
        Headings.Population.Noted("at the start of the period"),
        FlowColumns.Births,
        FlowColumns.Deaths,
        FlowColumns.Immigrants,
        FlowColumns.Emigrants.Noted("with all who leave alive"),
        FlowColumns.NetMigrants,
        Headings.Exposure.Noted("years of life"),
    ];

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "vital",
        "Births, deaths and migrants in each period. A subgroup's births are those born into it; it also gains and loses by age and by events.",
        Table([.. MeasureCalls.Period, .. Counts]),
        MeasureCalls.Run,
        MeasureCalls.Periods,
        MeasureCalls.By,
        MeasureCalls.Who
    )
    {
        Resolve = call => MeasureCalls.GroupedBySex(call, after: 2),
    };
}

internal static class IndicatorsCall
{
    public static readonly Heading<AQuantity> Tfr = new("tfr", Number, "total fertility");
    public static readonly Heading<AQuantity> MeanAgeAtBirth = new("mean_age_at_birth", Age, "of the fertility schedule");
    public static readonly Heading<AQuantity> E0Female = new("e0_female", Duration);
    public static readonly Heading<AQuantity> E0Male = new("e0_male", Duration);
    public static readonly Heading<AQuantity> Growth = new("growth", Rate);

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "indicators",
        "Period fertility and life expectancy, from the run's own events and years of life.",
        Table([.. MeasureCalls.Period, Tfr, MeanAgeAtBirth, E0Female, E0Male, Growth]),
        MeasureCalls.Run,
        MeasureCalls.Periods,
        MeasureCalls.Who,
        MeasureCalls.By,
        TableCalls.Used
    )
    {
        Resolve = MeasureCalls.Grouped,
    };
}

using static Graunt.Plan.BuiltIns.FollowUpColumns;
using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

internal static class FollowUpCalls
{
    /// <summary>Its columns are those of its records.</summary>
    public static readonly DataType Followed = Named("follow-up");

    public static BuiltIn[] All => [FollowUpCall.BuiltIn, LexisCall.BuiltIn, EventRatesMethod.BuiltIn, DifferenceCall.BuiltIn];
}

internal static class FollowUpCall
{
    public static readonly Parameter<AValue> Records = new(
        "records",
        AnyTable,
        "with entry, exit, died, and perhaps id, birth_date, cause, sex and intake; or a whole history"
    )
    {
        Alternatives = [Models.History],
    };
    public static readonly Optional<ATable> Events = new("events", AnyTable, "with id, year and event");
    public static readonly Optional<ATable> Deliveries = new(
        "deliveries",
        AnyTable,
        "with mother (or id), year, born_alive and perhaps stillborn"
    );
    public static readonly Optional<AHistory> History = new(
        "history",
        Models.History,
        "where the records were taken from: it supplies their events, and the truth for assess"
    );

    public static readonly BuiltIn<AFollowUp> BuiltIn = new(
        "follow_up",
        "Joins individual records to their repeatable events, and reports impossible rows.",
        FollowUpCalls.Followed,
        Records,
        Events,
        Deliveries,
        History
    )
    {
        Resolve = Check,
    };

    private static DataType Check(CallSite call)
    {
        if (call.TypeOf(Records).Is(Models.History))
        {
            call.AtMostOne(Records, Events, Deliveries, History);
            return FollowUpCalls.Followed with { Columns = LivesCall.BuiltIn.Result.Columns };
        }

        call.AtMostOne(History, Events);
        call.AtMostOne(History, Deliveries);
        Match(call, Records, FollowUpColumns.Records);
        Match(call, Events, FollowUpColumns.Events);
        Match(call, Deliveries, FollowUpColumns.Deliveries);
        return FollowUpCalls.Followed with { Columns = call.TypeOf(Records).Columns };
    }

    private static void Match(CallSite call, Parameter table, DataType wanted)
    {
        if (call.Has(table))
        {
            TableShape.Match(call.TypeOf(table), wanted, table.Name, call.SpanOf(table));
        }
    }
}

/// <summary>The Lexis diagram, as <c>lexis</c> and <c>event_rates</c> both cut it.</summary>
internal static class LexisCall
{
    public enum Cut
    {
        Squares,
        Horizontal,
        Vertical,
        Triangles,
    }

    /// <summary>The keys that come from the diagram and not from a column, in the order in which rows are sorted.</summary>
    public static readonly string[] Axes = [Headings.Ages.Lower.Name, Headings.Period.Lower.Name, Headings.Cohort.Lower.Name];

    public static readonly Parameter<AValue> Records = new("records", AnyTable, "as for follow_up, or its result")
    {
        Alternatives = [FollowUpCalls.Followed],
    };
    public static readonly Parameter<Many<AText>> Event = new(
        "event",
        Text.List with
        {
            Model = "kind of event",
            Levels = ["death", "offtake", "intake", "parturition", "abortion"],
        },
        "death, offtake, intake, parturition, abortion, or names in quotes from the records' cause or the events' event"
    )
    {
        Default = "death",
    };
    public static readonly Parameter<AQuantity> Width = new("width", Duration, "of a unit, in age and in time")
    {
        Default = "1 year",
        Bounds = new Bounds(1 / Calendar.DaysPerYear, 1000),
    };
    public static readonly Parameter<Cut> Unit = new(
        "unit",
        Category<Cut>(),
        "age by period, cohort by age, cohort by period, or all three"
    )
    {
        Default = "squares",
    };
    public static readonly Optional<Many<AText>> By = new(
        "by",
        Text.List,
        "the keys: age, year, cohort, and columns of the records; units that share them are added up"
    )
    {
        Reading = Reading.Word,
    };
    public static readonly Optional<Many<AnAgeGroup>> Ages = new(
        "ages",
        DataType.Ages.List,
        "classes into which units are regrouped; other ages are left out"
    );
    public static readonly Optional<Many<APeriod>> Periods = new("periods", Dates.List, "likewise for periods") { Alias = "during" };
    public static readonly Optional<AQuantity> Origin = new(
        "origin",
        Date,
        "a date at which a unit begins; by default the start of periods, or else the year 0"
    )
    {
        Bounds = Bounds.Dates,
    };

    private static readonly ColumnType[] AgeKey = Headings.Ages.Noted("for vertical units, the age reached within the period");
    private static readonly ColumnType[] PeriodKey = Headings.Period.Noted(
        "for horizontal units, the one in which the cohort reaches the age"
    );
    private static readonly ColumnType[] CohortKey = Headings.Cohort.Noted("dates of birth");
    private static readonly ColumnType[] Sums = [AtRisk, Entries, EventCount, Withdrawals, Censored, Exposure, Over];

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "lexis",
        "Events, numbers at risk and time at risk by units of the Lexis diagram. Without by, the keys are those that name a unit.",
        Table([.. AgeKey, .. PeriodKey, .. CohortKey, .. Sums]),
        Records,
        Event,
        Width,
        Unit,
        By,
        Ages,
        Periods,
        Origin
    )
    {
        Resolve = Check,
    };

    /// <summary>The records' own keys, then those of the diagram.</summary>
    public static List<ColumnType> Keys(CallSite call, IReadOnlyList<string> by, Func<string, ColumnType> columnOf)
    {
        var ages = by.Contains(AgeKey[0].Name) || call.Has(Ages) ? AgeKey : [];
        var periods = by.Contains(PeriodKey[0].Name) || call.Has(Periods) ? PeriodKey : [];
        var cohorts = by.Contains(CohortKey[0].Name) ? CohortKey : [];
        return TableShape.Beside(by.Except(Axes).Select(columnOf), [.. ages, .. periods, .. cohorts], call, By);
    }

    private static DataType Check(CallSite call)
    {
        var records = call.TypeOf(Records);
        var unit = call.Chosen(Unit);
        TableShape.Match(records, FollowUpColumns.Records, Records.Name, call.SpanOf(Records));

        ColumnType Own(string name) =>
            records.FindColumn(name) is { } column
                ? new ColumnType(name, column.Type)
                : throw MeaningFaults.UnknownColumn.Stop(
                    call.SpanOf(By),
                    $"the records have no column {name}",
                    "write age, year, cohort, or one of their columns"
                );

        var keys = Keys(call, call.Has(By) ? ByWords(call) : AxesOf(unit), Own);
        return Table(TableShape.Beside(keys, unit == Cut.Squares ? [EventCount, Withdrawals, Exposure] : Sums, call, By));
    }

    /// <summary>The keys, with the year as the diagram's own unless the records have such a column.</summary>
    public static List<string> ByWords(CallSite call) =>
        [.. call.Words(By).Select(name => IsPeriod(name, call.TypeOf(Records)) ? Headings.Period.Lower.Name : name)];

    public static bool IsPeriod(string key, DataType records) =>
        records.FindColumn(key) is null && Synonyms.Of(key).Contains(Headings.Period.Lower.Name);

    private static string[] AxesOf(Cut unit) =>
        unit switch
        {
            Cut.Squares => [AgeKey[0].Name, PeriodKey[0].Name],
            Cut.Horizontal => [AgeKey[0].Name, CohortKey[0].Name],
            Cut.Vertical => [PeriodKey[0].Name, CohortKey[0].Name],
            _ => Axes,
        };
}

internal static class DifferenceCall
{
    public static readonly Parameter<ATable> Estimates = new("table", AnyTable, "with estimate and se, as estimate gives them")
    {
        Reads = Headings.Estimate,
    };
    public static readonly Parameter<AText> Between = new("between", Text, "the column that names the groups")
    {
        Reading = Reading.ColumnName,
    };
    public static readonly Optional<AValue> Base = new("base", Unknown, "the group that is subtracted; by default the first in sort order");
    public static readonly Optional<Many<AText>> By = new("by", Text.List, "compare within each group of these columns")
    {
        Reading = Reading.ColumnName,
    };

    public static readonly Heading<AQuantity> Z = new("z", Number);
    public static readonly Heading<AQuantity> P = new("p", Number, "two-sided");

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "difference",
        "Compares independent estimates, such as two probabilities or two hazards, by the normal approximation: each less the base.",
        Table(Differences(Number)),
        Estimates,
        Between,
        Base,
        By,
        RegressionCalls.Confidence
    )
    {
        Resolve = Check,
    };

    private static ColumnType[] Differences(DataType type) =>
        [
            Headings.Estimate.Of(type).Noted("after the keys and the group"),
            Headings.Se.Of(type),
            Headings.Low.Of(type),
            Headings.High.Of(type),
            Z,
            P,
        ];

    private static DataType Check(CallSite call)
    {
        var table = call.TypeOf(Estimates);
        var wanted = Table(Headings.Estimate.Of(Unknown), Headings.Se.Of(Unknown));
        var types = TableShape.Match(table, wanted, call.BuiltIn.Name, call.SpanOf(Estimates)).ConvertAll(pair => pair.Found.Type);
        if (types.Exists(type => !type.IsQuantity || type.IsDate || type.TimePower != types[0].TimePower))
        {
            throw MeaningFaults.WrongKind.Stop(
                call.SpanOf(Estimates),
                "estimate and se must be quantities of one unit",
                "convert them with add"
            );
        }

        var between = call.Words(Between)[0];
        if (call.Words(By).Contains(between))
        {
            throw MeaningFaults.Duplicate.Stop(call.SpanOf(By), $"{between} is in both between and by", "remove it from by");
        }

        if (call.Has(Base) && call.TypeOf(Base) is not { IsCell: true, Shape: Shape.One })
        {
            throw MeaningFaults.WrongKind.Stop(
                call.SpanOf(Base),
                $"base needs one value, but this is {call.TypeOf(Base).Described()}",
                "give one of the groups"
            );
        }

        var keys = call.Words(By).Append(between).Select(name => table.FindColumn(name)! with { Origin = null });
        return Table(TableShape.Beside(keys, Differences(types[0]), call, Estimates));
    }
}

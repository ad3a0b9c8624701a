using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>The two engines, and a history's people and events as tables.</summary>
internal static class RunCalls
{
    public static readonly Parameter<AHistory> History = new("history", Models.History, "the result of simulate");
    public static readonly Parameter<APopulation> Population = new("population", Models.Population, "the population");
    public static readonly Parameter<Many<ACrisis>> With = new(
        "with",
        Models.Crisis.List,
        "the crises that strike it; leaving one out gives the counterfactual"
    )
    {
        Default = "[]",
    };
    public static readonly Parameter<AQuantity> Until = new("until", Date, "when the run ends; a bare year is its 1 January")
    {
        Bounds = Bounds.Dates,
    };

    public static readonly Heading<AQuantity> Id = new("id", Number);
    public static readonly Heading<AQuantity> Mother = new("mother", Number, "her id");
    public static readonly Heading<AQuantity> Area = new("area", Number);

    public static readonly BuiltIn<AHistory> Simulate = new(
        "simulate",
        "Simulates individuals and their kin in continuous time.",
        Models.History,
        Population,
        With,
        Until
    )
    {
        IsRandom = true,
    };

    public static BuiltIn[] All =>
        [
            Simulate,
            ProjectCall.BuiltIn,
            PeopleCall.BuiltIn,
            LivesCall.BuiltIn,
            EventsCall.BuiltIn,
            DeliveriesCall.BuiltIn,
            UnionsCall.BuiltIn,
        ];
}

internal static class ProjectCall
{
    public static readonly Parameter<AQuantity> Step = new(
        "step",
        Duration,
        "the years between the dates that are reported, and the width of the age groups"
    )
    {
        Default = "1 year",
        Bounds = new Bounds(1.0 / 53, 10),
    };
    public static readonly Optional<AQuantity> OpenAge = new(
        "open_age",
        Age,
        "where the open age group starts; by default the initial table's, or 110"
    )
    {
        Bounds = new Bounds(1, 150),
    };

    public static readonly BuiltIn<AProjection> BuiltIn = new(
        "project",
        "Projects expected counts by age, sex and state, to within 0.5%. Steps of 5 years or more follow the textbook method.",
        Models.Projection,
        RunCalls.Population,
        RunCalls.With,
        RunCalls.Until,
        Step,
        OpenAge
    );
}

internal static class PeopleCall
{
    public static readonly Optional<ACondition> Who = new("who", Condition.Schedule, "only these people");

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "people",
        "A row for each person present at each date. Expressions about a person and their kin work on its rows, as of that date.",
        Table(
            RunCalls.Id,
            Headings.Year.Noted("the date"),
            Column(PersonCalls.ExactAge, "exact age"),
            Column(PersonCalls.OwnSex),
            Column(PersonCalls.BirthDate),
            Column(PersonCalls.Area),
            Column(PersonCalls.Parity),
            Column(PersonCalls.InUnion, "a column for each state and trait follows")
        ),
        RunCalls.History,
        MeasureCalls.At,
        Who,
        TableCalls.Used
    );

    private static ColumnType Column(BuiltIn attribute, string? help = null) => new(attribute.Name, attribute.Result.One, help);
}

internal static class LivesCall
{
    public static readonly Heading<AQuantity> Birth = new("birth", Moment);
    public static readonly Heading<AQuantity> Entry = new("entry", Moment, "birth, arrival, or the start of the run");
    public static readonly Heading<AQuantity> Exit = new("exit", Moment, "death, departure, or the end of the run");
    public static readonly Heading<AFlag> Died = new("died", Condition);
    public static readonly Heading<AQuantity> Father = new("father", Number, "his id");

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "lives",
        "A row for everyone who ever lived in a history.",
        Table(
            RunCalls.Id,
            Headings.Sex,
            Birth,
            Entry,
            Exit,
            Died,
            Headings.Cause.Noted("of death or departure; missing for those still present"),
            RunCalls.Mother,
            Father,
            RunCalls.Area
        ),
        RunCalls.History,
        TableCalls.Used
    );
}

internal static class EventsCall
{
    public static readonly Heading<AText> Event = new("event", Models.EventName);

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "events",
        "A row for each of the study's own events that happened, in order of time.",
        Table(RunCalls.Id, Headings.Year.Of(Moment).Noted("the date"), Headings.ExactAge.Of(ExactAge), Headings.Sex, Event),
        RunCalls.History
    );
}

internal static class DeliveriesCall
{
    public static readonly Heading<AQuantity> BornAlive = new("born_alive", Number);
    public static readonly Heading<AQuantity> Stillborn = new("stillborn", Number);

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "deliveries",
        "A row for each delivery, in order of time.",
        Table(
            RunCalls.Mother,
            Headings.Year.Of(Moment).Noted("the date"),
            Headings.ExactAge.Of(ExactAge).Noted("hers"),
            BornAlive,
            Stillborn
        ),
        RunCalls.History
    );
}

internal static class UnionsCall
{
    public enum Ending
    {
        Separation,
        Death,
        Departure,
    }

    public static readonly Heading<AQuantity> Woman = new("woman", Number, "her id");
    public static readonly Heading<AQuantity> Man = new("man", Number, "his id");
    public static readonly Heading<AQuantity> Start = new("start", Moment);
    public static readonly Heading<AQuantity> End = new("end", Moment, "missing if it lasts");
    public static readonly Heading<AText> EndedBy = new("ended_by", Category<Ending>());

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "unions",
        "A row for each union.",
        Table(Woman, Man, Start, End, EndedBy),
        RunCalls.History
    );
}

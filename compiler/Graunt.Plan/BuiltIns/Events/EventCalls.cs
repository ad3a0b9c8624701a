using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

internal static class EventCalls
{
    public static BuiltIn[] All =>
        [EveryCall.BuiltIn, OverallCall.BuiltIn, CoverageCall.BuiltIn, EventBlock.BuiltIn, TraitBlock.BuiltIn, ProcessBlock.BuiltIn];
}

internal static class EveryCall
{
    public static readonly Parameter<AQuantity> Interval = new("interval", Duration, "at least a day")
    {
        Bounds = new Bounds(1 / Calendar.DaysPerYear, 1000),
    };
    public static readonly Optional<AQuantity> From = new("from", Date, "the first date; by default the population's start");

    public static readonly BuiltIn<ATimetable> BuiltIn = new(
        "every",
        "Dates at equal intervals, for an event's at.",
        Named("timetable"),
        Interval,
        From
    );
}

internal static class OverallCall
{
    public static readonly Parameter<ASchedule> Level = new("level", Rate.Schedule, "their mean rate or chance, or a flow of events")
    {
        Alternatives = [Probability.Schedule, Flow.Schedule],
        Bounds = Bounds.NotNegative,
    };
    public static readonly Parameter<ACondition> Among = new("among", Condition.Schedule, "whom the level is about") { Default = "true" };

    public static readonly BuiltIn<ATarget> BuiltIn = new(
        "overall",
        "A target that holds over only some of the people at risk, such as incidence at 15-49.",
        Models.Target,
        Level,
        Among
    );
}

internal static class CoverageCall
{
    public static readonly Parameter<ASchedule> Level = new("level", Probability.Schedule, "such as the treated share");
    public static readonly Parameter<ACondition> Among = new(
        "among",
        Condition.Schedule,
        "the whole group, such as those who need treatment or have it"
    );

    public static readonly BuiltIn<ATarget> BuiltIn = new(
        "coverage",
        "A target for a chance: the share of a group that is no longer at risk once the event has happened.",
        Models.Target,
        Level,
        Among
    );
}

internal static class EventBlock
{
    public static readonly Parameter<ACondition> When = new("when", Condition.Schedule, "who is at risk") { Default = "true" };
    public static readonly Optional<ASchedule> Rate = new("rate", DataType.Rate.Schedule, "events per year at risk")
    {
        Bounds = Bounds.NotNegative,
    };
    public static readonly Optional<ADistribution> After = new(
        "after",
        Models.DurationDistribution,
        "a waiting time, drawn when `when` turns true and dropped if it turns false"
    );
    public static readonly Optional<AValue> At = new("at", Category("birth"), "the person's own birth, a date or dates, or every(...)")
    {
        Alternatives = [Date.List, EveryCall.BuiltIn.Result],
    };
    public static readonly Optional<ASchedule> Chance = new("chance", Probability.Schedule, "with at; by default 100%");
    public static readonly Optional<ATarget> Target = new(
        "target",
        Models.Target,
        "an outside series to which the rate or chance is rescaled, so that each year meets it"
    );
    public static readonly Optional<AnExpression> Set = new("set", Unknown, "state = value")
    {
        Repeats = true,
        Reading = Reading.Assignment,
    };
    public static readonly Parameter<AFlag> Dies = new("dies", Condition, "the person dies, with the event's name as cause")
    {
        Default = "false",
    };
    public static readonly Parameter<AFlag> Leaves = new("leaves", Condition, "the person leaves: emigration, sale or slaughter")
    {
        Default = "false",
    };

    public static readonly BuiltIn<AnEvent> BuiltIn = new(
        "event",
        "Something that happens to a person: at a rate, after a waiting time, or by chance at set moments.",
        Models.Section,
        Parameter.OwnName,
        When,
        Rate,
        After,
        At,
        Chance,
        Target,
        Set,
        Dies,
        Leaves
    )
    {
        Form = Form.Block,
        Resolve = Check,
    };

    private static DataType Check(CallSite call)
    {
        call.ExactlyOne(Rate, After, At);
        call.OnlyWith(Chance, At);
        call.OnlyWith(Target, Rate, At);
        if (call.Has(Target) && call.Has(At) && call.TypeOf(At).IsText)
        {
            throw MeaningFaults.Misplaced.Stop(
                call.SpanOf(Target),
                "an event at birth cannot have a target",
                "give its chance as a schedule over time"
            );
        }

        return Models.Section;
    }
}

internal static class TraitBlock
{
    public enum Parent
    {
        Mother,
        Father,
        Either,
    }

    public static readonly Parameter<ADistribution> Draw = new("draw", Models.NumberDistribution, "its distribution");
    public static readonly Parameter<AQuantity> Inherit = new("inherit", Probability, "the chance of taking a parent's value instead")
    {
        Default = "0%",
    };
    public static readonly Parameter<Parent> From = new("from", Category<Parent>(), "which parent") { Default = "mother" };

    public static readonly BuiltIn<ATrait> BuiltIn = new(
        "trait",
        "A number that each person draws at birth and keeps, such as frailty or fecundity.",
        Models.Section,
        Parameter.OwnName,
        Draw,
        Inherit,
        From
    )
    {
        Form = Form.Block,
    };
}

/// <summary>A population takes these parameters too.</summary>
internal static class ProcessBlock
{
    public static readonly Optional<Many<AText>> States = new(
        "state",
        Text.List,
        "state NAME: first, second, ...; the first value is the default"
    )
    {
        Repeats = true,
    };
    public static readonly Optional<Many<AnEvent>> Events = new("event", Models.Section, "event NAME { }")
    {
        Repeats = true,
        Section = EventBlock.BuiltIn,
    };
    public static readonly Optional<Many<ATrait>> Traits = new("trait", Models.Section, "trait NAME { }")
    {
        Repeats = true,
        Section = TraitBlock.BuiltIn,
    };

    public static readonly BuiltIn<AProcess> BuiltIn = new(
        "process",
        "States, events and traits that several populations can include.",
        Models.Process,
        States,
        Events,
        Traits
    )
    {
        Form = Form.Block,
    };
}

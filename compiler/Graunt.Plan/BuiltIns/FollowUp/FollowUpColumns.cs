using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>The tables of a follow-up. They keep their other columns, which may serve as keys.</summary>
internal static class FollowUpColumns
{
    public static readonly Heading<AValue> Id = new("id", Unknown);
    public static readonly Heading<AValue> Mother = new("mother", Unknown) { Aliases = ["id"] };
    public static readonly Heading<AValue> Cause = new("cause", Unknown);
    public static readonly Heading<AValue> Sex = new("sex", Unknown);
    public static readonly Heading<AFlag> Intake = new("intake", Condition);
    public static readonly Heading<AQuantity> When = Headings.Year with { Aliases = ["date"] };
    public static readonly Heading<AText> Event = new("event", Text);

    public static readonly Heading<AQuantity> AtRisk = new("at_risk", Number, "present at the start of a unit; not for squares");
    public static readonly Heading<AQuantity> Entries = new("entries", Number, "first seen within a unit; not for squares");
    public static readonly Heading<AQuantity> EventCount = new("events", Number);
    public static readonly Heading<AQuantity> Withdrawals = new("withdrawals", Number, "other exits");
    public static readonly Heading<AQuantity> Censored = new("censored", Number, "last seen within a unit; not for squares");
    public static readonly Heading<AQuantity> Exposure = Headings.Exposure.Noted("time at risk");
    public static readonly Heading<AQuantity> Over = new("over", Duration, "how long a unit lasts, on average; not for squares");
    public static readonly Heading<AQuantity> StepsAtRisk = new("steps_at_risk", Number);

    public static readonly DataType Records = Table(
        Id.IfAny(),
        LivesCall.Birth.IfAny(),
        LivesCall.Entry,
        LivesCall.Exit,
        LivesCall.Died,
        Cause.IfAny(),
        Sex.IfAny(),
        Intake.IfAny()
    );

    public static readonly DataType Events = Table(Id, When, Event);

    public static readonly DataType Deliveries = Table(Mother, When, DeliveriesCall.BornAlive, DeliveriesCall.Stillborn.IfAny());

    public static readonly DataType Counts = Table(
        EventCount,
        AtRisk.IfAny(),
        Entries.IfAny(),
        Withdrawals.IfAny(),
        Censored.IfAny(),
        Exposure.IfAny(),
        Over.IfAny(),
        StepsAtRisk.IfAny(),
        DeliveriesCall.BornAlive.IfAny(),
        DeliveriesCall.Stillborn.IfAny()
    );
}

using static Graunt.Plan.BuiltIns.Parameter;
using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>What an expression about a person can see. The study's own states and traits come beside these.</summary>
internal static class PersonCalls
{
    public static readonly BuiltIn<AFormula> ExactAge = Attribute(
        "age",
        "Exact age; for the dead, the age they would have.",
        DataType.ExactAge
    );
    public static readonly BuiltIn<AFormula> OwnSex = Attribute("sex", "Female or male.", Sex);
    public static readonly BuiltIn<AFormula> Time = new("year", "The date, as an exact decimal year.", Moment.Schedule)
    {
        Form = Form.Attribute,
        Alias = "time",
    };
    public static readonly BuiltIn<AFormula> BirthDate = Attribute("birth_date", "The date of birth.", Moment);
    public static readonly BuiltIn<AFormula> Area = Attribute("area", "The area's number, from 1.", Number, "areas");
    public static readonly BuiltIn<AFormula> Parity = Attribute(
        "parity",
        "Children born alive so far; founders start at 0.",
        Number,
        "parity"
    );
    public static readonly BuiltIn<AFormula> InUnion = Attribute("in_union", "Whether the person has a partner.", Condition, "unions");
    public static readonly BuiltIn<AFormula> Alive = Attribute(
        "alive",
        "Whether the person is alive; missing for one who has left.",
        Condition
    );
    public static readonly BuiltIn<AFormula> Cause = Attribute(
        "cause",
        "The cause of death or of leaving; none until then.",
        Models.Cause,
        "a cause of death"
    );

    public static readonly BuiltIn<ARelative> Mother = Kin("mother", "The mother; missing for founders and immigrants.", Models.Relative);
    public static readonly BuiltIn<ARelative> Father = Kin("father", "The father.", Models.Relative);
    public static readonly BuiltIn<ARelative> Partner = Kin("partner", "The present partner.", Models.Relative);
    public static readonly BuiltIn<ARelative> Parents = Kin("parents", "Mother and father, living or dead.", Models.Relatives);
    public static readonly BuiltIn<ARelative> Children = Kin("children", "Children born so far, living or dead.", Models.Relatives);
    public static readonly BuiltIn<ARelative> Siblings = Kin("siblings", "Those who share a parent.", Models.Relatives);
    public static readonly BuiltIn<ARelative> FullSiblings = Kin("full_siblings", "Those who share both parents.", Models.Relatives);
    public static readonly BuiltIn<ARelative> HalfSiblings = Kin(
        "half_siblings",
        "Siblings who are not known to share both parents.",
        Models.Relatives
    );
    public static readonly BuiltIn<ARelative> Grandparents = Kin(
        "grandparents",
        "On both sides; mother.parents gives one line.",
        Models.Relatives
    );
    public static readonly BuiltIn<ARelative> Grandchildren = Kin("grandchildren", "The children's children.", Models.Relatives);
    public static readonly BuiltIn<ARelative> AuntsAndUncles = Kin("aunts_and_uncles", "The parents' siblings.", Models.Relatives);
    public static readonly BuiltIn<ARelative> Cousins = Kin("cousins", "The children of the parents' siblings.", Models.Relatives);
    public static readonly BuiltIn<ARelative> NiecesAndNephews = Kin("nieces_and_nephews", "The siblings' children.", Models.Relatives);

    /// <summary>Events that every population has: the last delivery, the start and the end of the last union, and death.</summary>
    public static readonly string[] OwnEvents = ["childbirth", "union", "union_end", "death"];

    public static readonly Parameter<AText> Event = new(
        "event",
        Models.EventName,
        "one of the study's events, or childbirth, union, union_end or death"
    );
    public static readonly Parameter<AText> Name = Supplied<AText>("name");

    public static readonly BuiltIn<AFormula> Since = Clock(
        "since",
        "The time since the event last happened to the person; missing if it never has.",
        Duration.With(Nuance.Moment)
    );
    public static readonly BuiltIn<AFormula> AgeAt = Clock(
        "age_at",
        "The person's age when the event last happened; missing if it never has.",
        DataType.ExactAge
    );
    public static readonly BuiltIn<AFormula> State = new("state", "The value of a state.", Unknown, Name) { Form = Form.Hidden };
    public static readonly BuiltIn<AFormula> Trait = new("trait", "The value of a trait.", Unknown, Name)
    {
        Form = Form.Hidden,
        NeedsIndividuals = "traits",
    };

    public static BuiltIn[] All =>
        [
            ExactAge,
            OwnSex,
            Time,
            BirthDate,
            Area,
            Parity,
            InUnion,
            Alive,
            Cause,
            Mother,
            Father,
            Partner,
            Parents,
            Children,
            Siblings,
            FullSiblings,
            HalfSiblings,
            Grandparents,
            Grandchildren,
            AuntsAndUncles,
            Cousins,
            NiecesAndNephews,
            Since,
            AgeAt,
            State,
            Trait,
            KinCalls.Chain,
            KinCalls.OfRelative,
            KinCalls.Count,
            ForEachPersonCall.BuiltIn,
        ];

    private static BuiltIn<AFormula> Attribute(string name, string help, DataType type, string? individual = null) =>
        new(name, help, type.Schedule) { Form = Form.Attribute, NeedsIndividuals = individual };

    private static BuiltIn<ARelative> Kin(string name, string help, DataType type) =>
        new(name, help, type) { Form = Form.Attribute, NeedsIndividuals = "kin" };

    private static BuiltIn<AFormula> Clock(string name, string help, DataType type) =>
        new(name, help, type.Schedule, Event) { NeedsIndividuals = "a past" };
}

/// <summary>What a dot after a relative, and a count of relatives, become in the plan.</summary>
internal static class KinCalls
{
    public static readonly Parameter<ARelative> Of = Supplied<ARelative>("of");
    public static readonly Parameter<ARelative> Relatives = Supplied<ARelative>("relatives");
    public static readonly Parameter<AFormula> Value = Supplied<AFormula>("value");
    public static readonly Optional<AFormula> Filter = SuppliedIfAny<AFormula>("where");

    public static readonly BuiltIn<ARelative> Chain = new("kin_of", "The relatives of some relatives.", Unknown, Of, Relatives)
    {
        Form = Form.Hidden,
    };
    public static readonly BuiltIn<AFormula> OfRelative = new("of_relative", "An expression read for a relative.", Unknown, Of, Value)
    {
        Form = Form.Hidden,
    };
    public static readonly BuiltIn<AFormula> Count = new(
        "count_kin",
        "The relatives for whom a condition holds.",
        Unknown,
        Relatives,
        Filter
    )
    {
        Form = Form.Hidden,
    };
}

internal static class ForEachPersonCall
{
    public static readonly Parameter<AHistory> History = Supplied<AHistory>("history");
    public static readonly Parameter<Many<AQuantity>> Ids = Supplied<Many<AQuantity>>("id");
    public static readonly Parameter<Many<AQuantity>> Dates = Supplied<Many<AQuantity>>("date");
    public static readonly Parameter<AFormula> Value = Supplied<AFormula>("value");

    public static readonly BuiltIn<AValue> BuiltIn = new(
        "for_each_person",
        "An expression read for each row of a table of people.",
        Unknown,
        History,
        Ids,
        Dates,
        Value
    )
    {
        Form = Form.Hidden,
    };
}

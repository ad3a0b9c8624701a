using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>The two tables of answers, which simulated and real surveys share.</summary>
internal static class SurveyForm
{
    // Exact in a simulation, and often a calendar day in a real survey.
    private static readonly DataType Reported = Moment.With(Nuance.OnDay);
    public static readonly Heading<AQuantity> Respondent = new("respondent", Number);
    public static readonly Heading<AQuantity> Birth = new("birth", Reported);
    public static readonly Heading<AQuantity> Interview = new("interview", Reported);
    public static readonly Heading<AQuantity> Weight = new("weight", Number, "the people that the respondent stands for");
    public static readonly Heading<AQuantity> Cluster = new("cluster", Number);
    public static readonly Heading<AQuantity> Stratum = new("stratum", Number);
    public static readonly Heading<AFlag> AskedChildren = new("asked_children", Condition);
    public static readonly Heading<AFlag> AskedParents = new("asked_parents", Condition);
    public static readonly Heading<AFlag> AskedSiblings = new("asked_siblings", Condition);
    public static readonly Heading<AFlag> AskedHousehold = new("asked_household", Condition);

    public static readonly Heading<AText> Relation = new("relation", Category("child", "mother", "father", "sibling", "member"));
    public static readonly Heading<AFlag> Alive = new("alive", Condition, "missing if unknown");
    public static readonly Heading<AQuantity> Death = new("death", Reported, "missing for the living");
    public static readonly Heading<AQuantity> Entry = new("entry", Reported, "from when the relative is observed, if not from birth");
    public static readonly Heading<AQuantity> Departure = new("departure", Reported, "when the relative left the population, if ever");
    public static readonly Heading<AQuantity> Reporters = new(
        "reporters",
        Number,
        "the living who could give this report, the respondent included"
    );
    public static readonly Heading<AFlag> Eligible = new("eligible", Condition, "whether a sibling could have been a respondent");

    public static readonly ColumnType Respondents = new(
        "respondents",
        Table(
            Respondent.Noted("numbered from 1"),
            Headings.Sex,
            Birth,
            Interview,
            Weight,
            Cluster,
            Stratum,
            AskedChildren,
            AskedParents,
            AskedSiblings,
            AskedHousehold
        )
    );

    public static readonly ColumnType Reports = new(
        "reports",
        Table(Respondent, Relation, Headings.Sex, Birth, Alive, Death, Headings.Cause, Entry, Departure, Reporters, Eligible)
    );

    public static readonly DataType Answers = Named("set of survey answers") with { Members = [Respondents, Reports] };
}

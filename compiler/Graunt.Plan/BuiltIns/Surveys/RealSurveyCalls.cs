using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>The ways from a survey's own files into the one survey form.</summary>
internal static class RealSurveyCalls
{
    public static BuiltIn[] All => [DhsCall.BuiltIn, DhsTableCall.BuiltIn, SurveyAnswersCall.BuiltIn];
}

/// <summary>The DHS's own names for what Graunt reads. Those on births and siblings come once for each slot.</summary>
internal static class DhsColumns
{
    /// <summary>A women's file has room for this many births and as many siblings.</summary>
    public const int Slots = 20;

    public static readonly Heading<AQuantity> Woman = new("caseid", Number);
    public static readonly Heading<AQuantity> Weight = new("v005", Number);
    public static readonly Heading<AQuantity> Interview = new("v008", Number);
    public static readonly Heading<AQuantity> Birth = new("v011", Number);
    public static readonly Heading<AQuantity> EverMarriedOnly = new("v020", Number);
    public static readonly Heading<AQuantity> Cluster = new("v021", Number);
    public static readonly Heading<AQuantity> Stratum = new("v022", Number);
    public static readonly Heading<AQuantity> Parity = new("v201", Number);
    public static readonly Heading<AQuantity> ChildBirth = new("b3", Number);
    public static readonly Heading<AQuantity> ChildSex = new("b4", Number);
    public static readonly Heading<AQuantity> ChildAlive = new("b5", Number);
    public static readonly Heading<AQuantity> ChildMonthsAtDeath = new("b7", Number);
    public static readonly Heading<AQuantity> SiblingSex = new("mm1", Number);
    public static readonly Heading<AQuantity> SiblingAlive = new("mm2", Number);
    public static readonly Heading<AQuantity> SiblingAge = new("mm3", Number);
    public static readonly Heading<AQuantity> SiblingBirth = new("mm4", Number);
    public static readonly Heading<AQuantity> SiblingDeath = new("mm8", Number);

    public static readonly Heading<AQuantity>[] OfChild = [ChildBirth, ChildSex, ChildAlive, ChildMonthsAtDeath];
    public static readonly Heading<AQuantity>[] OfSibling = [SiblingSex, SiblingAlive, SiblingAge, SiblingBirth, SiblingDeath];

    /// <summary>A column's slots, as in b3_01.</summary>
    public static Heading<AQuantity>[] SlotsOf(Heading<AQuantity> column) =>
        [.. Enumerable.Range(1, Slots).Select(slot => column with { Name = $"{column.Name}_{slot:00}" })];
}

internal static class DhsCall
{
    public static readonly Parameter<ATable> Input = new(
        "table",
        AnyTable,
        "with v008 and v011, and the columns b3, b4, b5, b7 or mm1 to mm4 and mm8"
    )
    {
        UsesNamedColumnsOnly = true,
    };
    public static readonly Optional<AText> Weight = Design(SurveyForm.Weight, DhsColumns.Weight);
    public static readonly Optional<AText> Cluster = Design(SurveyForm.Cluster, DhsColumns.Cluster);
    public static readonly Optional<AText> Stratum = Design(SurveyForm.Stratum, DhsColumns.Stratum);

    /// <summary>The code of each value label, under its column's name and its text.</summary>
    public static readonly Parameter<NamedExpressions> Codes = Parameter.Supplied<NamedExpressions>("codes");

    public static readonly BuiltIn<ASetOfAnswers> BuiltIn = new(
        "dhs",
        "The answers in a DHS women's file or births file, in its own columns and codes.",
        SurveyForm.Answers,
        Input,
        Weight,
        Cluster,
        Stratum,
        Codes
    );

    private static Optional<AText> Design(ColumnType role, ColumnType usual) =>
        new(role.Name, Text, $"its column; by default {usual.Name}") { Reading = Reading.ColumnName };
}

internal static class DhsTableCall
{
    public static readonly Parameter<ASetOfAnswers> Answers = new("answers", SurveyForm.Answers, "a simulated or a real survey");

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "dhs_table",
        "The women who were asked about children and siblings, laid out as a DHS women's file.",
        Table([
            DhsColumns.Woman,
            DhsColumns.Weight,
            DhsColumns.Interview,
            DhsColumns.Birth,
            DhsColumns.Cluster,
            DhsColumns.Stratum,
            DhsColumns.Parity,
            .. DhsColumns.OfChild.Concat(DhsColumns.OfSibling).SelectMany(DhsColumns.SlotsOf),
        ]),
        Answers
    );
}

internal static class SurveyAnswersCall
{
    public static readonly Parameter<ATable> Respondents = new(
        "respondents",
        Mapped(SurveyForm.Respondents, SurveyForm.Interview),
        "a row for each person or household that was interviewed"
    );
    public static readonly Parameter<ATable> Reports = new(
        "reports",
        Mapped(SurveyForm.Reports, SurveyForm.Relation),
        "a row for each relative or member that was reported"
    );
    public static readonly Optional<AQuantity> Recall = new("recall", Duration, "how far back household deaths were asked about")
    {
        Bounds = Bounds.Positive,
    };

    public static readonly BuiltIn<ASetOfAnswers> BuiltIn = new(
        "survey_answers",
        "The answers of any survey, from two tables whose columns are named, with select, as in the survey form.",
        SurveyForm.Answers,
        Respondents,
        Reports,
        Recall
    );

    private static DataType Mapped(ColumnType table, ColumnType needed) =>
        Table(
            table.Type.Columns.Select(column =>
                column with
                {
                    Type = AsGiven(column),
                    IsOptional = column.Name != SurveyForm.Respondent.Name && column.Name != needed.Name,
                }
            )
        );

    // Keys may be numbers or text, and a real survey has causes of its own.
    private static DataType AsGiven(ColumnType column)
    {
        ColumnType[] keys = [SurveyForm.Respondent, SurveyForm.Cluster, SurveyForm.Stratum];
        if (keys.Any(key => key.Name == column.Name))
        {
            return Unknown;
        }

        return column.Type.Kind == Kind.Text ? Text : column.Type;
    }
}

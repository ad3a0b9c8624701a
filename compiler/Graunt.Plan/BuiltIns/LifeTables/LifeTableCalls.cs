using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>Life tables, and mortality schedules made from them.</summary>
internal static class LifeTableCalls
{
    public static readonly Parameter<ASchedule> Mortality = new("mortality", Rate.Schedule, "death rates") { Bounds = Bounds.NotNegative };
    public static readonly Parameter<ASchedule> E0 = new(
        "e0",
        Duration.Schedule,
        "life expectancy at birth of each sex; it may vary by sex and over time"
    );

    public static readonly Parameter<ATable> Published = new(
        "table",
        Table([Headings.ExactAge, Headings.Sex.IfAny(), .. LifeTableColumns.Given]),
        "a life table by lower bound of age, with mx, qx or lx, and ax or Lx if known"
    );

    public static readonly BuiltIn<AFormula> FromLifeTable = new(
        "from_life_table",
        "Death rates that give back a published life table's survivors, and its years lived where it has ax or Lx.",
        Rate.Schedule,
        Published
    );

    public static readonly BuiltIn<AFormula> SingleAges = new(
        "single_ages",
        "Smooths abridged death rates into single years of age, keeping the survivors at each original bound.",
        Rate.Schedule,
        Mortality
    );

    public static BuiltIn[] All =>
        [
            ModelMortalityCall.BuiltIn,
            LifeTableCall.OfSchedule,
            LifeTableCall.OfRates,
            LifeTableCall.OfRun,
            LifeExpectancyCall.BuiltIn,
            LifeExpectancyCall.BySex,
            FromLifeTable,
            InterpolateMortalityCall.OfSchedules,
            InterpolateMortalityCall.OfTables,
            ReplaceInfantMortalityCall.BuiltIn,
            AddRiskCall.BuiltIn,
            BrassCall.BuiltIn,
            SingleAges,
        ];
}

internal static class LifeTableColumns
{
    public static readonly Heading<AQuantity> Mx = new("mx", Rate, "deaths per year of life");
    public static readonly Heading<AQuantity> Ax = new("ax", Duration, "time lived in the class by those who die in it");
    public static readonly Heading<AQuantity> Qx = new("qx", Probability, "chance of dying in the class");
    public static readonly Heading<AQuantity> Survivors = new("lx", Number, "survivors of 100,000 births");
    public static readonly Heading<AQuantity> Deaths = new("dx", Number, "their deaths");
    public static readonly Heading<AQuantity> PersonYears = new("Lx", Duration, "the years that they live in the class");
    public static readonly Heading<AQuantity> PersonYearsAbove = new("Tx", Duration, "and from this age on");
    public static readonly Heading<AQuantity> Expectancy = new("ex", Duration, "life expectancy");

    public static ColumnType[] All =>
        [.. Headings.Ages.Noted("exact age"), Mx, Ax, Qx, Survivors, Deaths, PersonYears, PersonYearsAbove, Expectancy];

    /// <summary>Those that a published table may give.</summary>
    public static ColumnType[] Given => [Mx.IfAny(), Qx.IfAny(), Survivors.IfAny(), Ax.IfAny(), PersonYears.IfAny()];
}

internal static class LifeTableCall
{
    public static readonly Parameter<Many<AnAgeGroup>> Ages = new(
        "ages",
        DataType.Ages.List,
        "the age classes, or one range of single years; the last is left open"
    )
    {
        Default = "[0, 1..4, 5..99 step 5, 100..]",
    };
    public static readonly Optional<AQuantity> At = new("at", Date, "if the schedule varies over time");
    public static readonly Parameter<ATable> Rates = new(
        "rates",
        Table(Headings.ExactAge, LifeTableColumns.Mx with { Name = "rate" }, Headings.Sex.IfAny(), LifeTableColumns.Ax.IfAny()),
        "without ax, it comes from Coale and Demeny's tables in childhood, and is half the interval above, or less at high rates"
    );

    private static readonly DataType BySex = Table([Headings.Sex, .. LifeTableColumns.All]);

    public static readonly BuiltIn<ATable> OfSchedule = new(
        "life_table",
        "The life table of a mortality schedule, by integrating it.",
        BySex,
        LifeTableCalls.Mortality,
        Ages,
        At
    );

    public static readonly BuiltIn<ATable> OfRates = new(
        "life_table",
        "The classical life table from death rates by age group. The last group is open.",
        BySex,
        Rates
    )
    {
        Resolve = call => call.TypeOf(Rates).FindColumn(Headings.Sex.Name) is null ? Table(LifeTableColumns.All) : BySex,
    };

    public static readonly BuiltIn<ATable> OfRun = new(
        "life_table",
        "The period life table of a history or a projection, from its deaths and years of life.",
        BySex,
        MeasureCalls.Run,
        MeasureCalls.During,
        Ages,
        MeasureCalls.Who,
        MeasureCalls.By
    )
    {
        Resolve = MeasureCalls.Grouped,
    };
}

internal static class ModelMortalityCall
{
    public static readonly Parameter<ASchedule> E0 = LifeTableCalls.E0 with { Bounds = new Bounds(20, 90) };

    public static readonly BuiltIn<AFormula> BuiltIn = new(
        "model_mortality",
        "A parametric mortality schedule by age and sex, close to the West model, with exactly this life expectancy.",
        Rate.Schedule,
        E0
    );
}

internal static class LifeExpectancyCall
{
    public static readonly Parameter<AQuantity> Age = new("age", DataType.Age, "the exact age")
    {
        Default = "0",
        Bounds = Bounds.NotNegative,
    };

    public static readonly BuiltIn<AFormula> BuiltIn = new(
        "life_expectancy",
        "The years of life left under a mortality schedule. It varies by whatever else the schedule varies by; as an output, it has a row for each sex.",
        Duration.Schedule,
        LifeTableCalls.Mortality,
        Age,
        LifeTableCall.At
    );

    public static readonly BuiltIn<ATable> BySex = new(
        "by_sex",
        "A duration that varies only by sex, as a table.",
        Table(Headings.Sex, Headings.Value.Of(Duration)),
        ScheduleCalls.AnySchedule
    )
    {
        Form = Form.Hidden,
    };
}

internal static class InterpolateMortalityCall
{
    public enum Outside
    {
        Refuse,
        Scale,
    }

    public static readonly Heading<AValue> Level = new("level", Unknown) { Aliases = ["e0", "period", "year"] };

    public static readonly Parameter<Many<AFormula>> Schedules = new(
        "schedules",
        Models.Schedules with
        {
            Over = Kind.Rate,
        },
        "a list of mortality schedules, in any order"
    );
    public static readonly Parameter<ATable> Tables = new(
        "table",
        Table([Level, .. LifeTableCalls.Published.Type.Columns]),
        "life tables told apart by level"
    );
    public static readonly Parameter<ASchedule> E0 = LifeTableCalls.E0 with { Bounds = Bounds.Positive };
    public static readonly Parameter<Outside> Beyond = new(
        "beyond",
        Category<Outside>(),
        "outside their range: an error, or the nearest one times a constant"
    )
    {
        Default = "refuse",
    };

    public static readonly BuiltIn<AFormula> OfSchedules = new(
        "interpolate_mortality",
        "Mixes, age by age, the two schedules whose life expectancies lie either side of a target.",
        Rate.Schedule,
        Schedules,
        E0,
        Beyond
    );

    public static readonly BuiltIn<AFormula> OfTables = new(
        "interpolate_mortality",
        "The same, over several life tables stacked in one table, such as a family of model tables.",
        Rate.Schedule,
        Tables,
        E0,
        Beyond
    );
}

internal static class ReplaceInfantMortalityCall
{
    public static readonly Parameter<ASchedule> Q0 = new("q0", Probability.Schedule, "it may vary by sex and over time")
    {
        Bounds = new Bounds(0, 0.999999),
    };

    public static readonly BuiltIn<AFormula> BuiltIn = new(
        "replace_infant_mortality",
        "Scales death rates under age 1 to give this chance of dying in the first year.",
        Rate.Schedule,
        LifeTableCalls.Mortality,
        Q0
    );
}

internal static class AddRiskCall
{
    public static readonly Parameter<ASchedule> Risk = new("risk", Probability.Schedule, "the chance of dying of it alone in a year")
    {
        Bounds = new Bounds(0, 0.999999),
    };

    public static readonly BuiltIn<AFormula> BuiltIn = new(
        "add_risk",
        "Adds an independent yearly risk of dying at every age, so that no probability can pass 1.",
        Rate.Schedule,
        LifeTableCalls.Mortality,
        Risk
    );
}

internal static class BrassCall
{
    public static readonly Parameter<ASchedule> Standard = LifeTableCalls.Mortality with
    {
        Name = "standard",
        Help = "any mortality schedule",
    };
    public static readonly Parameter<ASchedule> Alpha = new("alpha", Number.Schedule, "the level; higher is more deaths")
    {
        Bounds = new Bounds(-10, 10),
    };
    public static readonly Parameter<ASchedule> Beta = new("beta", Number.Schedule, "adult against child mortality")
    {
        Default = "1",
        Bounds = Bounds.Positive with { Highest = 10 },
    };

    public static readonly BuiltIn<AFormula> BuiltIn = new(
        "brass",
        "Brass's relational model: logit l(x) = alpha + beta logit l(x) of the standard, where logit l = ln((1 - l) / l) / 2.",
        Rate.Schedule,
        Standard,
        Alpha,
        Beta
    );
}

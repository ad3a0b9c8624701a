using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

internal static class PopulationCalls
{
    public static readonly Parameter<AQuantity> Size = new("size", Count, "how many people there are") { Bounds = new Bounds(1, 1e13) };

    public static readonly BuiltIn<AStartingPopulation> Cohort = new(
        "cohort",
        "Founders who are all born at the start.",
        Models.Founders,
        Size
    )
    {
        NeedsIndividuals = "an exact date of birth",
    };

    public static BuiltIn[] All =>
        [
            StableCall.BuiltIn,
            Cohort,
            FoundersCall.BuiltIn,
            UnionsBlock.BuiltIn,
            FertilityBlock.BuiltIn,
            PopulationBlock.BuiltIn,
            GrowthCall.BuiltIn,
            GrowthCall.SteadyState,
        ];
}

internal static class StableCall
{
    public static readonly Optional<AQuantity> At = new(
        "at",
        Date,
        "the date at which that size is expected, crises aside; by default the start"
    );
    public static readonly Optional<AQuantity> Growth = new("growth", Rate, "the growth rate that shapes the ages; by default Lotka's r")
    {
        Bounds = new Bounds(-5, 5),
    };

    public static readonly BuiltIn<AStartingPopulation> BuiltIn = new(
        "stable",
        "Founders with the stable age structure of the rates at the start.",
        Models.Founders,
        PopulationCalls.Size,
        At,
        Growth
    );
}

internal static class FoundersCall
{
    public static readonly Heading<AQuantity> Females = new("female", Count) { Aliases = ["females", "women"] };
    public static readonly Heading<AQuantity> Males = new("male", Count) { Aliases = ["males", "men"] };
    public static readonly Heading<AQuantity> Birth = new("birth_date", Date) { Aliases = ["birth"] };
    public static readonly Heading<AValue> Id = new("id", Unknown);
    public static readonly Heading<AValue> Mother = new("mother", Unknown) { Aliases = ["mother_id"] };
    public static readonly Heading<AValue> Father = new("father", Unknown) { Aliases = ["father_id"] };
    public static readonly Heading<AValue> Partner = new("partner", Unknown) { Aliases = ["partner_id"] };
    public static readonly Heading<AQuantity> Area = new("area", Number);

    /// <summary>The columns that a table of founders may have, besides states.</summary>
    public static readonly ColumnType[] Columns =
    [
        .. Headings.GivenAges,
        Headings.Sex,
        Headings.Counted,
        Females,
        Males,
        Birth,
        Id,
        Mother,
        Father,
        Partner,
        Area,
    ];

    public static readonly Parameter<ATable> Rows = Parameter.Supplied<ATable>("table");

    public static readonly BuiltIn<AStartingPopulation> BuiltIn = new(
        "founders",
        "Founders from a table by age and sex, or of people.",
        Unknown,
        Rows
    )
    {
        Form = Form.Hidden,
    };
}

internal static class GrowthCall
{
    public static readonly Parameter<APopulation> Population = new(
        "population",
        Models.Population,
        "its rates may vary by age, sex and time"
    );
    public static readonly Optional<AQuantity> At = new("at", Date, "the date of the rates; by default the start");

    public static readonly Heading<AQuantity> R = new("r", Rate, "Lotka's intrinsic growth rate");
    public static readonly Heading<AQuantity> Nrr = new("nrr", Number, "daughters per newborn girl");
    public static readonly Heading<AQuantity> Generation = new("generation", Duration, "the mean age of mothers in the stable population");
    public static readonly Heading<AQuantity> BirthRate = new("birth_rate", Rate);
    public static readonly Heading<AQuantity> ExitRate = new("exit_rate", Rate, "deaths and other exits");

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "growth",
        "The stable population that a population's rates lead to, without migration.",
        Table(R, Nrr, Generation, BirthRate, ExitRate),
        Population,
        At
    );

    public static readonly BuiltIn<ATable> SteadyState = new(
        "steady_state",
        "The age and sex structure of that stable population.",
        Table([Headings.Sex, .. Headings.Ages.Noted("exact age"), Headings.Share.Noted("of the whole population")]),
        Population,
        MeasureCalls.Ages,
        At
    );
}

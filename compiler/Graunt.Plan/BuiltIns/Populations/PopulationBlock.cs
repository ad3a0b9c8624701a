using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

internal static class PopulationBlock
{
    public const int MaxAreas = 60_000;

    public static readonly Parameter<AQuantity> Start = new("start", Date, "when it begins") { Bounds = Bounds.Dates };
    public static readonly Parameter<AStartingPopulation> Initial = new(
        "initial",
        Models.Founders,
        "stable(...), cohort(...), a table by age and sex, or a table of people"
    );
    public static readonly Parameter<ASchedule> Mortality = new("mortality", Rate.Schedule, "deaths per year of life, at every age")
    {
        Bounds = Bounds.NotNegative,
    };

    /// <summary>A schedule, or a <see cref="FertilityBlock"/>.</summary>
    public static readonly Optional<AValue> Fertility = new(
        "fertility",
        Rate.Schedule,
        "deliveries per year of a woman's life; zero outside the ages that its tables cover"
    )
    {
        Bounds = Bounds.NotNegative,
        Section = FertilityBlock.BuiltIn,
    };
    public static readonly Parameter<ASchedule> SexRatio = new("sex_ratio", Number.Schedule, "boys born per girl")
    {
        Default = "1.05",
        Bounds = new Bounds(0, 1000),
        Alias = "sex_ratio_at_birth",
    };
    public static readonly Parameter<AQuantity> BirthInterval = new(
        "birth_interval",
        Duration,
        "the least time between a woman's deliveries; it leaves the stated fertility intact"
    )
    {
        Default = "9 months",
        Bounds = new Bounds(0, 20),
    };
    public static readonly Parameter<ASchedule> LitterSize = new(
        "litter_size",
        Number.Schedule,
        "the mean number born at a delivery, stillborn included"
    )
    {
        Default = "1",
        Bounds = new Bounds(1, 100),
    };
    public static readonly Parameter<ASchedule> Stillbirths = new(
        "stillbirths",
        Probability.Schedule,
        "the share of those who are born dead"
    )
    {
        Default = "0%",
    };
    public static readonly Parameter<AFlag> Fathers = new("fathers", Condition, "false leaves out fathers and unions, as for a herd")
    {
        Default = "true",
    };
    public static readonly Parameter<AUnionRule> Unions = new("unions", Models.Section, "how couples form and part")
    {
        Section = UnionsBlock.BuiltIn,
        Default = "{ }",
    };
    public static readonly Parameter<AWholeNumber> Areas = new(
        "areas",
        Number,
        "founders are dealt evenly into areas; children take their mother's"
    )
    {
        Default = "1",
        Bounds = Bounds.Whole(1, MaxAreas),
    };
    public static readonly Parameter<AQuantity> Mobility = new(
        "mobility",
        Probability,
        "the chance that a woman and her partner move to a random area at her first birth"
    )
    {
        Default = "0%",
        Bounds = Bounds.Probability,
    };
    public static readonly Optional<ASchedule> Immigration = Migration("immigration", "arrivals") with
    {
        Bounds = Bounds.NotNegative,
        Alias = "intake",
    };
    public static readonly Optional<ASchedule> Emigration = Migration("emigration", "departures") with { Bounds = Bounds.NotNegative };
    public static readonly Optional<ASchedule> NetMigration = Migration("net_migration", "arrivals less departures");
    public static readonly Optional<ASchedule> MigrantAges = new(
        "migrant_ages",
        Number.Schedule,
        "how a flow is shared out, per year of age; by default as the population is"
    )
    {
        Alternatives = [Rate.Schedule],
        Bounds = Bounds.NotNegative,
    };
    public static readonly Optional<Many<AProcess>> Include = new(
        "include",
        Models.Process.List,
        "processes whose states, events and traits it takes"
    );

    public static readonly BuiltIn<APopulation> BuiltIn = new(
        "population",
        "A population, which simulate and project both take.",
        Models.Population,
        [
            Parameter.OwnName,
            Start,
            Initial,
            Mortality,
            Fertility,
            SexRatio,
            BirthInterval,
            LitterSize,
            Stillbirths,
            Fathers,
            Unions,
            Areas,
            Mobility,
            Immigration,
            Emigration,
            NetMigration,
            MigrantAges,
            Include,
            .. ProcessBlock.BuiltIn.Parameters,
        ]
    )
    {
        Form = Form.Block,
        Resolve = Check,
    };

    private static Optional<ASchedule> Migration(string name, string what) =>
        new(name, Flow.Schedule, $"{what}, as people per year or as a rate") { Alternatives = [Rate.Schedule] };

    private static DataType Check(CallSite call)
    {
        call.OnlyWith(MigrantAges, Immigration, Emigration, NetMigration);
        return Models.Population;
    }
}

internal static class UnionsBlock
{
    public static readonly Parameter<ADistribution> AgeGap = new("age_gap", Models.DurationDistribution, "how much older the man is")
    {
        Default = "normal(3 years, 3 years)",
    };
    public static readonly Parameter<AQuantity> MinAge = new("min_age", Age, "the youngest that a man can be")
    {
        Default = "15 years",
        Bounds = new Bounds(0, 100),
    };
    public static readonly Optional<ASchedule> Formation = new(
        "formation",
        Rate.Schedule,
        "the rate at which a single woman enters a union"
    )
    {
        Bounds = Bounds.NotNegative,
    };
    public static readonly Optional<ASchedule> Separation = new("separation", Rate.Schedule, "read for the woman")
    {
        Bounds = Bounds.NotNegative,
    };

    public static readonly BuiltIn<AUnionRule> BuiltIn = new(
        "unions",
        "How couples form and part. A woman who gives birth without a partner finds one.",
        Models.Section,
        AgeGap,
        MinAge,
        Formation,
        Separation
    )
    {
        Form = Form.Block,
    };
}

internal static class FertilityBlock
{
    public static readonly Parameter<ASchedule> Rate = new(
        "rate",
        DataType.Rate.Schedule,
        "deliveries per year of a woman's life, before scaling"
    )
    {
        Bounds = Bounds.NotNegative,
    };
    public static readonly Optional<ASchedule> Target = new(
        "target",
        DataType.Rate.Schedule,
        "rates to meet in each age group, or a total fertility or a flow of children born alive"
    )
    {
        Alternatives = [Number.Schedule, Flow.Schedule],
        Bounds = Bounds.NotNegative,
    };

    public static readonly BuiltIn<AHeldFertility> BuiltIn = new(
        "fertility",
        "Fertility that is held to an overall level, while it varies from woman to woman.",
        Models.Section,
        Rate,
        Target
    )
    {
        Form = Form.Block,
    };
}

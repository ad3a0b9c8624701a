using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

internal static class CrisisCalls
{
    public static BuiltIn[] All => [CrisisBlock.BuiltIn, FamilyCall.BuiltIn, AreaCall.BuiltIn, TollsCall.BuiltIn];
}

internal static class CrisisBlock
{
    public static readonly Parameter<APeriod> During = new("during", Dates, "the window");
    public static readonly Parameter<ACondition> Who = new("who", Condition.Schedule, "whom it touches") { Default = "true" };
    public static readonly Optional<AQuantity> Kills = new(
        "kills",
        Probability,
        "a share of those eligible and alive when the window opens, or a count"
    )
    {
        Alternatives = [Count],
        Bounds = Bounds.NotNegative,
    };
    public static readonly Optional<ASchedule> Risk = new(
        "risk",
        Number.Schedule,
        "relative risk of being killed, read when the window opens"
    )
    {
        Bounds = Bounds.NotNegative,
    };
    public static readonly Optional<Many<AClustering>> Clustering = new(
        "clustering",
        Models.Clustering.List,
        "family(...), area(...), or a list of both"
    );
    public static readonly Optional<AFormula> Mortality = Replacing(PopulationBlock.Mortality);
    public static readonly Optional<AFormula> Fertility = Replacing(PopulationBlock.Fertility);
    public static readonly Optional<AFormula> Immigration = Replacing(PopulationBlock.Immigration);
    public static readonly Optional<AFormula> Emigration = Replacing(PopulationBlock.Emigration);
    public static readonly Optional<AFormula> NetMigration = Replacing(PopulationBlock.NetMigration);

    public static readonly BuiltIn<ACrisis> BuiltIn = new(
        "crisis",
        "A window in which people are killed, or rates are replaced.",
        Models.Crisis,
        Parameter.OwnName,
        During,
        Who,
        Kills,
        Risk,
        Clustering,
        Mortality,
        Fertility,
        Immigration,
        Emigration,
        NetMigration
    )
    {
        Form = Form.Block,
        Resolve = Check,
    };

    private static Optional<AFormula> Replacing(Parameter rate) =>
        new(rate.Name, rate.Type, $"in place of the population's; on the right, {rate.Name} is the normal value")
        {
            Alternatives = rate.Alternatives,
            Bounds = rate.Bounds,
            Reading = Reading.Replacement,
        };

    private static DataType Check(CallSite call)
    {
        call.OnlyWith(Risk, Kills);
        call.OnlyWith(Clustering, Kills);
        call.AtLeastOne(Kills, Mortality, Fertility, Immigration, Emigration, NetMigration);
        return Models.Crisis;
    }
}

internal static class FamilyCall
{
    public static readonly Optional<AQuantity> Factor = new("factor", Number, "the multiplier; 1 is no clustering")
    {
        Bounds = new Bounds(1, 1e6),
    };
    public static readonly Optional<AQuantity> Correlation = new(
        "correlation",
        Number,
        "instead: the correlation of deaths over those pairs to search for; 0 is no clustering"
    )
    {
        Bounds = new Bounds(0, 1),
    };

    public static readonly BuiltIn<AClustering> BuiltIn = new(
        "family",
        "Each death multiplies the risk of the victim's parents, children, siblings and partner. The toll stays exact.",
        Models.Clustering,
        Factor,
        Correlation
    )
    {
        NeedsIndividuals = "families",
        Resolve = Check,
    };

    private static DataType Check(CallSite call)
    {
        call.ExactlyOne(Factor, Correlation);
        return Models.Clustering;
    }
}

internal static class AreaCall
{
    public static readonly Parameter<AQuantity> Variance = new("variance", Number, "of the frailty; 0 is no clustering")
    {
        Bounds = new Bounds(0, 100),
    };

    public static readonly BuiltIn<AClustering> BuiltIn = new(
        "area",
        "All the people of an area share a gamma frailty of mean 1, which multiplies their risk.",
        Models.Clustering,
        Variance
    )
    {
        NeedsIndividuals = "areas",
    };
}

internal static class TollsCall
{
    public static readonly Heading<AText> Crisis = new("crisis", Models.Cause);
    public static readonly Heading<AQuantity> AtRisk = new("at_risk", Count, "eligible and alive when the window opened");
    public static readonly Heading<AQuantity> Killed = new("killed", Count);
    public static readonly Heading<AQuantity> Factor = new("factor", Number, "the family factor");
    public static readonly Heading<AQuantity> Correlation = new("correlation", Number, "of deaths, over pairs of relatives at risk");

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "tolls",
        "What each crisis that kills a share or a count achieved in a history.",
        Table(Crisis, AtRisk, Killed, Factor, Correlation),
        RunCalls.History
    );
}

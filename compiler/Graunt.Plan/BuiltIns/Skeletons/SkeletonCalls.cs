using System.Text.RegularExpressions;
using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

internal static partial class SkeletonCalls
{
    public static readonly Parameter<ATable> Reference = new(
        "reference",
        AnyTable,
        "skeletons of known age: a column of stages, then a column of counts per age class"
    );

    public static readonly ColumnType[] AgeClass = Headings.Ages.Noted("at death; text, with no end, if the reference's classes are names");
    public static readonly Heading<AText> Stage = new("stage", Text);
    public static readonly Heading<AQuantity> Skeletons = new("count", Number, "skeletons");
    public static readonly DataType Site = Table(Stage, Skeletons);

    public static readonly BuiltIn<ATable> ResampleReference = new(
        "resample_reference",
        "Another reference with as many skeletons of each age, staged at random at this one's frequencies.",
        AnyTable,
        Reference
    )
    {
        IsRandom = true,
        Resolve = call => Table(call.TypeOf(Reference).Columns.Select(column => column with { Origin = null })),
    };

    public static BuiltIn[] All =>
        [AgeStructureMethod.BuiltIn, PosteriorCall.BuiltIn, MergeAgesCall.BuiltIn, CemeteryCall.BuiltIn, ResampleReference];

    /// <summary>The column called stage; failing that, the first.</summary>
    public static ColumnType StageOf(DataType reference) => reference.FindColumn(Stage.Name) ?? reference.Columns[0];

    /// <summary>Whether the classes are names, such as young and old or class_1 and class_2, rather than ages.</summary>
    public static bool HasNamedClasses(DataType reference)
    {
        var labels = reference.Columns.Where(column => column != StageOf(reference)).Select(column => column.Name).ToList();
        var areNumbered = labels.Index().All(label => Numbered().Match(label.Item).Groups[1].Value == $"{label.Index + 1}");
        return areNumbered || !labels.Any(label => label.Any(char.IsAsciiDigit));
    }

    [GeneratedRegex(@"^\p{L}[\p{L}_ .-]*([0-9]+)$")]
    private static partial Regex Numbered();
}

internal static class AgeStructureMethod
{
    public enum Technique
    {
        Bayes,
        ForwardKey,
        Regression,
        Ialk,
        HoenigHeisey,
        Gompertz,
        GompertzMakeham,
        Bootstrap,
    }

    public static readonly Heading<AQuantity> Share = new("share", Number) { Aliases = ["dx", "deaths"] };
    public static readonly Heading<AValue> Candidate = new("candidate", Unknown);

    public static readonly Parameter<Technique> Method = new(
        "method",
        Category<Technique>(),
        "Caussinus and Courgeau's, or an earlier one for comparison"
    )
    {
        Default = "bayes",
    };
    public static readonly Optional<AValue> Standard = new(
        "standard",
        Rate.Schedule,
        "the prior's mean: a mortality schedule, a list of shares, or a table with age and share; by default equal shares"
    )
    {
        Alternatives = [Number.List, Table([.. Headings.GivenAges, Share])],
        Bounds = Bounds.NotNegative,
    };
    public static readonly Optional<AQuantity> At = new("at", Date, "the date at which to read a standard that varies over time");
    public static readonly Optional<AQuantity> Weight = new(
        "weight",
        Number,
        "the sum of the Dirichlet prior's parameters; by default the number of age classes"
    )
    {
        Bounds = new Bounds(1e-6, 1e6),
    };
    public static readonly Optional<ATable> Candidates = new(
        "candidates",
        Table([Candidate, .. Headings.GivenAges, Share]),
        "instead of a standard: equally likely age distributions, with candidate, age and share"
    );
    public static readonly Optional<Many<AnAgeGroup>> Ages = new(
        "ages",
        DataType.Ages.List,
        "add the reference's columns into these classes before estimating"
    );
    public static readonly Optional<Many<AnAgeGroup>> Merge = new(
        "merge",
        DataType.Ages.List,
        "add the results into these classes after estimating"
    );
    public static readonly Parameter<AQuantity> Level = new("confidence", Probability, "the level of the interval from low to high")
    {
        Alias = "level",
        Default = "90%",
        Bounds = new Bounds(0.01, 0.999),
    };
    public static readonly Parameter<AWholeNumber> Draws = new("draws", Number, "for bayes: draws from the posterior, over four chains")
    {
        Default = "40_000",
        Bounds = Bounds.Whole(400, 5_000_000),
    };
    public static readonly Parameter<AWholeNumber> Resamples = new(
        "resamples",
        Number,
        "for the other methods: bootstrap resamples; 0 gives no se"
    )
    {
        Default = "200",
        Bounds = Bounds.Whole(0, 100_000),
    };

    /// <summary>The key, where the classes are only names.</summary>
    public static readonly Heading<AText> ClassName = new("age", Text);
    public static readonly Heading<AQuantity> Median = new("median", Probability);
    public static readonly Heading<AQuantity> EffectiveDraws = new(
        "effective_draws",
        Number,
        "for bayes: the independent draws that would fix the mean as well"
    );
    public static readonly Heading<AQuantity> MonteCarloError = new(
        "monte_carlo_error",
        Probability,
        "for bayes: the standard error of the mean that comes from drawing"
    );
    public static readonly Heading<AQuantity> Rhat = new("rhat", Number, "for bayes: 1 if the chains agree");

    public static readonly BuiltIn<AnEstimator> BuiltIn = new(
        "age_structure",
        "The shares of deaths by age in a site, from its skeletons' stages and a reference of known age. "
            + "It takes a table with stage and count, or a cemetery.",
        Columns(SkeletonCalls.AgeClass),
        SkeletonCalls.Reference,
        Method,
        Standard,
        At,
        Weight,
        Candidates,
        Ages,
        Merge,
        Level,
        Draws,
        Resamples
    )
    {
        Form = Form.Estimator,
        IsRandom = true,
        Resolve = Check,
    };

    /// <summary>The parts of the prior that a method does not read.</summary>
    public static Parameter[] UnusedBy(Technique method) =>
        method switch
        {
            Technique.Bayes => [],
            Technique.Bootstrap => [Standard, Weight],
            _ => [Standard, Weight, Candidates],
        };

    private static DataType Check(CallSite call)
    {
        call.AtMostOne(Standard, Candidates);
        call.AtMostOne(Weight, Candidates);
        call.OnlyWith(At, Standard);
        var areNamed = SkeletonCalls.HasNamedClasses(call.TypeOf(SkeletonCalls.Reference));
        return Columns(areNamed ? [ClassName] : SkeletonCalls.AgeClass);
    }

    private static DataType Columns(ColumnType[] keys) =>
        Models.Estimator with
        {
            Takes = [SkeletonCalls.Site, CemeteryCall.BuiltIn.Result],
            Columns =
            [
                .. keys,
                Headings.Estimate.Of(Probability).Noted("the share of deaths; for bayes, its posterior mean"),
                Headings.Se.Of(Probability).Noted("the posterior standard deviation, or that over the resamples"),
                Headings.Low.Of(Probability).Noted("of the interval, which has equal tails"),
                Headings.High.Of(Probability),
                Median,
                EffectiveDraws,
                MonteCarloError,
                Rhat,
            ],
        };
}

internal static class PosteriorCall
{
    public const string AgesTable = "ages";
    public const string CorrelationsTable = "correlations";
    public const string DensitiesTable = "densities";
    public const string DrawsTable = "draws";

    public static readonly Parameter<AnEstimator> Method = new(
        "estimator",
        Models.Estimator,
        "declared with estimator NAME: age_structure { }"
    );
    public static readonly Parameter<AValue> Data = new("data", Unknown, "a table with stage and count, or a cemetery");

    public static readonly Heading<AQuantity> Prior = new("prior", Probability);
    public static readonly Heading<AQuantity> Mean = new("mean", Probability);
    public static readonly Heading<AQuantity> Sd = new("sd", Probability);
    public static readonly Heading<AQuantity> Q05 = new("q05", Probability);
    public static readonly Heading<AQuantity> Q25 = new("q25", Probability);
    public static readonly Heading<AQuantity> Q50 = new("q50", Probability);
    public static readonly Heading<AQuantity> Q75 = new("q75", Probability);
    public static readonly Heading<AQuantity> Q95 = new("q95", Probability);
    public static readonly ClassHeading<AnAgeGroup> OtherAges = new("other_age", Age);
    public static readonly Heading<AText> OtherName = new("other_age", Text);
    public static readonly Heading<AQuantity> Correlation = new("correlation", Number);
    public static readonly Heading<AQuantity> PriorDensity = new("prior", Number);
    public static readonly Heading<AQuantity> PosteriorDensity = new("posterior", Number);
    public static readonly Heading<AQuantity> Chain = new("chain", Number);
    public static readonly Heading<AQuantity> Draw = new("draw", Number);

    public static readonly BuiltIn<APosterior> BuiltIn = new(
        "posterior",
        "All that the Bayesian age_structure knows of a site: quantiles, correlations, densities and draws.",
        Tables(SkeletonCalls.AgeClass),
        Method,
        Data
    )
    {
        Resolve = Check,
    };

    private static DataType Check(CallSite call)
    {
        if (!call.TypeOf(Method).Takes.Any(type => type.Is(CemeteryCall.BuiltIn.Result)))
        {
            throw MeaningFaults.WrongKind.Stop(call.SpanOf(Method), "only an age_structure estimator has a posterior", "use estimate");
        }

        return Tables([.. EstimatorCalls.KeysOf(EstimatorCalls.Fed(call, Method, Data))]);
    }

    private static DataType Tables(ColumnType[] keys)
    {
        ColumnType[] others = keys is [{ Type.IsText: true }] ? [OtherName] : OtherAges.Noted("likewise");
        ColumnType[] spread = [Sd, Q05, Q25, Q50, Q75, Q95, Headings.Low.Of(Probability), Headings.High.Of(Probability)];
        ColumnType[] mixing = [AgeStructureMethod.EffectiveDraws, AgeStructureMethod.MonteCarloError, AgeStructureMethod.Rhat];
        return Named("posterior") with
        {
            Members =
            [
                new(AgesTable, Table([.. keys, Prior, Mean, .. spread, .. mixing])),
                new(CorrelationsTable, Table([.. keys, .. others, Correlation])),
                new(DensitiesTable, Table([.. keys, Headings.Share.Noted("the middle of a bin 2% wide"), PriorDensity, PosteriorDensity])),
                new(DrawsTable, Table([Chain, Draw, .. keys, Headings.Share])),
            ],
        };
    }
}

internal static class MergeAgesCall
{
    public static readonly Parameter<APosterior> Posterior = new("posterior", PosteriorCall.BuiltIn.Result, "the result of posterior");
    public static readonly Parameter<Many<AnAgeGroup>> Ages = new(
        "ages",
        DataType.Ages.List,
        "the wider classes, which together cover the posterior's"
    );

    public static readonly BuiltIn<APosterior> BuiltIn = new(
        "merge_ages",
        "A posterior with its age classes added into wider ones, draw by draw.",
        PosteriorCall.BuiltIn.Result,
        Posterior,
        Ages
    );
}

internal static class CemeteryCall
{
    public static readonly Parameter<APeriod> During = new("during", Dates, "when the burial ground is in use");
    public static readonly Optional<AWholeNumber> Skeletons = new(
        "skeletons",
        Number,
        "how many of the dead are dug up, at random; by default all"
    )
    {
        Bounds = Bounds.Whole(1),
    };
    public static readonly Optional<ASex> Sex = new("sex", DataType.Sex, "only this sex");
    public static readonly Optional<AText> Cause = new("cause", Models.Cause, "only deaths of this cause");

    public static readonly Heading<AQuantity> Deaths = new("deaths", Number, "in the period");
    public static readonly Heading<AQuantity> Found = new("skeletons", Number, "of those, in the site");
    public static readonly ColumnType SiteTable = new("site", SkeletonCalls.Site, "what an excavator would record");
    public static readonly ColumnType AgesTable = new("ages", Table([.. SkeletonCalls.AgeClass, Deaths, Found]));

    public static readonly BuiltIn<ACemetery> BuiltIn = new(
        "cemetery",
        "Buries the deaths of a history that fall in the reference's age classes, and stages each at the reference's frequencies.",
        Named("cemetery") with
        {
            Members = [SiteTable, AgesTable],
        },
        RunCalls.History,
        SkeletonCalls.Reference,
        During,
        Skeletons,
        Sex,
        Cause
    )
    {
        IsRandom = true,
    };
}

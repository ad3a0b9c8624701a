using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>Distributions of durations or of numbers. Their arguments may vary from person to person.</summary>
internal static class DistributionCalls
{
    public static readonly Parameter<ASchedule> Mean = Scaled("mean", bounds: null);
    public static readonly Parameter<ASchedule> Sd = Scaled("sd", Bounds.NotNegative);
    public static readonly Parameter<ASchedule> From = Scaled("from", bounds: null);
    public static readonly Parameter<ASchedule> To = Scaled("to", bounds: null);
    public static readonly Parameter<ASchedule> MeanWait = Scaled("mean", Bounds.Positive);
    public static readonly Parameter<ASchedule> Scale = Scaled("scale", Bounds.Positive);
    public static readonly Parameter<ASchedule> Median = Scaled("median", Bounds.Positive);
    public static readonly Parameter<ASchedule> Shape = new("shape", Number.Schedule, "a number") { Bounds = Bounds.Positive };
    public static readonly Parameter<ASchedule> Sigma = Shape with { Name = "sigma" };
    public static readonly Parameter<ASchedule> Only = Parameter.Supplied<ASchedule>("value");

    public static readonly BuiltIn<ADistribution> Normal = Of("normal", "The normal distribution.", Mean, Sd);
    public static readonly BuiltIn<ADistribution> Uniform = Of("uniform", "Every value between two bounds is as likely.", From, To);
    public static readonly BuiltIn<ADistribution> Exponential = Of(
        "exponential",
        "The waiting time at a constant rate of 1 / mean.",
        MeanWait
    );
    public static readonly BuiltIn<ADistribution> Weibull = Of(
        "weibull",
        "The share that waits longer than t is exp(-(t / scale)^shape).",
        Shape,
        Scale
    );
    public static readonly BuiltIn<ADistribution> Gamma = Of(
        "gamma",
        "The gamma distribution: its mean is shape x scale, and its variance shape x scale^2.",
        Shape,
        Scale
    );
    public static readonly BuiltIn<ADistribution> LogNormal = Of(
        "lognormal",
        "Its logarithm is normal, with sigma as standard deviation.",
        Median,
        Sigma
    );
    public static readonly BuiltIn<ADistribution> Fixed = new("fixed", "A distribution with one value.", Unknown, Only)
    {
        Form = Form.Hidden,
    };

    public static BuiltIn[] All =>
        [
            Normal,
            Uniform,
            Exponential,
            Weibull,
            Gamma,
            LogNormal,
            MixtureCall.BuiltIn,
            DensityCall.BuiltIn,
            ChanceCalls.Cumulative,
            ChanceCalls.Quantile,
            Fixed,
        ];

    private static Parameter<ASchedule> Scaled(string name, Bounds? bounds) =>
        new(name, Duration.Schedule, "a duration or a number") { Alternatives = [Number.Schedule], Bounds = bounds };

    private static BuiltIn<ADistribution> Of(string name, string help, params Parameter[] parameters) =>
        new(name, help, Models.DurationDistribution, parameters) { Resolve = Drawn };

    private static DataType Drawn(CallSite call)
    {
        var scales = call.BuiltIn.Parameters.Where(parameter => parameter.Alternatives.Count > 0).ToList();
        var isOfDurations = scales.Exists(scale => call.TypeOf(scale).TimePower == 1);
        if (isOfDurations && scales.Find(scale => call.TypeOf(scale).TimePower == 0) is { } bare)
        {
            var span = call.SpanOf(bare);
            throw MeaningFaults.UnitMismatch.Stop(
                span,
                $"{call.BuiltIn.Name} has a duration on one side and a bare number on the other",
                char.IsAsciiDigit(span.Excerpt[0]) && !span.Excerpt.Contains(' ', StringComparison.Ordinal)
                    ? $"write {span.Excerpt} years"
                    : $"write ({span.Excerpt}) * 1 year"
            );
        }

        return isOfDurations ? Models.DurationDistribution : Models.NumberDistribution;
    }
}

internal static class MixtureCall
{
    public static readonly Parameter<Many<ADistribution>> Parts = new(
        "parts",
        Models.NumberDistribution.List with
        {
            Over = Kind.Unknown,
        },
        "a list of distributions"
    );
    public static readonly Parameter<Many<AQuantity>> Weights = new("weights", Probability.List, "the chance of each; they add up to 100%");

    public static readonly BuiltIn<ADistribution> BuiltIn = new(
        "mixture",
        "Draws from one of several distributions.",
        Models.DurationDistribution,
        Parts,
        Weights
    )
    {
        Resolve = call => call.TypeOf(Parts).One,
    };
}

internal static class ChanceCalls
{
    public static readonly Parameter<ADistribution> Of = new(
        "distribution",
        Models.NumberDistribution with
        {
            Over = Kind.Unknown,
        },
        "of durations or of numbers"
    );
    public static readonly Parameter<AValue> At = new("at", Unknown, "a value, a column or a schedule such as age");
    public static readonly Parameter<AValue> Share = Parameter.Supplied<AValue>("share");

    public static readonly BuiltIn<AValue> Cumulative = new(
        "cumulative_chance",
        "The chance that a draw is at most this. Its inverse is quantile(distribution, share).",
        Probability,
        Of,
        At
    );
    public static readonly BuiltIn<AValue> Quantile = new(
        "distribution_quantile",
        "The value below which a share of the draws lies.",
        Unknown,
        Of,
        Share
    )
    {
        Form = Form.Hidden,
    };
}

internal static class DensityCall
{
    public static readonly Parameter<ADistribution> Of = new("distribution", Models.DurationDistribution, "any but a fixed duration");
    public static readonly Parameter<AFormula> At = new("at", Duration.Schedule, "such as age");

    public static readonly BuiltIn<AFormula> BuiltIn = new(
        "density",
        "The density of a distribution of durations, per year: an age pattern, when read at age.",
        Rate.Schedule,
        Of,
        At
    );
}

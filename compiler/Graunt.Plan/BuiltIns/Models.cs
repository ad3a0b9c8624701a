using Graunt.Plan.Types;

namespace Graunt.Plan.BuiltIns;

/// <summary>The types of the things that a study is made of, by the names that messages give them.</summary>
internal static class Models
{
    public static readonly DataType Population = DataType.Named("population");
    public static readonly DataType Founders = DataType.Named("starting population");
    public static readonly DataType Process = DataType.Named("process");
    public static readonly DataType Section = DataType.Named("section");
    public static readonly DataType Target = DataType.Named("target");
    public static readonly DataType Crisis = DataType.Named("crisis");
    public static readonly DataType Clustering = DataType.Named("clustering");
    public static readonly DataType History = DataType.Named("history");
    public static readonly DataType Projection = DataType.Named("projection");
    public static readonly DataType Survey = DataType.Named("survey");
    public static readonly DataType Sample = DataType.Named("sample design");
    public static readonly DataType Estimator = DataType.Named("estimator");
    public static readonly DataType Calibration = DataType.Named("calibration");
    public static readonly DataType Collection = DataType.Named("set of tables");
    public static readonly DataType Figure = DataType.Named("figure");
    public static readonly DataType Relative = DataType.Named("relative").Schedule;
    public static readonly DataType Relatives = DataType.Named("group of relatives").Schedule;
    public static readonly DataType Schedules = DataType.Named("list of schedules");
    public static readonly DataType NumberDistribution = DataType.Named("distribution") with { Over = Kind.Number };
    public static readonly DataType DurationDistribution = NumberDistribution with { Over = Kind.Duration };

    /// <summary>The compiler gives this the study's own causes of death as levels.</summary>
    public static readonly DataType Cause = DataType.Text with { Model = "cause" };

    /// <summary>The compiler gives this the study's own events as levels.</summary>
    public static readonly DataType EventName = DataType.Text with { Model = "event", IsClosed = true };

    /// <summary>The compiler gives this sex and the study's own states as levels.</summary>
    public static readonly DataType Grouping = DataType.Text with { Model = "grouping", IsClosed = true };

    /// <summary>The compiler gives a column of this type the levels of the state that it is named after.</summary>
    public static readonly DataType State = DataType.Text with { Model = "state" };

    /// <summary>The cause of a death that no event or crisis explains.</summary>
    public const string NormalCause = "normal";

    /// <summary>The cause of one who is still present. Were it missing, mean(mother.cause == flu) would count only orphans.</summary>
    public const string NoCause = "none";

    public const string Emigration = "emigration";
}

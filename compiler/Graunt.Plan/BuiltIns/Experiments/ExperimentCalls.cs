using static Graunt.Plan.BuiltIns.Parameter;
using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>What runs part of a study again under other parameter values. The compiler reads these by rules of their own.</summary>
internal static class ExperimentCalls
{
    public static readonly BuiltIn Under = new(
        "under",
        "Any value of the study, under a calibration's fitted parameters or under replaced ones.",
        Unknown
    )
    {
        Usage = "under(calibration, value) or under(value, parameter: replacement, ...)",
    };

    public static BuiltIn[] All =>
        [StudyBlock.BuiltIn, Under, ExperimentBlock.BuiltIn, CalibrationBlock.BuiltIn, AdjustCall.BuiltIn, FittedCall.BuiltIn];
}

internal static class StudyBlock
{
    public static readonly Parameter<AQuantity> Seed = new("seed", Number, "--seed replaces it")
    {
        Default = $"{ExecutionPlan.DefaultSeed}",
        Bounds = Bounds.Whole(0, 9e15),
    };

    public static readonly BuiltIn BuiltIn = new("study", "The title, and the seed of all random draws.", Models.Section, Seed)
    {
        Form = Form.Block,
    };
}

internal static class ExperimentBlock
{
    public enum Sharing
    {
        Common,
        Independent,
    }

    public static readonly Optional<ATable> Design = new(
        "design",
        AnyTable,
        "a table with a column per param and a row per cell, crossed with any vary"
    );
    public static readonly Optional<AWholeNumber> Samples = new(
        "samples",
        Number,
        "instead of a full grid: this many points of a Latin hypercube over the ranges, lists and distributions"
    )
    {
        Bounds = Bounds.Whole(1, 1_000_000),
    };
    public static readonly Parameter<AWholeNumber> Replicates = new("replicates", Number, "runs of each cell")
    {
        Default = "1",
        Bounds = Bounds.Whole(1, 1_000_000),
    };
    public static readonly Parameter<Sharing> Randomness = new(
        "randomness",
        Category<Sharing>(),
        "whether the cells of one replicate share their draws"
    )
    {
        Default = "common",
    };
    public static readonly Parameter<NamedExpressions> Collect = new(
        "collect",
        Unknown,
        "a table or a value, or a list of their names; several are then read as EXPERIMENT.NAME"
    );

    /// <summary>The variables to which an experiment or a calibration gives values.</summary>
    public static readonly Parameter<AnExpression> Variables = Supplied<AnExpression>("variables");
    public static readonly Parameter<NamedExpressions> Levels = Supplied<NamedExpressions>("levels");

    public static readonly Heading<AQuantity> Replicate = new("replicate", Number);

    public static readonly BuiltIn<AValue> BuiltIn = new(
        "experiment",
        "Runs part of the study for each combination of parameter values, written vary NAME in VALUES, and stacks the results.",
        AnyTable,
        OwnName,
        Design,
        Samples,
        Replicates,
        Randomness,
        Collect,
        Variables,
        Levels
    )
    {
        Form = Form.Block,
        IsRandom = true,
    };
}

internal static class CalibrationBlock
{
    public const string ParametersTable = "parameters";
    public const string ResidualsTable = "residuals";

    public enum Response
    {
        Refuse,
        Warn,
    }

    public static readonly Parameter<AnExpression> Match = new(
        "match",
        Unknown,
        "a table or a value that depends on the adjusted parameters"
    );
    public static readonly Parameter<AValue> To = new(
        "to",
        Unknown,
        "the target; rows are paired by their year, sex, age and text columns"
    );
    public static readonly Parameter<AQuantity> Within = new("within", Probability, "the largest relative residual that counts as a fit")
    {
        Default = "0.01%",
        Bounds = Bounds.Positive,
    };
    public static readonly Parameter<Response> Misfit = new(
        "misfit",
        Category<Response>(),
        "warn accepts the closest fit by least squares, with a warning"
    )
    {
        Default = "refuse",
    };

    /// <summary>A list of <see cref="AdjustCall"/>, one for each variable.</summary>
    public static readonly Parameter<AnExpression> Adjustments = Supplied<AnExpression>("adjustments");
    public static readonly Parameter<Many<AText>> Keys = Supplied<Many<AText>>("keys");

    public static readonly Heading<AText> Adjusted = new("parameter", Text);
    public static readonly Heading<AQuantity> Value = new("value", Number);
    public static readonly Heading<AFlag> AtBound = new("at_bound", Condition);
    public static readonly Heading<AText> Measure = new("measure", Text);
    public static readonly Heading<AQuantity> Fitted = new("fitted", Number);
    public static readonly Heading<AQuantity> Target = new("target", Number);
    public static readonly Heading<AQuantity> Residual = new("residual", Number);
    public static readonly Heading<AQuantity> Relative = new("relative", Probability);

    public static readonly BuiltIn<ACalibration> BuiltIn = new(
        "calibration",
        "Adjusts parameters, written adjust NAME by KEYS from LOW to HIGH, until one table matches another.",
        Models.Calibration with
        {
            Members =
            [
                new(ParametersTable, AnyTable, "parameter, any keys, value, low, high and at_bound"),
                new(ResidualsTable, AnyTable, "any keys, measure, fitted, target, residual and relative"),
            ],
        },
        OwnName,
        Match,
        To,
        Within,
        Misfit,
        ExperimentBlock.Variables,
        Adjustments,
        Keys
    )
    {
        Form = Form.Block,
    };

    /// <param name="adjustedBy">Those of the target's keys by which some parameter is adjusted.</param>
    public static DataType Tables(IEnumerable<ColumnType> keys, IEnumerable<ColumnType> adjustedBy) =>
        Models.Calibration with
        {
            Members =
            [
                new(ParametersTable, Table([Adjusted, .. adjustedBy, Value, Headings.Low, Headings.High, AtBound])),
                new(ResidualsTable, Table([.. keys, Measure, Fitted, Target, Residual, Relative])),
            ],
        };
}

internal static class AdjustCall
{
    /// <summary>Each key of the target, with what it stands for in a person.</summary>
    public static readonly Parameter<NamedExpressions> By = Supplied<NamedExpressions>("by");
    public static readonly Parameter<AQuantity> From = Supplied<AQuantity>("from");
    public static readonly Parameter<AQuantity> To = Supplied<AQuantity>("to");
    public static readonly Optional<AFormula> Start = SuppliedIfAny<AFormula>("start");

    public static readonly BuiltIn BuiltIn = new("adjust", "A parameter to fit.", Unknown, By, From, To, Start) { Form = Form.Hidden };
}

internal static class FittedCall
{
    public static readonly Parameter<ACalibration> Calibration = Supplied<ACalibration>("calibration");
    public static readonly Parameter<AText> Name = Supplied<AText>("parameter");

    public static readonly BuiltIn<AValue> BuiltIn = new("fitted", "A parameter's fitted value.", Unknown, Calibration, Name)
    {
        Form = Form.Hidden,
    };
}

using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>
/// A regression's type has the columns of its table. What it takes are the columns that a prediction reads, then those that a
/// prediction interval reads; its kind of outcome is in <see cref="DataType.Over"/> and <see cref="DataType.TimePower"/>.
/// </summary>
internal static class RegressionCalls
{
    public static readonly Parameter<AQuantity> Confidence = new("confidence", Probability, "the level of the intervals")
    {
        Alias = "level",
        Default = "95%",
        Bounds = new Bounds(0.01, 0.999999),
    };

    public static readonly Optional<AQuantity> OtherConfidence = new(
        "confidence",
        Probability,
        "the level of the intervals; by default the regression's"
    )
    {
        Alias = "level",
        Bounds = Confidence.Bounds,
    };

    public static readonly DataType Fitted = Named("regression") with
    {
        Members = [RegressionTables.Coefficients, RegressionTables.Deviances, RegressionTables.Fit],
    };

    public static readonly Parameter<ARegression> Model = new("model", Fitted, "the result of regression") { UsesNamedColumnsOnly = true };

    public static BuiltIn[] All => [RegressionCall.BuiltIn, FactorCall.BuiltIn, PredictCall.BuiltIn, CrossValidateCall.BuiltIn];

    /// <summary>The columns by whose groups a regression is fitted.</summary>
    public static List<ColumnType> KeysOf(DataType model) =>
        [.. model.Members[0].Type.Columns.SkipLast(Fitted.Members[0].Type.Columns.Count)];

    public static DataType OutcomeOf(CallSite call) => Of(call.TypeOf(Model).Over) with { TimePower = call.TypeOf(Model).TimePower };

    public static DataType SpreadOf(DataType outcome) => outcome.IsDate || outcome.Kind == Kind.Age ? Duration : outcome;
}

internal static class RegressionCall
{
    public enum Outcome
    {
        Linear,
        Logistic,
        Poisson,
    }

    public enum Spread
    {
        Fixed,
        Estimated,
    }

    public enum LinkFunction
    {
        Logit,
        Cloglog,
    }

    public static readonly Parameter<ATable> Data = new("table", AnyTable, "the observations; incomplete rows are left out, with a warning")
    {
        UsesNamedColumnsOnly = true,
    };
    public static readonly Parameter<AnExpression> Y = new("y", Unknown, "the outcome: a quantity, a condition, or a number of events")
    {
        Reading = Reading.Rows,
    };

    /// <summary>A list with each term's named parts.</summary>
    public static readonly Parameter<AnExpression> Terms = new(
        "terms",
        Unknown,
        "a list of expressions, which enter in the order written; text is a factor, and a * b an interaction"
    )
    {
        Reading = Reading.Rows,
    };
    public static readonly Parameter<Outcome> Family = new("family", Category<Outcome>(), "for a quantity, a probability or a rate")
    {
        Default = "linear",
    };
    public static readonly Optional<AnExpression> Trials = OverRows("trials", "logistic: the number at risk, of whom y had the event");
    public static readonly Optional<AnExpression> Exposure = OverRows(
        "exposure",
        "poisson: the time at risk, or the size, in which y events happened"
    );
    public static readonly Optional<AnExpression> Weight = OverRows("weight", "a row's variance is divided by it");
    public static readonly Optional<Spread> Dispersion = new(
        "dispersion",
        Category<Spread>(),
        "estimated gives the quasi-binomial or the quasi-Poisson model; by default fixed"
    );
    public static readonly Optional<LinkFunction> Link = new(
        "link",
        Category<LinkFunction>(),
        "logistic: cloglog makes the coefficients log hazard ratios; by default logit"
    );
    public static readonly Parameter<AFlag> Intercept = new("intercept", Condition, "whether there is one") { Default = "true" };
    public static readonly Optional<Many<AText>> By = new("by", Text.List, "fit one model for each group of these columns")
    {
        Reading = Reading.ColumnName,
    };

    public static readonly BuiltIn<ARegression> BuiltIn = new(
        "regression",
        "Fits a linear, logistic or Poisson regression by maximum likelihood.",
        RegressionCalls.Fitted,
        Data,
        Y,
        Terms,
        Family,
        Trials,
        Exposure,
        Weight,
        Dispersion,
        Link,
        Intercept,
        By,
        RegressionCalls.Confidence
    )
    {
        Resolve = Check,
    };

    private static Optional<AnExpression> OverRows(string name, string help) => new(name, Unknown, help) { Reading = Reading.Rows };

    private static DataType Check(CallSite call)
    {
        var family = call.Chosen(Family);
        OnlyFor(call, Trials, Outcome.Logistic);
        OnlyFor(call, Link, Outcome.Logistic);
        OnlyFor(call, Exposure, Outcome.Poisson);
        if (family == Outcome.Linear && call.Chosen(Dispersion) == Spread.Fixed)
        {
            throw MeaningFaults.UnknownArgument.Stop(
                call.SpanOf(Dispersion),
                "a linear regression always estimates its dispersion",
                "remove dispersion"
            );
        }

        Require(
            call,
            Y,
            type => type.IsQuantity || type.Kind == Kind.Condition,
            "a quantity or a condition",
            "compare text with one of its values, as in fate == \"dead\""
        );
        Require(
            call,
            Y,
            type => family == Outcome.Linear || IsCount(type),
            "a number of events",
            "give the events as y, and what they are out of as trials: or exposure:"
        );
        Require(call, Trials, IsCount, "a number", "give the number at risk");
        Require(
            call,
            Exposure,
            type => IsCount(type) || type.Kind is Kind.Duration or Kind.Age,
            "a duration or a number",
            "give the time at risk"
        );
        Require(call, Weight, type => type.IsQuantity && !type.IsDate, "a quantity", "give each row's weight");

        var y = call.TypeOf(Y);
        var outcome = family switch
        {
            Outcome.Logistic => Probability,
            Outcome.Poisson => call.Has(Exposure) ? OfTimePower(-call.TypeOf(Exposure).TimePower) : Number,
            _ when y.Kind == Kind.Condition => Probability,
            _ => y.IsDate ? Date : y,
        };
        var table = call.TypeOf(Data);
        var keys = call.Words(By).Select(name => table.FindColumn(name)! with { Origin = null }).ToList();
        var members = RegressionCalls.Fitted.Members.Select(member =>
            member with
            {
                Type = Table(TableShape.Beside(keys, member.Type.Columns, call, By)),
            }
        );
        return RegressionCalls.Fitted with
        {
            Columns = table.Columns,
            Members = [.. members],
            Over = outcome.Kind,
            TimePower = outcome.TimePower,
        };
    }

    private static bool IsCount(DataType type) => type.Kind is Kind.Number or Kind.Count or Kind.Condition;

    private static void OnlyFor(CallSite call, Parameter parameter, Outcome owner)
    {
        var family = call.Chosen(Family);
        if (call.Has(parameter) && family != owner)
        {
            throw MeaningFaults.UnknownArgument.Stop(
                call.SpanOf(parameter),
                $"{parameter.Name} has no meaning in a {family.Word()} regression",
                $"write family: {owner.Word()}, or remove {parameter.Name}"
            );
        }
    }

    private static void Require(CallSite call, Parameter parameter, Func<DataType, bool> fits, string wanted, string fix)
    {
        if (call.Has(parameter) && !fits(call.TypeOf(parameter)))
        {
            throw MeaningFaults.WrongKind.Stop(
                call.SpanOf(parameter),
                $"{parameter.Name} needs {wanted}, but this is {call.TypeOf(parameter).One.Described()}",
                fix
            );
        }
    }
}

internal static class FactorCall
{
    public static readonly Parameter<AValue> X = new("x", Unknown, "a column, or an expression over the rows");
    public static readonly Optional<AValue> Base = new(
        "base",
        Unknown,
        "the level that the others are compared with; by default the first in sort order"
    );

    public static readonly BuiltIn<AValue> BuiltIn = new(
        "factor",
        "Among a regression's terms, treats each distinct value as a level.",
        Text,
        X,
        Base
    );
}

internal static class PredictCall
{
    public enum IntervalOf
    {
        Confidence,
        Prediction,
    }

    public static readonly Parameter<ATable> Data = new("table", AnyTable, "with the columns that the terms and by: use");
    public static readonly Parameter<IntervalOf> Interval = new(
        "interval",
        Category<IntervalOf>(),
        "for the mean, or for one new observation"
    )
    {
        Default = "confidence",
    };

    /// <summary>The table's columns under the names that the model knows them by.</summary>
    public static readonly Parameter<ATable> Inputs = Parameter.Supplied<ATable>("inputs");

    public static readonly Heading<AFlag> Outside = new(
        "outside",
        Condition,
        "beyond a term's range, or with a leverage above that of any fitted row"
    );

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "predict",
        "Adds a regression's predictions to a table: a mean, a probability, or events per unit of exposure.",
        Table(Predictions(Number)),
        RegressionCalls.Model,
        Data,
        Interval,
        RegressionCalls.OtherConfidence,
        Inputs
    )
    {
        Resolve = call => Table(TableShape.Beside(call.TypeOf(Data).Columns, Predictions(RegressionCalls.OutcomeOf(call)), call, Data)),
    };

    private static ColumnType[] Predictions(DataType outcome) =>
        [
            Headings.Estimate.Of(outcome),
            Headings.Se.Of(RegressionCalls.SpreadOf(outcome)).Noted("of the mean, or of a new observation"),
            Headings.Low.Of(outcome),
            Headings.High.Of(outcome),
            Outside,
        ];
}

internal static class CrossValidateCall
{
    public static readonly Parameter<AWholeNumber> Folds = new(
        "folds",
        Number,
        "with fewer rows or groups than this, each is left out in turn"
    )
    {
        Default = "10",
        Bounds = Bounds.Whole(2, 1000),
    };
    public static readonly Optional<Many<AText>> By = new("by", Text.List, "columns of the model's table, whose groups stay in one fold")
    {
        Reading = Reading.ColumnName,
    };

    public static readonly Heading<AQuantity> FoldCount = new("folds", Number);
    public static readonly Heading<AQuantity> Bias = new("bias", Number, "the mean of prediction less outcome");
    public static readonly Heading<AQuantity> Mae = new("mae", Number, "the mean absolute error");
    public static readonly Heading<AQuantity> Rmse = new("rmse", Number, "the root mean square error");
    public static readonly Heading<AQuantity> R2 = new("r2", Probability, "1 less the mean square error over the variance of the outcomes");
    public static readonly Heading<AQuantity> Coverage = new(
        "coverage",
        Probability,
        "the share of outcomes within their prediction interval"
    );
    public static readonly Heading<AQuantity> Width = new("width", Number, "the mean width of those intervals");
    public static readonly Heading<AQuantity> Outside = new("outside", Probability, "the share of rows that lie outside the other folds");

    public static readonly BuiltIn<ATable> BuiltIn = new(
        "cross_validate",
        "Refits a regression without each fold in turn, and measures its errors there. The folds depend on no seed.",
        Table(Errors(Number)),
        RegressionCalls.Model,
        Folds,
        By,
        RegressionCalls.OtherConfidence
    )
    {
        Resolve = Columns,
    };

    private static DataType Columns(CallSite call)
    {
        var keys = RegressionCalls.KeysOf(call.TypeOf(RegressionCalls.Model));
        var spread = RegressionCalls.SpreadOf(RegressionCalls.OutcomeOf(call));
        return Table(TableShape.Beside(keys, Errors(spread), call, RegressionCalls.Model));
    }

    private static ColumnType[] Errors(DataType spread) =>
        [RegressionTables.Rows, FoldCount, Bias.Of(spread), Mae.Of(spread), Rmse.Of(spread), R2, Coverage, Width.Of(spread), Outside];
}

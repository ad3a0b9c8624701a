using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>Each takes a list, or a column inside a table verb, where it runs over each group. Missing values are skipped and counted.</summary>
internal static class SummaryCalls
{
    public static readonly Parameter<AnExpression> X = new("x", Unknown, "a column or a list");
    public static readonly Parameter<AnExpression> Y = X with { Name = "y" };
    public static readonly Optional<AnExpression> Counted = new(
        "x",
        Unknown,
        "a table, a list, a column, a condition or a group of relatives"
    );
    public static readonly Optional<AnExpression> Filter = new("where", Condition, "only the rows for which this holds");
    public static readonly Optional<AnExpression> Weight = new("weight", Unknown, "a weight for each row");
    public static readonly Parameter<AQuantity> Share = new("share", Probability, "such as 95%");

    public static readonly BuiltIn<AValue> Count = new(
        "count",
        "The number of rows of a group or a table, of values in a list, of rows where a condition holds, or of relatives.",
        Number,
        Counted,
        Filter
    );
    public static readonly BuiltIn<AValue> Sum = Plain("sum", "The total.");
    public static readonly BuiltIn<AValue> Mean = new(
        "mean",
        "The mean; of a condition, the share in which it holds.",
        Unknown,
        X,
        Filter,
        Weight
    );
    public static readonly BuiltIn<AValue> Median = Plain("median", "The middle value.");
    public static readonly BuiltIn<AValue> Sd = Plain("sd", "The standard deviation, with n - 1 as divisor.");
    public static readonly BuiltIn<AValue> StandardError = Plain(
        "standard_error",
        "The standard error of the mean; over replicates, the Monte Carlo error."
    );
    public static readonly BuiltIn<AValue> Min = Plain("min", "The least value of a column or list, or the lesser of several values.");
    public static readonly BuiltIn<AValue> Max = Plain("max", "The greatest value of a column or list, or the greater of several values.");
    public static readonly BuiltIn<AValue> First = Plain("first", "The value in the first row.");
    public static readonly BuiltIn<AValue> Last = Plain("last", "The value in the last row.");
    public static readonly BuiltIn<AValue> Any = new(
        "any",
        "Whether a condition holds in some row, or for some relative.",
        Condition,
        X,
        Filter
    );
    public static readonly BuiltIn<AValue> Every = new(
        "all",
        "Whether a condition holds in every row, or for every relative.",
        Condition,
        X,
        Filter
    );
    public static readonly BuiltIn<AValue> Quantile = new(
        "quantile",
        "The value below which a share of the values lies, interpolated as R and NumPy do by default; or that share of a distribution.",
        Unknown,
        X,
        Share,
        Filter
    );
    public static readonly BuiltIn<AValue> Correlation = new("correlation", "Pearson's correlation.", Number, X, Y, Filter);
    public static readonly BuiltIn<AValue> Cumulative = new("cumulative", "In add: the running total within the group.", Unknown, X);
    public static readonly BuiltIn<AValue> Previous = new(
        "previous",
        "In add: the value in the group's row before; missing in its first.",
        Unknown,
        X
    );

    public static readonly BuiltIn<AValue> Next = new(
        "next",
        "In add: the value in the group's next row; missing in its last.",
        Unknown,
        X
    );
    public static readonly BuiltIn<AValue> CumulativeProduct = new(
        "cumulative_product",
        "In add: the running product within the group, such as survival from each age's chance of surviving.",
        Unknown,
        X
    );
    public static readonly BuiltIn<AValue> RowNumber = new(
        "row_number",
        "In add or where: the row's number within its group, from 1.",
        Number
    );

    public static readonly BuiltIn[] All =
    [
        Count,
        Sum,
        Mean,
        Median,
        Sd,
        StandardError,
        Min,
        Max,
        First,
        Last,
        Any,
        Every,
        Quantile,
        Correlation,
        Cumulative,
        CumulativeProduct,
        Previous,
        Next,
        RowNumber,
    ];

    /// <summary>Whether it gives a value for each row, by the order of the rows.</summary>
    public static bool RunsAlong(BuiltIn builtIn) =>
        builtIn == Cumulative || builtIn == CumulativeProduct || builtIn == Previous || builtIn == Next || builtIn == RowNumber;

    private static BuiltIn<AValue> Plain(string name, string help) => new(name, help, Unknown, X, Filter);
}

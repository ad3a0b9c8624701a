using static Graunt.Plan.Types.DataType;

namespace Graunt.Plan.BuiltIns;

/// <summary>The tables that a regression offers after a dot.</summary>
internal static class RegressionTables
{
    public static readonly Heading<AText> Term = new("term", Text);
    public static readonly Heading<AText> Level = new("level", Text, "of a factor, against its base");
    public static readonly Heading<AQuantity> Statistic = new("statistic", Number);
    public static readonly Heading<AQuantity> P = new("p", Number);
    public static readonly Heading<AQuantity> Df = new("df", Number);
    public static readonly Heading<AQuantity> Deviance = new(
        "deviance",
        Number,
        "what the term explains beyond those before it; a sum of squares in a linear model"
    );
    public static readonly Heading<AQuantity> ResidualDf = new("residual_df", Number);
    public static readonly Heading<AQuantity> ResidualDeviance = new("residual_deviance", Number);
    public static readonly Heading<AQuantity> Rows = new("rows", Number);
    public static readonly Heading<AQuantity> Rank = new("rank", Number, "the coefficients that are not aliased");
    public static readonly Heading<AQuantity> NullDf = new("null_df", Number);
    public static readonly Heading<AQuantity> NullDeviance = new("null_deviance", Number);
    public static readonly Heading<AQuantity> Pearson = new("pearson", Number, "Pearson's chi-square");
    public static readonly Heading<AQuantity> Dispersion = new("dispersion", Number, "the residual variance of a linear model");
    public static readonly Heading<AQuantity> R2 = new("r2", Probability, "the share of the null deviance that is explained");
    public static readonly Heading<AQuantity> Aic = new("aic", Number);

    public static readonly ColumnType Coefficients = new(
        "coefficients",
        Table(
            Term,
            Level,
            Headings.Estimate.Noted("on the scale of the link; missing if it is aliased or infinite"),
            Headings.Se,
            Headings.Low,
            Headings.High,
            Statistic.Noted("z, or t where the dispersion is estimated"),
            P
        )
    );

    public static readonly ColumnType Deviances = new(
        "deviance",
        Table(
            Term,
            Df,
            Deviance,
            Headings.Share.Noted("of the null deviance"),
            ResidualDf,
            ResidualDeviance,
            Statistic.Noted("chi-square, or F where the dispersion is estimated"),
            P
        )
    );

    public static readonly ColumnType Fit = new(
        "fit",
        Table(Rows, Rank, NullDf, NullDeviance, ResidualDf, ResidualDeviance, Pearson, Dispersion, R2, Aic)
    );
}

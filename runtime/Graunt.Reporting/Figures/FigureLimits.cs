namespace Graunt.Reporting.Figures;

/// <summary>Past these a figure can no longer be read, or its file opened.</summary>
internal static class FigureLimits
{
    public const int Panels = 24;
    public const int Series = 12;
    public const int Overlays = 4;
    public const int Categories = 100;

    /// <summary>Far from overflow, so that differences and margins can be computed.</summary>
    public const double Magnitude = 1e300;

    public static void CheckMarks(Figure figure)
    {
        var (limit, noun) = figure.Kind switch
        {
            FigureKind.Lines => (200_000, "point"),
            FigureKind.Heatmap => (200_000, "cell"),
            FigureKind.Points => (50_000, "point"),
            _ => (10_000, "bar"),
        };
        var marks = (long)figure.Data.RowCount * figure.Y.Count;
        if (marks > limit)
        {
            throw new FigureException(
                $"this figure would have {ShownNumber.Count(marks, noun)}, and the limit is {ShownNumber.Count(limit, noun)}",
                "summarize the table first, or keep fewer rows with `where`"
            );
        }
    }
}

namespace Graunt.Reporting.Figures.Charts;

/// <summary>One Y column, for one value of the colour.</summary>
internal sealed record DataSeries(string Label, ChartVariable Y, int YIndex, int GroupIndex, HashSet<int> Rows);

/// <summary>A figure's rows, split into panels and series.</summary>
internal sealed class FigureData
{
    public FigureData(Figure figure)
    {
        Figure = figure;
        CheckOptions();
        X = Column(figure.X);
        Y = [.. figure.Y.Select(Column)];
        var heatmap = figure.Kind == FigureKind.Heatmap;
        Rows = [.. Enumerable.Range(0, figure.Data.RowCount)];
        foreach (var place in new[] { X, heatmap ? Y[0] : null, figure.Kind == FigureKind.Pyramid ? Column(figure.Sex!) : null })
        {
            if (place is not null && Rows.Count(place.IsMissing) is > 0 and var count)
            {
                Rows = [.. Rows.Where(row => !place.IsMissing(row))];
                Footnotes.Add($"Not drawn: {ShownNumber.Count(count, "row")} with no {place.Name}.");
            }
        }

        IsEmpty = (heatmap ? [Column(figure.Fill!)] : Y).All(values => Rows.All(values.IsMissing));
        Panels = Groups(figure.Panels, FigureLimits.Panels, "panels", named: true);
    }

    public Figure Figure { get; }

    public ChartVariable X { get; }

    public IReadOnlyList<ChartVariable> Y { get; }

    /// <summary>The rows that have a place on the figure.</summary>
    public int[] Rows { get; }

    public bool IsEmpty { get; }

    public IReadOnlyList<RowGroup> Panels { get; }

    public List<string> Footnotes { get; } = [];

    /// <summary>A title of the user's own still has to say that shares are in percent.</summary>
    public static string AxisTitle(string? given, string name, Measure measure) =>
        given is null ? ValueText.Heading(name, measure)
        : measure == Measure.Share
        && !given.Contains('%')
        && !given.Replace(" ", "").Contains("percent", StringComparison.OrdinalIgnoreCase)
            ? ValueText.Heading(given, measure).TrimStart()
        : given;

    /// <summary>A bare number takes no unit from its neighbours, and two units cannot share an axis.</summary>
    public static Measure SharedMeasure(IReadOnlyList<ChartVariable> columns)
    {
        var units = columns.Where(column => column.Measure != Measure.Number).DistinctBy(column => column.Measure).ToList();
        return units.Count > 1
                ? throw new FigureException(
                    $"`{units[0].Name}` and `{units[1].Name}` have different units, so they cannot share an axis",
                    "draw each in a plot of its own"
                )
            : columns.All(column => column.Measure == columns[0].Measure) ? columns[0].Measure
            : Measure.Number;
    }

    public ChartVariable Column(string name) => new(Figure.Data, name);

    public List<DataSeries> Series(int limit)
    {
        var groups = Groups(Figure.Color, limit, "series", named: false);
        if (groups.Count * Y.Count > limit)
        {
            throw new FigureException(
                $"this figure would have {groups.Count * Y.Count} series, and the limit is {limit}",
                "name fewer columns in `y:`, or move the groups from `color:` to `panels:`"
            );
        }

        string Label(RowGroup group, ChartVariable y) =>
            Figure.Color is null ? y.Name
            : Y.Count == 1 ? group.Label
            : $"{group.Label}, {y.Name}";
        return
        [
            .. groups.SelectMany(
                (group, groupIndex) => Y.Select((y, yIndex) => new DataSeries(Label(group, y), y, yIndex, groupIndex, [.. group.Rows]))
            ),
        ];
    }

    /// <summary>The fault of two rows that claim one place, with a column that tells them apart if there is one.</summary>
    public FigureException Clash(int row, int other, string place, string mark)
    {
        string?[] used = [Figure.X, Figure.X + "_end", Figure.Fill, Figure.Band?.Low, Figure.Band?.High, .. Figure.Y];
        var telling = Figure
            .Data.Columns.Where(column => !used.Contains(column.Name))
            .Where(column =>
                column.Numbers is { } numbers ? !numbers[row].Equals(numbers[other]) : column.Texts![row] != column.Texts[other]
            )
            .OrderBy(column => column.Texts is null)
            .FirstOrDefault(column => column.Texts is not null || Column(column.Name).Split(Rows).Count <= FigureLimits.Panels);
        var name = telling is null ? "" : " " + telling.Name;
        var options = Figure.Kind == FigureKind.Heatmap ? $"`panels:{name}`" : $"`color:{name}` or `panels:{name}`";
        return new FigureException(
            $"rows {Math.Min(row, other) + 1} and {Math.Max(row, other) + 1} both fall at {place}, and {mark} can show only one value there",
            $"tell them apart with {options}, or summarize them first"
        );
    }

    private List<RowGroup> Groups(string? name, int limit, string noun, bool named)
    {
        if (name is null)
        {
            return [new RowGroup("", Rows)];
        }

        var column = Column(name);
        var groups = column.Split(Rows);
        if (groups.Count > limit)
        {
            throw new FigureException(
                $"`{name}` has {ShownNumber.Count(groups.Count, "value")}, and the limit is {limit} {noun}",
                "keep fewer with `where`, or group them into classes first"
            );
        }

        var prefix = named && (!column.IsText || column.Measure == Measure.Condition) ? name + ": " : "";
        return [.. column.Labelled(groups, withUnit: true).Select(group => group with { Label = prefix + group.Label })];
    }

    /// <summary>An option that a kind cannot honour is refused rather than ignored.</summary>
    private void CheckOptions()
    {
        var (message, fix) = Figure switch
        {
            { Y.Count: 0 } => ("this figure has nothing to draw", "name a column in `y:`"),
            { Kind: FigureKind.Pyramid, Sex: null } => ("a pyramid needs each row's sex", "name a column that holds female and male"),
            { Kind: FigureKind.Pyramid } when Figure.LogX || Figure.LogY => (
                "a pyramid has no log scale",
                "use a plain scale, or draw lines, with x, y and color"
            ),
            { Kind: FigureKind.Pyramid or FigureKind.Heatmap, Band: not null } => (
                "only lines, points and bars can show an interval",
                "leave the band out"
            ),
            { Kind: FigureKind.Heatmap, Fill: null } => ("a heat map needs a value to colour its cells", "name a column in `fill:`"),
            { Kind: FigureKind.Heatmap, Y.Count: > 1 } => ("a heat map has one vertical axis", "name one column in `y:`"),
            { Kind: FigureKind.Heatmap, Color: not null } => (
                "a heat map takes its colours from `fill:`",
                "use `panels:` in place of `color:`"
            ),
            { Kind: FigureKind.Bars, LogY: true } => (
                "bars start at zero, which a log scale cannot show",
                "draw points, or use a plain scale"
            ),
            _ => ("", ""),
        };
        if (message.Length > 0)
        {
            throw new FigureException(message, fix);
        }
    }
}

namespace Graunt.Tables.Labels;

/// <summary>Age groups and periods as people type them. Upper bounds are exclusive, and infinite for an open class.</summary>
internal static class ClassLabels
{
    /// <summary>One label alone: 15-19 ends at 20, as does 15-20. The upper bound of a bare number is NaN.</summary>
    public static bool TryParseAge(string label, out double lower, out double upper)
    {
        (lower, upper) = ClassLabel.OfAge(label) is not { } age
            ? (double.NaN, double.NaN)
            : (age.First, age.Form == LabelForm.Bare ? double.NaN : new ClassEnds([age], areAges: true).Of(age));
        return !double.IsNaN(lower);
    }

    /// <summary>The years as written; a single year is both the first and the last.</summary>
    public static bool TryParsePeriod(string label, out double first, out double last)
    {
        (first, last) = ClassLabel.OfPeriod(label) switch
        {
            null => (double.NaN, double.NaN),
            { Form: LabelForm.Bare } year => (year.First, year.First),
            { Form: LabelForm.Exact } year when !label.Contains('[') => (year.First, year.First),
            { } period => (period.First, period.Last),
        };
        return !double.IsNaN(first);
    }

    /// <summary>Both bounds are NaN for a missing cell.</summary>
    /// <exception cref="LabelException">A cell is no age group, or its end cannot be told.</exception>
    public static (double[] Lower, double[] Upper) Ages(IReadOnlyList<string?> labels) => Bounds(labels, ParseAge, areAges: true);

    /// <summary>Both bounds are NaN for a missing cell. A single year is one year long.</summary>
    /// <exception cref="LabelException">A cell is no period, or its end cannot be told.</exception>
    public static (double[] Lower, double[] Upper) Periods(IReadOnlyList<string?> labels) => Bounds(labels, ParsePeriod, areAges: false);

    public static LabelException TurnedIntoDate(int row, string label) =>
        new(
            row,
            $"{LabelText.Quote(label)} looks like an age group that a spreadsheet turned into a date",
            "format the column as text in the spreadsheet, and type the groups again (1-4, 5-9, 10-14)"
        );

    private static ClassLabel ParseAge(string label, int row) =>
        ClassLabel.IsSpreadsheetDate(label)
            ? throw TurnedIntoDate(row, label)
            : ClassLabel.OfAge(label)
                ?? throw new LabelException(
                    row,
                    $"{LabelText.Quote(label)} is not an age group",
                    "write it like 0, <1, 1-4, [15,20) or 85+, or leave the row out"
                );

    private static ClassLabel ParsePeriod(string label, int row) =>
        ClassLabel.OfPeriod(label)
        ?? throw new LabelException(
            row,
            $"{LabelText.Quote(label)} is not a period",
            "write it like 1950, 1950-1954 or [1950,1955), or leave the row out"
        );

    private static (double[] Lower, double[] Upper) Bounds(IReadOnlyList<string?> labels, Func<string, int, ClassLabel> parse, bool areAges)
    {
        var classes = new Dictionary<string, (ClassLabel Label, int Row)>();
        for (var row = 0; row < labels.Count; row++)
        {
            if (labels[row] is { } text && !classes.ContainsKey(text))
            {
                classes[text] = (parse(text, row), row);
            }
        }

        if (!areAges)
        {
            RefuseMonths(classes);
        }

        var ends = new ClassEnds([.. classes.Values.Select(entry => entry.Label)], areAges);
        var bounds = classes.ToDictionary(entry => entry.Key, entry => (entry.Value.Label.First, End: ends.Of(entry.Value.Label)));
        var (lower, upper) = (new double[labels.Count], new double[labels.Count]);
        for (var row = 0; row < labels.Count; row++)
        {
            (lower[row], upper[row]) = labels[row] is { } text ? bounds[text] : (double.NaN, double.NaN);
            if (labels[row] is { } unsettled && double.IsNaN(upper[row]))
            {
                throw UnknownEnd(row, unsettled, classes[unsettled].Label);
            }
        }

        return (lower, upper);
    }

    /// <summary>2000-01 and 2000-02 each pass for a span of years, but together they are months.</summary>
    private static void RefuseMonths(Dictionary<string, (ClassLabel Label, int Row)> classes)
    {
        var years = new HashSet<double>();
        foreach (var (text, (label, row)) in classes)
        {
            if (
                label.Form == LabelForm.Range
                && text.Trim().Length == "2000-01".Length
                && label.Last % 100 <= 12
                && !years.Add(label.First)
            )
            {
                throw new LabelException(
                    row,
                    $"{LabelText.Quote(text)} may be a month or a span of years",
                    "write both years in full; or read months with date(column, layout: ym), and make a schedule of them by lower_bounds(year)"
                );
            }
        }
    }

    private static LabelException UnknownEnd(int row, string text, ClassLabel label) =>
        label.Form == LabelForm.Bare
            ? new(
                row,
                $"the age group {LabelText.Quote(text)} does not say where it ends",
                $"write {label.First}+ if it is open, or give both ends, as in {label.First}-{label.First + 4}"
            )
            : new(
                row,
                $"{LabelText.Quote(text)} does not say whether {label.Last} is inside the period",
                $"write [{label.First},{label.Last + 1}) if it is, and [{label.First},{label.Last}) if it is not"
            );
}

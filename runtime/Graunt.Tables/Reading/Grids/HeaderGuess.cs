namespace Graunt.Tables.Reading.Grids;

/// <summary>Finds the row of column names below any titles.</summary>
internal static class HeaderGuess
{
    /// <summary>The header's index among the rows.</summary>
    public static int Find(List<SampleRow> rows, CellGrid grid)
    {
        var wide = rows.Where(row => row.Filled > 1).ToList();
        if (wide.Count == 0)
        {
            var hasTitle =
                rows.Count > 2
                && rows[1].Number > rows[0].Number + 1
                && rows[1].Numbers == 0
                && rows[0].Cells.Length == rows[0].Extent
                && (rows[2].Numbers > 0 || rows[0].Cells[0].Contains(' '));
            return hasTitle ? 1 : 0;
        }

        var width = SampleRow.Commonest(wide.Select(row => row.Cells.Length));
        var extent = SampleRow.Commonest(wide.Select(row => row.Extent));
        var filled = SampleRow.Commonest(wide.Select(row => row.Filled));
        var lastWithData = rows.FindLastIndex(row => !row.LooksLikeNames);
        for (var index = 0; index < rows.Count - 1; index++)
        {
            var (row, next) = (rows[index], rows[index + 1]);
            var isNamedBelow = index + 1 < lastWithData && next.LooksLikeNames && next.Filled > 1;
            var isFull = row.Filled > 1 ? row.Filled * 2 > extent || row.Filled >= filled : row.Extent == 2 && extent == 2;
            var isAboveNumbers =
                row.Cells.Length == width && row is { Filled: > 1, Numbers: 0 } && next.Numbers * 2 > next.Filled && !next.LooksLikeNames;
            var isAboveRowNames = row.StartsQuoted && next.StartsQuoted && row.Cells.Length == 1 && width == 2 && next.Numbers > 0;
            var isComment = row.Cells[0].StartsWith('#');
            var isOutdone = (next.Filled > row.Filled && row.LooksLikeNames) || (next.Filled >= row.Filled && next.Number > row.Number + 1);
            var isTitle =
                row.Cells.Length == width
                    ? isNamedBelow && (isOutdone || isComment)
                    : isNamedBelow || isComment || IsSentenceAbove(rows, index, width, grid);
            if ((isFull || isAboveNumbers || isAboveRowNames) && !isTitle)
            {
                return index;
            }
        }

        return rows.IndexOf(wide[0]);
    }

    /// <summary>Whether the row seems to be the first of the data. The headers of a wide table are years or ages in regular steps.</summary>
    public static bool HoldsData(SampleRow row, SampleRow? next)
    {
        if (row.Numbers == 0)
        {
            return false;
        }

        var areAges =
            row.Numbers > 2
            && row.Values.All(double.IsInteger)
            && row.Values.Zip(row.Values.Skip(1)).All(pair => pair.Second - pair.First is 1 or 5 or 10 || pair is (1, 5));
        var hasNoWords = row.Numbers == row.Cells.Length;
        var repeatsBelow =
            next is not null && row.Cells.Zip(next.Cells).Any(pair => pair.First == pair.Second && pair.First.Any(char.IsLetter));
        return repeatsBelow || (row.HasOnlyYears ? hasNoWords && row.Numbers == 1 : hasNoWords || !areAges);
    }

    /// <summary>R writes a name before each row and no header above those names.</summary>
    public static bool HasRowNames(SampleRow header, List<SampleRow> body, CellGrid grid)
    {
        var rows = body.Where(row => row.Cells.Length == header.Cells.Length + 1).ToList();
        if (
            !grid.IsText
            || rows.Count == 0
            || rows[0] != body[0]
            || body.Any(row => row.Cells.Length == header.Cells.Length && row.Numbers > 0)
            || rows.All(row => row.Extent < row.Cells.Length)
            || rows.DistinctBy(row => row.Cells[0]).Count() < rows.Count
        )
        {
            return false;
        }

        // Unquoted decimal commas, and names with a space in them, also make every row one cell too long.
        var maySplitCells = grid.Separator switch
        {
            ',' => rows.All(row =>
                row.Cells.Skip(1).Zip(row.Cells.Skip(2)).Any(pair => IsDigits(pair.First.TrimStart('-')) && IsDigits(pair.Second))
            ),
            ' ' => rows.Where((row, index) => row.Cells[0] != $"{index + 1}").Any(),
            _ => false,
        };
        return (header.StartsQuoted && rows.All(row => row.StartsQuoted)) || !maySplitCells;
    }

    private static bool IsDigits(string cell) => cell.Length > 0 && cell.All(char.IsAsciiDigit);

    /// <summary>Split at its spaces, a title has cells enough to pass for a header.</summary>
    private static bool IsSentenceAbove(List<SampleRow> rows, int index, int width, CellGrid grid) =>
        grid.Separator == ' '
        && rows.Skip(index + 1).FirstOrDefault(row => row.Cells.Length == width) is { Numbers: 0 } names
        && names.LooksLikeNames
        && rows.Any(row => row.Number > names.Number && row.Numbers > 0);
}

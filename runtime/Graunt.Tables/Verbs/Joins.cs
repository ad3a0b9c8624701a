namespace Graunt.Tables.Verbs;

/// <param name="LeftAlone">Rows of the first table with no match.</param>
/// <param name="FirstAlone">The first of them.</param>
internal sealed record Joined(Table Table, int LeftAlone, int FirstAlone);

internal static class Joins
{
    /// <summary>Keys that repeat in both tables would multiply rows unnoticed, and are refused; no keys at all pair every row with every row.</summary>
    public static Joined Join(Table left, Table right, IReadOnlyList<string> keys, bool keepsLeft, bool keepsRight)
    {
        var both = keys.ToDictionary(key => key, key => Reshaping.Concatenate([left[key], right[key]]));
        var groups = Groups.By(both.Values.Select(column => new Key(column)), left.RowCount + right.RowCount);
        var leftsIn = new int[groups.Count];
        var size = 0.0;
        for (var group = 0; group < groups.Count; group++)
        {
            var rows = groups.RowsOf(group);
            var found = rows.BinarySearch(left.RowCount);
            var lefts = found >= 0 ? found : ~found;
            leftsIn[group] = lefts;
            size += (double)Math.Max(1, lefts) * Math.Max(1, rows.Length - lefts);
            if (keys.Count > 0 && lefts > 1 && rows.Length - lefts > 1)
            {
                throw new RowException(
                    $"the same keys come several times in both tables, as in {right.DescribeRow(rows[lefts] - left.RowCount)} and {right.DescribeRow(rows[lefts + 1] - left.RowCount)}",
                    "add to by: the column that tells those rows apart, or keep one of them with where"
                );
            }
        }

        var (mine, theirs) = (new List<int>(RowException.CheckSize(size)), new List<int>((int)size));
        var (alone, firstAlone) = (0, -1);
        for (var row = 0; row < left.RowCount + right.RowCount; row++)
        {
            var group = groups.OfRow[row];
            var matches = row < left.RowCount ? groups.RowsOf(group)[leftsIn[group]..] : [];
            foreach (var match in matches)
            {
                mine.Add(row);
                theirs.Add(match - left.RowCount);
            }

            if (row < left.RowCount && matches.IsEmpty && alone++ == 0)
            {
                firstAlone = row;
            }

            if (row < left.RowCount ? matches.IsEmpty && keepsLeft : leftsIn[group] == 0 && keepsRight)
            {
                mine.Add(row < left.RowCount ? row : -1);
                theirs.Add(row < left.RowCount ? -1 : row - left.RowCount);
            }
        }

        int[] ofLeft = [.. mine],
            ofRight = [.. theirs],
            ofBoth = [.. mine.Select((row, i) => row >= 0 ? row : left.RowCount + theirs[i])];
        var added = right.Names.Except(keys).ToList();
        var columns = left
            .Names.Select(name =>
                both.TryGetValue(name, out var key)
                    ? WithEnds(key.Take(ofBoth), left[name], ofLeft, right[name], ofRight)
                    : left[name].Take(ofLeft)
            )
            .Concat(added.Select(name => right[name].Take(ofRight)));
        return new Joined(
            new Table([.. left.Names, .. added], [.. columns], ofLeft.Length, keepsRight ? null : left.Origin?.Take(ofLeft)),
            alone,
            firstAlone
        );
    }

    // A key keeps its classes' ends from whichever table knows them for every row.
    private static Column WithEnds(Column key, Column left, int[] ofLeft, Column right, int[] ofRight)
    {
        if (key is not NumberColumn { Ends: null } starts)
        {
            return key;
        }

        static double[]? Ends(Column side, int[] rows) =>
            side is NumberColumn { Ends: not null } && !rows.Contains(-1) ? ((NumberColumn)side.Take(rows)).Ends : null;
        return new NumberColumn(starts.Values) { Ends = Ends(left, ofLeft) ?? Ends(right, ofRight) };
    }
}

namespace Graunt.Tables.Verbs;

/// <summary>Stacks tables, and turns columns into rows and back.</summary>
internal static class Reshaping
{
    /// <summary>A column of nothing but missing numbers also fits among texts.</summary>
    public static Column Concatenate(IReadOnlyList<Column> parts) =>
        parts.Any(part => part is TextColumn)
            ? new TextColumn([.. parts.SelectMany(part => (part as TextColumn)?.Values ?? new string?[part.Length])])
            : new NumberColumn([.. parts.SelectMany(part => ((NumberColumn)part).Values)])
            {
                Ends = JoinedEnds([.. parts.Cast<NumberColumn>()]),
            };

    // Missing bounds are no classes, and so take nothing from those that are.
    private static double[]? JoinedEnds(List<NumberColumn> parts) =>
        parts.Exists(part => part.Ends is not null)
        && parts.TrueForAll(part => part.Ends is not null || Array.TrueForAll(part.Values, double.IsNaN))
            ? [.. parts.SelectMany(part => part.Ends ?? part.Values)]
            : null;

    public static Table Stack(IReadOnlyList<Table> tables)
    {
        var (first, rows) = (tables[0], RowException.CheckSize(tables.Sum(table => (double)table.RowCount)));
        var origin =
            first.Origin is { } known && tables.All(table => table.Origin?.File == known.File)
                ? known with
                {
                    Numbers = [.. tables.SelectMany(table => table.Origin!.Numbers)],
                }
                : null;
        return new Table(first.Names, [.. first.Names.Select(name => Concatenate([.. tables.Select(table => table[name])]))], rows, origin);
    }

    public static Table Longer(Table table, IReadOnlyList<string> turned, string names, string values)
    {
        var cells = Enumerable.Range(0, RowException.CheckSize((double)table.RowCount * turned.Count));
        return table
            .Keep(table.Names.Except(turned))
            .Take([.. cells.Select(cell => cell / turned.Count)])
            .With(names, new TextColumn([.. cells.Select(cell => turned[cell % turned.Count])]))
            .With(
                values,
                Concatenate([.. turned.Select(name => table[name])])
                    .Take([.. cells.Select(cell => (cell % turned.Count * table.RowCount) + (cell / turned.Count))])
            );
    }

    /// <param name="labels">For each row, the new column that its value belongs in.</param>
    /// <param name="fill">One cell, for those that no row fills.</param>
    public static Table Wider(Table kept, IReadOnlyList<string?> labels, Column values, IReadOnlyList<string> columns, Column fill)
    {
        var cells = Concatenate([values, fill]);
        var groups = Groups.By(kept.Columns.Select(column => new Key(column)), kept.RowCount);
        var sources = columns.ToDictionary(name => name, _ => Enumerable.Repeat(-1, groups.Count).ToArray());
        for (var row = 0; row < kept.RowCount; row++)
        {
            if (labels[row] is not { } label || !sources.TryGetValue(label, out var source))
            {
                throw new RowException(
                    $"{kept.DescribeRow(row)} belongs in no new column: it has {labels[row] ?? "a missing value"}",
                    "list it in columns, or leave the row out with where"
                );
            }

            var earlier = source[groups.OfRow[row]];
            if (earlier >= 0)
            {
                throw new RowException(
                    $"{kept.DescribeRow(earlier)} and {kept.DescribeRow(row)} both belong in one cell of {label}",
                    "summarize them first, or keep the column that tells them apart"
                );
            }

            source[groups.OfRow[row]] = row;
        }

        // Rows stay in the order in which they first appear.
        int[] firsts = [.. groups.FirstRows().Where(row => row >= 0).Order()];
        return columns.Aggregate(kept.Take(firsts), (table, name) =>
            table.With(
                name,
                cells.Take([
                    .. firsts.Select(row => sources[name][groups.OfRow[row]]).Select(source => source < 0 ? values.Length : source),
                ])
            )
        );
    }

    /// <summary>Every combination of the lists' values; the last list turns fastest.</summary>
    public static Table Combinations(IReadOnlyList<(string Name, Column Values)> lists)
    {
        var rows = RowException.CheckSize(lists.Aggregate(1.0, (product, list) => product * list.Values.Length));
        return Table.Of([
            .. lists.Select(
                (list, i) =>
                {
                    var repeats = lists.Skip(i + 1).Aggregate(1, (product, later) => product * later.Values.Length);
                    return (list.Name, list.Values.Take([.. Enumerable.Range(0, rows).Select(row => row / repeats % list.Values.Length)]));
                }
            ),
        ]);
    }
}

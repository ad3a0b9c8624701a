using Graunt.Tables.Reading.Cells;

namespace Graunt.Tables.Reading.Grids;

/// <summary>Rows of cells as a person laid them out, in a text file or a sheet, with a table somewhere among them.</summary>
internal sealed record CellGrid(string Name, bool IsText, Func<RowCursor> OpenRows)
{
    public char Separator { get; init; }

    private string Noun => IsText ? "line" : "row";

    /// <param name="statedHeader">The header's row; 0 if there is none, null to find it.</param>
    public TableSource ToSource(int? statedHeader, CancellationToken cancellation)
    {
        var rows = SampleRow.Take(OpenRows(), statedHeader ?? 0, stopAtFault: false, cancellation);
        if (statedHeader > 0 && rows.FirstOrDefault()?.Number != statedHeader)
        {
            throw new ReadException(
                $"{Noun} {statedHeader} of {Name} holds no column names",
                $"give header: the {Noun} that does, counted from 1"
            );
        }

        if (rows.Count == 0)
        {
            throw new ReadException($"{Name} is empty", "check that it was saved or downloaded in full");
        }

        var index = statedHeader is null ? HeaderGuess.Find(rows, this) : 0;
        var header = rows[index];
        ReadLimits.Check(header.Cells.Length, ReadLimits.Columns, Name, "columns");
        if (statedHeader is null && HeaderGuess.HoldsData(header, rows.ElementAtOrDefault(index + 1)))
        {
            throw new ReadException(
                $"{Noun} {header.Number} of {Name} seems to hold data, not column names",
                $"write header: 0 if the file has no names, or header: {header.Number} if these are its names"
            );
        }

        var hasRowNames = statedHeader != 0 && HeaderGuess.HasRowNames(header, rows[(index + 1)..], this);
        string[] names =
            statedHeader == 0 ? [.. header.Cells.Select(_ => "")]
            : hasRowNames ? ["row_name", .. header.Cells]
            : header.Cells;
        var headerRow = statedHeader == 0 ? 0 : header.Number;
        int[] unnamed = [.. Enumerable.Range(0, names.Length).Where(column => string.IsNullOrWhiteSpace(names[column]))];
        var body = new BodySurvey(this, headerRow, names.Length, statedHeader == 0 ? header.Extent : header.Extent + (hasRowNames ? 1 : 0));
        body.Run(unnamed, cancellation);

        int[] kept =
        [
            .. Enumerable.Range(0, names.Length).Where(column => !string.IsNullOrWhiteSpace(names[column]) || body.HoldsData(column)),
        ];
        var source = new TableSource(
            Noun,
            [.. kept.Select(column => new SourceColumn(string.IsNullOrWhiteSpace(names[column]) ? $"column_{column + 1}" : names[column]))],
            () => new BodyCursor(OpenRows(), headerRow, body.LastRow, kept)
        );
        source.Dialect.Add(("header", headerRow == 0 ? "none" : $"{Noun} {headerRow}"));
        if (hasRowNames)
        {
            source.Remarks.Add($"the header of {Name} is one name short, as R writes it, so the first column is read as row_name");
        }

        DescribeTitles(source, rows[..index], headerRow, statedHeader is not null);
        DescribeBody(source, body);
        return source;
    }

    private void DescribeTitles(TableSource source, List<SampleRow> titles, int headerRow, bool isStated)
    {
        var skipped = titles.Aggregate(default(RowTally), (sofar, row) => sofar.With(row.Number, string.Join(' ', row.Cells)));
        if (skipped.Count > 0 || (isStated && headerRow > 1))
        {
            source.Dialect.Add(("titles skipped", isStated ? $"all above {Noun} {headerRow}" : skipped.Describe(Noun)));
        }

        if (
            titles.Any(row =>
                row.Numbers * 2 >= row.Filled || (row.Filled > 1 && row.Filled * 2 > source.Columns.Count && Separator != ' ')
            )
        )
        {
            source.Remarks.Add($"left out of {Name} as titles: {skipped.Describe(Noun)}; if the table starts there, give header:");
        }
    }

    private void DescribeBody(TableSource source, BodySurvey body)
    {
        foreach (
            var (what, skipped) in new[] { ("comments", body.Comments), ("footnotes", body.Footnotes) }.Where(part => part.Item2.Count > 0)
        )
        {
            source.Dialect.Add(($"{what} skipped", skipped.Describe(Noun)));
            source.Remarks.Add($"left out of {Name} as {what}: {skipped.Describe(Noun)}");
        }

        if (body.Totals.Count == 1 && body.Totals.First == body.LastRow)
        {
            source.Remarks.Add($"{Name} ends with what looks like a total, which is read as one more row: {body.Totals.Describe(Noun)}");
        }

        if (body.BlankRows > 0)
        {
            source.Dialect.Add(($"blank {Noun}s skipped", $"{body.BlankRows}"));
            if (source.Columns.Count == 1)
            {
                source.Remarks.Add($"the blank {Noun}s of {Name} are left out; if they are missing values, write NA in them");
            }
        }
    }
}

using System.Text.RegularExpressions;
using Graunt.Tables.Labels;
using Graunt.Tables.Reading.Cells;

namespace Graunt.Tables.Reading.Grids;

/// <summary>One pass below the header, which finds where the data end and refuses rows of the wrong width.</summary>
/// <param name="header">The header's row, or 0.</param>
/// <param name="width">The cells that a row should have.</param>
/// <param name="named">The cells up to the last one that has a name.</param>
internal sealed partial class BodySurvey(CellGrid grid, int header, int width, int named)
{
    private readonly HashSet<int> unnamedInUse = [];
    private int firstWidth;
    private int firstColumn = -1;
    private bool startsWithDigits = true;
    private bool followsBlank;
    private int pendingBlanks;

    /// <summary>A note of the wrong width, which is a fault if data follow it.</summary>
    private ReadException? pendingFault;

    public int LastRow { get; private set; }

    public int BlankRows { get; private set; }

    public RowTally Footnotes { get; private set; }

    public RowTally Comments { get; private set; }

    /// <summary>Data rows that call themselves a total. They are kept.</summary>
    public RowTally Totals { get; private set; }

    public bool HoldsData(int column) => unnamedInUse.Contains(column);

    /// <param name="unnamed">The columns without a name, which are kept only if they hold data.</param>
    public void Run(int[] unnamed, CancellationToken cancellation)
    {
        firstColumn = Enumerable.Range(0, width).Except(unnamed).FirstOrDefault();
        using var row = grid.OpenRows();
        while (row.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            if (row.Number <= header)
            {
                continue;
            }

            if (BodyCursor.IsBlank(row))
            {
                followsBlank = true;
                pendingBlanks++;
            }
            else if (BodyCursor.IsComment(row))
            {
                Comments = Comments.With(row.Number, row[0].Text);
            }
            else
            {
                Observe(row, unnamed);
            }
        }
    }

    private void Observe(RowCursor row, int[] unnamed)
    {
        var fits = Fits(row);
        var lead = row[Math.Min(firstColumn, row.Width - 1)];
        var startsWithDigit = lead.Kind != CellKind.Text || lead.Text.TrimStart() is [>= '0' and <= '9' or '<' or '[' or '-', ..];
        if (LastRow > 0 && IsNote(row, lead, fits, startsWithDigit))
        {
            Footnotes = Footnotes.With(row.Number, lead.Spelled);
            pendingFault ??= fits ? null : Ragged(row);
        }
        else if (pendingFault is not null || !fits)
        {
            throw pendingFault ?? Ragged(row);
        }
        else
        {
            BlankRows += LastRow > 0 ? pendingBlanks : 0;
            firstWidth = LastRow > 0 ? firstWidth : row.Width;
            startsWithDigits &= startsWithDigit;
            Totals = !startsWithDigit && TotalHeading().IsMatch(lead.Text) ? Totals.With(row.Number, lead.Text) : Totals;
            (LastRow, Footnotes, followsBlank, pendingBlanks) = (row.Number, default, false, 0);
        }

        foreach (var column in unnamed)
        {
            if (fits && column < row.Width && !row[column].IsBlank)
            {
                unnamedInUse.Add(column);
            }
        }
    }

    /// <summary>A separator may end every data row, or only the header; on one row alone it means shifted cells.</summary>
    private bool Fits(RowCursor row)
    {
        if (!grid.IsText || row.Width == width)
        {
            return true;
        }

        return row.Width >= named && (firstWidth == 0 || row.Width == firstWidth) && Count(row, width).Filled == 0;
    }

    private bool IsNote(RowCursor row, Cell lead, bool fits, bool startsWithDigit)
    {
        if (lead.Kind != CellKind.Text || (fits && firstColumn + 1 < row.Width && row[firstColumn + 1].Kind != CellKind.Text))
        {
            return false;
        }

        var text = lead.Text.Trim();
        if (!startsWithDigit && text is ['S' or 'N' or 's' or 'n', ..] && NoteHeading().IsMatch(text))
        {
            return true;
        }

        if (named - firstColumn < 2 || (fits && !followsBlank && firstColumn + 1 < row.Width && !row[firstColumn + 1].IsBlank))
        {
            return false;
        }

        var (filled, numbers) = Count(row, 0);
        var isWords =
            !CellWords.IsMissing(text)
            && (!startsWithDigit || (text.Contains(' ') && ClassLabel.OfAge(text.ToString()) is null))
            && !NumberText.Parse(text).IsNumber
            && !DateText.Parse(text).IsDate;
        var isMarked = text is ['*' or '#' or '(' or '©' or '†', ..];
        return isWords
            && (
                fits
                    ? (filled == 1 && (followsBlank || startsWithDigits || isMarked || Footnotes.Count > 0))
                        || (numbers == 0 && followsBlank && startsWithDigits)
                    : filled == 1
                        || isMarked
                        || (numbers == 0 && (followsBlank || Footnotes.Count > 0))
                        || (startsWithDigits && numbers * 2 < filled)
            );
    }

    private static (int Filled, int Numbers) Count(RowCursor row, int from)
    {
        var (filled, numbers) = (0, 0);
        for (var column = from; column < row.Width; column++)
        {
            var cell = row[column];
            filled += cell.IsBlank ? 0 : 1;
            numbers += cell.Kind != CellKind.Text || NumberText.Parse(cell.Text.Trim()).IsNumber ? 1 : 0;
        }

        return (filled, numbers);
    }

    private ReadException Ragged(RowCursor row) =>
        new(
            $"line {row.Number} of {grid.Name} has {row.Width} {(row.Width == 1 ? "cell" : "cells")}, but "
                + (header == 0 ? $"the first line has {width}" : $"the header on line {header} calls for {width}"),
            (
                row.Width < width ? "give the line a cell for every column, with NA where a value is missing"
                : grid.Separator == ',' ? "put quotes around any cell with a comma in it, such as a number with a decimal comma"
                : "put quotes around any cell with the separator in it"
            ) + "; if the layout was misjudged, give header: or separator:"
        );

    [GeneratedRegex(@"^(?:sources?|notes?|n\.?b\.?)\s*[0-9]*\s*:", RegexOptions.IgnoreCase)]
    private static partial Regex NoteHeading();

    [GeneratedRegex(@"^\s*(?:(?:grand |sub-?)?total|ensemble|all ages|tous [aâ]ges)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex TotalHeading();
}

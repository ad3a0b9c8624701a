using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Graunt.Tables.Labels;
using Graunt.Tables.Reading.Cells;
using Graunt.Tables.Reading.Grids;

namespace Graunt.Tables.Reading.Excel;

/// <summary>Opens one sheet of an .xlsx or .xls file.</summary>
internal static class Workbook
{
    public const string Format = "Excel";

    private const int MostSheetRows = 1 << 20;

    public static TableSource Open(SourceFile file, bool isZipped, ReadOptions options, CancellationToken cancellation)
    {
        var unpacked = isZipped ? file.Parse(Format, () => WorkbookArchive.UnpackedSize(file)) : file.Stamp().Length;
        ReadLimits.Check(unpacked, ReadLimits.UnpackedBytes, file.Name, "bytes when unpacked");
        OptionCheck.AllowOnly(options, file, "a workbook", "decimal", "dates", "header", "sheet");
        var sheet = Choose(file.Parse(Format, () => List(file, cancellation)), options.Sheet, file.Name);
        ReadLimits.Check(sheet.Rows, MostSheetRows, file.Name, "rows in a sheet");
        ReadLimits.Check(sheet.Columns, ReadLimits.Columns, file.Name, "columns");
        ReadLimits.Check((long)sheet.Rows * sheet.Columns, ReadLimits.SheetCells, file.Name, "cells in a sheet, counting empty ones");

        var grid = new CellGrid(file.Name, IsText: false, () => new SheetCursor(file, file.Parse(Format, () => Reader(file, sheet.Index))));
        var source = grid.ToSource(options.Header, cancellation);
        source.Dialect.InsertRange(0, [("format", isZipped ? "Excel (.xlsx)" : "Excel (.xls)"), ("sheet", sheet.Name)]);
        using var rows = source.OpenRows();
        if (rows.MoveNext() && sheet.MergedRows.FirstOrDefault(row => row >= rows.Number) is > 0 and var merged)
        {
            source.Remarks.Add($"row {merged} of {file.Name} has a cell merged with those below it; only the first row gets its value");
        }

        if (isZipped && file.Parse(Format, () => WorkbookArchive.FirstFailedFormula(file, cancellation)) is { } cell)
        {
            source.Remarks.Add($"a sheet of {file.Name} has a formula without a result in cell {cell}; such cells are read as missing");
        }

        return source;
    }

    private static IExcelDataReader Reader(SourceFile file, int sheet)
    {
        // Asking for this encoding registers the code pages, which the configuration's constructor needs.
        var fallback = TextDecoding.Windows1252;
        var stream = file.OpenRead();
        try
        {
            var reader = ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { FallbackEncoding = fallback });
            for (var index = 0; index < sheet; index++)
            {
                reader.NextResult();
            }

            stream = null;
            return reader;
        }
        catch (InvalidPasswordException)
        {
            throw new ReadException($"{file.Name} is locked with a password", "save a copy without one");
        }
        finally
        {
            stream?.Dispose();
        }
    }

    private static List<Sheet> List(SourceFile file, CancellationToken cancellation)
    {
        using var reader = Reader(file, 0);
        var sheets = new List<Sheet>();
        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            cancellation.ThrowIfCancellationRequested();
            int[] merged =
            [
                .. (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).Select(range => range.FromRow + 1).Order(),
            ];
            var isVisible = reader.VisibleState is not ("hidden" or "veryhidden");
            sheets.Add(new Sheet(sheets.Count, reader.Name ?? "", reader.RowCount, reader.FieldCount, isVisible, merged));
        }

        return sheets;
    }

    private static Sheet Choose(List<Sheet> sheets, string? wanted, string file)
    {
        static string Names(List<Sheet> some) => string.Join(", ", some.Take(30).Select(sheet => LabelText.Quote(sheet.Name)));
        if (wanted is not null)
        {
            return sheets.Find(sheet => sheet.Name == wanted)
                ?? sheets.Find(sheet => LabelText.Fold(sheet.Name) == LabelText.Fold(wanted))
                ?? throw new ReadException($"{file} has no sheet named {LabelText.Quote(wanted)}", $"give sheet: one of {Names(sheets)}");
        }

        return sheets.FindAll(sheet => sheet is { IsVisible: true, Rows: > 0, Columns: > 0 }) switch
        {
            [] => throw new ReadException($"{file} is empty", "check that it was saved or downloaded in full"),
            [var only] => only,
            var filled => throw new ReadException(
                $"{file} has {filled.Count} sheets: {Names(filled)}",
                $"say which to read, as in sheet: {LabelText.Quote(filled[0].Name)}"
            ),
        };
    }

    /// <param name="MergedRows">The top row of each merge that spans rows.</param>
    private sealed record Sheet(int Index, string Name, int Rows, int Columns, bool IsVisible, int[] MergedRows);
}

using Graunt.Tables.Labels;
using Graunt.Tables.Reading.Cells;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Reads texts as numbers, days and classes.</summary>
internal static class ConversionFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(NumberCall.BuiltIn, call => Cellwise.Map(call, [NumberCall.X], cells => NumberIn(cells[0].Text, call[NumberCall.Decimal])));
        all.Add(DateCall.BuiltIn, Day);
        all.Add(ConversionCalls.ClassStart, call => InShape(call, Classes(call)));
        all.Add(ConversionCalls.ClassEnd, call => InShape(call, new NumberColumn(Classes(call).Ends!)));
    }

    private static double NumberIn(string? text, string? mark)
    {
        if (text is null)
        {
            return double.NaN;
        }

        var read = NumberText.Parse(text.AsSpan().Trim());
        if (read.IsIdentifier && text.Trim().Length <= 15)
        {
            return double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
        }

        var isUnclear =
            mark is null
            && text.Contains(',', StringComparison.Ordinal)
            && read.WithPoint != read.WithComma
            && !double.IsNaN(read.WithPoint + read.WithComma);
        if (isUnclear)
        {
            throw new RowException(
                $"the comma of {LabelText.Quote(text)} may mark decimals or thousands",
                "add decimal: \",\" if it marks decimals, or decimal: \".\""
            );
        }

        var number = mark == "," || (mark is null && double.IsNaN(read.WithPoint)) ? read.WithComma : read.WithPoint;
        return double.IsFinite(number)
            ? number
            : throw new RowException(
                $"{LabelText.Quote(text)} is not a number",
                $"give it a value with if, as in if x == {LabelText.Quote(text)} then missing else number(x); for classes, use class_start"
            );
    }

    private static Value Day(Arguments call)
    {
        var reader = new DayReader(call.Chosen(DateCall.Layout), call[DateCall.Century]);
        if (!call.Has(DateCall.Month))
        {
            return Cellwise.Map(call, [DateCall.X], cells =>
                cells[0].Label(DataType.Number) is { } text ? Calendar.YearOf(reader.Read(text.Trim())) : double.NaN
            );
        }

        Scalar OfParts(Scalar[] cells)
        {
            var year = cells[0].Text is { } text ? NumberIn(text, mark: null) : cells[0].Number;
            var (month, day) = (cells[1].Number, call.Has(DateCall.DayOfMonth) ? cells[2].Number : 1);
            return double.IsNaN(year + month + day) ? double.NaN : Calendar.YearOf(reader.Of(year, month, day));
        }

        return Cellwise.Map(call, [DateCall.X, DateCall.Month, DateCall.DayOfMonth], OfParts);
    }

    private static Value InShape(Arguments call, Column column) => call.Call.Type.Shape == Shape.One ? column.At(0) : (Value)column;

    private static NumberColumn Classes(Arguments call)
    {
        var given = call[ConversionCalls.Labels].AsColumn(1, call.TypeOf(ConversionCalls.Labels));
        if (given is NumberColumn numbers)
        {
            return numbers.Ends is not null
                ? numbers
                : throw call.Fault(
                    ConversionCalls.Labels,
                    "these are plain numbers, and not classes with ends",
                    "give labels such as \"15-19\", or a column of a table that has its ends too"
                );
        }

        var labels = ((TextColumn)given).Values;
        var arePeriods = labels.OfType<string>().Distinct().All(label => ClassLabels.TryParsePeriod(label, out _, out _));
        try
        {
            var (lower, upper) = arePeriods ? ClassLabels.Periods(labels) : ClassLabels.Ages(labels);
            return new NumberColumn(lower) { Ends = Array.ConvertAll(upper, end => double.IsFinite(end) ? end : double.NaN) };
        }
        catch (LabelException fault)
        {
            throw new RowException($"{Cellwise.Place(call, fault.Row)}: {fault.Message}", fault.Fix);
        }
    }
}

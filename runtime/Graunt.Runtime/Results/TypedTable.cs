using Graunt.Reporting;

namespace Graunt.Runtime.Results;

/// <summary>A table with the types that the plan gives its columns, as it is written out and shown.</summary>
internal sealed record TypedTable(Table Table, IReadOnlyList<ColumnType> Columns)
{
    public IReadOnlyList<CellKind> Kinds =>
        [
            .. Columns.Select(column =>
                column.Type.IsText
                    ? CellKind.Text
                    : column.Type.Kind switch
                    {
                        Kind.Day => CellKind.Day,
                        Kind.Condition => CellKind.Boolean,
                        _ => CellKind.Number,
                    }
            ),
        ];

    public ShownTable Shown =>
        new(
            [
                .. Columns.Select(column =>
                    Table[column.Name] is NumberColumn numbers
                        ? new ShownColumn(column.Name, MeasureOf(column.Type, numbers.Values), numbers.Values, null)
                        : new ShownColumn(column.Name, Measure.Text, null, Table.Texts(column.Name))
                ),
            ],
            Table.RowCount
        );

    /// <summary>Has the columns in their declared order, and days as day numbers.</summary>
    public static TypedTable Of(Value value, DataType type)
    {
        var (table, columns) = (value.AsTable(type), Values.ColumnsOf(type));
        Column Cells(ColumnType column) =>
            column.Type switch
            {
                { Kind: Kind.Day } => new NumberColumn(
                    Array.ConvertAll(table.Numbers(column.Name), date => Calendar.DayOf(date)?.DayNumber ?? double.NaN)
                ),
                _ when column.Type.Has(Nuance.BetweenDays) => new NumberColumn(
                    Array.ConvertAll(table.Numbers(column.Name), DaySpans.InYears)
                ),
                _ => Values.AsColumn(table.Cells(column), table.RowCount, column.Type),
            };
        return new TypedTable(new Table([.. columns.Select(column => column.Name)], [.. columns.Select(Cells)], table.RowCount), columns);
    }

    /// <summary>Each value of a single value or a list, with its unit.</summary>
    public IEnumerable<string> Texts() =>
        Shown.Columns[0] is { Numbers: { } numbers } column
            ? numbers.Select(value => ValueText.Of(value, column.Measure) + (Columns[0].Type.Kind == Kind.Flow ? " per year" : ""))
            : Table.Texts(Columns[0].Name).Select(text => text ?? TableText.Missing);

    private static Measure MeasureOf(DataType type, double[] values) =>
        type.Kind switch
        {
            Kind.Count or Kind.Flow => Measure.Count,

            // A number times a percentage has that kind too, and reads better as a number.
            Kind.Probability when !values.Take(1000).Any(value => Math.Abs(value) > 20) => Measure.Share,
            Kind.Rate => Measure.Rate,
            Kind.Duration or Kind.Age => Measure.Years,
            Kind.Date => Measure.Date,
            Kind.Day => Measure.Day,
            Kind.Condition => Measure.Condition,
            _ => Measure.Number,
        };
}

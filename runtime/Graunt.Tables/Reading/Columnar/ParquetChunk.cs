using System.Globalization;
using Graunt.Tables.Reading.Cells;
using Parquet;
using Parquet.Schema;

namespace Graunt.Tables.Reading.Columnar;

/// <summary>One column of one row group, unpacked.</summary>
internal abstract class ParquetChunk
{
    /// <summary>A null kind leaves it to the cells: a 64-bit integer may be an identifier too long for a number.</summary>
    private static readonly Dictionary<Type, (CellKind? Kind, Func<ParquetRowGroupReader, DataField, int, ParquetChunk> Read)> Types = new()
    {
        [typeof(double)] = (CellKind.Number, Of<double>(Number)),
        [typeof(float)] = (CellKind.Number, Of<float>(value => Number(value))),
        [typeof(decimal)] = (null, Of<decimal>(Exact)),
        [typeof(long)] = (null, Of<long>(value => Exact(value))),
        [typeof(ulong)] = (null, Of<ulong>(value => Exact(value))),
        [typeof(int)] = (CellKind.Number, Of<int>(value => Number(value))),
        [typeof(uint)] = (CellKind.Number, Of<uint>(value => Number(value))),
        [typeof(short)] = (CellKind.Number, Of<short>(value => Number(value))),
        [typeof(ushort)] = (CellKind.Number, Of<ushort>(value => Number(value))),
        [typeof(sbyte)] = (CellKind.Number, Of<sbyte>(value => Number(value))),
        [typeof(byte)] = (CellKind.Number, Of<byte>(value => Number(value))),
        [typeof(bool)] = (CellKind.Boolean, Of<bool>(value => new Cell(CellKind.Boolean, value ? 1 : 0))),
        [typeof(DateTime)] = (CellKind.Day, Of<DateTime>(Cell.Of)),
        [typeof(DateOnly)] = (CellKind.Day, Of<DateOnly>(value => new Cell(CellKind.Day, value.DayNumber))),
        [typeof(Guid)] = (CellKind.Text, Of<Guid>(value => new Cell(value.ToString()))),
        [typeof(ReadOnlyMemory<char>)] = (CellKind.Text, Of<ReadOnlyMemory<char>>(value => new Cell(value.Span))),
    };

    public abstract Cell this[int row] { get; }

    public static bool Reads(DataField field, out CellKind? kind)
    {
        var isKnown = Types.TryGetValue(field.ClrType, out var type);
        kind = type.Kind;
        return isKnown && field.SchemaElement?.LogicalType?.TIME is null;
    }

    public static ParquetChunk Read(ParquetRowGroupReader group, DataField field, int rows) =>
        Types[field.ClrType].Read(group, field, rows);

    private static Cell Number(double value) => new(CellKind.Number, value);

    private static Cell Exact(decimal value) =>
        Math.Abs(value) > 1L << 53 ? new Cell(value.ToString(CultureInfo.InvariantCulture)) : Number((double)value);

    private static Func<ParquetRowGroupReader, DataField, int, ParquetChunk> Of<T>(Func<T, Cell> convert)
        where T : struct =>
        (group, field, rows) =>
        {
            // The values come packed, without the nulls; a level of 0 marks a null row.
            var (values, levels) = (new T[rows], field.MaxDefinitionLevel > 0 ? new int[rows] : null);
            levels.AsSpan().Fill(-1);
            group.ReadRawAsync<T>(field, values, levels is null ? default(Memory<int>?) : levels, null).AsTask().GetAwaiter().GetResult();
            for (int row = 0, next = 0; levels is not null && row < rows; row++)
            {
                levels[row] = levels[row] switch
                {
                    0 => -1,
                    1 => next++,
                    _ => throw new InvalidDataException("A row has no level."),
                };
            }

            return new Values<T>(values, levels, convert);
        };

    /// <param name="places">Each row's index among the values, or -1; null if no row can be missing.</param>
    private sealed class Values<T>(T[] values, int[]? places, Func<T, Cell> convert) : ParquetChunk
    {
        public override Cell this[int row]
        {
            get
            {
                var place = places?[row] ?? row;
                return place >= 0 ? convert(values[place]) : Cell.Missing;
            }
        }
    }
}

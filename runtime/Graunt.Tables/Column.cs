namespace Graunt.Tables;

/// <summary>The cells of one column. Columns are never changed once built, so tables share them.</summary>
internal abstract class Column
{
    public abstract int Length { get; }

    public abstract bool IsMissing(int row);

    /// <summary>The given rows, in that order. A row of -1 gives a missing cell.</summary>
    public abstract Column Take(ReadOnlySpan<int> rows);

    protected static T[] Gather<T>(T[] values, ReadOnlySpan<int> rows, T missing)
    {
        var taken = new T[rows.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            taken[i] = rows[i] < 0 ? missing : values[rows[i]];
        }

        return taken;
    }
}

/// <summary>Quantities of any kind, and conditions as 0 or 1. NaN is a missing cell.</summary>
internal sealed class NumberColumn(double[] values) : Column
{
    public double[] Values { get; } = values;

    /// <summary>For lower bounds of classes, their ends, which go wherever the column goes; NaN for an open class.</summary>
    public double[]? Ends { get; init; }

    public override int Length => Values.Length;

    public override bool IsMissing(int row) => double.IsNaN(Values[row]);

    public override Column Take(ReadOnlySpan<int> rows) =>
        new NumberColumn(Gather(Values, rows, double.NaN)) { Ends = Ends is null ? null : Gather(Ends, rows, double.NaN) };
}

/// <summary>Text and categories. Null is a missing cell.</summary>
internal sealed class TextColumn(string?[] values) : Column
{
    public string?[] Values { get; } = values;

    public override int Length => Values.Length;

    public override bool IsMissing(int row) => Values[row] is null;

    public override Column Take(ReadOnlySpan<int> rows) => new TextColumn(Gather(Values, rows, null));
}

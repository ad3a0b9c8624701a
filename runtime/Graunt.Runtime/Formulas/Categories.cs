using System.Collections.Concurrent;

namespace Graunt.Runtime.Formulas;

/// <summary>Numbers that stand for texts inside formulas. They are only compared, and never reach a result.</summary>
internal static class Categories
{
    private static readonly ConcurrentDictionary<string, int> Codes = [];
    private static readonly ConcurrentDictionary<int, string> Texts = [];
    private static int last;

    /// <summary>A quantity stands for itself.</summary>
    public static double CodeOf(Scalar cell) => cell.Text is { } text ? CodeOf(text) : cell.Number;

    /// <summary>A formula's result as a cell of the given type.</summary>
    public static Scalar CellOf(double value, DataType type)
    {
        if (type.IsText)
        {
            return TextOf(value);
        }

        return double.IsFinite(value) ? value : double.NaN;
    }

    public static double CodeOf(string text) => Codes.GetOrAdd(text, static word =>
        {
            var code = Interlocked.Increment(ref last);
            Texts[code] = word;
            return code;
        });

    public static string? TextOf(double code) => double.IsNaN(code) ? null : Texts[(int)code];
}

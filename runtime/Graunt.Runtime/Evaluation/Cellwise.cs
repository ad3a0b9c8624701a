namespace Graunt.Runtime.Evaluation;

/// <summary>Applies a built-in to single values, or cell by cell to lists or columns.</summary>
internal static class Cellwise
{
    /// <param name="compute">Gets a cell of each parameter, missing where it is absent. It throws <see cref="RowException"/> for one that it cannot take.</param>
    public static Value Map(Arguments call, Parameter[] parameters, Func<Scalar[], Scalar> compute)
    {
        var values = Array.ConvertAll(parameters, parameter => call.Has(parameter) ? call.ValueOf(parameter) : Scalar.Missing);
        var lengths = values.OfType<Value.OfColumn>().Select(column => column.Content.Length).Distinct().ToList();
        if (lengths.Count > 1)
        {
            throw RunFaults.TableRows.Stop(
                call.Span,
                $"these lists have {lengths[0]:N0} and {lengths[1]:N0} values",
                "take them from one table"
            );
        }

        Scalar At(int row)
        {
            try
            {
                return compute(
                    Array.ConvertAll(values, value => value is Value.OfColumn column ? column.Content.At(row) : value.AsScalar())
                );
            }
            catch (RowException fault) when (lengths.Count > 0)
            {
                throw new RowException($"{Place(call, row)}: {fault.Message}", fault.Fix);
            }
        }

        return lengths is [var length] ? Columns.Of(Enumerable.Range(0, length).Select(At), call.Call.Type) : (Value)At(0);
    }

    public static string Place(Arguments call, int row) =>
        call.Call.Type.Shape == Shape.Rows ? call.Rows!.Describe(row) : $"item {row + 1}";
}

using Graunt.Estimation.Regression;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Computes a regression's terms over the table that it is fitted to, or over another.</summary>
internal sealed class RegressionTerms
{
    private readonly Arguments call;
    private readonly List<(string Name, Expression Value, List<string>? Levels)> parts = [];

    public RegressionTerms(Arguments call)
    {
        this.call = call;
        Terms =
        [
            .. call[RegressionCall.Terms]
                .Children.Select(term => ((Fields)term).Items.Select(part => IndexOf(part.Name, part.Value)).ToList()),
        ];
    }

    public IReadOnlyList<IReadOnlyList<int>> Terms { get; }

    public Observations Over(Table table) =>
        new(
            table.RowCount,
            parts.ConvertAll(part =>
            {
                var cells = Compute(part.Value, table);
                if (part.Levels is null)
                {
                    return new Predictor(part.Name, ((NumberColumn)cells).Values);
                }

                var (groups, places) = (
                    Groups.By([new Key(cells)], table.RowCount),
                    part.Levels.Index().ToDictionary(level => level.Item, level => (double)level.Index)
                );
                var codes = Labels(groups, cells, part.Value.Type)
                    .Select(label => label is null ? double.NaN : places.GetValueOrDefault(label, -1))
                    .ToList();
                return new Predictor(part.Name, Array.ConvertAll(groups.OfRow, group => codes[group]), part.Levels);
            })
        );

    public double[]? Numbers(Expression? argument, Table table) =>
        argument is null ? null : ((NumberColumn)Compute(argument, table)).Values;

    private static IEnumerable<string?> Labels(Groups groups, Column cells, DataType type) =>
        groups.FirstRows().Select(row => cells.At(row).Label(type));

    // A summary, as in x - mean(x), is always that of the fitted table.
    private Column Compute(Expression value, Table table)
    {
        var fitted = Rows.Of(call[RegressionCall.Data]);
        return call.Evaluator.PerRow(value, fitted with { Table = table, GroupOfRow = new(() => new int[table.RowCount]) });
    }

    private int IndexOf(string name, Expression value)
    {
        var factor = value is Call wrapped && wrapped.BuiltIn == FactorCall.BuiltIn ? wrapped : null;
        var levels =
            factor is not null || value.Type.IsText ? LevelsOf(name, factor?[FactorCall.X] ?? value, factor?[FactorCall.Base]) : null;
        var index = parts.FindIndex(part => part.Name == name && (part.Levels is null) == (levels is null));
        if (index < 0)
        {
            parts.Add((name, factor?[FactorCall.X] ?? value, levels));
            return parts.Count - 1;
        }

        parts[index] = factor?[FactorCall.Base] is null ? parts[index] : parts[index] with { Levels = levels };
        return index;
    }

    private List<string> LevelsOf(string name, Expression value, Expression? first)
    {
        var cells = Compute(value, call[RegressionCall.Data]);
        List<string> levels =
        [
            .. Labels(Groups.By([cells.AsKey(value.Type)], cells.Length), cells, value.Type).OfType<string>().Distinct(),
        ];
        if (first is null)
        {
            return levels;
        }

        var label = call.Evaluator.Evaluate(first).AsScalar().Label(value.Type) ?? "missing";
        return levels.Remove(label)
            ? [label, .. levels]
            : throw MeaningFaults.UnknownCategory.Stop(first.Span, $"{name} is never {label}", $"write {Spelling.List(levels, "or")}");
    }
}

namespace Graunt.Estimation.Regression;

/// <param name="Term">Its place in the method's terms; -1 for the intercept.</param>
/// <param name="Parts">The predictors that it multiplies; for a factor, the level that it indicates.</param>
internal sealed record DesignColumn(int Term, string Name, string? Level, (int Predictor, int? Level)[] Parts)
{
    public string Label => Level is null ? Name : $"{Name} ({Level})";

    public double At(Observations data, int row)
    {
        var product = 1.0;
        foreach (var (predictor, level) in Parts)
        {
            var value = data.Predictors[predictor].Values[row];
            product *=
                level is null ? value
                : value == level ? 1
                : 0;
        }

        return product;
    }
}

/// <summary>Turns terms into columns, with treatment contrasts, and remembers the ground that the fitted rows cover.</summary>
internal sealed class DesignMatrix
{
    public const int MaxColumns = 500;

    private readonly Dictionary<int, SortedSet<int>> levels = [];
    private readonly List<(DesignColumn Product, double Lowest, double Highest)> ranges = [];

    public DesignMatrix(RegressionMethod method, Observations data, int[] rows)
    {
        foreach (var (index, factor) in data.Predictors.Index().Where(predictor => predictor.Item.Levels is not null))
        {
            levels[index] = [.. rows.Select(row => (int)factor.Values[row]).Distinct()];
        }

        Names = [.. method.Terms.Select(term => string.Join(" * ", term.Select(part => data.Predictors[part].Name)))];
        List<int[]> spanned = method.HasIntercept
            ?
            [
                [],
            ]
            : [];
        Columns = method.HasIntercept ? [new DesignColumn(-1, "intercept", null, [])] : [];
        foreach (var (index, term) in method.Terms.Index())
        {
            AddColumns(index, term, spanned, data);
            spanned.Add([.. term.Order()]);
            if (term.Count(levels.ContainsKey) == 1)
            {
                // A factor's levels add up to the term without it.
                spanned.Add([.. term.Where(part => !levels.ContainsKey(part)).Order()]);
            }

            var product = new DesignColumn(
                index,
                Names[index],
                null,
                [.. term.Where(part => !levels.ContainsKey(part)).Select(part => (part, (int?)null))]
            );
            ranges.Add((product, rows.Min(row => product.At(data, row)), rows.Max(row => product.At(data, row))));
        }
    }

    public IReadOnlyList<string> Names { get; }

    public List<DesignColumn> Columns { get; }

    public static void Fill(IReadOnlyList<DesignColumn> columns, Observations data, int row, Span<double> cells)
    {
        for (var i = 0; i < columns.Count; i++)
        {
            cells[i] = columns[i].At(data, row);
        }
    }

    public bool KnowsLevels(Observations data, int row) =>
        levels.All(factor => factor.Value.Contains((int)data.Predictors[factor.Key].Values[row]));

    public bool IsInRange(Observations data, int row) =>
        ranges.TrueForAll(range =>
        {
            var (value, margin) = (range.Product.At(data, row), 1e-12 * Math.Max(Math.Abs(range.Lowest), Math.Abs(range.Highest)));
            return value >= range.Lowest - margin && value <= range.Highest + margin;
        });

    // A factor leaves out its base only where the term without that factor is already in the model (Chambers and Hastie's rule).
    private void AddColumns(int index, IReadOnlyList<int> term, List<int[]> spanned, Observations data)
    {
        List<(int Predictor, int? Level)[]> combinations =
        [
            [],
        ];
        foreach (var (place, part) in term.Index())
        {
            var margin = term.Where((_, other) => other != place).Order().ToList();
            List<int?> choices = levels.TryGetValue(part, out var present)
                ? [.. present.Skip(spanned.Exists(earlier => earlier.SequenceEqual(margin)) ? 1 : 0).Cast<int?>()]
                : [null];
            if (Columns.Count + ((long)combinations.Count * choices.Count) > MaxColumns)
            {
                throw new ModelException(
                    $"with {Names[index]}, the model has more than {MaxColumns} coefficients",
                    "group the levels, or fit one model per group with by:"
                )
                {
                    Fault = ModelFault.TooLarge,
                    Aspect = Aspect.Terms,
                };
            }

            combinations = [.. choices.SelectMany(level => combinations.Select(parts => parts.Append((part, level)).ToArray()))];
        }

        Columns.AddRange(
            combinations.Select(parts =>
            {
                var labels = parts
                    .Where(part => part.Level is not null)
                    .Select(part => data.Predictors[part.Predictor].Levels![part.Level!.Value])
                    .ToList();
                return new DesignColumn(index, Names[index], labels.Count == 0 ? null : string.Join(" * ", labels), parts);
            })
        );
    }
}

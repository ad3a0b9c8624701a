using Graunt.Demography.Randomness;

namespace Graunt.Runtime.BuiltIns;

/// <summary>One value of a varied parameter.</summary>
/// <param name="Cell">What the result's column shows for it.</param>
/// <param name="Identity">The same for the same value, in any run of any version of the script.</param>
internal sealed record Level(Value Value, Scalar Cell, string Identity);

/// <summary>The cells of an experiment: each a level for every varied parameter, in the order of the variables.</summary>
internal static class Design
{
    public const int MostRuns = 2_000_000;

    public static List<Level[]> Cells(Arguments call, Fingerprints fingerprints)
    {
        var table = call[ExperimentBlock.Design];
        List<Level[]> rows = table is null
            ?
            [
                [],
            ]
            :
            [
                .. Enumerable
                    .Range(0, table.RowCount)
                    .Select(row =>
                        call.TypeOf(ExperimentBlock.Design).Columns.Select(column => Plain(table.Cells(column).At(row))).ToArray()
                    ),
            ];
        var varied = call[ExperimentBlock.Levels]
            .Select(field => (field.Name, field.Value, Values: call.Evaluator.Evaluate(field.Value)))
            .ToList();
        var lists = varied.ConvertAll(vary =>
            vary.Values is Value.OfRange or Value.OfDistribution ? [] : Levels(vary.Value, vary.Values, fingerprints)
        );
        var size = call[ExperimentBlock.Samples] ?? lists.Aggregate(1.0, (product, levels) => product * levels.Count);
        var runs = rows.Count * size * call[ExperimentBlock.Replicates];
        if (runs is not (> 0 and <= MostRuns))
        {
            throw call.Fault(
                null,
                $"the experiment has {runs:N0} runs, and needs from 1 to {MostRuns:N0}",
                "change its levels or its replicates"
            );
        }

        var points = call.Has(ExperimentBlock.Samples)
            ? Hypercube(call, [.. varied.Select((vary, i) => (vary.Name, vary.Values, lists[i]))])
            : lists.Aggregate<List<Level>, List<Level[]>>(
                [
                    [],
                ],
                (sofar, levels) => [.. sofar.SelectMany(cell => levels.Select(level => (Level[])[.. cell, level]))]
            );
        return [.. rows.SelectMany(row => points.Select(point => (Level[])[.. row, .. point]))];
    }

    private static Level Plain(Scalar cell) => new(cell, cell, cell.Text ?? $"{cell.Number:R}");

    private static List<Level> Levels(Expression written, Value values, Fingerprints fingerprints)
    {
        if (values is Value.OfColumn { Content: var column })
        {
            return [.. Enumerable.Range(0, column.Length).Select(row => Plain(column.At(row)))];
        }

        var items = (written.Resolved as ListOf)?.Items;
        return [.. values.Items().Select(LevelAt)];

        Level LevelAt(Value value, int i) =>
            items is null
                ? new Level(value, $"{i + 1}", $"{fingerprints.Of(written)}{i}")
                : new Level(value, items[i].Span.Excerpt, fingerprints.Of(items[i]));
    }

    // Each parameter's range is cut into as many slices as there are points, and each slice gets one (McKay, Beckman and Conover, 1979).
    private static List<Level[]> Hypercube(Arguments call, List<(string Name, Value Values, List<Level> Levels)> varied)
    {
        var count = call[ExperimentBlock.Samples]!.Value;
        var columns = varied.ConvertAll(vary =>
        {
            if (vary.Values is Value.OfDistribution { Content.Dependence: not Dependence.None })
            {
                throw call.Fault(
                    ExperimentBlock.Samples,
                    $"the distribution of {vary.Name} varies from person to person",
                    "give it single values"
                );
            }

            if (vary.Values is Value.OfRange { Content.Interval.IsOpen: true })
            {
                throw call.Fault(ExperimentBlock.Samples, $"the range of {vary.Name} has no end to draw up to", "give it an upper bound");
            }

            RandomStream random = call.Frame.Key.With($"hypercube {call[Parameter.OwnName]} {vary.Name}").Stream();
            var shares = new double[RowException.CheckSize(count)];
            for (var i = 0; i < count; i++)
            {
                shares[i] = (i + random.Uniform()) / count;
            }

            random.Sample(shares.AsSpan(), count);
            return Array.ConvertAll(shares, share => vary.Values switch
                {
                    Value.OfRange { Content.Interval: var range } => Plain(range.Lower + (share * range.Width)),
                    Value.OfDistribution law => Plain(law.Content.Quantile(share, default)),
                    _ => vary.Levels[(int)(share * vary.Levels.Count)],
                });
        });
        return [.. Enumerable.Range(0, count).Select(point => columns.Select(column => column[point]).ToArray())];
    }
}

using Graunt.Estimation.FollowUp;

namespace Graunt.Runtime.BuiltIns;

/// <summary><c>difference</c>: within each group, each estimate less that of the base.</summary>
internal sealed class Differences
{
    private const int FewEvents = 5;

    private readonly Arguments call;
    private readonly Table table;
    private readonly KeyColumn between;
    private readonly List<KeyColumn> keys;
    private readonly string?[] labels;

    public Differences(Arguments call)
    {
        (this.call, table) = (call, call[DifferenceCall.Estimates]);
        between = KeyOf(call[DifferenceCall.Between]);
        keys = [.. call[DifferenceCall.By].Select(KeyOf)];
        labels = between.Labels;
    }

    public List<ResultRow> Rows()
    {
        var (estimates, errors, events) = (Numbers(Headings.Estimate)!, Numbers(Headings.Se)!, Numbers(FollowUpColumns.EventCount));
        var order = KeyColumn.GroupsOf([between], table.RowCount);
        var first = Base([.. order.FirstRows().Select(row => labels[row]).OfType<string>()]);
        var groups = KeyColumn.GroupsOf(keys, table.RowCount);
        var counts = new CountEstimates(Confidence: call[RegressionCalls.Confidence]);
        var result = new List<ResultRow>();
        var (alone, few) = (0, 0);
        for (var group = 0; group < groups.Count; group++)
        {
            var rows = groups.RowsOf(group).ToArray();
            if (!RowsByLabel(rows, errors).TryGetValue(first, out var other) || rows.Length == 1)
            {
                alone += rows.Length;
                continue;
            }

            foreach (var row in rows.Where(row => row != other).OrderBy(row => order.OfRow[row]))
            {
                var (difference, z, p) = counts.Difference(estimates[row], errors[row], estimates[other], errors[other]);
                few += events is not null && Math.Min(events[row], events[other]) < FewEvents ? 1 : 0;
                result.Add(
                    new ResultRow(KeyColumn.At([.. keys, between], row))
                    {
                        Estimate = difference,
                        [DifferenceCall.Z] = z,
                        [DifferenceCall.P] = p,
                    }
                );
            }
        }

        if (alone > 0)
        {
            call.WarnOfRows(
                $"difference left out {Spelling.Counted(alone, "row")} with nothing to be compared with",
                $"each group of by needs {first} and another {between.Name}"
            );
        }

        if (few > 0)
        {
            call.Warn(
                call.Span,
                $"a side has fewer than {FewEvents} events in {Spelling.Counted(few, "difference")}, where the normal approximation is poor",
                "use wider classes"
            );
        }

        return result;
    }

    private ColumnType? Find(string name) => call.TypeOf(DifferenceCall.Estimates).FindColumn(name);

    private KeyColumn KeyOf(string name) => KeyColumn.Of(table, Find(name)!);

    private double[]? Numbers(ColumnType wanted) => Find(wanted.Name) is { } column ? (table.Cells(column) as NumberColumn)?.Values : null;

    private string Base(List<string> levels)
    {
        if (levels.Count < 2)
        {
            throw call.Fault(
                DifferenceCall.Between,
                $"{between.Name} has fewer than two values, so there is nothing to compare",
                $"check the filter, and that the data hold two values of {between.Name}"
            );
        }

        var first = call[DifferenceCall.Base] is { } given ? given.AsScalar().Label(between.Type) ?? "missing" : levels[0];
        return levels.Contains(first)
            ? first
            : throw call.Fault(DifferenceCall.Base, $"{between.Name} is never {first}", $"write {Spelling.List(levels, "or")}");
    }

    private Dictionary<string, int> RowsByLabel(int[] rows, double[] errors)
    {
        var byLabel = new Dictionary<string, int>();
        foreach (var row in rows)
        {
            var label = labels[row]
                ?? throw call.RowFault(DifferenceCall.Estimates, row, $"{between.Name} is missing", "leave the row out with where");
            if (errors[row] < 0)
            {
                throw call.RowFault(DifferenceCall.Estimates, row, "se is negative", "correct it");
            }

            if (!byLabel.TryAdd(label, row))
            {
                throw call.RowFault(
                    DifferenceCall.Estimates,
                    row,
                    $"{label} has more than one estimate",
                    "list the columns that tell them apart in by:"
                );
            }
        }

        return byLabel;
    }
}

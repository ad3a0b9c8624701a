using Graunt.Runtime.Files;

namespace Graunt.Runtime.Results;

/// <summary>Says which settings, inputs and results differ between two runs, and by how much.</summary>
internal sealed class RunComparison(string firstFolder, string secondFolder, InputFiles files, CancellationToken cancellation)
{
    private readonly RunRecord first = RunRecord.Read(Path.Combine(firstFolder, RunRecord.FileName), files);
    private readonly RunRecord second = RunRecord.Read(Path.Combine(secondFolder, RunRecord.FileName), files);

    /// <summary>One line for each difference; none if the runs are the same.</summary>
    public IEnumerable<string> Differences() =>
        [
            .. Changes(
                "",
                [("version", first.Version), ("seed", $"{first.Seed}")],
                [("version", second.Version), ("seed", $"{second.Seed}")]
            ),
            .. Changes(
                "parameter ",
                first.Parameters.Select(parameter => (parameter.Name, parameter.Value)),
                second.Parameters.Select(parameter => (parameter.Name, parameter.Value))
            ),
            .. Changed("script", first.Scripts, second.Scripts),
            .. Changed("input", first.Inputs, second.Inputs),
            .. Pairs(first.Outputs, second.Outputs, Stem).SelectMany(pair => Results(pair.Key, pair.Before, pair.After)),
        ];

    private static string Stem(RecordedFile file) => file.Units.Count > 0 ? Path.GetFileNameWithoutExtension(file.Path) : file.Path;

    private static IEnumerable<(string Key, T? Before, T? After)> Pairs<T>(
        IEnumerable<T> before,
        IEnumerable<T> after,
        Func<T, string> key
    ) =>
        before
            .Concat(after)
            .Select(key)
            .Distinct()
            .Select(name => (name, before.FirstOrDefault(item => key(item) == name), after.FirstOrDefault(item => key(item) == name)));

    private static IEnumerable<string> Changes(
        string noun,
        IEnumerable<(string Name, string Value)> before,
        IEnumerable<(string Name, string Value)> after
    ) =>
        Pairs(before, after, setting => setting.Name)
            .Where(pair => pair.Before.Value != pair.After.Value)
            .Select(pair =>
                $"{pair.Before.Value}{pair.After.Value}".Contains('\n', StringComparison.Ordinal)
                    ? $"{noun}{pair.Key}: changed"
                    : $"{noun}{pair.Key}: {pair.Before.Value ?? "none"} -> {pair.After.Value ?? "none"}"
            );

    private static IEnumerable<string> Changed(string noun, IReadOnlyList<RecordedFile> before, IReadOnlyList<RecordedFile> after) =>
        Pairs(before, after, file => file.Path)
            .Where(pair => pair.Before?.Hash != pair.After?.Hash)
            .Select(pair => $"{noun} {pair.Key}: {Presence(pair.Before, pair.After) ?? "changed"}");

    private static string? Presence(object? before, object? after) =>
        before is null ? "only in the second run"
        : after is null ? "only in the first run"
        : null;

    private static bool IsKey((string Column, string Unit) column) =>
        column.Unit is "text" or "date" or "calendar year"
        || AxisRoles.Of(column.Column) is not null
        || column.Column is "replicate" or "id";

    private static string? ColumnChange(
        string name,
        Column before,
        Column after,
        List<(int Before, int After)> rows,
        Func<int, string> describe
    )
    {
        var changed = rows.FindAll(row => !before.At(row.Before).Equals(after.At(row.After)));
        if (changed.Count == 0)
        {
            return null;
        }

        double Gap((int Before, int After) row) => after.At(row.After).Number - before.At(row.Before).Number;
        var most = changed.MaxBy(row => Math.Abs(Gap(row)));
        var (old, now, gap) = (before.At(most.Before), after.At(most.After), Gap(most));
        var relative = old.Number == 0 ? "" : $", {gap / Math.Abs(old.Number) * 100:+0.##;-0.##;0}%";
        var size = double.IsNaN(gap) ? "" : $" ({(gap > 0 ? "+" : "")}{Quantities.Digits(gap, 3)}{relative})";
        return $"  {name}: {changed.Count:N0} of {Spelling.Counted(rows.Count, "value")} {(changed.Count == 1 ? "differs" : "differ, most")} in {describe(most.Before)}: "
            + $"{old.Written(DataType.Number)} -> {now.Written(DataType.Number)}{size}";
    }

    private List<string> Results(string name, RecordedFile? before, RecordedFile? after)
    {
        if (before is null || after is null)
        {
            return [$"output {name}: {Presence(before, after)}"];
        }

        var paths = new[] { (firstFolder, before), (secondFolder, after) }
            .Select(side => (Path: Path.Combine(side.Item1, Path.GetFileName(side.Item2.Path)), side.Item2.Hash))
            .ToList();
        List<string> edited =
        [
            .. paths
                .Where(file => files.HashOf(file.Path) != file.Hash)
                .Select(file => $"{files.Shown(file.Path)} has been changed since its run"),
        ];
        List<string> units =
        [
            .. Changes(
                "  unit of ",
                before.Units.Where(unit => after.Units.Any(other => other.Column == unit.Column)),
                after.Units.Where(unit => before.Units.Any(other => other.Column == unit.Column))
            ),
        ];
        if (files.HashOf(paths[0].Path) == files.HashOf(paths[1].Path) && units.Count == 0)
        {
            return edited;
        }

        List<string> lines =
            before.Units.Count == 0 ? [] : [.. units, .. TableChanges(Load(paths[0].Path, before), Load(paths[1].Path, after), before)];
        return
        [
            .. edited,
            .. before.Units.Count == 0 ? [$"{(name.EndsWith(".svg", StringComparison.Ordinal) ? "figure" : "file")} {name}: changed"]
            : lines.Count == 0 ? []
            : lines.Prepend($"output {name}:"),
        ];
    }

    private Table Load(string path, RecordedFile recorded)
    {
        var options = !path.EndsWith(".csv", StringComparison.Ordinal)
            ? []
            : new Dictionary<string, IReadOnlyList<string>>
            {
                ["decimal"] = ["."],
                ["separator"] = [","],
                ["header"] = ["1"],
                ["text"] =
                [
                    .. recorded
                        .Units.Where(unit => unit.Unit == "text" && char.IsLetterOrDigit(unit.Column[0]))
                        .Select(unit => unit.Column),
                ],
            };
        var request = new FileRequest(path, options);
        return files.Load(
            request,
            [.. files.Open(request, cancellation).Columns.Select(column => column.Name)],
            span: null,
            int.MaxValue,
            cancellation
        );
    }

    // Rows are paired by their keys, and in order among those that have the same.
    private static List<string> TableChanges(Table before, Table after, RecordedFile recorded)
    {
        var shared = before.Names.Intersect(after.Names).ToList();
        var keys = recorded.Units.Where(IsKey).Select(unit => unit.Column).Intersect(shared).ToList();
        keys = keys.Count == shared.Count ? [] : keys;
        var groups = Groups.By(
            keys.Select(key => new Key(Reshaping.Concatenate([before[key], after[key]]))),
            before.RowCount + after.RowCount
        );
        var rows = Enumerable
            .Range(0, groups.Count)
            .Select(group => groups.RowsOf(group).ToArray())
            .SelectMany(same =>
                same.Where(row => row < before.RowCount).Zip(same.Where(row => row >= before.RowCount).Select(row => row - before.RowCount))
            )
            .ToList();
        string Describe(int row) =>
            $"row {row + 1:N0}"
            + (
                keys.Count == 0
                    ? ""
                    : $" ({string.Join(", ", keys.Select(key => $"{key} {before[key].At(row).Written(DataType.Number)}"))})"
            );
        return
        [
            .. before.Names.Except(shared).Select(name => $"  column {name}: only in the first run"),
            .. after.Names.Except(shared).Select(name => $"  column {name}: only in the second run"),
            .. rows.Count == Math.Max(before.RowCount, after.RowCount)
                ? []
                : new[] { $"  rows: {before.RowCount:N0} -> {after.RowCount:N0}, of which {rows.Count:N0} are in both" },
            .. rows.Count == before.RowCount && rows.Count == after.RowCount && rows.Exists(row => row.First != row.Second)
                ? ["  the rows are in another order"]
                : Array.Empty<string>(),
            .. shared.Except(keys).Select(name => ColumnChange(name, before[name], after[name], rows, Describe)).OfType<string>(),
        ];
    }
}

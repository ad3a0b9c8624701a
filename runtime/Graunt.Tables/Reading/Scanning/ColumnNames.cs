using Graunt.Tables.Labels;
using Graunt.Tables.Reading.Cells;

namespace Graunt.Tables.Reading.Scanning;

internal static class ColumnNames
{
    /// <summary>The file's names, trimmed and on one line. A repeat gets a number; lx and Lx are not repeats.</summary>
    public static string[] Distinct(TableSource source, string file)
    {
        string[] names =
        [
            .. source.Columns.Select((column, index) => Tidy(column.Name) is { Length: > 0 } name ? name : $"column_{index + 1}"),
        ];
        var (taken, repeats) = (names.ToHashSet(), new Dictionary<string, int>());
        for (var index = 0; index < names.Length; index++)
        {
            var name = names[index];
            var count = repeats.GetValueOrDefault(name) + 1;
            repeats[name] = count;
            if (count > 1)
            {
                names[index] = Unused($"{name}_{count}", taken);
                if (count == 2)
                {
                    source.Remarks.Add($"{file} has more than one column named {name}; the second is read as {names[index]}");
                }
            }
        }

        return names;
    }

    /// <summary>Takes the name, with a number after it if need be.</summary>
    public static string Unused(string wanted, HashSet<string> taken)
    {
        var name = wanted;
        for (var number = 2; !taken.Add(name); number++)
        {
            name = $"{wanted}_{number}";
        }

        return name;
    }

    /// <summary>Whether <c>text:</c> names the column: exactly, or loosely if no column has that exact name.</summary>
    public static bool[] KeptAsText(IReadOnlyList<string> names, ReadOptions options, string file)
    {
        var kept = new bool[names.Count];
        foreach (var wanted in options.Text)
        {
            var isExact = names.Contains(wanted);
            var matches = names
                .Index()
                .Where(name => isExact ? name.Item == wanted : HeaderWords.Loose(name.Item) == HeaderWords.Loose(wanted))
                .ToList();
            if (matches.Count == 0)
            {
                throw new ReadException(
                    $"text: names {LabelText.Quote(wanted)}, but {file} has no such column",
                    $"choose among {string.Join(", ", names.Take(20))}{(names.Count > 20 ? " and others" : "")}"
                );
            }

            matches.ForEach(match => kept[match.Index] = true);
        }

        return kept;
    }

    private static string Tidy(string name) =>
        string.Join(
            ' ',
            name.Replace("\ufeff", "").Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        );
}

namespace Graunt.Plan.Types;

/// <summary>The spellings of one idea. Where a table lacks the column that is named, it may have it under another of them.</summary>
internal static class Synonyms
{
    // The manual teaches the first of each.
    private static readonly string[][] Ideas =
    [
        ["birth_date", "birth"],
        ["population", "persons", "people", "animals"],
        ["year", "time", "period"],
        ["year_end", "time_end", "period_end"],
        ["rate", "mx", "estimate"],
    ];

    public static IReadOnlyList<string> Of(string name) => Array.Find(Ideas, idea => idea.Contains(name)) ?? [];

    /// <summary>The column of that name; failing that, the only one that is its synonym.</summary>
    public static ColumnType? FindByAnyName(this DataType table, string name) =>
        table.FindColumn(name)
        ?? (Of(name).Select(table.FindColumn).OfType<ColumnType>().Where(IsTheIdea).ToList() is [var only] ? only : null);

    // An estimate may be of anything, and a time may be a length of time.
    private static bool IsTheIdea(ColumnType column) =>
        column.Name.ToLowerInvariant() switch
        {
            "estimate" => column.Type.Kind is Kind.Rate or Kind.Unknown,
            "rate" or "mx" => column.Type.Kind is Kind.Rate or Kind.Number or Kind.Unknown or Kind.Missing,
            _ => column.Type.TimePower == 0,
        };
}

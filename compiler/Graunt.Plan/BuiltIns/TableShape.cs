namespace Graunt.Plan.BuiltIns;

/// <summary>Finds, in a user's table, the columns that a built-in declares.</summary>
internal static class TableShape
{
    /// <summary>Each wanted column that the table has, with the table's own. One that is lacking or of the wrong kind is refused.</summary>
    /// <param name="user">The built-in or the argument that needs the columns.</param>
    /// <param name="converts">The caller reads texts that spell numbers as those numbers.</param>
    public static List<(ColumnType Wanted, ColumnType Found)> Match(
        DataType table,
        DataType wanted,
        string user,
        SourceSpan span,
        bool converts = false
    )
    {
        var pairs = new List<(ColumnType, ColumnType)>();
        foreach (var column in wanted.Columns)
        {
            var found = Find(table, column);
            if (found is null && column.IsOptional)
            {
                continue;
            }

            if (found is null)
            {
                throw Lacks(table, column, user, span);
            }

            var fitsAsNumber = converts && found.Type.Has(Nuance.Numeral) && Fits(DataType.Number, column);
            if (!fitsAsNumber && !found.Type.Has(Nuance.Empty) && !Fits(found.Type, column))
            {
                var fix =
                    found.Origin?.WhyText is { } why ? $"it is read as text, because {why}"
                    : found.Type.IsText && column.Type.IsQuantity
                        ? $"read it first, with add({Spelling.Written(found.Name)}: {(column.Type.IsDate ? "date" : "number")}({Spelling.Written(found.Name)}))"
                    : "convert the column with add";
                throw MeaningFaults.WrongKind.Stop(
                    span,
                    $"{user} needs {column.Type.Described()} in {found.Name}, but it holds {found.Type.Described()}",
                    fix
                );
            }

            pairs.Add((column, found));
        }

        return pairs;
    }

    /// <summary>The table's own column for a wanted one, under any of its names.</summary>
    public static ColumnType? Find(DataType table, ColumnType wanted)
    {
        var named = wanted.Aliases.Prepend(wanted.Name).Select(table.FindColumn).FirstOrDefault(found => found is not null);
        var hasSynonyms = wanted.Name is "age" or "age_end" || wanted.Type.Kind == Kind.Sex;
        return named
            ?? (hasSynonyms ? table.Columns.FirstOrDefault(column => RoleOf(column.Name) == wanted.Name) : UnderSynonym(table, wanted));
    }

    public static FaultException Lacks(DataType table, ColumnType wanted, string user, SourceSpan span)
    {
        var names = Spelling.List(table.Columns.Select(other => Spelling.Written(other.Name)));
        return MeaningFaults.UnknownColumn.Stop(
            span,
            $"{user} needs a column {wanted.Name}, which this table lacks",
            $"it has {names}; use rename or add"
        );
    }

    /// <summary>The user's columns, and then a result's own, whose names must be free.</summary>
    public static List<ColumnType> Beside(IEnumerable<ColumnType> kept, IReadOnlyList<ColumnType> added, CallSite call, Parameter source)
    {
        if (kept.FirstOrDefault(column => added.Any(other => other.Name == column.Name)) is { } taken)
        {
            throw MeaningFaults.Duplicate.Stop(
                call.SpanOf(source),
                $"the result has a column {taken.Name} of its own, and so has this",
                $"rename it first, as in rename(old_{taken.Name}: {taken.Name})"
            );
        }

        return [.. kept, .. added];
    }

    // A column that a built-in can do without is not taken on a synonym's word if it is of another kind.
    private static ColumnType? UnderSynonym(DataType table, ColumnType wanted) =>
        table.FindByAnyName(wanted.Name) is { } found && (!wanted.IsOptional || Fits(found.Type, wanted)) ? found : null;

    private static string? RoleOf(string column) =>
        column.EndsWith(ColumnType.EndSuffix, StringComparison.Ordinal)
            ? AxisRoles.Of(column[..^ColumnType.EndSuffix.Length]) + ColumnType.EndSuffix
            : AxisRoles.Of(column);

    private static bool Fits(DataType given, ColumnType wanted) =>
        (given.Kind, wanted.Type.Kind) switch
        {
            (Kind.Unknown or Kind.Missing, _) or (_, Kind.Unknown) => true,
            (Kind.Compound, Kind.Compound) => given.TimePower == wanted.Type.TimePower,

            // A file's plain numbers take the declared unit, and labels such as "15-19" are read as ages when the table is used.
            (Kind.Number, _) => wanted.Type.IsQuantity || wanted.Type.Kind == Kind.Condition,
            (Kind.Text, Kind.Age) => wanted.Name == "age",
            (Kind.Text or Kind.Sex, Kind.Text or Kind.Sex) => true,

            // A condition counts as 1 or 0, and such a count is a condition.
            (Kind.Condition, Kind.Number) or (Kind.Count, Kind.Condition) => true,
            _ => given.Kind.WidensTo(wanted.Type.Kind),
        };
}

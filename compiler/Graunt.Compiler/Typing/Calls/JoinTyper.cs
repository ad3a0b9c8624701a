namespace Graunt.Compiler.Typing;

/// <summary><c>join</c>: finds its keys, and gives them one name and one kind on both sides.</summary>
internal static class JoinTyper
{
    public static TypedExpression Join(CallSyntax syntax, Scope scope) => ArgumentTyper.Call(syntax, scope, join => Join(join, scope));

    private static TypedCall Join(TypedCall join, Scope scope)
    {
        var (left, right) = (join[TableCalls.Input]!, join[JoinCall.Other]!);
        foreach (var key in join.Site.Words(JoinCall.By))
        {
            right = TableConformance.WithName(TableConformance.WithName(right, key, scope), key + ColumnType.EndSuffix, scope);
        }

        var keys = KeysOf(join, left.Type, right.Type);
        WarnOfUnpaired(join, left.Type, right.Type, scope);
        var types = keys.ToDictionary(key => key, key => CommonType(key, join));
        var own = left.Type.Columns.Select(column =>
            types.TryGetValue(column.Name, out var common) ? column with { Type = common } : column
        );
        var added = right.Type.Columns.Where(column => !keys.Exists(key => ReferenceEquals(right.Type.FindColumn(key), column)));

        // A row that only the other table has is no person.
        var people = join.Site.Chosen(JoinCall.Keep) == JoinCall.Kept.All ? null : left.Type.People;
        return join.With(
            DataType.Table(own.Concat(added)) with
            {
                People = people,
            },
            (TableCalls.Input, WithKeys(left, types, scope)),
            (JoinCall.Other, WithKeys(right, types, scope)),
            (JoinCall.By, TypedList.Words(keys, join.Span))
        );
    }

    private static List<string> KeysOf(TypedCall join, DataType left, DataType right)
    {
        var shared = left.Columns.Select(column => column.Name).Where(name => right.FindColumn(name) is not null).ToList();
        var areNamed = join.Site.Has(JoinCall.By);
        if (shared.Count == 0 && !areNamed)
        {
            throw MeaningFaults.MissingArgument.Stop(
                join.Span,
                "the two tables have no column in common",
                "rename the keys to match, or write by: [] to pair every row with every row"
            );
        }

        // A class's upper bound goes with its lower one.
        var named = areNamed ? join.Site.Words(JoinCall.By) : shared;
        var keys = named.Union(shared.Where(name => named.Any(key => name == key + ColumnType.EndSuffix))).ToList();
        if (shared.Except(keys).FirstOrDefault() is { } clash)
        {
            throw MeaningFaults.Duplicate.Stop(
                join.Span,
                $"both tables have a column {clash}, which is not a key",
                "add it to by:, or rename it or leave it out in one of them"
            );
        }

        return keys;
    }

    // Without by, only equal names are keys.
    private static void WarnOfUnpaired(TypedCall join, DataType left, DataType right, Scope scope)
    {
        foreach (var idea in join.Site.Has(JoinCall.By) ? [] : new[] { Headings.Year.Name, PersonCalls.BirthDate.Name })
        {
            if (
                (left.FindByAnyName(idea), right.FindByAnyName(idea)) is ({ } mine, { } theirs)
                && right.FindColumn(mine.Name) is null
                && left.FindColumn(theirs.Name) is null
            )
            {
                var shared = left
                    .Columns.Select(column => column.Name)
                    .Where(name => right.FindColumn(name) is not null)
                    .Select(Spelling.Written)
                    .ToList();
                scope.Report(
                    MeaningFaults.LikelySlip.At(
                        join.Span,
                        $"this does not pair {mine.Name} with {theirs.Name}",
                        $"write by: [{string.Join(", ", shared.Append(mine.Name))}] to pair them, or by: [{string.Join(", ", shared)}] if they differ"
                    )
                );
            }
        }
    }

    private static DataType CommonType(string key, TypedCall join)
    {
        var other = join[JoinCall.Other]!;
        var mine = join[TableCalls.Input]!.Type.FindColumn(key)!.Type;
        var theirs = NameTyper.ColumnOf(other.Type, new NameSyntax(key, (join[JoinCall.By] ?? other).Span)).Type;
        return Units.Common(mine, theirs)
            ?? throw MeaningFaults.UnitMismatch.Stop(
                join.Span,
                $"{key} is {mine.Described()} in one table, and {theirs.Described()} in the other",
                "convert one of them with add"
            );
    }

    /// <summary>The table with its keys under the given names, and labels such as "M" read as sexes where the other side has those.</summary>
    private static TypedExpression WithKeys(TypedExpression table, Dictionary<string, DataType> keys, Scope scope)
    {
        var span = table.Span;
        foreach (var (name, type) in keys)
        {
            var column = table.Type.FindColumn(name)!;
            var cells = scope.Column(column, span);
            DataType With(ColumnType changed) =>
                table.Type with
                {
                    Columns = [.. table.Type.Columns.Select(other => other.Name == column.Name ? changed : other)],
                };

            if (type.IsText != column.Type.IsText || (type.IsText && column.Type.Kind != type.Kind))
            {
                var read = new TypedFields([new(column.Name, Conversions.ToCommon(cells, type))], span);
                table = TypedCall.Of(
                    TableCalls.Add,
                    With(column with { Type = type }),
                    span,
                    (TableCalls.Input, table),
                    (TableCalls.Columns, read)
                );
            }

            if (column.Name != name)
            {
                var renamed = new TypedFields([new(name, TypedConstant.Word(column.Name, span))], span);
                table = TypedCall.Of(
                    RenameCall.BuiltIn,
                    With(column with { Name = name }),
                    span,
                    (TableCalls.Input, table),
                    (RenameCall.Names, renamed)
                );
            }
        }

        return table;
    }
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace Graunt.Compiler.Typing;

/// <summary>Picks the few columns that <c>dhs</c> reads out of a file's thousands, under one spelling, with the codes of their value labels.</summary>
internal static partial class DhsTyper
{
    public static TypedExpression Type(CallSyntax syntax, Scope scope) => ArgumentTyper.Call(syntax, scope, call => Picked(call, scope));

    private static TypedCall Picked(TypedCall call, Scope scope)
    {
        var table = call[DhsCall.Input]!;
        ColumnType Needed(string name, string fix) =>
            table.Type.FindColumn(name)
            ?? throw MeaningFaults.UnknownColumn.Stop(table.Span, $"dhs needs a column {name}, which this table lacks", fix);

        var columns = Histories(table);
        (Parameter, ColumnType)[] design =
        [
            (DhsCall.Weight, DhsColumns.Weight),
            (DhsCall.Cluster, DhsColumns.Cluster),
            (DhsCall.Stratum, DhsColumns.Stratum),
        ];
        foreach (var (role, usual) in design)
        {
            columns[role.Name] = Needed(call.Site.Words(role) is [var given] ? given : usual.Name, $"name another with {role.Name}:");
        }

        ColumnType[] ofMother = columns.ContainsKey(DhsColumns.ChildBirth.Name) ? [DhsColumns.Woman] : [];
        var checks = new[] { DhsColumns.EverMarriedOnly, DhsColumns.Parity }.Where(column =>
            table.Type.FindColumn(column.Name) is not null
        );
        foreach (var column in (ColumnType[])[DhsColumns.Interview, DhsColumns.Birth, .. ofMother, .. checks])
        {
            columns[column.Name] = Needed(
                column.Name,
                "give a women's or a births file with its own column names; for other surveys, use survey_answers"
            );
        }

        var picked = TableConformance.Select(
            table,
            [.. columns.Select(column => new TypedField(column.Key, scope.Column(column.Value, table.Span)))]
        );
        return call.With(call.Type, (DhsCall.Input, picked), (DhsCall.Codes, Codes(columns, table.Span)));
    }

    private static TypedFields Codes(SortedDictionary<string, ColumnType> columns, SourceSpan span)
    {
        var codes =
            from column in columns
            where column.Value.Type.IsText && column.Key != DhsCall.Cluster.Name && column.Key != DhsCall.Stratum.Name
            from label in column.Value.Origin?.Codes ?? new Dictionary<string, double>()
            select new TypedField($"{column.Key} {label.Key}", new TypedConstant(label.Value, DataType.Number, span));
        return new TypedFields([.. codes], span);
    }

    /// <summary>The columns on births and siblings, as b3_1 or, in a births file, b3.</summary>
    private static SortedDictionary<string, ColumnType> Histories(TypedExpression table)
    {
        var found = new SortedDictionary<string, ColumnType>(StringComparer.Ordinal);
        foreach (var column in table.Type.Columns)
        {
            if (HistoryColumn().Match(column.Name) is { Success: true, Groups: [_, var name, var slot] })
            {
                var suffix = slot.Success ? $"_{int.Parse(slot.Value, CultureInfo.InvariantCulture)}" : "";
                found[name.Value.ToLowerInvariant() + suffix] = column;
            }
        }

        // A births file repeats its mothers' siblings, but lacks those of childless women.
        var isOfBirths = found.ContainsKey(DhsColumns.ChildBirth.Name);
        bool IsRead(string name) => isOfBirths ? IsOfChild(name) && SlotOf(name) == "" : SlotOf(name) != "";

        found.Keys.Where(name => !IsRead(name)).ToList().ForEach(name => found.Remove(name));
        foreach (var (name, column) in found)
        {
            var group = IsOfChild(name) ? DhsColumns.OfChild : DhsColumns.OfSibling;
            if (Array.Find(group, other => other != DhsColumns.SiblingAge && !found.ContainsKey(other.Name + SlotOf(name))) is { } absent)
            {
                throw MeaningFaults.UnknownColumn.Stop(
                    table.Span,
                    $"this table has {column.Name}, but not the {absent.Name} that goes with it",
                    $"keep {Spelling.List(group.Select(other => other.Name))} together"
                );
            }
        }

        return found.Count > 0
            ? found
            : throw MeaningFaults.UnknownColumn.Stop(
                table.Span,
                "this table has neither births (b3_01, or b3) nor siblings (mm1_01)",
                "give a women's or a births file; for other surveys, use survey_answers"
            );
    }

    private static bool IsOfChild(string name) => name[0] == 'b';

    private static string SlotOf(string name) => name.Split('_') is [_, var number] ? $"_{number}" : "";

    [GeneratedRegex(@"^(b[3457]|mm[12348])(?:[_$.]([0-9]{1,2}))?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex HistoryColumn();
}

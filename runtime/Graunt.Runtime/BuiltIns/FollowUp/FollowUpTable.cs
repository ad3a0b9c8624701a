namespace Graunt.Runtime.BuiltIns;

/// <summary>One of a follow-up's tables, read under the declared names of its columns.</summary>
internal sealed class FollowUpTable(Table table, DataType type, DataType wanted, SourceSpan span)
{
    private const int RowsShown = 10;

    private readonly Dictionary<string, ColumnType> found = TableShape
        .Match(type, wanted, "a follow-up", span)
        .ToDictionary(pair => pair.Wanted.Name, pair => pair.Found);

    public int Count => table.RowCount;
    public SourceSpan Span => span;

    public static FollowUpTable? Of(Arguments call, Parameter source, DataType wanted) =>
        call.Has(source) ? new(call.TableOf(source), call.TypeOf(source), wanted, call.SpanOf(source)) : null;

    public bool Has(ColumnType column) => found.ContainsKey(column.Name);

    /// <summary>Quantities, or conditions as 1 or 0; null if the table lacks the column.</summary>
    public double[]? Numbers(ColumnType column) => Has(column) ? table.Numbers(found[column.Name].Name) : null;

    public bool HasDays(ColumnType column) => found.GetValueOrDefault(column.Name)?.Type.IsOnDay == true;

    public bool IsPeriod(string key) => LexisCall.IsPeriod(key, type);

    /// <summary>Refuses numbers that cannot be decimal years.</summary>
    public void RequireYears(params ColumnType[] columns)
    {
        foreach (var column in columns)
        {
            var dates = Numbers(column) ?? [];
            var row = Array.FindIndex(dates, date => Calendar.Implausible(date) is not null);
            if (row >= 0)
            {
                var name = Spelling.Written(found[column.Name].Name);
                throw RunFaults.TableRows.Stop(
                    span,
                    $"{Describe(row)}: in {name}, {Calendar.Implausible(dates[row])}",
                    $"for each such column, in add, {Calendar.Reading(dates[row], name)}"
                );
            }
        }
    }

    /// <summary>How to fill a column's gaps, if it has any. They most often mean that nothing happened, so leaving those rows out would leave only the dead.</summary>
    public string? Filling(ColumnType column, string meaning, string value)
    {
        if (Numbers(column)?.Any(double.IsNaN) != true)
        {
            return null;
        }

        var (name, own) = (Spelling.Written(found[column.Name].Name), found[column.Name].Type);
        var filling = own.Kind == Kind.Number && value == "false" ? "0" : value;
        return $"keep the rows that lack {name}; if they are {meaning}, write add({name}: if is_missing({name}) then {filling} else {name})";
    }

    public Column? Cells(ColumnType column) => Has(column) ? Key(column.Name).Cells : null;

    public string?[]? Labels(ColumnType column) => Has(column) ? Key(column.Name).Labels : null;

    public string Describe(int row) => table.DescribeRow(row);

    /// <summary>Any column, declared or not. One called sex gets the language's own labels.</summary>
    public KeyColumn Key(string name)
    {
        var column = found.GetValueOrDefault(name)
            ?? type.FindByAnyName(name)
            ?? throw MeaningFaults.UnknownColumn.Stop(
                span,
                $"the estimator has the key {name}, but these data have no such column",
                name.EndsWith(ColumnType.EndSuffix, StringComparison.Ordinal)
                    ? $"add {name}, the first value that each class leaves out"
                    : $"they have {Spelling.List(type.Columns.Select(other => other.Name))}"
            );
        var key = new KeyColumn(name, table[column.Name], column.Type);
        if (name != Headings.Sex.Name || column.Type.Kind == Kind.Sex)
        {
            return key;
        }

        var labels = key.Labels;
        var sexes = Array.ConvertAll(labels, label => label is null ? null : SexWords.Parse(SexWords.Read(label))?.Name());
        Refuse(row => labels[row] is not null && sexes[row] is null ? "the sex is neither female nor male" : null);
        return new KeyColumn(name, new TextColumn(sexes), DataType.Sex);
    }

    /// <summary>Stops the run if any row has a fault, and lists the first few.</summary>
    public void Refuse(Func<int, string?> faultOf, string? fix = null)
    {
        var faults = Enumerable.Range(0, Count).Select(row => (Row: row, Fault: faultOf(row))).Where(row => row.Fault is not null).ToList();
        if (faults.Count == 0)
        {
            return;
        }

        var listed = string.Join("; ", faults.Take(RowsShown).Select(row => $"{Describe(row.Row)}: {row.Fault}"));
        var message =
            faults.Count == 1
                ? listed
                : $"{faults.Count:N0} rows are impossible: {listed}{(faults.Count > RowsShown ? "; and so on" : "")}";
        throw RunFaults.TableRows.Stop(
            span,
            message,
            fix ?? "correct the data; leaving rows out with where biases the rates, unless they are like the rest"
        );
    }
}

using Graunt.Tables.Reading.Cells;

namespace Graunt.Tables.Reading.Scanning;

/// <summary>A file of any format, scanned once for its columns and read again for the cells that are asked for.</summary>
internal sealed class ScannedFile : TableFile
{
    private readonly SourceFile file;
    private readonly TableSource source;
    private readonly (long, DateTime) stamp;
    private readonly Dictionary<string, ColumnPlan> plans;

    private ScannedFile(SourceFile file, ReadOptions options, CancellationToken cancellation)
    {
        (this.file, stamp) = (file, file.Stamp());
        source = FileFormats.Open(file, options, cancellation);
        var names = ColumnNames.Distinct(source, file.Name);
        var keptAsText = ColumnNames.KeptAsText(names, options, file.Name);
        ColumnProfile[] profiles =
        [
            .. source.Columns.Select((column, i) => new ColumnProfile(column, CellRules.For(column, keptAsText[i], options))),
        ];
        int[] readable = [.. Enumerable.Range(0, names.Length).Where(column => source.Columns[column].Fault is null)];
        RowCount = Profile(profiles, source.IsColumnar ? [] : readable, cancellation);
        foreach (var column in source.IsColumnar ? readable : [])
        {
            ProfileAlone(profiles, column, cancellation);
        }

        var judge = new ColumnJudge(file.Name, source, options, profiles);
        var classes = new ClassDetector(file.Name, source, judge, new HashSet<string>(names, StringComparer.OrdinalIgnoreCase));
        var planned = names.SelectMany((name, column) => classes.Expand(judge.Plan(column, name), profiles[column])).ToList();
        Columns = [.. planned.Select(plan => plan.Column)];
        plans = planned.ToDictionary(plan => plan.Column.Name);
        DescribeConventions(planned, profiles);
    }

    public override IReadOnlyList<FileColumn> Columns { get; }

    public override int RowCount { get; }

    public override IReadOnlyList<(string Name, string Value)> Dialect => source.Dialect;

    public override IReadOnlyList<string> Remarks => source.Remarks;

    public static ScannedFile Scan(SourceFile file, ReadOptions options, CancellationToken cancellation)
    {
        OptionCheck.Validate(options);
        return file.Access(() => new ScannedFile(file, options, cancellation));
    }

    public override Table Load(IReadOnlyList<string> columns, CancellationToken cancellation, int maxRows = int.MaxValue)
    {
        ColumnPlan[] asked =
        [
            .. columns.Select(name =>
                plans.GetValueOrDefault(name)
                ?? throw new ReadException($"{file.Name} has no column {name}", "graunt inspect lists its columns")
            ),
        ];
        if (asked.FirstOrDefault(plan => plan.Column.Fault is not null) is { Column.Fault: { } fault })
        {
            throw new ReadException(fault);
        }

        var rows = Math.Clamp(maxRows, 0, RowCount);
        ReadLimits.Check((long)rows * asked.Length, ReadLimits.LoadedCells, file.Name, "cells in the columns that are used");
        return file.Access(() => Fill(asked, rows, cancellation));
    }

    private Table Fill(ColumnPlan[] asked, int rows, CancellationToken cancellation)
    {
        RequireUnchanged(file.Stamp() == stamp);
        ColumnBuilder[] builders = [.. asked.Select(plan => new ColumnBuilder(plan, rows))];
        var numbers = new int[rows];
        using var cursor = source.OpenRows();
        for (var row = 0; row < rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            RequireUnchanged(cursor.MoveNext());
            numbers[row] = cursor.Number;
            foreach (var builder in builders)
            {
                RequireUnchanged(builder.TryFill(cursor, row));
            }
        }

        RequireUnchanged(file.Stamp() == stamp);
        return new Table(
            [.. asked.Select(plan => plan.Column.Name)],
            [.. builders.Select(builder => builder.Build())],
            rows,
            new RowOrigin(file.Name, source.Noun, numbers)
        );
    }

    private void RequireUnchanged(bool isUnchanged)
    {
        if (!isUnchanged)
        {
            throw file.Changed();
        }
    }

    private int Profile(ColumnProfile[] profiles, int[] columns, CancellationToken cancellation)
    {
        using var cursor = source.OpenRows();
        var rows = 0;
        while (cursor.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            ReadLimits.Check(++rows, ReadLimits.Rows, file.Name, "rows");
            foreach (var column in columns)
            {
                profiles[column].Observe(cursor[column], cursor.Number);
            }
        }

        return rows;
    }

    /// <summary>A column that is stored apart can be unreadable while the others are sound.</summary>
    private void ProfileAlone(ColumnProfile[] profiles, int column, CancellationToken cancellation)
    {
        try
        {
            Profile(profiles, [column], cancellation);
        }
        catch (ReadException exception)
        {
            var fault = exception.Fault with { Message = $"column {source.Columns[column].Name} cannot be read: {exception.Message}" };
            profiles[column] = new ColumnProfile(source.Columns[column] with { Fault = fault }, profiles[column].Rules);
        }
    }

    private void DescribeConventions(List<ColumnPlan> planned, ColumnProfile[] profiles)
    {
        void Describe(string name, Func<ColumnProfile, Readings> readings, Func<CellRules, string> choice)
        {
            var choices = planned
                .Where(plan =>
                    plan is { Column: { Fault: null, Kind: not CellKind.Text }, Bounds: null }
                    && readings(profiles[plan.Source]) is not { OnlyFirst: null, OnlySecond: null, Differing: null }
                )
                .Select(plan => choice(plan.Rules));
            if (string.Join(" and ", choices.Distinct()) is { Length: > 0 } value)
            {
                source.Dialect.Add((name, value));
            }
        }

        Describe("decimal", profile => profile.Decimals, rules => rules.HasDecimalComma ? "comma" : "point");
        Describe("dates", profile => profile.DateOrders, rules => rules.IsMonthFirst ? "month first" : "day first");
    }
}

using Graunt.Estimation.Skeletons;

namespace Graunt.Runtime.BuiltIns;

/// <summary>A user's reference, checked, with its classes from the youngest to the oldest.</summary>
internal sealed record ReferenceTable(string[] Stages, AgeClasses Classes, Reference Reference)
{
    private static readonly Parameter<ATable> Source = SkeletonCalls.Reference;

    /// <summary>The first class of which the reference has no skeleton, if any.</summary>
    public string? EmptyClass => Classes.Labels.Where((_, age) => Reference.AgeTotals[age] == 0).FirstOrDefault();

    public static ReferenceTable Read(Arguments call)
    {
        var (table, type) = (call[Source], call.TypeOf(Source));
        var stage = SkeletonCalls.StageOf(type);
        var columns = type.Columns.Where(column => column != stage).ToArray();
        if (columns.Length is < 2 or > Reference.MostAges || table.RowCount is < 2 or > Reference.MostStages)
        {
            throw call.Fault(
                Source,
                $"a reference needs 2 to {Reference.MostStages} stages and 2 to {Reference.MostAges} age classes, but this has {table.RowCount:N0} and {columns.Length:N0}",
                "give it a row per stage, and after the column stage, a column of counts per age class"
            );
        }

        var classes = ReadClasses(call, [.. columns.Select(column => column.Name)]);
        var stages = ReadStages(call, Source, table, stage);
        var counts = Array.ConvertAll(classes.Labels, label =>
            ReadCounts(call, Source, table, type.Columns.First(column => column.Name == label))
        );
        if (counts.Any(column => !column.All(double.IsInteger)))
        {
            call.Warn(
                call.SpanOf(Source),
                "the reference has counts that are not whole, and each column's total is taken as the skeletons behind it",
                "if these are shares or weighted counts, scale each column to its real number of skeletons"
            );
        }

        return new ReferenceTable(
            stages,
            classes,
            new Reference([.. stages.Select((_, row) => Array.ConvertAll(counts, column => column[row]))])
        );
    }

    /// <summary>Refuses a reference that has no frequencies for some class.</summary>
    public ReferenceTable Filled(Arguments call) =>
        EmptyClass is { } empty
            ? throw call.Fault(
                Source,
                $"the reference has no skeleton aged {empty}",
                "leave that column out, or widen a neighbouring class to cover it"
            )
            : this;

    public ReferenceTable Pooled(Classes<AgeGroup> ages, Arguments call, Parameter property)
    {
        var (wider, groups) = Classes.Group(ages, call, property);
        return groups.Length > 1
            ? new ReferenceTable(Stages, wider, new Reference(Array.ConvertAll(Reference.Counts, stage => AgePrior.Sums(stage, groups))))
            : throw call.Fault(property, "one class holds all deaths, so there is nothing to estimate", "give two classes or more");
    }

    /// <summary>The site's skeletons in each of the reference's stages, which are matched by label.</summary>
    public double[] Site(EstimatorUse use)
    {
        var (call, data) = use;
        var (table, type) = use.Evidence is Cemetery cemetery
            ? (cemetery.Site, SkeletonCalls.Site)
            : (call.TableOf(data), call.TypeOf(data));
        var stages = ReadStages(call, data, table, type.FindColumn(SkeletonCalls.Stage.Name)!);
        var counts = ReadCounts(call, data, table, type.FindColumn(SkeletonCalls.Skeletons.Name)!);
        var site = new double[Stages.Length];
        for (var row = 0; row < stages.Length; row++)
        {
            if (!double.IsInteger(counts[row]))
            {
                throw Fault(
                    call,
                    data,
                    table,
                    row,
                    $"{counts[row]} is not a whole number of skeletons",
                    "give counts, not shares: the error depends on how many there are"
                );
            }

            var stage = Array.FindIndex(Stages, known => string.Equals(known, stages[row], StringComparison.OrdinalIgnoreCase));
            if (stage < 0)
            {
                throw Fault(call, data, table, row, $"the reference has no stage {stages[row]}", $"its stages are {Spelling.List(Stages)}");
            }

            site[stage] = counts[row];
        }

        return site.Sum() > 0 ? site : throw call.Fault(data, "the site has no skeletons", "check its counts, and any filter on its rows");
    }

    private static AgeClasses ReadClasses(Arguments call, string[] labels)
    {
        if (Array.Find(labels, IsTotal) is { } total)
        {
            throw call.Fault(Source, $"the reference's column {total} is not an age class", "leave it out with select");
        }

        if (SkeletonCalls.HasNamedClasses(call.TypeOf(Source)))
        {
            return new AgeClasses(labels, Ages: null);
        }

        var ages = AgeClasses.Parse(labels, call);
        Array.Sort(ages, labels, Comparer<AgeGroup>.Create((first, second) => first.Lower.CompareTo(second.Lower)));
        var second = Enumerable.Range(1, ages.Length - 1).FirstOrDefault(age => ages[age].Lower < ages[age - 1].Upper);
        return second > 0
            ? throw call.Fault(
                Source,
                $"the reference's classes {labels[second - 1]} and {labels[second]} overlap",
                "count each skeleton in one class"
            )
            : new AgeClasses(labels, new Classes<AgeGroup>(ages));
    }

    private static string[] ReadStages(Arguments call, Parameter argument, Table table, ColumnType column)
    {
        var (stages, seen) = (new string[table.RowCount], new HashSet<string>(StringComparer.OrdinalIgnoreCase));
        for (var row = 0; row < stages.Length; row++)
        {
            var stage = table.Cells(column).At(row).Label(column.Type)?.Trim()
                ?? throw Fault(call, argument, table, row, "the stage is missing", "give it, or leave the row out with where");
            if (IsTotal(stage))
            {
                throw Fault(call, argument, table, row, $"{stage} is not a stage", "leave the row out with where");
            }

            if (!seen.Add(stage))
            {
                throw Fault(
                    call,
                    argument,
                    table,
                    row,
                    $"the stage {stage} is listed twice",
                    "add its rows together, with summarize(..., by: stage)"
                );
            }

            stages[row] = stage;
        }

        return stages;
    }

    private static double[] ReadCounts(Arguments call, Parameter argument, Table table, ColumnType column)
    {
        if (
            column.Type.Kind is not (Kind.Number or Kind.Count or Kind.Missing)
            || table[column.Name] is not NumberColumn { Values: var counts }
        )
        {
            throw call.Fault(
                argument,
                $"the column {column.Name} needs counts of skeletons, but it holds {column.Type.Described()}",
                column.Origin?.WhyText is { } why ? $"it is read as text, because {why}" : "give plain numbers"
            );
        }

        var row = Array.FindIndex(counts, count => !(count >= 0));
        if (row >= 0)
        {
            throw Fault(
                call,
                argument,
                table,
                row,
                $"{column.Name} is {(double.IsNaN(counts[row]) ? "missing" : "negative")}",
                "give the number of skeletons, or 0"
            );
        }

        return counts.Sum() > Reference.MostSkeletons
            ? throw call.Fault(
                argument,
                $"the column {column.Name} holds more than {Reference.MostSkeletons:N0} skeletons",
                "check its counts"
            )
            : counts;
    }

    private static bool IsTotal(string label) => label.ToLowerInvariant() is "total" or "totals" or "sum" or "all" or "ensemble";

    private static FaultException Fault(Arguments call, Parameter argument, Table table, int row, string message, string fix) =>
        RunFaults.TableRows.Stop(call.SpanOf(argument), $"{table.DescribeRow(row)}: {message}", fix);
}

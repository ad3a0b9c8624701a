using Graunt.Tables.Labels;

namespace Graunt.Runtime.Formulas;

/// <summary>Reads a table's column of classes, whether it holds labels, bounds with an end column, or lower bounds alone.</summary>
internal static class ClassColumns
{
    /// <returns>The upper bounds are infinite for an open class, and null if the table does not give them.</returns>
    public static (double[] Lower, double[]? Upper) Read(Column classes, Column? ends, bool areDates, Table table, SourceSpan span)
    {
        if (classes is NumberColumn numbers)
        {
            var bounds = (ends as NumberColumn)?.Values ?? numbers.Ends;
            return (
                numbers.Values,
                bounds is null ? null : Array.ConvertAll(bounds, end => double.IsNaN(end) ? double.PositiveInfinity : end)
            );
        }

        var labels = ((TextColumn)classes).Values;
        var bare = Array.ConvertAll(labels, label =>
            double.TryParse(label, System.Globalization.CultureInfo.InvariantCulture, out var value) ? value : double.NaN
        );
        try
        {
            return Array.TrueForAll(bare, double.IsFinite) ? (bare, null)
                : areDates ? ClassLabels.Periods(labels)
                : ClassLabels.Ages(labels);
        }
        catch (LabelException fault)
        {
            throw RunFaults.ScheduleRows.Stop(span, $"{table.DescribeRow(fault.Row)}: {fault.Message}", fault.Fix);
        }
    }

    /// <summary>Each row's age group, in a table by age and perhaps by other keys. Without stated ends, the last group is open.</summary>
    public static AgeGroup[] AgeGroups(Table table, SourceSpan span)
    {
        var (lower, upper) = Read(table.Cells(Headings.Ages.Lower), table.Find(Headings.Ages.Upper), areDates: false, table, span);
        var row = Array.FindIndex(lower, age => !(age is >= 0 and < 1000));
        if (row >= 0)
        {
            throw RunFaults.TableRows.Stop(
                span,
                $"{table.DescribeRow(row)} has no possible age",
                "correct it, or leave the row out with where"
            );
        }

        if (upper is not null)
        {
            return
            [
                .. lower.Select(
                    (age, i) =>
                        upper[i] > age
                            ? new AgeGroup(age, upper[i])
                            : throw RunFaults.TableRows.Stop(
                                span,
                                $"in {table.DescribeRow(i)}, age ends before it starts",
                                "age_end is the first age that is left out: 5 for the class 0-4"
                            )
                ),
            ];
        }

        // A schedule over the distinct ages applies the one rule for inferring classes.
        int[] firsts = [.. lower.Index().DistinctBy(age => age.Item).Select(age => age.Index)];
        var axis = new ScheduleAxis("age", PersonFormulas.Age, IsClass: true, Array.ConvertAll(firsts, first => lower[first]));
        var classes = new ScheduleTable("this table", span, table.Take(firsts), new double[firsts.Length], DataType.Number, [axis])
            .Root
            .Classes;
        return Array.ConvertAll(lower, age =>
            classes.Count == 1 ? new AgeGroup(age, age + 1) : classes[classes.IndexOf(age)].As<AgeGroup>()
        );
    }

    /// <summary>Each row's sex; a total or a missing one is a fault.</summary>
    public static Sex[] Sexes(Table table, SourceSpan span)
    {
        FaultException Neither(int row) =>
            RunFaults.TableRows.Stop(
                span,
                $"{table.DescribeRow(row)} is for neither females nor males",
                "leave out totals, with where(sex in [female, male])"
            );

        return [.. table.Cells(Headings.Sex).Cells().Select((sex, row) => SexWords.Parse(sex.Text) ?? throw Neither(row))];
    }
}

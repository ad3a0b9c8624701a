using Graunt.Estimation.Standards;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Standardisation, death tolls, and the joining of sources.</summary>
internal static class StandardFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(StandardizeCall.BuiltIn, call => Sum(call, StandardizeCall.Estimates, StandardizeCall.Standard, years: null));
        all.Add(DeathTollCall.BuiltIn, call => Sum(call, DeathTollCall.Rates, DeathTollCall.Pyramid, call[DeathTollCall.Over]));
        all.Add(CombineSourcesCall.BuiltIn, Combine);
    }

    public static Standard Read(Arguments call, Parameter source)
    {
        var people = call.TableOf(source).Numbers(Headings.Population);
        return new Standard(source.Name, [.. ClassesOf(call, source).Select((cell, row) => (cell.Ages, cell.Sex, people[row]))]).Checked();
    }

    private static (AgeGroup Ages, Sex? Sex)[] ClassesOf(Arguments call, Parameter source)
    {
        var (table, span) = (call.TableOf(source), call.SpanOf(source));
        var sexes = table.Find(Headings.Sex) switch
        {
            null => null,
            TextColumn => ClassColumns.Sexes(table, span),
            _ => throw call.Fault(source, "the column sex holds numbers", "turn them into female and male with add"),
        };
        if (table.RowCount == 0)
        {
            throw call.Fault(source, "this table has no rows", "check the conditions that made it");
        }

        return [.. ClassColumns.AgeGroups(table, span).Select((ages, row) => (ages, sexes?[row]))];
    }

    /// <summary>The rows of each group, in the order in which groups first appear.</summary>
    private static List<int[]> GroupsOf(Table table, IEnumerable<string> keys)
    {
        var groups = Groups.By(keys.Select(key => new Key(table[key])), table.RowCount).OfRow;
        return [.. Enumerable.Range(0, table.RowCount).GroupBy(row => groups[row]).Select(rows => rows.ToArray())];
    }

    private static void RefuseOverlaps(
        Arguments call,
        Parameter source,
        IEnumerable<int> rows,
        (AgeGroup Ages, Sex? Sex)[] classes,
        string fix
    )
    {
        var sorted = rows.OrderBy(row => classes[row].Sex).ThenBy(row => classes[row].Ages.Lower).ToList();
        foreach (var (first, second) in sorted.Zip(sorted.Skip(1)))
        {
            if (classes[first].Sex == classes[second].Sex && classes[second].Ages.Lower < classes[first].Ages.Upper - Interval.Tolerance)
            {
                throw call.RowFault(
                    source,
                    second,
                    $"the ages {classes[second].Ages} overlap those of {call.TableOf(source).DescribeRow(first)}",
                    fix
                );
            }
        }
    }

    /// <param name="years">Null for a mean.</param>
    private static Table Sum(Arguments call, Parameter<ATable> source, Parameter<ATable> weighting, double? years)
    {
        var (table, classes, standard) = (call[source], ClassesOf(call, source), Read(call, weighting));
        var declared = call.Call.Type.Columns.Select(column => column.Name).ToList();
        var keys = declared.TakeWhile(name => name != Headings.Estimate.Name && name != Headings.Truth.Name).ToList();
        var keepsSex = keys.Contains(Headings.Sex.Name);
        if (table.Has(Headings.Sex) && !standard.HasSex && (years is not null || !keepsSex))
        {
            throw call.Fault(
                weighting,
                $"the estimates are by sex, but the {weighting.Name} is not",
                $"give the {weighting.Name} a column sex{(years is null ? ", or keep sex in by" : "")}"
            );
        }

        var people = PeopleIn(classes, standard, weighting, call);
        var groups = GroupsOf(table, keys);
        groups.ForEach(rows =>
            RefuseOverlaps(
                call,
                source,
                rows,
                classes,
                "add the key that tells them apart to by, or keep one of them with combine_sources or where"
            )
        );
        var covered = groups.Min(rows => rows.Sum(row => people[row] ?? 0)) / standard.Total;
        if (years is not null && !keepsSex && !keys.Contains(Headings.ExactAge.Name) && covered < 1 - 1e-9)
        {
            call.Warn(
                call.Span,
                $"the rates cover only {covered * 100:0.#}% of the pyramid, and the toll counts no death among the rest",
                "give rates for the other classes if they matter"
            );
        }

        var result = table.Keep(keys).Take([.. groups.Select(rows => rows[0])]);
        foreach (var name in declared.Skip(keys.Count))
        {
            result =
                name == Headings.Bias.Name
                    ? EstimatorFunctions.WithBias(result)
                    : result.With(
                        name,
                        new NumberColumn([
                            .. groups.Select(rows => Total(rows, table.Numbers(name), people, years, areErrors: name == Headings.Se.Name)),
                        ])
                    );
        }

        var empty = result.Numbers(declared[keys.Count]).Count(double.IsNaN);
        if (empty > 0)
        {
            call.Warn(
                call.Span,
                $"{empty:N0} of {groups.Count:N0} results are missing, because a class has no value or no people",
                "use wider classes, or leave those out with where"
            );
        }

        return result;
    }

    private static double?[] PeopleIn((AgeGroup Ages, Sex? Sex)[] classes, Standard standard, Parameter weighting, Arguments call)
    {
        var people = Array.ConvertAll(classes, cell => standard.People(cell.Ages, cell.Sex));
        var unmatched = people.Count(count => count is null);
        if (unmatched > 0)
        {
            var first = classes[Array.IndexOf(people, null)].Ages;
            call.WarnOfRows(
                $"{unmatched:N0} of {classes.Length:N0} rows are left out, because the {weighting.Name} lacks their class, such as ages {first}",
                $"extend the {weighting.Name}"
            );
        }

        return people;
    }

    private static double Total(int[] rows, double[] values, double?[] people, double? years, bool areErrors)
    {
        var used = Array.FindAll(rows, row => people[row] > 0);
        var scale = years ?? 1 / used.Sum(row => people[row]!.Value);
        if (rows.All(row => people[row] is null) || double.IsInfinity(scale))
        {
            return double.NaN;
        }

        var terms = used.Select(row => scale * people[row]!.Value * values[row]);
        return areErrors ? Math.Sqrt(terms.Sum(term => term * term)) : terms.Sum();
    }

    private static Table Combine(Arguments call)
    {
        var source = CombineSourcesCall.Estimates;
        var table = call[source];
        var keys = EstimatorCalls
            .KeysOf(call.TypeOf(source))
            .Select(column => column.Name)
            .Except([CombineSourcesCall.Source.Name])
            .ToList();
        int[] kept = [.. GroupsOf(table, keys).Select(rows => Preferred(rows, call))];
        if (keys.Contains(Headings.Ages.Lower.Name) && kept.Length > 0)
        {
            var classes = Array.ConvertAll(ClassColumns.AgeGroups(table, call.SpanOf(source)), ages => (ages, (Sex?)null));
            foreach (var rows in GroupsOf(table.Take(kept), keys.Except([Headings.Ages.Lower.Name, Headings.Ages.Upper.Name])))
            {
                RefuseOverlaps(
                    call,
                    source,
                    rows.Select(row => kept[row]),
                    classes,
                    "give the sources the same classes wherever both cover an age"
                );
            }
        }

        return table.Take(kept);
    }

    private static int Preferred(int[] rows, Arguments call)
    {
        var table = call[CombineSourcesCall.Estimates];
        if (rows.GroupBy(table.Cells(CombineSourcesCall.Source).At).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw call.RowFault(
                CombineSourcesCall.Estimates,
                repeated.Last(),
                $"its source and keys are those of {table.DescribeRow(repeated.First())}",
                "put every key before the column estimate, with select"
            );
        }

        var estimates = table.Numbers(Headings.Estimate);
        var known = rows.OrderBy(row => double.IsNaN(estimates[row]));
        return call.Chosen(CombineSourcesCall.Rule) switch
        {
            CombineSourcesCall.Preference.Higher => known.ThenByDescending(row => estimates[row]).First(),
            CombineSourcesCall.Preference.Lower => known.ThenBy(row => estimates[row]).First(),
            _ => known.First(),
        };
    }
}

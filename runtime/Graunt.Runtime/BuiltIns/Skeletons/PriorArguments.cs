using Graunt.Estimation.Skeletons;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Reads a prior from an estimator's standard and weight, or from its candidates.</summary>
internal static class PriorArguments
{
    private const int MostCandidates = 100_000;

    public static AgePrior Read(Arguments call, AgeClasses classes)
    {
        if (call[AgeStructureMethod.Candidates] is { } table)
        {
            var groups = Groups.By([new Key(table.Cells(AgeStructureMethod.Candidate))], table.RowCount);
            var shares = new ShareRows(call, AgeStructureMethod.Candidates, classes);
            return groups.Count is > 0 and <= MostCandidates && table.RowCount > 0
                ? new CandidatePrior([
                    .. Enumerable.Range(0, groups.Count).Select(group => Shares.Of(shares.Sum(groups.RowsOf(group).ToArray()))),
                ])
                : throw call.Fault(
                    AgeStructureMethod.Candidates,
                    $"there must be between 1 and {MostCandidates:N0} candidates",
                    "check the table's rows"
                );
        }

        var (standard, weight) = (Standard(call, classes), call[AgeStructureMethod.Weight] ?? classes.Count);
        var weights = Array.ConvertAll(Shares.Of(standard), share => share * weight);
        var age = Array.FindIndex(weights, part => !(part >= DirichletPrior.LeastWeight));
        return age >= 0
            ? throw call.Fault(
                AgeStructureMethod.Standard,
                $"the prior gives the class {classes.Labels[age]} next to no weight, which would rule it out whatever the site holds",
                "give it a larger share, or add it to a neighbour with ages:"
            )
            : new DirichletPrior(weights);
    }

    private static double[] Standard(Arguments call, AgeClasses classes)
    {
        if (!call.Has(AgeStructureMethod.Standard))
        {
            return [.. Enumerable.Repeat(1.0, classes.Count)];
        }

        var type = call.TypeOf(AgeStructureMethod.Standard);
        if (type.Kind == Kind.Rate)
        {
            return OfMortality(call, classes.RequireAges(call, AgeStructureMethod.Standard, "a mortality schedule"));
        }

        if (call.Has(AgeStructureMethod.At))
        {
            throw call.Fault(AgeStructureMethod.At, "at has no effect unless the standard is a mortality schedule", "remove it");
        }

        var shares =
            type.Kind == Kind.Table
                ? new ShareRows(call, AgeStructureMethod.Standard, classes).Sum([
                    .. Enumerable.Range(0, call.TableOf(AgeStructureMethod.Standard).RowCount),
                ])
                : call.Numbers(AgeStructureMethod.Standard);
        return shares.Length == classes.Count
            ? shares
            : throw call.Fault(
                AgeStructureMethod.Standard,
                $"the standard has {shares.Length} shares, but there are {classes.Count} age classes",
                $"give one for each of {Spelling.List(classes.Labels)}"
            );
    }

    private static double[] OfMortality(Arguments call, Classes<AgeGroup> ages)
    {
        var mortality = call.Schedule(AgeStructureMethod.Standard);
        if (
            !mortality.VariesOnlyBy(
                Dependence.Age | Dependence.Sex | (call.Has(AgeStructureMethod.At) ? Dependence.Time | Dependence.Cohort : 0)
            )
        )
        {
            throw call.Fault(
                AgeStructureMethod.Standard,
                "this schedule varies by more than age and sex",
                "if it varies over time, add at: and a date"
            );
        }

        var date = (call[AgeStructureMethod.At] ?? 0) + Interval.Tolerance;
        var bySex = Sexes.Both.Select(sex => Burials.Expected(AgeProfile.Of(mortality, new Circumstances(0, date, sex)), ages)).ToList();
        return [.. bySex[0].Zip(bySex[1], (female, male) => female + male)];
    }

    /// <summary>A table of shares by age, whose rows are added into the reference's classes. Rows at other ages are left out.</summary>
    private sealed class ShareRows(Arguments call, Parameter name, AgeClasses classes)
    {
        private readonly Table table = call.TableOf(name);
        private readonly AgeGroup[]? ages = classes.Ages is null ? null : ClassColumns.AgeGroups(call.TableOf(name), call.SpanOf(name));

        public double[] Sum(int[] rows)
        {
            var (sums, parts) = (new double[classes.Count], rows.ToLookup(ClassOf));
            for (var age = 0; age < sums.Length; age++)
            {
                if (!parts[age].Any() || (ages is not null && !Covers(parts[age].Select(row => ages[row]), classes.Ages![age])))
                {
                    var whose =
                        name == AgeStructureMethod.Standard ? "the standard" : $"the candidate that starts on {table.DescribeRow(rows[0])}";
                    throw call.Fault(
                        name,
                        $"{whose} does not cover the class {classes.Labels[age]}",
                        name == AgeStructureMethod.Standard
                            ? "add its rows, with a share above 0"
                            : "add its rows, with a share of 0 if nobody dies there"
                    );
                }

                sums[age] = parts[age].Sum(ShareOf);
            }

            return sums.Sum() > 0
                ? sums
                : throw call.RowFault(name, rows[0], "these shares are 0 in all the reference's classes", "correct them");
        }

        private double ShareOf(int row)
        {
            var share = table.Numbers(AgeStructureMethod.Share)[row];
            return share is >= 0 and < double.PositiveInfinity
                ? share
                : throw call.RowFault(name, row, "the share is missing or negative", "correct it");
        }

        // Rows may repeat, as for the two sexes of a life table, but each part of the class must then come as often.
        private static bool Covers(IEnumerable<AgeGroup> parts, AgeGroup whole)
        {
            var (reached, counted) = (whole.Lower, parts.CountBy(part => part).OrderBy(part => part.Key.Lower).ToList());
            foreach (var (part, times) in counted)
            {
                if (Math.Abs(part.Lower - reached) > Interval.Tolerance || times != counted[0].Value)
                {
                    return false;
                }

                reached = part.Upper;
            }

            return whole.IsOpen || reached >= whole.Upper - Interval.Tolerance;
        }

        private int ClassOf(int row)
        {
            if (classes.Ages is not { } known)
            {
                var named = Array.IndexOf(classes.Labels, table.Cells(Headings.ExactAge).At(row).Text);
                return named >= 0
                    ? named
                    : throw call.RowFault(
                        name,
                        row,
                        "its age is not one of the reference's classes",
                        $"write {Spelling.List(classes.Labels, "or")}"
                    );
            }

            var (part, index) = (ages![row], known.FirstEndingAfter(ages[row].Lower + Interval.Tolerance));
            if (index == known.Count || part.Upper <= known[index].Lower + Interval.Tolerance)
            {
                return -1;
            }

            return AgeClasses.IsInside(part, known[index])
                ? index
                : throw call.RowFault(
                    name,
                    row,
                    $"the ages {part} lie across an end of the class {classes.Labels[index]}",
                    "use the reference's classes, or finer ones"
                );
        }
    }
}

using Graunt.Demography.LifeTables;

namespace Graunt.Runtime.BuiltIns;

/// <summary>The life table of a schedule, of rates by age group, or of a run.</summary>
internal static class LifeTableFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(LifeTableCall.OfSchedule, call => call.Result(OfSchedule(call)));
        all.Add(LifeTableCall.OfRates, call => call.Result(OfRates(call)));
        all.Add(LifeTableCall.OfRun, call => Subgroups.Measure(call, call[MeasureCalls.Run], who => OfRun(call, who)));
    }

    private static IEnumerable<ResultRow> OfSchedule(Arguments call)
    {
        var (mortality, date) = (call[LifeTableCalls.Mortality], call[LifeTableCall.At]);
        if (!mortality.VariesOnlyBy(Dependence.Projectable & ~Dependence.State))
        {
            throw call.Fault(
                LifeTableCalls.Mortality,
                "this schedule varies by more than age, sex and time",
                "take the life table of a history or a projection instead"
            );
        }

        if (date is null && mortality.VariesBy(Dependence.Time | Dependence.Cohort))
        {
            throw MeaningFaults.MissingArgument.Stop(call.Span, "this schedule varies over time", "add at: and the date of the life table");
        }

        var ages = Adjoining(call, call[LifeTableCall.Ages], width: 1);
        AgeProfile Hazard(Sex sex) => AgeProfile.Of(mortality, new Circumstances(0, (date ?? 0) + Interval.Tolerance, sex));

        return Sexes.Both.SelectMany(sex => RowsOf(sex, LifeTable.Of(Hazard(sex), ages)));
    }

    private static IEnumerable<ResultRow> OfRates(Arguments call)
    {
        var (rates, span) = (call[LifeTableCall.Rates], call.SpanOf(LifeTableCall.Rates));
        var ages = ClassColumns.AgeGroups(rates, span);
        var sexes = rates.Has(Headings.Sex) ? ClassColumns.Sexes(rates, span) : null;
        var (mx, ax) = (rates.Numbers(FlowColumns.Rate), rates.FindNumbers(LifeTableColumns.Ax));

        void Check(int row, int? before, bool isOpen)
        {
            FaultException Fault(string message, string fix) => call.RowFault(LifeTableCall.Rates, row, message, fix);

            if (before is { } previous && ages[row].Lower != ages[previous].Upper)
            {
                throw Fault(
                    $"age {Quantities.Digits(ages[row].Lower)} does not follow on from {ages[previous]}",
                    "give each age group once, and one table at a time"
                );
            }

            if (!(mx[row] > 0 || (mx[row] == 0 && !isOpen)))
            {
                throw Fault(
                    $"the rate is {Quantities.Written(mx[row], DataType.Number)}",
                    "each group needs a rate, and the open one a rate above zero"
                );
            }

            if (!isOpen && (ax?[row] < 0 || ax?[row] > ages[row].Width))
            {
                throw Fault("ax lies outside the age group", "give it in years");
            }

            if (!isOpen && ax?[row] * mx[row] >= 1)
            {
                call.Warn(
                    span,
                    $"in {rates.DescribeRow(row)}, those who die cannot live as long as ax says at this rate, so nobody survives the group",
                    "lower that ax, or leave it missing"
                );
            }
        }

        IEnumerable<ResultRow> OfSex(IGrouping<Sex?, int> group)
        {
            var rows = group.OrderBy(row => ages[row].Lower).ToList();
            foreach (var (i, row) in rows.Index())
            {
                Check(row, i > 0 ? rows[i - 1] : null, isOpen: i == rows.Count - 1);
            }

            var classes = new Classes<AgeGroup>(rows.ConvertAll(row => ages[row]));
            return RowsOf(
                group.Key,
                LifeTable.FromRates(
                    classes,
                    rows.ConvertAll(row => mx[row]),
                    ax is null ? null : rows.ConvertAll(row => ax[row]),
                    group.Key
                )
            );
        }

        return Enumerable.Range(0, rates.RowCount).GroupBy(row => sexes?[row]).OrderBy(group => group.Key).SelectMany(OfSex);
    }

    private static IEnumerable<ResultRow> OfRun(Arguments call, Schedule? who)
    {
        var run = call[MeasureCalls.Run];
        var period = call[MeasureCalls.During] ?? new Period(run.Scenario.Start, run.Scenario.Until);
        var wanted = Adjoining(call, RunReading.Ages(call, LifeTableCall.Ages, run), width: Math.Max(1, run.Step)).WithOpenEnd();
        var fine = FineAges.Of(run, wanted);
        var flows = run.FineFlows(RunReading.Within(call, MeasureCalls.During, run, new([period])), fine, who);
        IEnumerable<ResultRow> OfSex(Sex sex)
        {
            if (PeriodLifeTable.Of(run, flows, 0, period.Middle, sex, fine) is { } table)
            {
                if (table.Doubt(wanted[0].Lower, $"{sex.Name()}s'") is { } doubt)
                {
                    call.Warn(doubt);
                }

                return RowsOf(sex, table.Rows(wanted));
            }

            if (who is null)
            {
                throw call.Fault(MeasureCalls.Run, $"no {sex.Name()} dies in that period", "take a longer one");
            }

            if (Enumerable.Range(0, fine.Count).Any(age => flows.Exposure[0, (int)sex, age] > 0))
            {
                call.Warn(call.Span, $"no {sex.Name()} of a subgroup dies in that period, so they have no life table", "take a longer one");
            }

            return [];
        }

        return Sexes.Both.SelectMany(OfSex);
    }

    // The last group is left open, so one range taken as one group would lose its upper bound.
    private static Classes<AgeGroup> Adjoining(Arguments call, Classes<AgeGroup> ages, double width)
    {
        if (ages is [{ IsOpen: false } only] && only.Width > width)
        {
            return new([.. Ranges.Stepped(only.Plain, width, call.SpanOf(LifeTableCall.Ages)).Select(each => each.As<AgeGroup>())]);
        }

        return ages.Zip(ages.Skip(1)).All(pair => Math.Abs(pair.First.Upper - pair.Second.Lower) < Interval.Tolerance)
            ? ages
            : throw call.Fault(
                LifeTableCall.Ages,
                "a life table's age groups must follow on from each other",
                "write them as ranges, as in [0, 1..4, 5..84 step 5, 85..]"
            );
    }

    private static IEnumerable<ResultRow> RowsOf(Sex? sex, IEnumerable<LifeTableRow> rows) =>
        rows.Select(row => new ResultRow
        {
            [Headings.Sex] = sex,
            [Headings.Ages] = row.Ages,
            [LifeTableColumns.Mx] = row.Mx,
            [LifeTableColumns.Ax] = row.Ax,
            [LifeTableColumns.Qx] = row.Qx,
            [LifeTableColumns.Survivors] = row.Survivors,
            [LifeTableColumns.Deaths] = row.Deaths,
            [LifeTableColumns.PersonYears] = row.PersonYears,
            [LifeTableColumns.PersonYearsAbove] = row.PersonYearsAbove,
            [LifeTableColumns.Expectancy] = row.Expectancy,
        });
}

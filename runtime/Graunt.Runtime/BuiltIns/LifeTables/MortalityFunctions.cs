using System.Runtime.CompilerServices;
using Graunt.Demography.LifeTables;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Mortality schedules: from a model, from published life tables, or from another schedule.</summary>
internal static class MortalityFunctions
{
    // A calibration interpolates the same tables many times.
    private static readonly ConditionalWeakTable<Table, Formula[]> Converted = [];

    public static void AddTo(Implementations all)
    {
        all.Add(ModelMortalityCall.BuiltIn, call =>
            ProfileFormula.Of(call, Dependence.Sex, [], [call[ModelMortalityCall.E0]], (sex, _, e0) => ModelMortality.Of(sex, e0[0]))
        );
        all.Add(LifeExpectancyCall.BuiltIn, call => new LifeExpectancyFormula(call, call[LifeTableCalls.Mortality]));
        all.Add(LifeExpectancyCall.BySex, BySex);
        all.Add(LifeTableCalls.FromLifeTable, call =>
            Published(call, LifeTableCalls.Published, [.. Enumerable.Range(0, call[LifeTableCalls.Published].RowCount)])
        );
        all.Add(InterpolateMortalityCall.OfSchedules, call => Interpolate(call, [.. call[InterpolateMortalityCall.Schedules]]));
        all.Add(InterpolateMortalityCall.OfTables, call =>
            Interpolate(call, Converted.GetValue(call[InterpolateMortalityCall.Tables], _ => Levels(call)))
        );
        all.Add(ReplaceInfantMortalityCall.BuiltIn, call =>
            Tool(call, LifeTableCalls.Mortality, [ReplaceInfantMortalityCall.Q0], (table, q0) =>
                MortalityTools.ReplaceInfantMortality(table, q0[0])
            )
        );
        all.Add(AddRiskCall.BuiltIn, call =>
            Tool(call, LifeTableCalls.Mortality, [AddRiskCall.Risk], (table, risk) => MortalityTools.AddRisk(table, risk[0]))
        );
        all.Add(BrassCall.BuiltIn, call =>
            Tool(call, BrassCall.Standard, [BrassCall.Alpha, BrassCall.Beta], (table, line) =>
                MortalityTools.Brass(table, line[0], line[1])
            )
        );
        all.Add(LifeTableCalls.SingleAges, call =>
            Tool(call, LifeTableCalls.Mortality, [], (table, _) => MortalityTools.SingleAges(table))
        );
    }

    private static Table BySex(Arguments call)
    {
        var years = call[ScheduleCalls.AnySchedule];
        if (!years.VariesOnlyBy(Dependence.Sex))
        {
            throw call.Fault(
                null,
                "this varies by more than sex, so it is no one table",
                "give life_expectancy a date with at:, or read it for each row of a table with lookup(schedule, age:, sex:, year:)"
            );
        }

        return call.Result(
            Sexes.Both.Select(sex => new ResultRow([(Headings.Value.Name, years.At(new Circumstances(0, 0, sex)))])
            {
                [Headings.Sex] = sex,
            })
        );
    }

    private static Formula Tool(
        Arguments call,
        Parameter<ASchedule> source,
        Parameter<ASchedule>[] values,
        Func<AgeProfile, double[], AgeProfile> build
    ) =>
        ProfileFormula.Of(call, Dependence.None, [call[source]], Array.ConvertAll(values, value => call[value]), (_, tables, numbers) =>
            build(tables[0], numbers)
        );

    private static Formula Interpolate(Arguments call, Formula[] sources)
    {
        if (sources.Length == 0)
        {
            throw call.Fault(call.BuiltIn.Parameters[0], "there is no life table to interpolate", "check the filter that selects the rows");
        }

        var scales = call.Chosen(InterpolateMortalityCall.Beyond) == InterpolateMortalityCall.Outside.Scale;
        return ProfileFormula.Of(call, Dependence.None, sources, [call[InterpolateMortalityCall.E0]], (_, tables, e0) =>
            MortalityTools.Interpolate(tables, e0[0], scales)
        );
    }

    private static Formula[] Levels(Arguments call)
    {
        var table = call[InterpolateMortalityCall.Tables];
        var levels = Groups.By([new Key(table.Cells(InterpolateMortalityCall.Level))], table.RowCount);
        return
        [
            .. Enumerable
                .Range(0, levels.Count)
                .Select(level => Published(call, InterpolateMortalityCall.Tables, levels.RowsOf(level).ToArray())),
        ];
    }

    private static ProfileFormula Published(Arguments call, Parameter<ATable> source, int[] rows)
    {
        var (table, span) = (call[source].Take(rows), call.SpanOf(source));
        var ages = ClassColumns.Read(table.Cells(Headings.ExactAge), ends: null, areDates: false, table, span).Lower;
        var sexes = table.Has(Headings.Sex) ? ClassColumns.Sexes(table, span) : null;
        PublishedRow Printed(int row, int i)
        {
            double Cell(Heading<AQuantity> column) => table.FindNumbers(column)?[i] ?? double.NaN;

            return new(
                row,
                ages[i],
                Cell(LifeTableColumns.Mx),
                Cell(LifeTableColumns.Qx),
                Cell(LifeTableColumns.Survivors),
                Cell(LifeTableColumns.Ax),
                Cell(LifeTableColumns.PersonYears)
            );
        }

        var printed = rows.Select(Printed).ToList();
        var bySex = Sexes.Both.Select(sex => printed.Where((_, i) => (sexes?[i] ?? sex) == sex).ToList());
        var hazards = bySex.Select(own => own.Count > 0 || rows.Length == 0 ? PublishedLifeTable.ToHazard(own) : default).ToArray();
        (AgeProfile, double) Build(Sex sex, AgeProfile[] sources, double[] values) =>
            hazards[(int)sex] is { Hazard: not null } known
                ? known
                : throw new ModelException($"the life table has no rows for {sex.Name()}s", "add them, or leave out the column sex");

        return new ProfileFormula(call, sexes is null ? Dependence.None : Dependence.Sex, sources: 0, Build, holdsEnd: false);
    }
}

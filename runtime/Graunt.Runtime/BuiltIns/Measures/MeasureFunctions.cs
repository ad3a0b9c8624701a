using Graunt.Demography.LifeTables;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Measures of a history or a projection.</summary>
internal static class MeasureFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(PyramidCall.BuiltIn, call => call.Result(Pyramid(call)));
        all.Add(StructureCall.BuiltIn, call => call.Result(Structure(call)));
        all.Add(VitalCall.BuiltIn, call => call.Result(Vital(call)));
        all.Add(IndicatorsCall.BuiltIn, call => call.Result(Indicators(call)));
        all.Add(MeasureCalls.Births, call => call.Result(ByAge(call, [Sex.Female]).Select(Births)));
        all.Add(MeasureCalls.Deaths, call => call.Result(Exits(call, FlowColumns.Deaths, areDeaths: true)));
        all.Add(MeasureCalls.Departures, call => call.Result(Exits(call, FlowColumns.Departures, areDeaths: false)));
        all.Add(MeasureCalls.Migrants, call => call.Result(ByAge(call, Sexes.Both).Select(Migrants)));
    }

    private static IEnumerable<ResultRow> Pyramid(Arguments call)
    {
        var run = call[MeasureCalls.Run];
        var (ages, who) = (RunReading.Ages(call, MeasureCalls.Ages, run), call[PyramidCall.Who]);
        PersonFunctions.RequireDeclared(run.Scenario.Population, call.Call[PyramidCall.Who]);
        foreach (var date in RunReading.Dates(call, run))
        {
            call.Frame.Cancellation.ThrowIfCancellationRequested();
            var counts = run.Count(date, ages, who);
            var everyone = run.Count(date, Classes.AllAges).Cast<double>().Sum();
            foreach (var sex in Sexes.Both)
            {
                foreach (var (age, group) in ages.Index())
                {
                    var count = counts[(int)sex, age];
                    yield return new ResultRow
                    {
                        [Headings.Year] = date,
                        [Headings.Sex] = sex,
                        [Headings.Ages] = group,
                        [Headings.Population] = count,
                        [Headings.Share] = count / everyone,
                    };
                }
            }
        }
    }

    private static IEnumerable<ResultRow> Structure(Arguments call)
    {
        var (run, adult) = (call[MeasureCalls.Run], call[StructureCall.AdultAges]);
        var groups = new Classes<AgeGroup>([new(0, adult.Lower), adult, new(adult.Upper, double.PositiveInfinity)]);
        foreach (var date in RunReading.Dates(call, run))
        {
            var counts = run.Count(date, groups);
            var everyone = counts.Cast<double>().Sum();
            var women = counts[0, 0] + counts[0, 1] + counts[0, 2];
            double Share(int group) => (counts[0, group] + counts[1, group]) / everyone;

            yield return new ResultRow
            {
                [Headings.Year] = date,
                [Headings.Population] = everyone,
                [StructureCall.Women] = women / everyone,
                [StructureCall.MeanAge] = run.MeanAge(date),
                [StructureCall.Young] = Share(0),
                [StructureCall.Adult] = Share(1),
                [StructureCall.Old] = Share(2),
            };
        }
    }

    private static IEnumerable<ResultRow> Vital(Arguments call)
    {
        var run = call[MeasureCalls.Run];
        var grid = new FlowGrid(run, RunReading.Periods(call, run), Classes.AllAges);
        var groups = call.Chosen(VitalCall.By).Contains(ByKey.Sex) ? Sexes.Both.Chunk(1) : [Sexes.Both];
        foreach (var (index, period) in grid.Periods.Index())
        {
            call.Frame.Cancellation.ThrowIfCancellationRequested();
            var present = run.Count(period.Lower, Classes.AllAges);
            foreach (var sexes in groups)
            {
                var cells = grid.Cells(index, sexes).ToList();
                var (arrivals, departures) = (cells.Sum(cell => cell.Arrivals), cells.Sum(cell => cell.Departures));
                yield return new ResultRow
                {
                    [Headings.Years] = period,
                    [Headings.Sex] = sexes is [var only] ? only : null,
                    [Headings.Population] = sexes.Sum(sex => present[(int)sex, 0]),
                    [FlowColumns.Births] = cells.Sum(cell => cell.Newborns),
                    [FlowColumns.Deaths] = cells.Sum(cell => cell.Deaths),
                    [FlowColumns.Immigrants] = arrivals,
                    [FlowColumns.Emigrants] = departures,
                    [FlowColumns.NetMigrants] = arrivals - departures,
                    [Headings.Exposure] = cells.Sum(cell => cell.Exposure),
                };
            }
        }
    }

    private static IEnumerable<ResultRow> Indicators(Arguments call)
    {
        var run = call[MeasureCalls.Run];
        var grid = new FlowGrid(run, RunReading.Periods(call, run), PeriodLifeTable.AgesFor(run, Classes.AllAges));
        foreach (var (index, period) in grid.Periods.Index())
        {
            var cells = grid.Cells(index, Sexes.Both).ToList();
            var fertile = cells
                .Where(cell => cell.Sex == Sex.Female && cell.Births > 0 && !cell.Ages.IsOpen)
                .Select(cell => (cell.Ages.Middle, Children: cell.Ages.Width * cell.Births / cell.Exposure))
                .ToList();
            var total = fertile.Sum(group => group.Children);
            var change = cells.Sum(cell => (cell.Sex == Sex.Female ? cell.Births : 0) + cell.Arrivals - cell.Deaths - cell.Departures);
            double? Expectancy(Sex sex) => PeriodLifeTable.Hazard(run, grid.Flows, index, period.Middle, sex, grid.Ages)?.LifeExpectancy();

            yield return new ResultRow
            {
                [Headings.Years] = period,
                [IndicatorsCall.Tfr] = total,
                [IndicatorsCall.MeanAgeAtBirth] = fertile.Sum(group => group.Middle * group.Children) / total,
                [IndicatorsCall.E0Female] = Expectancy(Sex.Female),
                [IndicatorsCall.E0Male] = Expectancy(Sex.Male),
                [IndicatorsCall.Growth] = change / cells.Sum(cell => cell.Exposure),
            };
        }
    }

    private static ResultRow Births(FlowCell cell) =>
        new()
        {
            [Headings.Years] = cell.Period,
            [Headings.Ages] = cell.Ages,
            [FlowColumns.Births] = cell.Births,
            [Headings.Exposure] = cell.Exposure,
            [FlowColumns.Rate] = cell.Births / cell.Exposure,
        };

    private static ResultRow Migrants(FlowCell cell) =>
        new()
        {
            [Headings.Years] = cell.Period,
            [Headings.Sex] = cell.Sex,
            [Headings.Ages] = cell.Ages,
            [FlowColumns.Immigrants] = cell.Arrivals,
            [FlowColumns.Emigrants] = cell.Departures,
            [FlowColumns.NetMigrants] = cell.Arrivals - cell.Departures,
        };

    private static IEnumerable<ResultRow> Exits(Arguments call, Heading<AQuantity> count, bool areDeaths)
    {
        var scenario = call[MeasureCalls.Run].Scenario;
        var causes = scenario
            .Causes.Index()
            .Where(cause => cause.Item.IsDeath == areDeaths && (cause.Index != Scenario.EmigrationCause || scenario.HasMigration))
            .ToList();
        return from cell in ByAge(call, Sexes.Both)
            from cause in causes
            select new ResultRow
            {
                [Headings.Years] = cell.Period,
                [Headings.Sex] = cell.Sex,
                [Headings.Ages] = cell.Ages,
                [Headings.Cause] = cause.Item.Name,
                [count] = cell.Exits(cause.Index),
                [Headings.Exposure] = cell.Exposure,
                [FlowColumns.Rate] = cell.Exits(cause.Index) / cell.Exposure,
            };
    }

    private static IEnumerable<FlowCell> ByAge(Arguments call, Sex[] sexes)
    {
        var run = call[MeasureCalls.Run];
        var (periods, ages) = (RunReading.Periods(call, run), RunReading.Ages(call, MeasureCalls.Ages, run));
        RowException.CheckSize(50.0 * periods.Count * ages.Count);
        var grid = new FlowGrid(run, periods, ages);
        return Enumerable.Range(0, periods.Count).SelectMany(period => grid.Cells(period, sexes));
    }
}

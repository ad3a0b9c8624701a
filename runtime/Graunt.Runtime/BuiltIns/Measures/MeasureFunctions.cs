using Graunt.Demography.LifeTables;
using Graunt.Demography.Projections;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Measures of a history or a projection.</summary>
internal static class MeasureFunctions
{
    public static void AddTo(Implementations all)
    {
        void Add(BuiltIn<ATable> builtIn, Func<Arguments, Schedule?, IEnumerable<ResultRow>> measure) =>
            all.Add(builtIn, call =>
                Subgroups.Measure(call, call[MeasureCalls.Run], who => measure(call, who), splitsSexes: builtIn == StructureCall.BuiltIn)
            );

        Add(PyramidCall.BuiltIn, Pyramid);
        Add(StructureCall.BuiltIn, Structure);
        Add(VitalCall.BuiltIn, Vital);
        Add(IndicatorsCall.BuiltIn, Indicators);
        Add(MeasureCalls.Births, (call, who) => ByAge(call, who, [Sex.Female]).Select(Births));
        Add(MeasureCalls.Deaths, (call, who) => Exits(call, who, FlowColumns.Deaths, areDeaths: true));
        Add(MeasureCalls.Departures, (call, who) => Exits(call, who, FlowColumns.Departures, areDeaths: false));
        Add(MeasureCalls.Migrants, (call, who) => ByAge(call, who, Sexes.Both).Select(Migrants));
        Add(MeasureCalls.EventCounts, EventCounts);
    }

    private static IEnumerable<ResultRow> Pyramid(Arguments call, Schedule? who)
    {
        var run = call[MeasureCalls.Run];
        var ages = RunReading.Ages(call, MeasureCalls.Ages, run);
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

    private static IEnumerable<ResultRow> Structure(Arguments call, Schedule? who)
    {
        var (run, adult) = (call[MeasureCalls.Run], call[StructureCall.AdultAges]);
        var groups = new Classes<AgeGroup>([new(0, adult.Lower), adult, new(adult.Upper, double.PositiveInfinity)]);
        // A projection whose own groups these cut counts each as a subgroup.
        var cutsGroups =
            run is Projection { Grid: var grid } && !groups.All(group => grid.IsBound(group.Lower) || double.IsInfinity(group.Lower));
        var subgroups = groups.Select(group => new Product(new AgedWithin(group), who ?? Schedule.Of(1))).ToList();
        foreach (var date in RunReading.Dates(call, run))
        {
            var counts = cutsGroups ? new double[2, groups.Count] : run.Count(date, groups, who);
            foreach (var (index, subgroup) in cutsGroups ? subgroups.Index() : [])
            {
                var inGroup = run.Count(date, Classes.AllAges, subgroup);
                (counts[0, index], counts[1, index]) = (inGroup[0, 0], inGroup[1, 0]);
            }
            var everyone = counts.Cast<double>().Sum();
            var women = counts[0, 0] + counts[0, 1] + counts[0, 2];
            double Share(int group) => (counts[0, group] + counts[1, group]) / everyone;

            yield return new ResultRow
            {
                [Headings.Year] = date,
                [Headings.Population] = everyone,
                [StructureCall.Women] = women / everyone,
                [StructureCall.MeanAge] = run.MeanAge(date, who),
                [StructureCall.Young] = Share(0),
                [StructureCall.Adult] = Share(1),
                [StructureCall.Old] = Share(2),
            };
        }
    }

    private static IEnumerable<ResultRow> Vital(Arguments call, Schedule? who)
    {
        var run = call[MeasureCalls.Run];
        var grid = new FlowGrid(run, RunReading.Periods(call, run), Classes.AllAges, who);
        var groups = call[MeasureCalls.By].Contains(Headings.Sex.Name) ? Sexes.Both.Chunk(1) : [Sexes.Both];
        foreach (var (index, period) in grid.Periods.Index())
        {
            call.Frame.Cancellation.ThrowIfCancellationRequested();
            var present = run.Opening(period.Lower, who);
            foreach (var sexes in groups)
            {
                var cells = grid.Cells(index, sexes).ToList();
                var (arrivals, departures) = (cells.Sum(cell => cell.Arrivals), cells.Sum(cell => cell.Departures));
                yield return new ResultRow
                {
                    [Headings.Years] = period,
                    [Headings.Sex] = sexes is [var only] ? only : null,
                    [Headings.Population] = sexes.Sum(sex => present[(int)sex]),
                    [FlowColumns.Births] = sexes.Sum(sex => grid.Flows.Newborns[index, (int)sex]),
                    [FlowColumns.Deaths] = cells.Sum(cell => cell.Deaths),
                    [FlowColumns.Immigrants] = arrivals,
                    [FlowColumns.Emigrants] = departures,
                    [FlowColumns.NetMigrants] = arrivals - departures,
                    [Headings.Exposure] = cells.Sum(cell => cell.Exposure),
                };
            }
        }
    }

    private static IEnumerable<ResultRow> Indicators(Arguments call, Schedule? who)
    {
        var run = call[MeasureCalls.Run];
        var grid = new FlowGrid(run, RunReading.Periods(call, run), FineAges.Of(run, Classes.AllAges), who, isFine: true);
        var toWarnOf = Sexes
            .Both.Where(sex => call[TableCalls.Used].Contains((sex == Sex.Female ? IndicatorsCall.E0Female : IndicatorsCall.E0Male).Name))
            .ToList();
        foreach (var (index, period) in grid.Periods.Index())
        {
            var cells = grid.Cells(index, Sexes.Both).ToList();
            var fertile = cells
                .Where(cell => cell.Sex == Sex.Female && cell is { Births: > 0, MothersExposure: > 0, Ages.IsOpen: false })
                .Select(cell => (cell.Ages.Middle, Children: cell.Ages.Width * cell.Births / cell.MothersExposure))
                .ToList();
            var total = fertile.Sum(group => group.Children);
            double Size(double date) => run.Opening(date, who).Sum();

            // People also enter and leave a subgroup by age and by events.
            var change = who is null
                ? cells.Sum(cell => (cell.Sex == Sex.Female ? cell.Births : 0) + cell.Arrivals - cell.Deaths - cell.Departures)
                : Size(period.Upper) - Size(period.Lower);
            double? Expectancy(Sex sex)
            {
                var table = PeriodLifeTable.Of(run, grid.Flows, index, period.Middle, sex, grid.Ages);
                if (toWarnOf.Contains(sex) && table?.Doubt(age: 0, $"in {Quantities.Digits(period.Lower, 7)}, {sex.Name()}s'") is { } doubt)
                {
                    // One period's warning stands for all.
                    toWarnOf.Clear();
                    call.Warn(doubt);
                }

                return table?.Expectancy(age: 0);
            }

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
            [Headings.Exposure] = cell.MothersExposure,
            [FlowColumns.Rate] = cell.Births / cell.MothersExposure,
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

    private static IEnumerable<ResultRow> Exits(Arguments call, Schedule? who, Heading<AQuantity> count, bool areDeaths)
    {
        var scenario = call[MeasureCalls.Run].Scenario;
        var causes = scenario
            .Causes.Index()
            .Where(cause => cause.Item.IsDeath == areDeaths && (cause.Index != Scenario.EmigrationCause || scenario.HasMigration))
            .ToList();
        return from cell in ByAge(call, who, Sexes.Both)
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

    private static IEnumerable<ResultRow> EventCounts(Arguments call, Schedule? who) =>
        from cell in ByAge(call, who, Sexes.Both)
        from own in call[MeasureCalls.Run].Scenario.Population.Events.Index()
        select new ResultRow
        {
            [Headings.Years] = cell.Period,
            [Headings.Sex] = cell.Sex,
            [Headings.Ages] = cell.Ages,
            [EventsCall.Event] = own.Item.Name,
            [FlowColumns.Events] = cell.Events(own.Index),
            [Headings.Exposure] = cell.Exposure,
            [FlowColumns.Rate] = cell.Events(own.Index) / cell.Exposure,
        };

    private static IEnumerable<FlowCell> ByAge(Arguments call, Schedule? who, Sex[] sexes)
    {
        var run = call[MeasureCalls.Run];
        var (periods, ages) = (RunReading.Periods(call, run), RunReading.Ages(call, MeasureCalls.Ages, run));
        RowException.CheckSize(50.0 * periods.Count * ages.Count);
        var grid = new FlowGrid(run, periods, ages, who);
        return Enumerable.Range(0, periods.Count).SelectMany(period => grid.Cells(period, sexes));
    }
}

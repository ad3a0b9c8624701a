using Graunt.Simulation;
using Graunt.Simulation.People;

namespace Graunt.Runtime.BuiltIns;

/// <summary>A history's people and events as tables. An id counts from 1, in order of entry.</summary>
internal static class HistoryFunctions
{
    // A date has about twelve decimals, so an event on a birthday would otherwise fall just short of it.
    private const int AgeDigits = 11;

    public static void AddTo(Implementations all)
    {
        all.Add(PeopleCall.BuiltIn, People);
        all.Add(LivesCall.BuiltIn, call => Lives(call[RunCalls.History], UsedColumns(call)));
        all.Add(EventsCall.BuiltIn, call => call.Result(Events(call[RunCalls.History].Lives)));
        all.Add(DeliveriesCall.BuiltIn, call => call.Result(Deliveries(call[RunCalls.History].Lives)));
        all.Add(UnionsCall.BuiltIn, call => call.Result(Unions(call[RunCalls.History].Lives)));
    }

    /// <summary>It may have millions of rows, so it is filled by columns, and only with those that are wanted.</summary>
    public static Table Lives(History history, IReadOnlyList<ColumnType> columns)
    {
        var (lives, until) = (history.Lives, history.Scenario.Until);
        var everyone = Enumerable.Range(0, lives.Count);

        // Only people from a file can have died before the start, and their deaths must not count against no exposure.
        if (lives.Scenario.Population.Founders is FounderList)
        {
            everyone = everyone.Where(person => lives[person].Exit >= lives.Scenario.Start);
        }

        NumberColumn Numbers(Func<int, double> cell) => new([.. everyone.Select(cell)]);

        var fillers = new Dictionary<string, Func<Column>>
        {
            [RunCalls.Id.Name] = () => Numbers(Id),
            [Headings.Sex.Name] = () => new TextColumn([.. everyone.Select(person => lives[person].Sex.Name())]),
            [LivesCall.Birth.Name] = () => Numbers(person => lives[person].Birth),
            [LivesCall.Entry.Name] = () => Numbers(lives.EntryOf),
            [LivesCall.Exit.Name] = () => Numbers(person => Math.Min(lives[person].Exit, until)),
            [LivesCall.Died.Name] = () => Numbers(person => lives.CauseOf(person, until)?.IsDeath == true ? 1 : 0),
            [Headings.Cause.Name] = () => new TextColumn([.. everyone.Select(person => lives.CauseOf(person, until)?.Name)]),
            [RunCalls.Mother.Name] = () => Numbers(person => Id(lives[person].Mother)),
            [LivesCall.Father.Name] = () => Numbers(person => Id(lives[person].Father)),
            [RunCalls.Area.Name] = () => Numbers(person => lives[person].Area + 1),
        };
        return Filled(columns, everyone.Count(), column => fillers[column.Name]());
    }

    public static IEnumerable<ResultRow> Events(Lives lives) =>
        Enumerable
            .Range(0, lives.Events.Count)
            .Select(i => lives.Events[i])
            .Where(logged => logged.IsOwnEvent)
            .Select(logged => new ResultRow
            {
                [RunCalls.Id] = Id(logged.Person),
                [Headings.Year] = logged.Time,
                [Headings.ExactAge] = Math.Round(logged.Time - lives[logged.Person].Birth, AgeDigits),
                [Headings.Sex] = lives[logged.Person].Sex,
                [EventsCall.Event] = lives.Scenario.Population.Events[logged.Event].Name,
            });

    public static IEnumerable<ResultRow> Deliveries(Lives lives)
    {
        var alive = Enumerable
            .Range(0, lives.Count)
            .Where(child => lives[child].Mother >= 0 && lives[child].Birth > lives.Scenario.Start)
            .Select(child => (Time: lives[child].Birth, lives[child].Mother, IsAlive: true));
        var stillborn = lives.Stillbirths.Select(dead => (dead.Time, dead.Mother, IsAlive: false));
        var litters = alive.Concat(stillborn).GroupBy(child => (child.Time, child.Mother)).OrderBy(litter => litter.Key);
        return litters.Select(litter => new ResultRow
        {
            [RunCalls.Mother] = Id(litter.Key.Mother),
            [Headings.Year] = litter.Key.Time,
            [Headings.ExactAge] = litter.Key.Time - lives[litter.Key.Mother].Birth,
            [DeliveriesCall.BornAlive] = litter.Count(child => child.IsAlive),
            [DeliveriesCall.Stillborn] = litter.Count(child => !child.IsAlive),
        });
    }

    private static double Id(int person) => person < 0 ? double.NaN : person + 1;

    private static Table People(Arguments call)
    {
        var history = call[RunCalls.History];
        var (population, cancellation) = (history.Scenario.Population, call.Frame.Cancellation);
        PersonFunctions.RequireDeclared(population, call.Call[PeopleCall.Who]);
        var present = RunReading.Dates(call, history).Select(date => (Date: date, People: history.Present(date, call[PeopleCall.Who])));
        var (ids, years) = Listed(present, cancellation);
        return Filled(UsedColumns(call), ids.Length, column => column.Name switch
            {
                var name when name == RunCalls.Id.Name => new NumberColumn(ids),
                var name when name == Headings.Year.Name => new NumberColumn(years),
                var name => PersonFunctions.Read(
                    PersonFunctions.FormulaOf(name, population),
                    column.Type,
                    history.Lives,
                    ids,
                    years,
                    cancellation
                ),
            });
    }

    private static (double[] Ids, double[] Dates) Listed(
        IEnumerable<(double Date, List<int> People)> present,
        CancellationToken cancellation
    )
    {
        var (ids, dates) = (new List<double>(), new List<double>());
        foreach (var (date, people) in present)
        {
            cancellation.ThrowIfCancellationRequested();
            RowException.CheckSize((double)ids.Count + people.Count);
            ids.AddRange(people.Select(Id));
            dates.AddRange(Enumerable.Repeat(date, people.Count));
        }

        return ([.. ids], [.. dates]);
    }

    private static List<ColumnType> UsedColumns(Arguments call) =>
        [.. call.Call.Type.Columns.IntersectBy(call[TableCalls.Used], column => column.Name)];

    private static Table Filled(IReadOnlyList<ColumnType> columns, int rows, Func<ColumnType, Column> fill) =>
        new([.. columns.Select(column => column.Name)], [.. columns.Select(fill)], rows);

    private static IEnumerable<ResultRow> Unions(Lives lives) =>
        Enumerable
            .Range(0, lives.Unions.Count)
            .Select(i => lives.Unions[i])
            .Select(union => new ResultRow
            {
                [UnionsCall.Woman] = Id(union.Woman),
                [UnionsCall.Man] = Id(union.Man),
                [UnionsCall.Start] = union.Start,
                [UnionsCall.End] = union.End,
                [UnionsCall.EndedBy] = double.IsFinite(union.End) ? EndOf(union, lives) : null,
            });

    private static string EndOf(Union union, Lives lives)
    {
        var ending = (lives.CauseOf(union.Woman, union.End) ?? lives.CauseOf(union.Man, union.End)) switch
        {
            null => UnionsCall.Ending.Separation,
            { IsDeath: true } => UnionsCall.Ending.Death,
            _ => UnionsCall.Ending.Departure,
        };
        return UnionsCall.EndedBy.Type.Levels![(int)ending];
    }
}

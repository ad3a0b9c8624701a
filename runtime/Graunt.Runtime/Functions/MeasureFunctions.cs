using Graunt.Demography.LifeTables;
using Graunt.Demography.Populations;

namespace Graunt.Runtime.Functions;

/// <summary>Measures of a history or a projection.</summary>
internal static class MeasureFunctions
{
    public static Implementations All =>
        new()
        {
            [MeasureBuiltIns.Pyramid] = Pyramid,
            [MeasureBuiltIns.Structure] = Structure,
            [MeasureBuiltIns.Vital] = Vital,
            [MeasureBuiltIns.Indicators] = Indicators,
            [MeasureBuiltIns.Births] = call =>
                ByAge(call, [Sex.Female], (table, cell) =>
                    table.Add(cell.Period, cell.Ages, cell.Births, cell.Exposure, cell.Births / cell.Exposure)
                ),
            [MeasureBuiltIns.Deaths] = call => Exits(call, deaths: true),
            [MeasureBuiltIns.Departures] = call => Exits(call, deaths: false),
            [MeasureBuiltIns.Migrants] = call =>
                ByAge(call, Sexes.Both, (table, cell) =>
                    table.Add(
                        cell.Period,
                        cell.Sex,
                        cell.Ages,
                        cell.Arrivals,
                        cell.Exits(deaths: false),
                        cell.Arrivals - cell.Exits(deaths: false)
                    )
                ),
        };

    public static double[] Dates(Arguments call, IRun run) =>
        !call.Has("at") ? [run.Scenario.Until]
        : Array.FindAll(call.Numbers("at"), date => IsOutside(run, date)) is [var outside, ..] ? throw Outside(call, "at", run, outside)
        : call.Numbers("at");

    public static Classes Within(Arguments call, string? name, IRun run, Classes periods) =>
        IsOutside(run, periods[0].Lower) ? throw Outside(call, name, run, periods[0].Lower)
        : IsOutside(run, periods[^1].Upper) ? throw Outside(call, name, run, periods[^1].Upper)
        : periods;

    /// <summary>The age classes asked for; by default, only those bounds of the usual ones that a projection has too.</summary>
    public static Classes Ages(Arguments call, IRun run) =>
        call.IsDefault("ages") && run.Step > 0
            ? Classes.FromLowerBounds([
                .. call.Classes("ages").Select(group => group.Lower).Intersect(run.FinestAges.Select(group => group.Lower)),
            ])
            : call.Classes("ages");

    private static bool IsOutside(IRun run, double date) =>
        date < run.Scenario.Start - Interval.Tolerance || date > run.Scenario.Until + Interval.Tolerance;

    private static FaultException Outside(Arguments call, string? name, IRun run, double date) =>
        call.Fault(
            name,
            $"this reaches {(double.IsFinite(date) ? Quantities.Digits(date, 7) : "past any end")}, but the run goes from {Quantities.Digits(run.Scenario.Start, 7)} to {Quantities.Digits(run.Scenario.Until, 7)}",
            "a range of years runs to the end of its last year, and a bare year in until is its 1 January"
        );

    private static Classes Periods(Arguments call, IRun run)
    {
        var step = run.Step > 0 && Math.Abs(Math.Round(1 / run.Step) * run.Step - 1) > 1e-6 ? run.Step * Math.Ceiling(0.999 / run.Step) : 1;
        return call.Has("during")
            ? Within(call, "during", run, call.Classes("during"))
            : Classes.Stepped(run.Scenario.Start, run.Scenario.Until, step);
    }

    private static Table Pyramid(Arguments call)
    {
        var (run, table) = (call.Get<IRun>("run"), call.NewTable());
        var (ages, who) = (Ages(call, run), call.Has("who") ? call.Condition("who") : null);
        PersonFunctions.RequireDeclared(run.Scenario.Population, call.Call["who"]);
        foreach (var date in Dates(call, run))
        {
            call.Frame.Cancellation.ThrowIfCancellationRequested();
            var (counts, everyone) = (run.Count(date, ages, who), run.Count(date, Classes.AllAges).Cast<double>().Sum());
            foreach (var (sex, age) in Sexes.Both.SelectMany(sex => Enumerable.Range(0, ages.Count).Select(age => (sex, age))))
            {
                table.Add(date, sex, ages[age], counts[(int)sex, age], counts[(int)sex, age] / everyone);
            }
        }

        return table.Build();
    }

    private static Table Structure(Arguments call)
    {
        var (run, adult, table) = (call.Get<IRun>("run"), call.Interval("adult"), call.NewTable());
        var groups = new Classes([new Interval(0, adult.Lower), adult, new Interval(adult.Upper, double.PositiveInfinity)]);
        foreach (var date in Dates(call, run))
        {
            var counts = run.Count(date, groups);
            var everyone = counts.Cast<double>().Sum();
            double Share(int group) => (counts[0, group] + counts[1, group]) / everyone;
            table.Add(
                date,
                everyone,
                (counts[0, 0] + counts[0, 1] + counts[0, 2]) / everyone,
                run.MeanAge(date),
                Share(0),
                Share(1),
                Share(2)
            );
        }

        return table.Build();
    }

    private static Table Vital(Arguments call)
    {
        var (run, table) = (call.Get<IRun>("run"), call.NewTable());
        var periods = Periods(call, run);
        var flows = run.Flows(periods, Classes.AllAges);
        Sex[][] groups =
            call.Texts("by").Count > 0
                ?
                [
                    [Sex.Female],
                    [Sex.Male],
                ]
                : [Sexes.Both];
        for (var p = 0; p < periods.Count; p++)
        {
            call.Frame.Cancellation.ThrowIfCancellationRequested();
            var present = run.Count(periods[p].Lower, Classes.AllAges);
            foreach (var sexes in groups)
            {
                var cells = Array.ConvertAll(sexes, sex => new Cell(run, flows, periods, Classes.AllAges, p, sex, 0));
                var (arrivals, departures) = (cells.Sum(cell => cell.Arrivals), cells.Sum(cell => cell.Exits(deaths: false)));
                table.Add(
                    periods[p],
                    sexes.Length == 1 ? sexes[0] : null,
                    sexes.Sum(sex => present[(int)sex, 0]),
                    sexes.Sum(sex => flows.Births[p, (int)sex, 0]),
                    cells.Sum(cell => cell.Exits(deaths: true)),
                    arrivals,
                    departures,
                    arrivals - departures,
                    cells.Sum(cell => cell.Exposure)
                );
            }
        }

        return table.Build();
    }

    private static Table Indicators(Arguments call)
    {
        var (run, table) = (call.Get<IRun>("run"), call.NewTable());
        var (periods, ages) = (Periods(call, run), PeriodLifeTable.AgesFor(run, Classes.AllAges));
        var flows = run.Flows(periods, ages);
        for (var p = 0; p < periods.Count; p++)
        {
            var cells = Sexes.Both.SelectMany(sex => ages.Select((_, age) => new Cell(run, flows, periods, ages, p, sex, age))).ToList();
            var fertile = cells
                .Where(cell => cell.Sex == Sex.Female && cell.Births > 0 && !cell.Ages.IsOpen)
                .Select(cell => (cell.Ages.Middle, Children: cell.Ages.Width * cell.Births / cell.Exposure))
                .ToList();
            var total = fertile.Sum(group => group.Children);
            var change = cells.Sum(cell =>
                (cell.Sex == Sex.Female ? cell.Births : 0) + cell.Arrivals - cell.Exits(deaths: true) - cell.Exits(deaths: false)
            );
            double Expectancy(Sex sex) =>
                PeriodLifeTable.Hazard(run, flows, p, periods[p].Middle, sex, ages)?.LifeExpectancy() ?? double.NaN;
            table.Add(
                periods[p],
                total,
                fertile.Sum(group => group.Middle * group.Children) / total,
                Expectancy(Sex.Female),
                Expectancy(Sex.Male),
                change / cells.Sum(cell => cell.Exposure)
            );
        }

        return table.Build();
    }

    private static Table Exits(Arguments call, bool deaths)
    {
        var scenario = call.Get<IRun>("run").Scenario;
        var causes = scenario
            .Causes.Index()
            .Where(cause => cause.Item.IsDeath == deaths && (cause.Index != Scenario.EmigrationCause || scenario.HasMigration))
            .ToList();
        return ByAge(call, Sexes.Both, (table, cell) =>
            causes.ForEach(cause =>
                table.Add(
                    cell.Period,
                    cell.Sex,
                    cell.Ages,
                    cause.Item.Name,
                    cell.Exits(cause.Index),
                    cell.Exposure,
                    cell.Exits(cause.Index) / cell.Exposure
                )
            )
        );
    }

    private static Table ByAge(Arguments call, Sex[] sexes, Action<TableBuilder, Cell> add)
    {
        var (run, table) = (call.Get<IRun>("run"), call.NewTable());
        var (periods, ages) = (Periods(call, run), Ages(call, run));
        Graunt.Tables.Verbs.RowException.CheckSize(50.0 * periods.Count * ages.Count);
        var flows = run.Flows(periods, ages);
        foreach (
            var (p, sex, age) in from p in Enumerable.Range(0, periods.Count)
            from sex in sexes
            from age in Enumerable.Range(0, ages.Count)
            select (p, sex, age)
        )
        {
            add(table, new Cell(run, flows, periods, ages, p, sex, age));
        }

        return table.Build();
    }

    private readonly record struct Cell(IRun Run, Flows Flows, Classes Periods, Classes AgeGroups, int P, Sex Sex, int A)
    {
        public Interval Period => Periods[P];

        public Interval Ages => AgeGroups[A];

        public double Exposure => Flows.Exposure[P, (int)Sex, A];

        public double Arrivals => Flows.Arrivals[P, (int)Sex, A];

        /// <summary>Of both sexes, to mothers of this age.</summary>
        public double Births => Flows.Births[P, 0, A] + Flows.Births[P, 1, A];

        public double Exits(int cause) => Flows.Exits[cause][P, (int)Sex, A];

        public double Exits(bool deaths) =>
            Run.Scenario.Causes.Index().Where(cause => cause.Item.IsDeath == deaths).Select(cause => cause.Index).Sum(Exits);
    }
}

using System.Runtime.InteropServices;

namespace Graunt.Estimation.FollowUp;

/// <summary>
/// Adds up records by units of the Lexis diagram, in time proportional to the units that they cross.
/// An event or an exit on the border of two units belongs to the one that it ends.
/// </summary>
internal sealed class LexisTable
{
    public const int MaxClasses = 100_000;
    public const int MaxCells = 2_000_000;

    private const double Tolerance = Interval.Tolerance;

    private readonly LexisGrid grid;
    private readonly Records records;
    private readonly Classes<AgeGroup> ages = new([new(double.NegativeInfinity, double.PositiveInfinity)]);
    private readonly Classes<Period> periods = new([new(double.NegativeInfinity, double.PositiveInfinity)]);
    private readonly int firstAge,
        firstPeriod;
    private readonly Dictionary<(int Group, int Age, int Period, int Cohort), Tally> tallies = [];
    private readonly List<(int Period, int Age, double Years)> pieces = [];

    private LexisTable(Records records, LexisGrid grid)
    {
        (this.records, this.grid) = (records, grid);
        if (grid.CutsPeriods)
        {
            (firstPeriod, periods) = Cover<Period>(records.Entry.Min(), records.Exit.Max(), grid.Origin, "dates");
        }

        if (grid.CutsAges)
        {
            (firstAge, ages) = Cover<AgeGroup>(0, records.Exit.Zip(records.Birth!, (exit, birth) => exit - birth).Max(), 0, "ages");
        }
    }

    /// <summary>The cells that anyone passes through, in the order of their keys.</summary>
    public static List<LexisCell> Of(Records records, LexisGrid grid, CancellationToken cancellation = default)
    {
        grid.Check();
        if (grid.NeedsBirths && records.Birth is null)
        {
            throw new ModelException(
                "these records have no column birth, so they have neither ages nor cohorts",
                "add birth, or write unit: vertical and by: [period]"
            );
        }

        return records.Count == 0 ? [] : new LexisTable(records, grid).Fill(cancellation);
    }

    private List<LexisCell> Fill(CancellationToken cancellation)
    {
        var (occurrences, next) = (records.Occurrences.OrderBy(occurrence => (occurrence.Record, occurrence.Date)).ToArray(), 0);
        for (var row = 0; row < records.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var first = next;
            while (next < occurrences.Length && occurrences[next].Record == row)
            {
                next++;
            }

            if ((records.Groups?[row] ?? 0) is >= 0 and var group)
            {
                Follow(row, group, occurrences.AsSpan(first..next));
            }
        }

        T? Named<T>(bool isKey, int index, Classes<T>? classes, double origin)
            where T : struct, IInterval<T> => !isKey ? null : classes?[index] ?? ClassAt<T>(index, origin);
        return
        [
            .. tallies
                .OrderBy(cell => cell.Key)
                .Select(cell => new LexisCell(
                    cell.Key.Group,
                    Named(grid.ByAge, cell.Key.Age, grid.Ages, 0),
                    Named(grid.ByPeriod, cell.Key.Period, grid.Periods, grid.Origin),
                    Named<Period>(grid.ByCohort, cell.Key.Cohort, null, grid.Origin),
                    cell.Value
                )),
        ];
    }

    private void Follow(int row, int group, ReadOnlySpan<Occurrence> occurrences)
    {
        var (entry, exit) = (records.Entry[row], records.Exit[row]);

        // An unknown birth is put before any unit that the record is in.
        var birth = records.Birth?[row] ?? entry - grid.Width;
        var cohort = records.Birth is null || grid.Unit == LexisUnit.Squares ? 0 : IndexOf(birth, grid.Origin);

        // A life that ends on the day it begins still has its place, and its event.
        var sink = new Pieces(pieces);
        pieces.Clear();
        Lexis.Split(birth, entry, Math.Max(exit, entry + (4 * Tolerance)), periods, ages, ref sink);
        for (var i = 0; i < pieces.Count; i++)
        {
            var (period, age, years) = pieces[i];
            var (opens, closes) = (
                Math.Max(periods[period].Lower, birth + Math.Max(0, ages[age].Lower)),
                Math.Min(periods[period].Upper, birth + ages[age].Upper)
            );
            var (start, end, isLast) = (Math.Max(opens, entry), Math.Min(closes, exit), i == pieces.Count - 1);
            var own = 0;
            while (own < occurrences.Length && (isLast || records.AreArrivals || occurrences[own].Date <= end + Tolerance))
            {
                own++;
            }

            if (TallyOf(group, firstAge + age, firstPeriod + period, cohort) is { } tally)
            {
                tally.Exposure += exit - entry < 4 * Tolerance ? 0 : years;
                tally.Repeats += own > 1 ? 1 : 0;
                foreach (var occurrence in occurrences[..own])
                {
                    tally.Count(occurrence);
                }

                Pass(tally, new Period(opens, closes), start, end, isLast ? records.Endings[row] : Ending.Censored);
            }

            occurrences = occurrences[own..];
        }
    }

    private void Pass(Tally tally, Period unit, double start, double end, Ending ending)
    {
        tally.Events += ending == Ending.Event ? 1 : 0;
        tally.Withdrawals += ending == Ending.Withdrawn ? 1 : 0;
        if (grid.Unit == LexisUnit.Squares)
        {
            return;
        }

        var isLate = start > unit.Lower + Tolerance;
        tally.AtRisk += isLate ? 0 : 1;
        tally.Entries += isLate ? 1 : 0;
        tally.Censored += ending == Ending.Censored && end < unit.Upper - Tolerance ? 1 : 0;
        tally.Spans += unit.Width;

        // Whoever exits counts for the whole of that step; late entry and censoring count for their part of one.
        var step = grid.Width / grid.Steps;
        var counted =
            ending == Ending.Censored
                ? end
                : unit.Lower + (step * Math.Ceiling((Math.Max(end, start + (4 * Tolerance)) - unit.Lower - Tolerance) / step));
        tally.StepsAtRisk += Math.Max(0, Math.Min(counted, unit.Upper) - start) / step;
    }

    // A horizontal unit is dated by when its cohort starts to enter it, and a vertical one has the age reached within its period.
    private Tally? TallyOf(int group, int age, int period, int cohort)
    {
        (age, period) = grid.Unit switch
        {
            LexisUnit.Horizontal => (age, cohort + age),
            LexisUnit.Vertical => (period - cohort, period),
            _ => (age, period),
        };
        var (ageClass, periodClass) = (
            grid.Ages?.IndexOf((age + 0.5) * grid.Width),
            grid.Periods?.IndexOf(grid.Origin + ((period + 0.5) * grid.Width))
        );
        if (ageClass < 0 || periodClass < 0)
        {
            return null;
        }

        var key = (group, grid.ByAge ? ageClass ?? age : 0, grid.ByPeriod ? periodClass ?? period : 0, grid.ByCohort ? cohort : 0);
        ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(tallies, key, out _);
        return tally ??= tallies.Count <= MaxCells ? new Tally() : throw TooFine($"the table would have more than {MaxCells:N0} rows");
    }

    private static ModelException TooFine(string message) =>
        new(message, "choose a greater width, and check the records for a mistyped date")
        {
            Fault = ModelFault.TooLarge,
            Aspect = Aspect.UnitWidth,
        };

    private int IndexOf(double x, double origin)
    {
        var index = Math.Floor((x - origin + Tolerance) / grid.Width);
        return Math.Abs(index) < 1e9 ? (int)index : throw TooFine($"{x:G6} is too far from the other dates");
    }

    private T ClassAt<T>(int index, double origin)
        where T : struct, IInterval<T> => T.Of(Classes.Edge(origin, grid.Width, index), Classes.Edge(origin, grid.Width, index + 1));

    private (int First, Classes<T> Classes) Cover<T>(double from, double to, double origin, string what)
        where T : struct, IInterval<T>
    {
        var (first, last) = (IndexOf(from, origin), IndexOf(to, origin) + 1);
        return last - first <= MaxClasses
            ? (first, new Classes<T>([.. Enumerable.Range(first, last - first + 1).Select(index => ClassAt<T>(index, origin))]))
            : throw TooFine($"{what} from {from:0.##} to {to:0.##} make more than {MaxClasses:N0} classes");
    }

    /// <summary>Keeps all but the slivers that rounding leaves beyond a border.</summary>
    private readonly struct Pieces(List<(int, int, double)> pieces) : IExposureSink
    {
        public void Add(int period, int age, double years)
        {
            if (years > Tolerance)
            {
                pieces.Add((period, age, years));
            }
        }
    }
}

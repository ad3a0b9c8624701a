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

    private readonly Dictionary<(int Group, int Age, int Period, int Cohort), Tally> tallies = [];

    private LexisTable(Records records, LexisGrid grid)
    {
        (this.records, this.grid) = (records, grid);
        if (grid.CutsPeriods)
        {
            RequireFew(records.Entry.Min(), records.Exit.Max(), "dates");
        }

        if (grid.CutsAges)
        {
            RequireFew(0, records.Exit.Zip(records.Birth!, (exit, birth) => exit - birth).Max(), "ages");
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

        T? Named<T>(bool isKey, int index, Classes<T>? classes, Lapse width, double origin)
            where T : struct, IInterval<T> => !isKey ? null : classes?[index] ?? ClassAt<T>(index, width, origin);
        return
        [
            .. tallies
                .OrderBy(cell => cell.Key)
                .Select(cell => new LexisCell(
                    cell.Key.Group,
                    Named(grid.ByAge, cell.Key.Age, grid.Ages, grid.Width, 0),
                    Named(grid.ByPeriod, cell.Key.Period, grid.Periods, grid.PeriodWidth, grid.Origin),
                    Named<Period>(grid.ByCohort, cell.Key.Cohort, null, grid.PeriodWidth, grid.Origin),
                    cell.Value
                )),
        ];
    }

    private void Follow(int row, int group, ReadOnlySpan<Occurrence> occurrences)
    {
        var (entry, exit) = (records.Entry[row], records.Exit[row]);

        // An unknown birth is put before any unit that the record is in.
        var birth = records.Birth?[row] ?? entry - grid.Width;
        var cohort = records.Birth is null || grid.Unit == LexisUnit.Squares ? 0 : IndexOf(birth, grid.PeriodWidth, grid.Origin);
        var period = grid.CutsPeriods ? IndexOf(entry, grid.PeriodWidth, grid.Origin) : 0;
        var age = grid.CutsAges ? IndexOf(entry, grid.AgeWidth, birth) : 0;
        var whole = new Period(birth, double.PositiveInfinity);

        // A life that ends on the day it begins still has its place, and its event.
        var isLast = false;
        while (!isLast)
        {
            var inPeriod = grid.CutsPeriods ? ClassAt<Period>(period, grid.PeriodWidth, grid.Origin) : whole;
            var atAge = grid.CutsAges ? ClassAt<Period>(age, grid.AgeWidth, birth) : whole;
            var unit = new Period(Math.Max(inPeriod.Lower, atAge.Lower), Math.Min(inPeriod.Upper, atAge.Upper));
            var lived = new Period(Math.Max(unit.Lower, entry), Math.Min(unit.Upper, exit));
            isLast = exit <= unit.Upper + Tolerance;
            var own = 0;
            while (own < occurrences.Length && (isLast || records.AreArrivals || occurrences[own].Date <= lived.Upper + Tolerance))
            {
                own++;
            }

            if (TallyOf(group, age, period, cohort) is { } tally)
            {
                tally.Exposure += lived.Width < 4 * Tolerance ? 0 : Years(lived);
                tally.Repeats += own > 1 ? 1 : 0;
                foreach (var occurrence in occurrences[..own])
                {
                    tally.Count(occurrence);
                }

                var step = (grid.CutsAges ? atAge : inPeriod).Width / grid.Steps;
                Pass(tally, unit, lived, step, isLast ? records.Endings[row] : Ending.Censored);
            }

            occurrences = occurrences[own..];
            period += inPeriod.Upper <= unit.Upper + Tolerance ? 1 : 0;
            age += atAge.Upper <= unit.Upper + Tolerance ? 1 : 0;
        }
    }

    private double Years(Period stretch) => grid.Days?.Elapsed(stretch.Lower, stretch.Upper) ?? stretch.Width;

    private void Pass(Tally tally, Period unit, Period lived, double step, Ending ending)
    {
        var (start, end) = lived;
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
        tally.Spans += Years(unit);

        // Whoever exits counts for the whole of that step; late entry and censoring count for their part of one.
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
            grid.Periods?.IndexOf(ClassAt<Period>(period, grid.PeriodWidth, grid.Origin).Middle)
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

    private static int IndexOf(double date, Lapse width, double origin) =>
        Math.Abs(date - origin) / width.Years < 1e9
            ? width.CountTo(origin, date)
            : throw TooFine($"{date:G6} is too far from the other dates");

    private static T ClassAt<T>(int index, Lapse width, double origin)
        where T : struct, IInterval<T> => T.Of(width.After(origin, index), width.After(origin, index + 1));

    private void RequireFew(double from, double to, string what)
    {
        if ((to - from) / grid.Width > MaxClasses)
        {
            throw TooFine($"{what} from {from:0.##} to {to:0.##} make more than {MaxClasses:N0} classes");
        }
    }
}

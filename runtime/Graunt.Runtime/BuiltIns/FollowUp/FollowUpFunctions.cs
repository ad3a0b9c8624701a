using Graunt.Estimation.FollowUp;

namespace Graunt.Runtime.BuiltIns;

internal static class FollowUpFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(FollowUpCall.BuiltIn, FollowUp);
        all.Add(LexisCall.BuiltIn, Lexis);
        all.Add(EventRatesMethod.BuiltIn, call => new EventRatesEstimator(call));
        all.Add(DifferenceCall.BuiltIn, call => call.Result(new Differences(call).Rows()));
    }

    /// <summary>The grid that a call asks for, with the keys that its type has.</summary>
    /// <param name="records">Null until they are known. If their dates are days, the units go by the calendar.</param>
    public static LexisGrid GridOf(Arguments call, LexisCall.Cut cut, FollowUpTable? records)
    {
        bool Has(ColumnType axis) => call.Call.Type.Columns.Any(column => column.Name == axis.Name);

        var unit = cut switch
        {
            LexisCall.Cut.Squares => LexisUnit.Squares,
            LexisCall.Cut.Horizontal => LexisUnit.Horizontal,
            LexisCall.Cut.Vertical => LexisUnit.Vertical,
            _ => LexisUnit.Triangles,
        };
        var periods = call[LexisCall.Periods];
        var (width, onCalendar) = (call[LexisCall.Width], Lapses.OnCalendar(call, LexisCall.Width));
        var hasDays = records?.HasDays(LivesCall.Exit) == true;
        var hasCalendarPeriods =
            hasDays || new Parameter[] { LexisCall.Origin, LexisCall.Periods }.Any(given => call.Has(given) && call.TypeOf(given).IsOnDay);
        var grid = new LexisGrid(unit, width)
        {
            Origin = call[LexisCall.Origin] ?? periods?[0].Lower ?? (hasDays ? UsualOrigin(call) : 0),
            PeriodWidth = hasCalendarPeriods ? onCalendar : width,
            AgeWidth = records?.HasDays(LivesCall.Birth) == true ? onCalendar : width,
            Days = hasDays && call.TypeOf(LexisCall.Width).Has(Nuance.InDays) ? Lapses.Days : null,
            ByAge = Has(Headings.Ages.Lower),
            ByPeriod = Has(Headings.Period.Lower),
            ByCohort = Has(Headings.Cohort.Lower),
            Ages = call[LexisCall.Ages],
            Periods = periods,
        };
        grid.Check();
        return grid;
    }

    /// <summary>The cells of some records, each with its keys, and with one of its records.</summary>
    public static List<(List<(string Name, Scalar Cell)> Keys, int FirstRow, LexisCell Cell)> Cells(
        Records records,
        LexisGrid grid,
        IReadOnlyList<KeyColumn> keys,
        CancellationToken cancellation
    )
    {
        var groups = KeyColumn.GroupsOf(keys, records.Count);
        var firsts = groups.FirstRows();
        var grouped = records with { Groups = [.. groups.OfRow.Select((group, row) => records.Groups?[row] < 0 ? -1 : group)] };
        ResultRow KeysOf(LexisCell cell) =>
            new(KeyColumn.At(keys, firsts[cell.Group]))
            {
                [Headings.Ages] = cell.Age,
                [Headings.Period] = cell.Period,
                [Headings.Cohort] = cell.Cohort,
            };

        return LexisTable.Of(grouped, grid, cancellation).ConvertAll(cell => (KeysOf(cell).Cells, firsts[cell.Group], cell));
    }

    // The calendar has no year 0. Weeks start on a Monday, as 2001 did; months, in a year that is whole units after the year 0.
    private static double UsualOrigin(Arguments call)
    {
        var months = Math.Round(call[LexisCall.Width] * 12);
        if (call.TypeOf(LexisCall.Width).Has(Nuance.InDays))
        {
            return 2001;
        }

        return months > 0 && Math.Abs((call[LexisCall.Width] * 12) - months) < Interval.Tolerance
            ? months * Math.Ceiling(1000 / months)
            : 0;
    }

    private static FollowUpData FollowUp(Arguments call)
    {
        if (call[FollowUpCall.Records] is Value.OfHistory whole)
        {
            return FollowUpData.Of(whole.Content, call.Span);
        }

        var records = FollowUpTable.Of(call, FollowUpCall.Records, FollowUpColumns.Records)!;
        if (call[FollowUpCall.History] is { } history)
        {
            return FollowUpData.Of(history, call.Span, records);
        }

        return new FollowUpData(
            records,
            FollowUpTable.Of(call, FollowUpCall.Events, FollowUpColumns.Events),
            FollowUpTable.Of(call, FollowUpCall.Deliveries, FollowUpColumns.Deliveries)
        );
    }

    private static Table Lexis(Arguments call)
    {
        var data = call[LexisCall.Records] is Value.OfFollowUp joined
            ? joined.Content
            : new FollowUpData(FollowUpTable.Of(call, LexisCall.Records, FollowUpColumns.Records)!);
        var grid = GridOf(call, call.Chosen(LexisCall.Unit), data.Table);
        var records = new StudiedEvent(data, call[LexisCall.Event], call.SpanOf(LexisCall.Event)).Read(call).Records;
        var cells = Cells(
            records,
            grid,
            [.. LexisCall.ByWords(call).Except(LexisCall.Axes).Select(data.Table.Key)],
            call.Frame.Cancellation
        );

        // A square holds halves of two cohorts, so it has no start.
        double? IfUnitStarts(double sum) => grid.Unit == LexisUnit.Squares ? null : sum;

        return call.Result(
            from each in cells
            let sums = each.Cell.Tally
            select new ResultRow(each.Keys)
            {
                [FollowUpColumns.AtRisk] = IfUnitStarts(sums.AtRisk),
                [FollowUpColumns.Entries] = IfUnitStarts(sums.Entries),
                [FollowUpColumns.EventCount] = sums.Events,
                [FollowUpColumns.Withdrawals] = sums.Withdrawals,
                [FollowUpColumns.Censored] = IfUnitStarts(sums.Censored),
                [FollowUpColumns.Exposure] = sums.Exposure,
                [FollowUpColumns.Over] = IfUnitStarts(sums.Over),
            }
        );
    }
}

using Graunt.Estimation.FollowUp;
using Graunt.Simulation;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Records and their events, real or simulated, checked row by row.</summary>
internal sealed class FollowUpData : IEvidence
{
    private readonly Dictionary<Scalar, int> rowsById = [];
    private readonly Lazy<string?[]?> sexes;

    /// <param name="source">If given, the events are the whole history's, and those outside these records are passed over.</param>
    public FollowUpData(FollowUpTable records, FollowUpTable? happened = null, FollowUpTable? born = null, IRun? source = null)
    {
        (Table, Source) = (records, source);
        records.RequireYears(LivesCall.Birth, LivesCall.Entry, LivesCall.Exit);
        happened?.RequireYears(FollowUpColumns.When);
        born?.RequireYears(FollowUpColumns.When);
        var filling = records.Filling(LivesCall.Died, "those who did not die", "false")
            ?? records.Filling(FollowUpColumns.Intake, "those who were not brought in", "false")
            ?? records.Filling(LivesCall.Exit, "those still present when observation ended", "END");
        Died = records.Numbers(LivesCall.Died)!;
        Dates = new Records(records.Numbers(LivesCall.Birth), records.Numbers(LivesCall.Entry)!, records.Numbers(LivesCall.Exit)!, []);
        sexes = new(() => records.Labels(FollowUpColumns.Sex));

        var (ids, intake) = (records.Cells(FollowUpColumns.Id), records.Numbers(FollowUpColumns.Intake));
        records.Refuse(
            row =>
                IdFault(ids, row)
                ?? Dates.FaultOf(row)
                ?? FlagFault(LivesCall.Died, Died[row])
                ?? FlagFault(FollowUpColumns.Intake, intake?[row]),
            filling
        );
        Events = happened is null ? null : LinkedEvents(happened);
        Deliveries = born is null ? null : LinkedDeliveries(born);
        KnowsStillbirths = born?.Has(DeliveriesCall.Stillborn) == true;
    }

    public FollowUpTable Table { get; }
    public IRun? Source { get; }
    public Records Dates { get; }
    public double[] Died { get; }
    public string?[]? Sexes => sexes.Value;
    public List<(string Name, Occurrence Occurrence)>? Events { get; }
    public List<Occurrence>? Deliveries { get; }
    public bool KnowsStillbirths { get; }

    /// <param name="records">Some of the history's lives; by default all.</param>
    public static FollowUpData Of(History history, SourceSpan span, FollowUpTable? records = null)
    {
        FollowUpTable Read(BuiltIn builtIn, DataType wanted, IEnumerable<ResultRow> rows) =>
            new(ResultRow.Table(builtIn.Result.Columns, rows), builtIn.Result, wanted, span);

        var lives = LivesCall.BuiltIn.Result;
        records ??= new FollowUpTable(HistoryFunctions.Lives(history, lives.Columns), lives, FollowUpColumns.Records, span);
        var events = Read(EventsCall.BuiltIn, FollowUpColumns.Events, HistoryFunctions.Events(history.Lives));
        var deliveries = Read(DeliveriesCall.BuiltIn, FollowUpColumns.Deliveries, HistoryFunctions.Deliveries(history.Lives));
        return new FollowUpData(records, events, deliveries, history);
    }

    private static string? FlagFault(ColumnType column, double? flag) =>
        flag switch
        {
            null or 0 or 1 => null,
            double.NaN => $"{column.Name} is missing, as is anything computed from an empty cell",
            _ => $"{column.Name} must be 0 or 1",
        };

    private string? IdFault(Column? ids, int row)
    {
        if (ids?.At(row) is not { } id)
        {
            return null;
        }

        if (id.IsMissing)
        {
            return "the id is missing";
        }

        return rowsById.TryAdd(id, row) ? null : $"the id repeats that of {Table.Describe(rowsById[id])}";
    }

    private List<(string, Occurrence)> LinkedEvents(FollowUpTable events)
    {
        var names = events.Labels(FollowUpColumns.Event)!;
        return Link(events, FollowUpColumns.Id, (row, _) => names[row] is null ? "the event has no name" : null)
            .ConvertAll(link => (names[link.Row]!, link.Occurrence));
    }

    private List<Occurrence> LinkedDeliveries(FollowUpTable born)
    {
        var (alive, dates) = (born.Numbers(DeliveriesCall.BornAlive)!, born.Numbers(FollowUpColumns.When)!);
        var dead = born.Numbers(DeliveriesCall.Stillborn) ?? new double[born.Count];
        var seen = new HashSet<(int, double)>();
        string? Fault(int row, int mother)
        {
            if (!(alive[row] >= 0 && dead[row] >= 0 && alive[row] + dead[row] >= 1))
            {
                return "a delivery needs at least one born, and no missing or negative number";
            }

            if (SexWords.Parse(Sexes?[mother]) == Sex.Male)
            {
                return "the mother is male";
            }

            return seen.Add((mother, dates[row])) ? null : "the mother already has a delivery at this date";
        }

        return Link(born, FollowUpColumns.Mother, Fault)
            .ConvertAll(link => link.Occurrence with { BornAlive = alive[link.Row], Stillborn = dead[link.Row] });
    }

    /// <summary>Ties each row of a table to its record.</summary>
    /// <param name="otherFault">Of a row and its record.</param>
    private List<(int Row, Occurrence Occurrence)> Link(FollowUpTable table, ColumnType key, Func<int, int, string?> otherFault)
    {
        var ids = Table.Cells(FollowUpColumns.Id)
            ?? throw RunFaults.Impossible.Stop(
                Table.Span,
                "the records need a column id, by which their events find them",
                "add or rename it"
            );
        var (owners, records) = (table.Cells(key)!, rowsById);

        // One file's ids may be read as text, and the other's as numbers.
        if (owners is TextColumn != ids is TextColumn)
        {
            owners = new TextColumn(table.Labels(key)!);
            records = Table.Labels(FollowUpColumns.Id)!.Index().ToDictionary(id => (Scalar)id.Item, id => id.Index);
        }

        var dates = table.Numbers(FollowUpColumns.When)!;
        var linked = new List<(int, Occurrence)>();
        table.Refuse(row =>
        {
            var fault = records.TryGetValue(owners.At(row), out var record)
                ? Dates.FaultOf(record, dates[row]) ?? otherFault(row, record)
                : "no record has this id";
            if (fault is null)
            {
                linked.Add((row, new Occurrence(record, dates[row])));
            }

            return Source is null ? fault : null;
        });
        return linked;
    }
}

using Graunt.Estimation;
using Graunt.Estimation.FollowUp;
using Graunt.Simulation;
using Measure = Graunt.Plan.BuiltIns.EventRatesMethod.Index;

namespace Graunt.Runtime.BuiltIns;

internal sealed class EventRatesEstimator : IEstimator
{
    /// <summary>The share of a row's individuals, seen for only part of a unit, from which it matters when they came and went.</summary>
    private const double ManyPartial = 0.2;

    private readonly Arguments declaration;
    private readonly List<Measure> measures;
    private readonly IReadOnlyList<string> events;
    private readonly List<string> ownKeys;
    private readonly LexisCall.Cut cut;
    private readonly LexisGrid grid;
    private readonly CountEstimates counts;
    private readonly double? youngAge;

    public EventRatesEstimator(Arguments call)
    {
        declaration = call;
        measures = call.Chosen(EventRatesMethod.Measures);
        events = EventsOf(call, measures);
        var needsCohorts = measures.Exists(EventRatesMethod.NeedsNumbersAtRisk) || call[LexisCall.By].Contains(Headings.Cohort.Lower.Name);
        var unit = call.Chosen(EventRatesMethod.Unit) ?? (needsCohorts ? LexisCall.Cut.Horizontal : LexisCall.Cut.Squares);
        cut = unit;
        grid = GridFor(records: null);
        var intervals = call.Chosen(EventRatesMethod.Intervals) switch
        {
            EventRatesMethod.Bounding.Automatic => IntervalMethod.Automatic,
            EventRatesMethod.Bounding.Exact => IntervalMethod.Exact,
            _ => IntervalMethod.Normal,
        };
        counts = new CountEstimates(intervals, call[RegressionCalls.Confidence]);
        youngAge = call[EventRatesMethod.AtAge];
        ownKeys = [.. call[LexisCall.By].Except(LexisCall.Axes)];
    }

    public IEnumerable<ResultRow> Estimate(EstimatorUse use)
    {
        var rows = ModelException.About(this, () => RowsOf(use));
        void Warn(int count, string what, string fix)
        {
            if (count > 0)
            {
                use.Call.Warn(declaration.Span, $"in {count:N0} of the estimator's {Spelling.Counted(rows.Count, "row")}, {what}", fix);
            }
        }

        if (rows.Count == 0)
        {
            use.Call.Warn(declaration.Span, "nobody is at risk, so there is no estimate", "check the data, the ages and the periods");
        }

        Warn(
            rows.Count(row => !double.IsFinite(row.Estimate.Value)),
            "there is too little follow-up for an estimate",
            "use wider classes, or fewer keys"
        );
        Warn(
            rows.Count(RestsOnHalves),
            "over a fifth enter late or are censored, and each of them counts as a half",
            "use a measure from the hazard, or keep complete units with ages: and periods:"
        );
        return rows.Select(row => new ResultRow(row.Keys)
        {
            [EventRatesMethod.Measure] = row.Measure.Word(),
            Estimate = row.Estimate,
            [FollowUpColumns.AtRisk] = row.Tally.Spans > 0 ? row.Tally.AtRisk : null,
            [FollowUpColumns.EventCount] = row.Tally.Events,
            [FollowUpColumns.Exposure] = row.Tally.Exposure,
            [FollowUpColumns.Over] = row.Tally.Spans > 0 ? row.Tally.Over : null,
        });
    }

    public IEnumerable<ResultRow> Truth(IRun run, IEvidence? data, Arguments call)
    {
        var rows = ModelException.About(this, () => FromRecords(FollowUpData.Of((History)run, call.Span), call));
        return rows.Select(row => new ResultRow(row.Keys)
        {
            [EventRatesMethod.Measure] = row.Measure.Word(),
            [Headings.Truth] = row.Estimate.Value,
        });
    }

    private static IReadOnlyList<string> EventsOf(Arguments call, List<Measure> measures)
    {
        var indices = measures.FindAll(EventRatesMethod.IsOfParturition);
        var usual = indices.Count == measures.Count ? StudiedEvent.Parturition : StudiedEvent.Death;
        var events = call.Has(EventRatesMethod.Event) ? call[EventRatesMethod.Event] : [usual];
        if (indices.Count > 0 && events is not [StudiedEvent.Parturition])
        {
            throw call.Fault(EventRatesMethod.Measures, $"{indices[0].Word()} is a measure of parturition", "write event: parturition");
        }

        return events;
    }

    private static RateMeasure KindOf(Measure measure) =>
        measure switch
        {
            Measure.Hazard => RateMeasure.Hazard,
            Measure.ApproximateHazard => RateMeasure.ApproximateHazard,
            Measure.Crude => RateMeasure.Crude,
            Measure.CrudeFromHazards => RateMeasure.CrudeFromHazards,
            Measure.CorrectedFromHazard => RateMeasure.CorrectedFromHazard,
            Measure.CorrectedActuarial => RateMeasure.CorrectedActuarial,
            Measure.CorrectedBySteps => RateMeasure.CorrectedBySteps,
            Measure.Prolificacy => RateMeasure.Prolificacy,
            Measure.Stillbirths => RateMeasure.Stillbirths,
            Measure.BirthInterval => RateMeasure.BirthInterval,
            Measure.Fecundity => RateMeasure.Fecundity,
            Measure.Productivity => RateMeasure.Productivity,
            _ => throw new ArgumentOutOfRangeException(nameof(measure)),
        };

    private static bool RestsOnHalves(Row row) =>
        EventRates.AssumesMiddle(KindOf(row.Measure))
        && row.Tally.Entries + row.Tally.Censored > ManyPartial * (row.Tally.AtRisk + row.Tally.Entries);

    private LexisGrid GridFor(FollowUpTable? records) =>
        FollowUpFunctions.GridOf(declaration, cut, records) with
        {
            Steps = declaration[EventRatesMethod.Steps],
        };

    private FaultException Unmeasurable(string message, string fix) => declaration.Fault(EventRatesMethod.Measures, message, fix);

    private List<Row> RowsOf(EstimatorUse use)
    {
        if (use.Evidence is FollowUpData joined)
        {
            return FromRecords(joined, use.Call);
        }

        var type = use.Call.TypeOf(use.Data);
        var areCounts = type.FindColumn(FollowUpColumns.EventCount.Name) is not null && type.FindColumn(LivesCall.Entry.Name) is null;
        var table = FollowUpTable.Of(use.Call, use.Data, areCounts ? FollowUpColumns.Counts : FollowUpColumns.Records)!;
        return areCounts ? FromCounts(table, use) : FromRecords(new FollowUpData(table), use.Call);
    }

    /// <summary>The records' own keys are labels, since an estimator is declared before its data are known.</summary>
    private KeyColumn Key(FollowUpTable table, string name)
    {
        var key = table.Key(name);
        if (!ownKeys.Contains(name))
        {
            return key.Cells is NumberColumn
                ? key
                : throw declaration.Fault(
                    LexisCall.By,
                    $"the counts have text in {name}",
                    $"give its bounds as numbers, in {name} and {name}{ColumnType.EndSuffix}; or rename it"
                );
        }

        var labels = key.Labels;
        var inOrder = KeyColumn.GroupsOf([key], labels.Length).FirstRows().Select(row => labels[row]).OfType<string>();
        return new KeyColumn(name, new TextColumn(labels), DataType.Category([.. inOrder]));
    }

    private List<Row> FromCounts(FollowUpTable table, EstimatorUse use)
    {
        if (grid.Ages is not null || grid.Periods is not null || youngAge is not null)
        {
            throw use.Call.Fault(
                use.Data,
                "ages, periods and productivity need individual records, and these are counts",
                "give the records, or name the counts' keys in by"
            );
        }

        foreach (var measure in measures)
        {
            var lacking = GroupedCounts.Needs(KindOf(measure)).FirstOrDefault(column => !table.Has(column));
            if (lacking == FollowUpColumns.AtRisk)
            {
                throw use.Call.Fault(
                    use.Data,
                    $"{measure.Word()} needs a column {lacking.Name}; squares have none, since each holds halves of two cohorts",
                    "add it, or cut the records with unit: horizontal or vertical"
                );
            }

            if (lacking is not null)
            {
                throw use.Call.Fault(use.Data, $"{measure.Word()} needs a column {lacking.Name}", "add it, or give the records");
            }
        }

        var isExit = !events.Any(name => name is StudiedEvent.Intake or StudiedEvent.Parturition or StudiedEvent.Abortion);
        var keys = EstimatorCalls
            .KeysOf(declaration.Call.Type)
            .Where(key => key.Name != EventRatesMethod.Measure.Name)
            .Select(key => Key(table, key.Name));
        var cells = new GroupedCounts(table, grid.Width, isExit).By([.. keys]);
        return Rows(cells.Select(cell => (cell.Keys, cell.Tally, Estimated.None)), isExit);
    }

    private List<Row> FromRecords(FollowUpData data, Arguments call)
    {
        var (records, isExit) = new StudiedEvent(data, events, declaration.SpanOf(EventRatesMethod.Event)).Read(call);
        if (!data.KnowsStillbirths && measures.FindAll(measure => measure is Measure.Prolificacy or Measure.Stillbirths) is [var needy, ..])
        {
            throw Unmeasurable($"{needy.Word()} needs a column stillborn in the deliveries", "add it, as 0 if there were none");
        }

        // Whether year is a column or the diagram's own period is known only now, so it comes out as a label either way.
        var year = ownKeys.Find(data.Table.IsPeriod);
        var units = GridFor(data.Table) with { ByPeriod = grid.ByPeriod || year is not null };
        var cells = FollowUpFunctions.Cells(
            records,
            units,
            [.. ownKeys.Where(key => key != year).Select(key => Key(data.Table, key))],
            call.Frame.Cancellation
        );
        if (year is not null)
        {
            cells.ForEach(cell => LabelPeriod(cell.Keys, year, cell.Cell.Period!.Value));
        }
        var survival = youngAge is { } age ? SurvivalOfYoung(data, age, call) : (_, _) => Estimated.None;
        return Rows(cells.Select(cell => (cell.Keys, cell.Cell.Tally, survival(cell.FirstRow, cell.Cell.Period))), isExit);
    }

    private void LabelPeriod(List<(string Name, Scalar Cell)> keys, string name, Period period)
    {
        keys.RemoveAll(key => !grid.ByPeriod && (key.Name == Headings.Period.Lower.Name || key.Name == Headings.Period.Upper.Name));
        keys.Add((name, Quantities.Digits(period.Lower, 8)));
    }

    /// <summary>For a mother's row and a period: the survival of those born then, of both sexes, in her group.</summary>
    private Func<int, Period?, Estimated> SurvivalOfYoung(FollowUpData data, double age, Arguments call)
    {
        var young = new StudiedEvent(data, [StudiedEvent.Death], declaration.Span).Read(call).Records;
        var births = young.Birth ?? throw Unmeasurable("productivity needs a column birth_date in the records", "add it");
        var groups = KeyColumn.GroupsOf(
            ownKeys.Where(key => key != Headings.Sex.Name && !data.Table.IsPeriod(key)).Select(data.Table.Key),
            young.Count
        );
        var known = new Dictionary<(int, Period?), Estimated>();
        return (mother, period) =>
        {
            var group = groups.OfRow[mother];
            if (!known.TryGetValue((group, period), out var survival))
            {
                var born = groups.RowsOf(group).ToArray().Where(row => period?.Contains(births[row]) != false);
                survival = EventRates.Survival(young, born, age);
                known[(group, period)] = survival;
            }

            return survival;
        };
    }

    private List<Row> Rows(IEnumerable<(List<(string Name, Scalar Cell)> Keys, Tally Tally, Estimated Survival)> cells, bool isExit)
    {
        if (!isExit && measures.Contains(Measure.CorrectedBySteps))
        {
            throw Unmeasurable("corrected_by_steps is for exits, and this event leaves the individual at risk", "use corrected_actuarial");
        }

        var rates = new EventRates(isExit, grid.Width / grid.Steps, counts);
        var hasProbability = measures.Select(KindOf).Any(EventRates.IsProbability);
        var rows = new List<Row>();
        foreach (var (keys, tally, survival) in cells)
        {
            if (hasProbability && tally.Repeats > 0)
            {
                throw Unmeasurable(
                    "some have this event more than once in a unit, so it has no probability there",
                    "estimate the hazard, or choose a width too short for two events"
                );
            }

            rows.AddRange(measures.Select(measure => new Row(keys, measure, rates.Of(KindOf(measure), tally, survival), tally)));
        }

        return rows;
    }

    private sealed record Row(List<(string Name, Scalar Cell)> Keys, Measure Measure, Estimated Estimate, Tally Tally);
}

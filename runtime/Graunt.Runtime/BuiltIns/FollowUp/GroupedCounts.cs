using Graunt.Estimation.FollowUp;
using static Graunt.Plan.BuiltIns.FollowUpColumns;

namespace Graunt.Runtime.BuiltIns;

/// <summary>Reads counts that come already grouped, and adds up the rows that share their keys.</summary>
/// <param name="width">How long a unit lasts, where the table does not say.</param>
internal sealed class GroupedCounts(FollowUpTable table, double width, bool isExit)
{
    private readonly List<ColumnType> given = [.. Counts.Columns.Where(table.Has)];

    /// <summary>The columns without which a measure cannot be had, or would be the same as another.</summary>
    public static ColumnType[] Needs(RateMeasure measure) =>
        measure switch
        {
            RateMeasure.Hazard or RateMeasure.BirthInterval => [Exposure],
            RateMeasure.Crude => [AtRisk],
            RateMeasure.ApproximateHazard or RateMeasure.CorrectedActuarial => [AtRisk, Withdrawals],
            RateMeasure.CrudeFromHazards => [AtRisk, Exposure, Withdrawals],
            RateMeasure.CorrectedFromHazard => [AtRisk, Exposure],
            RateMeasure.CorrectedBySteps => [AtRisk, StepsAtRisk],
            RateMeasure.Prolificacy or RateMeasure.Stillbirths => [DeliveriesCall.BornAlive, DeliveriesCall.Stillborn],
            _ => [DeliveriesCall.BornAlive, Exposure],
        };

    public IEnumerable<(List<(string Name, Scalar Cell)> Keys, Tally Tally)> By(IReadOnlyList<KeyColumn> keys)
    {
        table.Refuse(FaultOf);
        var groups = KeyColumn.GroupsOf(keys, table.Count);
        return groups
            .FirstRows()
            .Index()
            .Where(first => first.Item >= 0)
            .Select(first => (KeyColumn.At(keys, first.Item), TallyOf(groups.RowsOf(first.Index).ToArray())));
    }

    private double At(ColumnType column, int row, double usual = double.NaN) => table.Numbers(column)?[row] ?? usual;

    private double Seen(int row) => At(AtRisk, row) + At(Entries, row, 0);

    private string? FaultOf(int row)
    {
        if (given.Find(column => !(At(column, row) >= 0)) is { } odd)
        {
            return $"{odd.Name} is missing or negative";
        }

        var gone = (isExit ? At(EventCount, row) : 0) + At(Withdrawals, row, 0) + At(Censored, row, 0);
        if (gone > Seen(row) * (1 + 1e-12))
        {
            return $"there are {gone:G6} exits among {Seen(row):G6} at risk";
        }

        return At(Exposure, row) > Seen(row) * At(Over, row, width) * 1.01
            ? "exposure is more than all those at risk could live in one width (it is in years)"
            : null;
    }

    private Tally TallyOf(int[] rows)
    {
        double Sum(ColumnType column, double usual = double.NaN) => rows.Sum(row => At(column, row, usual));

        return new Tally
        {
            AtRisk = Sum(AtRisk),
            Entries = Sum(Entries, 0),
            Events = Sum(EventCount),
            Withdrawals = Sum(Withdrawals, 0),
            Censored = Sum(Censored, 0),
            Exposure = Sum(Exposure),
            Spans = rows.Sum(row => Seen(row) * At(Over, row, width)),
            StepsAtRisk = Sum(StepsAtRisk),
            BornAlive = Sum(DeliveriesCall.BornAlive),
            Stillborn = Sum(DeliveriesCall.Stillborn, 0),
            AliveSquares = double.NaN,
            LitterSquares = double.NaN,
        };
    }
}

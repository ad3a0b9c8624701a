namespace Graunt.Simulation.Migration;

/// <summary>The arrivals or the departures that flows give while they stay the same.</summary>
internal sealed class FlowPlan
{
    private readonly List<(SharedFlow Flow, Sex Sex, int Cell)> cells = [];
    private readonly List<double> cumulative = [];

    /// <param name="sign">1 for arrivals, and -1 for departures.</param>
    public FlowPlan(IEnumerable<SharedFlow> flows, int sign)
    {
        foreach (var flow in flows)
        {
            foreach (var sex in Sexes.Both)
            {
                for (var cell = 0; cell < flow.Ages.Count; cell++)
                {
                    var perYear = sign * flow.PerYear[(int)sex, cell];
                    if (perYear > 0)
                    {
                        PerYear += perYear;
                        cells.Add((flow, sex, cell));
                        cumulative.Add(PerYear);
                    }
                }
            }
        }
    }

    public double PerYear { get; }

    /// <summary>The cell in which a share of the whole flow is reached.</summary>
    public (SharedFlow Flow, Sex Sex, int Cell) At(double share)
    {
        var found = cumulative.BinarySearch(share * PerYear);
        return cells[Math.Min(cells.Count - 1, found < 0 ? ~found : found)];
    }
}

/// <summary>How far the arrivals or the departures have got. Someone moves each time that a whole person is owed.</summary>
internal sealed record FlowQueue(FlowPlan Plan, double Since, double Owed, int Moved)
{
    public double Next => Plan.PerYear > 0 ? Since + (Math.Max(0, 1 - Owed) / Plan.PerYear) : double.PositiveInfinity;

    public FlowQueue Under(FlowPlan plan, double now) => new(plan, now, Owed + (Plan.PerYear * (now - Since)), Moved);
}

/// <param name="Planned">From when the cells were counted to when they must be counted again.</param>
/// <param name="StandIns">Leavers who were found outside the ages of their flow.</param>
internal sealed record FlowProgress(Period Planned, FlowQueue Arrivals, FlowQueue Departures, int StandIns = 0);

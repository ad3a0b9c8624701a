namespace Graunt.Simulation.Engine;

/// <summary>Something that acts on the whole population at dates of its own.</summary>
internal interface IClockwork
{
    /// <summary>Infinite when there is nothing left to do.</summary>
    double Next { get; }

    /// <summary>Its place among the processes' events of the same instant; by default after them all.</summary>
    int Rank => int.MaxValue;

    void Strike();
}

/// <summary>Does one thing at each of some dates.</summary>
internal sealed class Almanac(IEnumerable<double> dates, Action<double> act, int rank = int.MaxValue) : IClockwork
{
    private readonly Queue<double> left = new(dates);

    public double Next => left.TryPeek(out var date) ? date : double.PositiveInfinity;

    public int Rank => rank;

    public void Strike() => act(left.Dequeue());
}

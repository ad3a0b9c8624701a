using Graunt.Reporting.Figures.Drawing;

namespace Graunt.Reporting.Figures.Scales;

/// <summary>A linear or logarithmic axis.</summary>
internal sealed class NumberScale : Scale
{
    private readonly Measure measure;
    private readonly bool log;
    private readonly double low;
    private readonly double high;

    /// <param name="margin">The share of the range left free at each end. None is left beyond a zero that ends the range.</param>
    public NumberScale(IEnumerable<double> values, Measure measure, bool log, double margin)
    {
        (this.measure, this.log) = (measure, log);
        var known = values.Where(value => !double.IsNaN(value)).Select(Transform).DefaultIfEmpty().ToList();
        (low, high) = (known.Min(), known.Max());

        // Values that differ only by rounding noise are drawn level.
        if (high - low <= Math.Max(1e-11 * Math.Abs(high), log ? 1e-11 : 1 / FigureLimits.Magnitude))
        {
            var size = Math.Abs(high);
            var half =
                log ? 0.3
                : size < 1e-280 || (measure is Measure.Date or Measure.Day && size < 1e7) ? 1
                : size / 10;
            (low, high) = (low == 0 && !log ? 0 : low - half, high + half);
        }

        var room = (high - low) * margin;
        (low, high) = (low == 0 && !log ? 0 : low - room, high == 0 && !log ? 0 : high + room);
    }

    /// <summary>The values are whole, so no tick should fall between them.</summary>
    public bool Whole { get; init; }

    /// <summary>Both sides of zero are labelled as positive, as on a pyramid.</summary>
    public bool Mirrored { get; init; }

    /// <summary>Ticks to use when they all fit, such as class labels.</summary>
    public IReadOnlyList<TickValue> Preferred { get; init; } = [];

    public override double Position(double value) => (Transform(value) - low) / (high - low);

    public override IReadOnlyList<Tick> TicksAcross(double length) => Choose(length, label => TextMetrics.Width(label), usualGap: 26);

    public override IReadOnlyList<Tick> TicksUpwards(double length, double labelRoom) =>
        Choose(length, _ => TextMetrics.FontSize, usualGap: 17);

    /// <summary>The edge of a bar or a cell can overflow though its value does not.</summary>
    private double Transform(double value) => log ? Math.Clamp(Math.Log10(value), -305, 305) : value;

    private List<Tick> Choose(double length, Func<string, double> sizeOf, double usualGap)
    {
        const double LeastGap = 8;

        // A label at the end of the axis is moved inwards by as much as it would overhang.
        double Centre(Tick tick) => Math.Min(Math.Max(tick.Position * length, Half(tick) - 12), length + 12 - Half(tick));
        double Half(Tick tick) => sizeOf(tick.Lines[0]) / 2;
        bool Fits(List<Tick> ticks, double gap) =>
            ticks.Zip(ticks.Skip(1)).All(pair => Centre(pair.Second) - Centre(pair.First) >= Half(pair.First) + Half(pair.Second) + gap);

        var preferred = Preferred.Count > 0 ? Place(Preferred, gridline: false) : null;
        if (preferred is not null && Fits(preferred, LeastGap))
        {
            return preferred;
        }

        var candidates = Candidates().Select(values => Place(values, gridline: true)).Where(ticks => ticks.Count > 0).ToList();
        return candidates.Find(ticks => ticks.Count is >= 3 and <= 11 && Fits(ticks, usualGap))
            ?? candidates.FindLast(ticks => ticks.Count >= 3 && Fits(ticks, LeastGap))
            ?? candidates.Find(ticks => Fits(ticks, LeastGap))
            ?? candidates.LastOrDefault([]).Take(1).ToList();
    }

    private IEnumerable<IReadOnlyList<TickValue>> Candidates()
    {
        var (from, to) = log ? (Math.Pow(10, low), Math.Pow(10, Math.Min(high, 308))) : (low, high);
        return measure == Measure.Day && DayTicks.Cover(from, to) ? DayTicks.Between(from, to)
            : log && high - low > 0.9 ? NumberTicks.Logarithmic(low, high, measure)
            : NumberTicks.Linear(from, to, measure, Whole);
    }

    private List<Tick> Place(IEnumerable<TickValue> values, bool gridline) =>
        [
            .. values
                .Select(tick => new Tick(Position(tick.Value), [Mirrored ? tick.Label.TrimStart('−') : tick.Label], gridline))
                .Where(tick => tick.Position is > -1e-9 and < 1 + 1e-9),
        ];
}

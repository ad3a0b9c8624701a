namespace Graunt.Demography.Projections;

/// <summary>
/// How a cohort's time, or its members at an instant, are spread over the ages. Its age is that of its youngest at the
/// start, plus an even part of its width, plus an even part of the time: a trapezium, or a triangle for those being born.
/// </summary>
internal readonly record struct AgeSpread(double Youngest, double Shorter, double Longer, bool IsBeingBorn = false)
{
    public double Oldest => Youngest + Shorter + Longer;

    public static AgeSpread Over(Period births, Period time) =>
        new(time.Lower - births.Upper, Math.Min(births.Width, time.Width), Math.Max(births.Width, time.Width));

    public static AgeSpread At(Period births, double now) => new(now - births.Upper, 0, births.Width);

    public static AgeSpread BornIn(Period time) => new(0, 0, time.Width, IsBeingBorn: true);

    /// <summary>The bands that it reaches, from the youngest, each with its share.</summary>
    /// <param name="edges">Each band's lower bound; the first is 0.</param>
    public Bands In(double[] edges) => new(this, edges);

    /// <summary>The middle of the ages that it reaches in a band.</summary>
    public double MiddleIn(double[] edges, int band) =>
        (Math.Max(Youngest, edges[band]) + (band + 1 < edges.Length ? Math.Min(Oldest, edges[band + 1]) : Oldest)) / 2;

    private double ShareBelow(double age)
    {
        var years = age - Youngest;
        if (IsBeingBorn)
        {
            return years / Longer * (2 - (years / Longer));
        }

        if (years < Shorter)
        {
            return years * years / (2 * Shorter * Longer);
        }

        var left = Shorter + Longer - years;
        return years <= Longer ? (years - (Shorter / 2)) / Longer : 1 - (left * left / (2 * Shorter * Longer));
    }

    internal struct Bands
    {
        private readonly AgeSpread spread;
        private readonly double[] edges;
        private int next;
        private double below;

        public Bands(AgeSpread spread, double[] edges)
        {
            // An edge that differs from the youngest or the oldest age only by rounding cuts nothing.
            var found = edges.AsSpan().BinarySearch(spread.Youngest + Cuts.Nearest);
            (this.spread, this.edges, next) = (spread, edges, Math.Max(0, found < 0 ? ~found - 1 : found));
        }

        public (int Band, double Share) Current { get; private set; }

        public readonly Bands GetEnumerator() => this;

        public bool MoveNext()
        {
            if (below == 1)
            {
                return false;
            }

            var isLast = next + 1 == edges.Length || edges[next + 1] > spread.Oldest - Cuts.Nearest;
            var reached = isLast ? 1 : spread.ShareBelow(edges[next + 1]);
            Current = (next++, reached - below);
            below = reached;
            return true;
        }
    }
}

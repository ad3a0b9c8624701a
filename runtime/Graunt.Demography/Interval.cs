namespace Graunt.Demography;

/// <summary>From <see cref="Lower"/>, included, to <see cref="Upper"/>, left out and infinite if open.</summary>
internal interface IInterval<TSelf>
    where TSelf : struct, IInterval<TSelf>
{
    double Lower { get; }
    double Upper { get; }

    static abstract TSelf Of(double lower, double upper);
}

/// <summary>Exact ages, in years.</summary>
internal readonly record struct AgeGroup(double Lower, double Upper) : IInterval<AgeGroup>
{
    public static AgeGroup Of(double lower, double upper) => new(lower, upper);

    public override string ToString() => this.Plain.ToString();
}

/// <summary>Dates, as decimal years.</summary>
internal readonly record struct Period(double Lower, double Upper) : IInterval<Period>
{
    public static Period Of(double lower, double upper) => new(lower, upper);

    public override string ToString() => this.Plain.ToString();
}

/// <summary>Anything else, or what is not yet known to be ages or dates.</summary>
internal readonly record struct Interval(double Lower, double Upper) : IInterval<Interval>
{
    /// <summary>Years below which two ages or dates count as the same: about 0.03 seconds.</summary>
    public const double Tolerance = 1e-9;

    public static Interval Of(double lower, double upper) => new(lower, upper);

    public T As<T>()
        where T : struct, IInterval<T> => T.Of(Lower, Upper);

    public override string ToString() => this.IsOpen ? $"{Lower:0.###} and over" : $"{Lower:0.###} to {Upper:0.###}";
}

internal static class Intervals
{
    extension<T>(T interval)
        where T : struct, IInterval<T>
    {
        public double Width => interval.Upper - interval.Lower;
        public double Middle => (interval.Lower + interval.Upper) / 2;
        public bool IsOpen => double.IsPositiveInfinity(interval.Upper);
        public Interval Plain => new(interval.Lower, interval.Upper);

        public bool Contains(double x) => x >= interval.Lower && x < interval.Upper;

        public double Overlap(double from, double to) => Math.Max(0, Math.Min(interval.Upper, to) - Math.Max(interval.Lower, from));
    }
}

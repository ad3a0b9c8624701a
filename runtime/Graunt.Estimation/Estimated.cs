namespace Graunt.Estimation;

/// <summary>A value with its standard error and its interval. What cannot be estimated is NaN.</summary>
internal readonly record struct Estimated(double Value, double StandardError, double Low, double High)
{
    public static readonly Estimated None = new(double.NaN, double.NaN, double.NaN, double.NaN);

    /// <summary>Carries the interval through a monotone function, and the error through its slope.</summary>
    public Estimated Through(Func<double, double> function, double slope) =>
        new(
            function(Value),
            Math.Abs(slope) * StandardError,
            Math.Min(function(Low), function(High)),
            Math.Max(function(Low), function(High))
        );

    public Estimated Times(double factor) => Through(value => value * factor, factor);
}

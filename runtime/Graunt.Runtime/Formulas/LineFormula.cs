namespace Graunt.Runtime.Formulas;

/// <summary>A function that changes only while its input lies between its first and last point, so that the years before and after need no short steps.</summary>
internal sealed class LineFormula(Formula input, double[] points, Func<double, double> function)
    : Formula(Dependence.None, Slopes.Of(direction => double.IsNaN(input.Slopes[direction]) ? double.NaN : 0), input)
{
    public override double At(in Circumstances at) => function(Parts[0].At(at));

    public override double NextJump(in Circumstances at, Direction direction)
    {
        var (x, slope) = (Parts[0].At(at), Parts[0].Slopes[direction]);
        var isBoth = direction == Direction.Time && Parts[0].VariesBy(Dependence.Age);
        if (slope == 0 || double.IsNaN(x))
        {
            return Parts[0].NextJump(at, direction);
        }

        var found = Array.BinarySearch(points, x);
        var above = found < 0 ? ~found : found + 1;
        var toPoint = slope > 0 && above < points.Length && !isBoth ? (points[above] - x) / slope : double.PositiveInfinity;
        var isSloping = (above > 0 && above < points.Length) || !(slope > 0) || isBoth;
        return Math.Min(toPoint, isSloping ? Parts[0].Steady(at, direction) : Parts[0].NextJump(at, direction));
    }

    protected override Formula With(Formula[] parts) => new LineFormula(parts[0], points, function);
}

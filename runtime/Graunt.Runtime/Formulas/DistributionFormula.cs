using Graunt.Demography.Randomness;

namespace Graunt.Runtime.Formulas;

/// <summary>A distribution's density, cumulative chance or quantile. Its parts are where it is read, and then the distribution's parameters.</summary>
internal sealed class DistributionFormula : Formula
{
    private readonly Distribution distribution;
    private readonly Func<Distribution, double, Circumstances, double> read;

    private DistributionFormula(Distribution distribution, Func<Distribution, double, Circumstances, double> read, Formula[] parts)
        : base(Dependence.None, Slopes.Curved(parts), parts) => (this.distribution, this.read) = (distribution, read);

    public static DistributionFormula Of(Distribution distribution, Formula x, Func<Distribution, double, Circumstances, double> read) =>
        new(distribution, read, [x, .. distribution.Parameters.Select(From)]);

    public override double At(in Circumstances at)
    {
        var x = Parts[0].At(at);
        return double.IsNaN(x) ? x : read(distribution, x, at);
    }

    protected override Formula With(Formula[] parts) => Of(distribution.With(parts[1..]), parts[0], read);
}

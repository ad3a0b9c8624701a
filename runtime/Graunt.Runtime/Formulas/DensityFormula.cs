using Graunt.Demography.Randomness;

namespace Graunt.Runtime.Formulas;

/// <summary>A distribution's density. Its parts are where it is read, and then the distribution's parameters.</summary>
internal sealed class DensityFormula : Formula
{
    private readonly Distribution distribution;

    private DensityFormula(Distribution distribution, Formula[] parts)
        : base(Dependence.None, Slopes.Curved(parts), parts) => this.distribution = distribution;

    public static DensityFormula Of(Distribution distribution, Formula x) =>
        new(distribution, [x, .. distribution.Parameters.Select(From)]);

    public override double At(in Circumstances at) => distribution.Density(Parts[0].At(at), at);

    protected override Formula With(Formula[] parts) => Of(distribution.With(parts[1..]), parts[0]);
}

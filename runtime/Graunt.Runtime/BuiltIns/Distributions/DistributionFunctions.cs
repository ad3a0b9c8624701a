using Graunt.Demography.Randomness;

namespace Graunt.Runtime.BuiltIns;

internal static class DistributionFunctions
{
    public static void AddTo(Implementations all)
    {
        all.Add(DistributionCalls.Fixed, call => new ParametricDistribution(Law.Fixed, call[DistributionCalls.Only], Formula.From(0)));
        all.Add(DistributionCalls.Normal, Of(Law.Normal, DistributionCalls.Mean, DistributionCalls.Sd));
        all.Add(DistributionCalls.Uniform, Of(Law.Uniform, DistributionCalls.From, DistributionCalls.To));
        all.Add(DistributionCalls.Exponential, call => new ParametricDistribution(
            Law.Weibull,
            Formula.From(1),
            call[DistributionCalls.MeanWait]
        ));
        all.Add(DistributionCalls.Weibull, Of(Law.Weibull, DistributionCalls.Shape, DistributionCalls.Scale));
        all.Add(DistributionCalls.Gamma, Of(Law.Gamma, DistributionCalls.Shape, DistributionCalls.Scale));
        all.Add(DistributionCalls.LogNormal, Of(Law.LogNormal, DistributionCalls.Median, DistributionCalls.Sigma));
        all.Add(MixtureCall.BuiltIn, Mix);
        all.Add(DensityCall.BuiltIn, call => DensityFormula.Of(call[DensityCall.Of], call[DensityCall.At]));
    }

    private static Func<Arguments, Distribution> Of(Law law, Parameter<ASchedule> first, Parameter<ASchedule> second) =>
        call => new ParametricDistribution(law, call[first], call[second]);

    private static Mixture Mix(Arguments call)
    {
        var (parts, weights) = (call[MixtureCall.Parts], call[MixtureCall.Weights]);
        if (parts.Count != weights.Length || Math.Abs(weights.Sum() - 1) >= 1e-6)
        {
            var counts = $"{Spelling.Counted(weights.Length, "weight")} for {Spelling.Counted(parts.Count, "part")}";
            throw call.Fault(
                MixtureCall.Weights,
                $"there are {counts}, and they add up to {Quantities.Written(weights.Sum(), DataType.Probability)}",
                "give one for each part, adding up to 100%"
            );
        }

        return new Mixture(parts, weights);
    }
}

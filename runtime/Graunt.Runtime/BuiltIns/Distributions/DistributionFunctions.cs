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
        all.Add(DensityCall.BuiltIn, call =>
            DistributionFormula.Of(call[DensityCall.Of], call[DensityCall.At], (law, x, at) => law.Density(x, at))
        );
        all.Add(ChanceCalls.Cumulative, call => Read(call, ChanceCalls.At, (law, x, at) => law.Cumulative(x, at)));
        all.Add(ChanceCalls.Quantile, call => Read(call, ChanceCalls.Share, (law, share, at) => Quantile(call, law, share, at)));
    }

    private static double Quantile(Arguments call, Distribution law, double share, Circumstances at)
    {
        var value = Bounds.Probability.Allows(share) ? law.Quantile(share, at) : double.NaN;
        return double.IsFinite(value)
            ? value
            : throw RunFaults.Arithmetic.Stop(
                call.Span,
                $"this distribution has no quantile at {Quantities.Written(share, DataType.Probability)}",
                "give a share above 0% and below 100%"
            );
    }

    private static Value Read(Arguments call, Parameter<AValue> place, Func<Distribution, double, Circumstances, double> read)
    {
        var law = call[ChanceCalls.Of];
        if (call[place] is Value.OfFormula varying)
        {
            return DistributionFormula.Of(law, varying.Content, read);
        }

        if (law.Dependence != Dependence.None)
        {
            throw call.Fault(
                ChanceCalls.Of,
                "this distribution varies from person to person, so it has no one value here",
                "give it single values, or read its parameters with lookup"
            );
        }

        return Cellwise.Map(call, [place], cells => cells[0].IsMissing ? Scalar.Missing : read(law, cells[0].Number, default));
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

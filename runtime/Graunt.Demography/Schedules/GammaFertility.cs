using MathNet.Numerics.RootFinding;

namespace Graunt.Demography.Schedules;

/// <summary>Fertility as a gamma curve that starts at the first childbearing age (Duchêne and Gillet-de Stefano, 1974).</summary>
internal static class GammaFertility
{
    private const int FewestGroups = 30;

    /// <param name="sd">Of the curve before it is cut at the last age; by default half the years from the first age to the mean.</param>
    public static AgeProfile Of(double total, double meanAge, double? sd, AgeGroup ages)
    {
        if (ages.IsOpen || ages.Lower < 0 || ages.Upper > Schedule.OldestAge)
        {
            throw new ModelException("the childbearing ages need a first and a last age", "write ages: 15..49, for example")
            {
                Aspect = Aspect.Ages,
            };
        }

        var groups = Classes.Stepped<AgeGroup>(ages.Lower, ages.Upper, ages.Width >= FewestGroups ? 1 : ages.Width / FewestGroups);
        var shape = Math.Pow((meanAge - ages.Lower) / (sd ?? (meanAge - ages.Lower) / 2), 2);
        double[] Weights(double decay)
        {
            var logs = groups
                .Select(group => ((shape - 1) * Math.Log(group.Middle - ages.Lower)) - (decay * (group.Middle - ages.Lower)))
                .ToArray();
            var highest = logs.Max();
            return [.. logs.Select((log, i) => Math.Exp(log - highest) * groups[i].Width)];
        }

        double MeanError(double decay)
        {
            var weights = Weights(decay);
            return (weights.Select((weight, i) => weight * groups[i].Middle).Sum() / weights.Sum()) - meanAge;
        }

        // Cutting the tail lowers the mean, so the decay is solved for rather than taken from the moments.
        if (
            !(meanAge > ages.Lower)
            || !Brent.TryFindRoot(MeanError, 0, 20 * Math.Max(shape, 1) / (meanAge - ages.Lower), 1e-12, 200, out var solved)
        )
        {
            throw new ModelException(
                $"no gamma curve over ages {ages} has a mean age of {meanAge:0.##}",
                "give a mean age well inside the childbearing ages, a smaller sd, or other ages"
            )
            {
                Aspect = Aspect.MeanAge,
            };
        }

        var shares = Weights(solved);
        var sum = shares.Sum();
        var rates = shares.Select((share, i) => total * share / sum / groups[i].Width).Append(0);
        var edges = groups.Select(group => group.Lower).Append(ages.Upper);
        return ages.Lower > 0 ? new AgeProfile([0, .. edges], [0, .. rates]) : new AgeProfile([.. edges], [.. rates]);
    }
}

using Graunt.Demography.Schedules;
using MathNet.Numerics.Distributions;

namespace Graunt.Demography.Randomness;

/// <summary>A distribution whose parameters may vary from person to person.</summary>
internal abstract class Distribution(params IReadOnlyList<Schedule> parameters)
{
    public IReadOnlyList<Schedule> Parameters { get; } = parameters;

    public Dependence Dependence { get; } = parameters.Aggregate(Dependence.None, (all, parameter) => all | parameter.Dependence);

    public abstract double Draw(ref RandomStream random, in Circumstances at);

    public abstract double Density(double x, in Circumstances at);

    /// <summary>The chance that a draw is at most this.</summary>
    public abstract double Cumulative(double x, in Circumstances at);

    public abstract double Quantile(double share, in Circumstances at);

    /// <summary>The same law with other <see cref="Parameters"/>.</summary>
    public abstract Distribution With(IReadOnlyList<Schedule> others);
}

internal enum Law
{
    /// <summary>The value, and nothing.</summary>
    Fixed,

    /// <summary>The mean and the standard deviation.</summary>
    Normal,

    /// <summary>The two bounds.</summary>
    Uniform,

    /// <summary>The shape and the scale.</summary>
    Weibull,

    /// <summary>The shape and the scale.</summary>
    Gamma,

    /// <summary>The median, and the standard deviation of the logarithm.</summary>
    LogNormal,
}

internal sealed class ParametricDistribution(Law law, Schedule first, Schedule second) : Distribution(first, second)
{
    public override Distribution With(IReadOnlyList<Schedule> others) => new ParametricDistribution(law, others[0], others[1]);

    public override double Draw(ref RandomStream random, in Circumstances at)
    {
        var (a, b) = (Parameters[0].At(at), Parameters[1].At(at));
        return law switch
        {
            Law.Normal => a + (b * random.Normal()),
            Law.Uniform => a + ((b - a) * random.Uniform()),
            Law.Weibull => b * Math.Pow(random.Exponential(), 1 / a),
            Law.Gamma => b * random.Gamma(a),
            Law.LogNormal => a * Math.Exp(b * random.Normal()),
            _ => a,
        };
    }

    public override double Density(double x, in Circumstances at)
    {
        var (a, b) = (Parameters[0].At(at), Parameters[1].At(at));
        return law switch
        {
            Law.Normal when b > 0 => Normal.PDF(a, b, x),
            Law.Uniform when a != b => ContinuousUniform.PDF(Math.Min(a, b), Math.Max(a, b), x),
            Law.Weibull => x > 0 ? Weibull.PDF(a, b, x) : 0,
            Law.Gamma => x > 0 ? Gamma.PDF(a, 1 / b, x) : 0,
            Law.LogNormal => x > 0 ? LogNormal.PDF(Math.Log(a), b, x) : 0,
            _ => double.NaN,
        };
    }

    public override double Cumulative(double x, in Circumstances at)
    {
        var (a, b) = (Parameters[0].At(at), Parameters[1].At(at));
        return law switch
        {
            Law.Normal when b > 0 => Normal.CDF(a, b, x),
            Law.Uniform when a != b => ContinuousUniform.CDF(Math.Min(a, b), Math.Max(a, b), x),
            Law.Weibull => x > 0 ? Weibull.CDF(a, b, x) : 0,
            Law.Gamma => x > 0 ? Gamma.CDF(a, 1 / b, x) : 0,
            Law.LogNormal => x > 0 ? LogNormal.CDF(Math.Log(a), b, x) : 0,
            _ => x >= a ? 1 : 0,
        };
    }

    public override double Quantile(double share, in Circumstances at)
    {
        var (a, b) = (Parameters[0].At(at), Parameters[1].At(at));
        return law switch
        {
            Law.Normal when b > 0 => Normal.InvCDF(a, b, share),
            Law.Uniform => Math.Min(a, b) + (share * Math.Abs(b - a)),
            Law.Weibull => b * Math.Pow(-Math.Log(1 - share), 1 / a),
            Law.Gamma => Gamma.InvCDF(a, 1 / b, share),
            Law.LogNormal => a * Math.Exp(Normal.InvCDF(0, b, share)),
            _ => a,
        };
    }
}

/// <param name="weights">They add up to 1.</param>
internal sealed class Mixture(IReadOnlyList<Distribution> parts, double[] weights)
    : Distribution([.. parts.SelectMany(part => part.Parameters)])
{
    public override Distribution With(IReadOnlyList<Schedule> others)
    {
        var changed = new List<Distribution>();
        foreach (var part in parts)
        {
            var taken = changed.Sum(earlier => earlier.Parameters.Count);
            changed.Add(part.With([.. others.Skip(taken).Take(part.Parameters.Count)]));
        }

        return new Mixture(changed, weights);
    }

    public override double Draw(ref RandomStream random, in Circumstances at)
    {
        var chosen = 0;
        var left = random.Uniform() - weights[0];
        while (left > 0 && chosen + 1 < parts.Count)
        {
            chosen++;
            left -= weights[chosen];
        }

        return parts[chosen].Draw(ref random, at);
    }

    public override double Density(double x, in Circumstances at)
    {
        var density = 0.0;
        for (var i = 0; i < parts.Count; i++)
        {
            density += weights[i] * parts[i].Density(x, at);
        }

        return density;
    }

    public override double Cumulative(double x, in Circumstances at)
    {
        var person = at;
        return parts.Select((part, i) => weights[i] * part.Cumulative(x, person)).Sum();
    }

    // It lies between the parts' own quantiles, and halving that interval needs no smoothness.
    public override double Quantile(double share, in Circumstances at)
    {
        var person = at;
        var own = parts.Select(part => part.Quantile(share, person)).ToList();
        var (low, high) = (own.Min(), own.Max());
        if (!double.IsFinite(high - low))
        {
            return share < 0.5 ? low : high;
        }

        for (var halving = 0; halving < 100; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) = Cumulative(middle, at) < share ? (middle, high) : (low, middle);
        }

        return high;
    }
}
